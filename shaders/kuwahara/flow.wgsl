fn shade(pixel: vec2i) -> vec4f {
    return vec4f(flow_of(load_tensor(pixel).xyz), 0.0, 1.0);
}
