// The light by which a painter models a form, whatever the scene's own.

import painterly::graph::frame::frame;
import painterly::graph::surface::{direction_or_zero, world_normal};

// The cosine between the surface at a place in the frame and a light, which is given in view space, with z to the eye.
fn facing_light(position: vec2f, light: vec3f) -> f32 {
    let toward = frame.camera.world_from_view * vec4f(light.xy, -frame.camera.forward * light.z, 0.0);
    return dot(world_normal(min(vec2i(position), vec2i(frame.size) - 1)), direction_or_zero(toward.xyz));
}
