fn shade(pixel: vec2i) -> vec4f {
    if STRETCH {
        return sample_source((vec2f(pixel) + 0.5) * frame.size / frame.target_size);
    }
    return load_source(pixel);
}
