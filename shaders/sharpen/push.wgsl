// The step that all three ways of sharpening end with.

import painterly::common::color::straight;
import pass::params;

// On straight colour, so that a transparent neighbour does not count as a black one.
fn pushed(centre: vec4f, away: vec3f) -> vec4f {
    return vec4f(clamp(straight(centre) + params.amount * away, vec3f(0.0), vec3f(params.ceiling)), 1.0) * centre.a;
}
