// Reads the host's picture of where detail is wanted.

import painterly::common::color::harmless;
import pass::{HAS_REQUEST, load_request};

// How much finer than the style would paint it a pixel is to be: 0 up to middle grey, and 1 at white.
fn request_at(pixel: vec2i) -> f32 {
    return select(0.0, saturate(2.0 * harmless(load_request(pixel)).r - 1.0), HAS_REQUEST);
}
