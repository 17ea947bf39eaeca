// Symmetric neighbours (Harwood et al. 1987): pixels that lie opposite each other form a group,
// and of each group only the one nearest to the centre's colour, or furthest from it, is used.

import painterly::common::neighborhood::Neighborhood;
import painterly::graph::frame::inside;
import pass::{SELECTION, WRAP, load_source, size_source};

// The values of `SELECTION`: groups of four, groups of two, and groups of two along one line.
const CROSS = 0;
const PAIR = 1;
const LINE = 2;

// Colours with their distances from the centre's.
struct Picks {
    nearest: vec4f,
    furthest: vec4f,
    least: f32,
    most: f32,
}

// The axes of YIQ, weighted by how much the eye notices each (Kotsarenko and Ramos 2010).
const Y_AXIS = vec3f(0.2124681, 0.4169974, 0.0813791);
const I_AXIS = vec3f(0.3258861, -0.1499219, -0.1759641);
const Q_AXIS = vec3f(0.0935502, -0.2311953, 0.1376452);

fn color_distance(gap: vec4f) -> f32 {
    let y = dot(gap.rgb, Y_AXIS);
    let i = dot(gap.rgb, I_AXIS);
    let q = dot(gap.rgb, Q_AXIS);
    return y * y + i * i + q * q + gap.a * gap.a;
}

// The first wins a tie, and rounding must not break one.
const TIE = 1.0002;

fn consider(picks: Picks, centre: vec4f, pixel: vec2i) -> Picks {
    let color = load_source(pixel);
    let distance = color_distance(color - centre);
    let exists = WRAP || all(pixel == inside(pixel, size_source()));
    let is_nearer = exists && distance * TIE < picks.least;
    let is_further = exists && distance > picks.most * TIE;
    return Picks(
        select(picks.nearest, color, is_nearer),
        select(picks.furthest, color, is_further),
        select(picks.least, distance, is_nearer),
        select(picks.most, distance, is_further),
    );
}

fn picks_of_group(pixel: vec2i, centre: vec4f, group: vec2i, axis: vec2i) -> Picks {
    var offset = group;
    if SELECTION == LINE {
        offset = group.x * axis;
    }
    var picks = consider(Picks(centre, centre, 1e30, -1.0), centre, pixel + offset);
    picks = consider(picks, centre, pixel - offset);
    if SELECTION == CROSS {
        picks = consider(picks, centre, pixel + vec2i(offset.y, -offset.x));
        picks = consider(picks, centre, pixel + vec2i(-offset.y, offset.x));
    }
    // A group that lies wholly outside the picture gives the centre.
    picks.most = max(picks.most, 0.0);
    picks.least = min(picks.least, picks.most);
    return picks;
}

fn last_row(radius: i32) -> i32 {
    return select(radius, 0, SELECTION == LINE);
}

fn first_in_row(row: i32, radius: i32) -> i32 {
    return select(1, -radius, SELECTION == PAIR && row > 0);
}

// The weighted means of the colours, and the plain sums of the distances.
fn mean_picks(pixel: vec2i, centre: vec4f, around: Neighborhood) -> Picks {
    var sum = Picks(centre, centre, 0.0, 0.0);
    var total = 1.0;
    for (var y = 0; y <= last_row(around.radius); y++) {
        for (var x = first_in_row(y, around.radius); x <= around.radius; x++) {
            let picks = picks_of_group(pixel, centre, vec2i(x, y), around.axis);
            let weight = exp(around.falloff * f32(x * x + y * y));
            sum = Picks(
                sum.nearest + weight * picks.nearest,
                sum.furthest + weight * picks.furthest,
                sum.least + picks.least,
                sum.most + picks.most,
            );
            total += weight;
        }
    }
    return Picks(sum.nearest / total, sum.furthest / total, sum.least, sum.most);
}
