fn finished(pixel: vec2i, blurred: vec4f) -> vec4f {
    return blurred;
}
