// The next level of a pyramid. Four bilinear reads make a 4×4 tent with weights 1, 3, 3, 1.

import pass::sample_source;

// From the middle of the 2×2 block, in pixels of the source.
const TAP_OFFSET = 0.75;

fn shade(pixel: vec2i) -> vec4f {
    let centre = vec2f(2 * pixel + 1);
    let top =
        sample_source(centre + TAP_OFFSET * vec2f(-1.0, -1.0)) + sample_source(centre + TAP_OFFSET * vec2f(1.0, -1.0));
    let bottom =
        sample_source(centre + TAP_OFFSET * vec2f(-1.0, 1.0)) + sample_source(centre + TAP_OFFSET * vec2f(1.0, 1.0));
    return 0.25 * (top + bottom);
}
