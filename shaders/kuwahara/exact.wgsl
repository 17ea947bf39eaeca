// Visits every pixel of the ellipse, with the sector weights of Kyprianidis et al. 2010.
//
// A pixel and its mirror image have the same weights in opposite sectors, so only half the ellipse
// is walked. Keeping the sum and the difference of each pair of opposite sectors, instead of the
// two sectors, halves the multiplications again.

import painterly::kuwahara::moment::live_channels;
import painterly::kuwahara::sectors::{Disc, Ellipse, Filter, Sectors, filtered};
import pass::{WEIGHTS, load_mean, params};

struct Params {
    settings: Filter,
    // Of cosine sectors.
    sharpness: f32,
}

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
fn shares_of(point: vec2f, is_inside: bool, zeta: f32, eta: f32) -> Shares {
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
    let scale = select(0.0, exp(decay * d2) / dot(front + back, vec4f(1.0)), is_inside);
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

// The ellipse, for a walk along its rows.
struct Rows {
    // A step of one pixel along x and along y, in the unit disc.
    steps: mat2x2f,
    // Row y has its middle at lean·y, and reaches √(breadth − narrowing·y²) to either side.
    lean: f32,
    breadth: f32,
    narrowing: f32,
    last: f32,
    zeta: f32,
    eta: f32,
}

fn rows_of(ellipse: Ellipse, radius: f32) -> Rows {
    let nominal = select(radius, params.settings.radius, params.settings.depth_scale != 0.0);
    let zeta = min(1.0, OVERLAP_PX / max(nominal, LEAST_RADIUS_PX));
    let scale = vec2f(1.0 / ellipse.stretch, ellipse.stretch) / radius;
    let steps = mat2x2f(vec2f(ellipse.direction.x, -ellipse.direction.y) * scale, ellipse.direction.yx * scale);
    // A row's span is where |steps·(x, y)|² ≤ RIM, a quadratic in x.
    let a = dot(steps[0], steps[0]);
    let area = scale.x * scale.y;
    let last = floor(sqrt(a * RIM) / area);
    return Rows(
        steps,
        -dot(steps[0], steps[1]) / a,
        RIM / a,
        area * area / (a * a),
        last,
        zeta,
        (zeta + COS_GAMMA) / SIN_GAMMA_SQUARED,
    );
}

struct Walk {
    // The latest pixel that was visited, and where its row ends.
    offset: vec2f,
    row_end: f32,
    sums: Sectors,
    differences: Sectors,
    totals: vec4f,
}

// Goes on to the next pixel, and adds it and its mirror image.
fn visit_next(walk: Walk, pixel: vec2i, rows: Rows) -> Walk {
    let below = walk.offset.y + 1.0;
    let half_span = sqrt(max(rows.breadth - rows.narrowing * below * below, 0.0));
    let is_row_done = walk.offset.x >= walk.row_end;
    let offset = select(walk.offset + vec2f(1.0, 0.0), vec2f(ceil(rows.lean * below - half_span), below), is_row_done);
    let row_end = select(walk.row_end, floor(rows.lean * below + half_span), is_row_done);

    let shares = shares_of(rows.steps * offset, offset.x <= row_end && offset.y <= rows.last, rows.zeta, rows.eta);
    let here = live_channels(load_mean(pixel + vec2i(offset)));
    let mirror = live_channels(load_mean(pixel - vec2i(offset)));
    let squares = vec2f(dot(here, here), dot(mirror, mirror));
    let both = shares.front + shares.back;
    let sums = add(walk.sums, both, here + mirror, squares.x + squares.y);
    let differences = add(walk.differences, shares.front - shares.back, here - mirror, squares.x - squares.y);
    return Walk(offset, row_end, sums, differences, walk.totals + both);
}

// One loop serves all rows. Every pixel's ellipse has the same area, so neighbours go round it about equally often,
// and none waits for another's longer row.
fn gather(pixel: vec2i, ellipse: Ellipse, radius: f32) -> Disc {
    let rows = rows_of(ellipse, max(radius, LEAST_RADIUS_PX));
    let centre = live_channels(load_mean(pixel));
    // The centre gives ⅛ to each sector, and is its own mirror image.
    let own = add(Sectors(), vec4f(0.25), centre, dot(centre, centre));
    var walk = Walk(vec2f(0.0), floor(sqrt(rows.breadth)), own, Sectors(), vec4f(0.125));
    loop {
        // Two pixels a round, since going round costs a software driver as much as a pixel.
        walk = visit_next(visit_next(walk, pixel, rows), pixel, rows);
        continuing {
            break if !(walk.offset.y + f32(walk.offset.x >= walk.row_end) <= rows.last);
        }
    }
    let scale = 0.5 / walk.totals;
    return Disc(combine(walk.sums, walk.differences, 1.0, scale), combine(walk.sums, walk.differences, -1.0, scale));
}

fn shade(pixel: vec2i) -> vec4f {
    return filtered(pixel, params.settings);
}
