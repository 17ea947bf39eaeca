// Visits every pixel of the ellipse, with the sector weights of Kyprianidis et al. 2010.
//
// A pixel and its mirror image have the same weights in opposite sectors, so only half the ellipse
// is walked. Keeping the sum and the difference of each pair of opposite sectors, instead of the
// two sectors, halves the multiplications again.

import painterly::kuwahara::moment::live_channels;
import painterly::kuwahara::sectors::{Disc, Ellipse, Sectors};
import pass::{WEIGHTS, load_mean, params};

// The values of `WEIGHTS`.
const POLYNOMIAL = 0;
const COSINE = 1;
const GAUSSIAN = 2;
const UNIFORM = 3;

// Points on the rim count, whatever the rounding.
const RIM = 1.00001;

const SQRT_HALF = 0.70710678;
// A hard-edged sector ends 22.5° from its axis.
const COS_SECTOR_EDGE = 0.923879;
// A polynomial sector fades out at γ = 3π/16 from its axis.
const COS_GAMMA = 0.83146961;
const SIN_GAMMA_SQUARED = 0.30865828;
// How far polynomial sectors overlap at the centre: ζ is this over the radius.
const OVERLAP_PX = 2.0;
// Weights fall off as exp(decay · d²), with σ = 0.4 and σ = ⅓ of the radius.
const USUAL_DECAY = -3.125;
const GAUSSIAN_DECAY = -4.5;
const LEAST_RADIUS_PX = 0.01;

struct Shares {
    front: vec4f,
    back: vec4f,
}

// What each sector gets of a point of the unit disc, other than its centre.
fn shares_of(point: vec2f, zeta: f32, eta: f32) -> Shares {
    let d2 = dot(point, point);
    // The point's coordinate along the axes of the four front sectors.
    let u = vec4f(point.x, SQRT_HALF * (point.x + point.y), point.y, SQRT_HALF * (point.y - point.x));
    var front: vec4f;
    var back: vec4f;
    if WEIGHTS == POLYNOMIAL {
        let even = zeta - eta * (d2 - u * u);
        front = max(even + u, vec4f(0.0));
        back = max(even - u, vec4f(0.0));
        front *= front;
        back *= back;
    } else {
        let cosine = max(abs(u) * inverseSqrt(d2), vec4f(1e-6));
        var share = step(vec4f(COS_SECTOR_EDGE), cosine);
        if WEIGHTS == COSINE {
            share = pow(cosine, vec4f(params.sharpness));
        }
        front = select(vec4f(0.0), share, u > vec4f(0.0));
        back = share - front;
    }
    let decay = select(select(USUAL_DECAY, GAUSSIAN_DECAY, WEIGHTS == GAUSSIAN), 0.0, WEIGHTS == UNIFORM);
    let scale = exp(decay * d2) / dot(front + back, vec4f(1.0));
    return Shares(front * scale, back * scale);
}

fn add(s: Sectors, weights: vec4f, color: vec4f, square: f32) -> Sectors {
    let w = weights;
    return Sectors(s.r + w * color.r, s.g + w * color.g, s.b + w * color.b, s.a + w * color.a, s.square + w * square);
}

fn combine(x: Sectors, y: Sectors, sign: f32, scale: vec4f) -> Sectors {
    return Sectors(
        (x.r + sign * y.r) * scale,
        (x.g + sign * y.g) * scale,
        (x.b + sign * y.b) * scale,
        (x.a + sign * y.a) * scale,
        (x.square + sign * y.square) * scale,
    );
}

fn gather(pixel: vec2i, ellipse: Ellipse, given_radius: f32) -> Disc {
    let radius = max(given_radius, LEAST_RADIUS_PX);
    let zeta = min(1.0, OVERLAP_PX / max(select(radius, params.radius, params.depth_scale != 0.0), LEAST_RADIUS_PX));
    let eta = (zeta + COS_GAMMA) / SIN_GAMMA_SQUARED;

    // A step of one pixel along x and along y, in the unit disc.
    let scale = vec2f(1.0 / ellipse.stretch, ellipse.stretch) / radius;
    let step_x = vec2f(ellipse.direction.x, -ellipse.direction.y) * scale;
    let step_y = ellipse.direction.yx * scale;

    let centre = live_channels(load_mean(pixel));
    // The centre gives ⅛ to each sector, so ¼ to each pair.
    var sums = add(Sectors(), vec4f(0.25), centre, dot(centre, centre));
    var differences = Sectors();
    var totals = vec4f(0.25);

    // Each row's span is where |x·step_x + y·step_y|² ≤ RIM, a quadratic in x.
    let a = dot(step_x, step_x);
    let b = dot(step_x, step_y);
    let area = scale.x * scale.y;
    let last_row = floor(sqrt(a * RIM) / area);
    for (var y = 0.0; y <= last_row; y += 1.0) {
        let middle = -b * y / a;
        let half_span = sqrt(max(a * RIM - y * y * area * area, 0.0)) / a;
        let last = floor(middle + half_span);
        for (var x = select(ceil(middle - half_span), 1.0, y == 0.0); x <= last; x += 1.0) {
            let shares = shares_of(x * step_x + y * step_y, zeta, eta);
            let offset = vec2i(vec2f(x, y));
            let here = live_channels(load_mean(pixel + offset));
            let mirror = live_channels(load_mean(pixel - offset));
            let both = shares.front + shares.back;
            sums = add(sums, both, here + mirror, dot(here, here) + dot(mirror, mirror));
            differences = add(differences, shares.front - shares.back, here - mirror, dot(here + mirror, here - mirror));
            totals += 2.0 * both;
        }
    }
    return Disc(combine(sums, differences, 1.0, 1.0 / totals), combine(sums, differences, -1.0, 1.0 / totals));
}
