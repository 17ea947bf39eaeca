// Carries the finished picture to the host's target, stretching it if their sizes differ.

import painterly::graph::frame::frame;
import pass::{STRETCH, load_source, sample_source};

fn shade(pixel: vec2i) -> vec4f {
    if STRETCH {
        return sample_source((vec2f(pixel) + 0.5) * frame.size / frame.target_size);
    }
    return load_source(pixel);
}
