// The next level of a pyramid. Four bilinear reads make a 4×4 tent with weights 1, 3, 3, 1.

fn shade(pixel: vec2i) -> vec4f {
    let centre = vec2f(2 * pixel + 1);
    let top = sample_source(centre + vec2f(-0.75, -0.75)) + sample_source(centre + vec2f(0.75, -0.75));
    let bottom = sample_source(centre + vec2f(-0.75, 0.75)) + sample_source(centre + vec2f(0.75, 0.75));
    return 0.25 * (top + bottom);
}
