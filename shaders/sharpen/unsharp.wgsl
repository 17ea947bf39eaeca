fn finished(pixel: vec2i, blurred: vec4f) -> vec4f {
    let centre = load_original(pixel);
    return pushed(centre, straight(centre) - straight(blurred));
}
