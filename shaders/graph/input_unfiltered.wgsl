// The rest of the template in `input.wgsl`. The host's textures may have formats that a sampler cannot filter.
fn sample_$name(position: vec2f) -> vec4f {
    let corner = vec2i(floor(position - 0.5));
    let t = fract(position - 0.5);
    let top = mix(load_$name(corner), load_$name(corner + vec2i(1, 0)), t.x);
    let bottom = mix(load_$name(corner + vec2i(0, 1)), load_$name(corner + vec2i(1, 1)), t.x);
    return mix(top, bottom, t.y);
}
