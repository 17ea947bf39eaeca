// Lights a mesh: Lambert, a normalised Blinn-Phong highlight, and a mirror image of the sky.

import painterly::scene::frame::{eye, frame};
import painterly::scene::light::{BOUNCE, SKY, SUN, ambient, encoded, openness_at};
import painterly::scene::mesh::{Fragment, albedo_at, emission_map, emission_sampler, facing_normal, map_position};
import painterly::scene::mesh::{material, normal_map, normal_sampler};
import painterly::scene::shadow::sunlight;
import pass::{HAS_EMISSION_MAP, HAS_NORMAL_MAP, IS_CUTOUT, IS_TRANSLUCENT};

// The mirrored horizon is this soft on a perfect mirror, and softer by this over the shininess.
const SHARPEST_HORIZON = 0.03;
const HORIZON_BLUR = 3.0;
// A mirror sees the ground, the horizon and the zenith this much brighter than the ambient light.
const MIRRORED_GROUND = 1.5;
const MIRRORED_HORIZON = 1.9;
const MIRRORED_ZENITH = 1.1;
// A normal map may tilt a normal only until its z is this.
const LEAST_NORMAL_Z = 0.05;
// Glass clearer than this shows weaker reflections.
const CLEAREST_GLASS = 0.3;

// The tangent frame comes from screen derivatives (Schüler 2013), so meshes need no tangents.
fn bumped(fragment: Fragment, normal: vec3f) -> vec3f {
    let position = map_position(fragment.uv, material.map_transforms[3]);
    let texel = textureSample(normal_map, normal_sampler, position).xyz * 2.0 - 1.0;
    let across = cross(dpdy(fragment.position), normal);
    let down = cross(normal, dpdx(fragment.position));
    let handedness = sign(dot(dpdx(fragment.position), across));
    let along_u = (across * dpdx(position.x) + down * dpdy(position.x)) * 1e6;
    let along_v = (across * dpdx(position.y) + down * dpdy(position.y)) * -1e6;
    let scale = handedness * inverseSqrt(max(max(dot(along_u, along_u), dot(along_v, along_v)), 1e-20));
    return normalize((texel.x * along_u + texel.y * along_v) * (scale * material.bump_strength) + max(texel.z, LEAST_NORMAL_Z) * normal);
}

fn mirrored_surroundings(direction: vec3f) -> vec3f {
    let blur = SHARPEST_HORIZON + HORIZON_BLUR / material.shininess;
    return mix(MIRRORED_GROUND * BOUNCE, SKY * mix(MIRRORED_HORIZON, MIRRORED_ZENITH, direction.y), smoothstep(-blur, blur, direction.y));
}

@fragment fn color(fragment: Fragment) -> @location(0) vec4f {
    let albedo = albedo_at(fragment);
    let smooth_normal = facing_normal(fragment);
    var normal = smooth_normal;
    if HAS_NORMAL_MAP {
        normal = bumped(fragment, normal);
    }
    var emission = material.emission;
    if HAS_EMISSION_MAP {
        emission *= textureSample(emission_map, emission_sampler, map_position(fragment.uv, material.map_transforms[2])).rgb;
    }
    if IS_CUTOUT && albedo.a < 0.5 {
        discard;
    }

    let view = normalize(eye() - fragment.position);
    let openness = select(openness_at(fragment.clip.xy), 1.0, IS_TRANSLUCENT && albedo.a < 0.5);
    let sun = SUN * saturate(dot(normal, frame.sun)) * sunlight(fragment.position, smooth_normal);
    let halfway = max(dot(normal, normalize(view + frame.sun + 1e-5)), 1e-4);
    let highlight = (material.shininess + 8.0) / 8.0 * pow(min(halfway, 1.0), material.shininess);
    let mirrored = material.reflectance * (highlight * sun + openness * mirrored_surroundings(reflect(-view, normal)));
    let light = albedo.rgb * (sun + frame.fill_light * ambient(normal, openness)) + emission;

    // Reflections lie on top of glass, so they do not fade with its opacity.
    let alpha = select(1.0, albedo.a, IS_TRANSLUCENT);
    return encoded(light + mirrored / max(alpha, CLEAREST_GLASS), alpha);
}
