fn shade(pixel: vec2i) -> vec4f {
    return vec4f(select(0.0, min(view_depth(pixel) / frame.camera.focus, BRIGHTEST), is_surface(pixel)));
}
