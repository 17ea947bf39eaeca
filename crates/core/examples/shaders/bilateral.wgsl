// Smooths within areas, and not across edges (Tomasi and Manduchi 1998).

struct Params {
    radius: f32,    // 0..24 px = 8 Size of the neighbourhood
    tolerance: f32, // 0.01..1 = 0.12 How unlike the pixel a neighbour may be
}

// The taps on each side. At a larger radius they lie further apart.
const TAPS = 5;

fn shade(pixel: vec2i) -> vec4f {
    let centre = load_source(pixel);
    var sum = vec4f(0.0);
    var total = 0.0;
    for (var y = -TAPS; y <= TAPS; y++) {
        for (var x = -TAPS; x <= TAPS; x++) {
            let offset = vec2f(vec2i(x, y)) / f32(TAPS);
            let color = sample_source(vec2f(pixel) + 0.5 + params.radius * offset);
            let gap = distance(color, centre) / params.tolerance;
            let weight = exp(-2.0 * dot(offset, offset) - 0.5 * gap * gap);
            sum += weight * color;
            total += weight;
        }
    }
    return sum / total;
}
