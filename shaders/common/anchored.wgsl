// Fractal noise that is fixed to surfaces. Its octaves have sizes that are powers of two in the
// world, and each is weighted by its size on screen, so a zoom fades them in and out and moves none.

struct Params {
    // The largest blotches, in pixels.
    size: f32,
    shrink: f32,
    seed: f32,
}

const OCTAVES = 6;

// Off the axes, so that walls and floors do not show the lattice.
const TILT = mat3x3f(0.0, 0.8, 0.6, -0.8, 0.36, -0.48, -0.6, -0.48, 0.64);

fn along_x(cell: vec3i, t: f32, seed: u32) -> vec4f {
    return mix(randoms(hash(cell, seed)), randoms(hash(cell + vec3i(1, 0, 0), seed)), t);
}

// Four value noises of about −1…1.
fn solid_noise(point: vec3f, seed: u32) -> vec4f {
    let cell = vec3i(floor(point));
    let t = smoothstep(vec3f(0.0), vec3f(1.0), fract(point));
    let near = mix(along_x(cell, t.x, seed), along_x(cell + vec3i(0, 1, 0), t.x, seed), t.y);
    let far = mix(along_x(cell + vec3i(0, 0, 1), t.x, seed), along_x(cell + vec3i(0, 1, 1), t.x, seed), t.y);
    return 2.6 * (mix(near, far, t.z) - 0.5);
}

// The weights of an octave that lies `halvings` below the largest size. They are 0 at both ends of the range.
fn spectrum(halvings: f32) -> vec4f {
    let window = saturate(halvings + 1.0) * saturate(f32(OCTAVES - 1) - halvings);
    let slow = exp2(-1.05 * max(halvings, 0.0));
    let quick = exp2(-0.6 * abs(halvings - 2.9)) * saturate(halvings - 0.8);
    return window * vec4f(slow, slow, quick, quick);
}

// The pixel nearest the eye among those around this one. The quick noises displace edges, and an
// edge belongs to what is in front.
fn foremost(pixel: vec2i) -> vec2i {
    let toward_eye = 1.0 - 2.0 * frame.camera.far_depth;
    let depth = stored_depth(pixel);
    var best = pixel;
    var lead = 0.0;
    for (var corner = 0; corner < 4; corner++) {
        let step = (2 * vec2i(corner & 1, corner >> 1u) - 1) * i32(1.5 * params.shrink);
        // A slope brings one side nearer and the other further. Only a break adds up to something.
        let own_lead = toward_eye * (stored_depth(pixel + step) + stored_depth(pixel - step) - 2.0 * depth);
        let is_nearer = toward_eye * (stored_depth(pixel + step) - depth) > 0.6 * own_lead;
        if own_lead > lead && is_nearer {
            best = clamp(pixel + step, vec2i(0), vec2i(frame.size) - 1);
            lead = own_lead;
        }
    }
    let is_break = abs(view_depth(best) - view_depth(pixel)) > 12.0 * params.shrink * pixel_footprint(best);
    return select(pixel, best, is_break && lead > 0.5 * abs(stored_depth(best) - depth));
}

fn fractal(position: vec2f, pixel: vec2i) -> vec4f {
    let on_surface = is_surface(pixel);
    let point = TILT * select(vec3f(position / params.size, 0.0), anchor_position(pixel), on_surface);
    let level = select(0.0, log2(params.size * pixel_footprint(pixel)), on_surface);

    var sum = vec4f(0.0);
    var power = vec4f(0.0);
    for (var octave = 0; octave < OCTAVES; octave++) {
        let exponent = ceil(level) - f32(octave);
        let seed = u32(params.seed) * 512u + u32(exponent + 200.0) * 2u;
        var noise: vec4f;
        if HAS_DEPTH {
            noise = solid_noise(point * exp2(-exponent) + 0.37, seed);
        } else {
            let cell_size = vec2f(params.size * exp2(exponent));
            noise = vec4f(picture_noise2(position, cell_size, seed), picture_noise2(position, cell_size, seed + 1u));
        }
        let weights = spectrum(level - exponent);
        sum += weights * noise;
        power += weights * weights;
    }
    return saturate(0.5 + 0.4 * sum * inverseSqrt(power));
}

fn shade(texel: vec2i) -> vec4f {
    let position = (vec2f(texel) + 0.5) * params.shrink + frame.origin;
    let pixel = min(vec2i(position - frame.origin), vec2i(frame.size) - 1);
    let own = fractal(position, pixel);
    if HAS_DEPTH {
        return vec4f(own.rg, fractal(position, foremost(pixel)).ba);
    }
    return own;
}
