// The step that all three ways of sharpening end with.

import painterly::common::color::straight;

// On straight colour, so that a transparent neighbour does not count as a black one.
fn pushed(centre: vec4f, push: vec3f, ceiling: f32) -> vec4f {
    return vec4f(clamp(straight(centre) + push, vec3f(0.0), vec3f(ceiling)), 1.0) * centre.a;
}
