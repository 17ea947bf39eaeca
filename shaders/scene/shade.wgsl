// Lights a mesh: Lambert, a normalised Blinn-Phong highlight, and a mirror image of the sky.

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
    return normalize((texel.x * along_u + texel.y * along_v) * (scale * material.bump_strength) + max(texel.z, 0.05) * normal);
}

fn mirrored_surroundings(direction: vec3f) -> vec3f {
    let blur = 0.03 + 3.0 / material.shininess;
    return mix(1.5 * BOUNCE, SKY * (1.9 - 0.8 * direction.y), smoothstep(-blur, blur, direction.y));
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
    return encoded(light + mirrored / max(alpha, 0.3), alpha);
}
