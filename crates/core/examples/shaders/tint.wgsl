// Gives the darks one colour, and the lights another.

struct Params {
    darks: vec3f,  // = #20305a The colour of black
    lights: vec3f, // = #ffe8c0 The colour of white
    amount: f32,   // 0..1 = 0.6 How much of the picture's own colour gives way
}

fn shade(pixel: vec2i) -> vec4f {
    let source = load_source(pixel);
    let toned = mix(params.darks, params.lights, saturate(luma(straight(source))));
    return mix(source, vec4f(toned, 1.0) * source.a, params.amount);
}
