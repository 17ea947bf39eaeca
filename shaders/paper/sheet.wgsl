// Reads the sheet that `height.wgsl` draws.

import pass::{load_sheet, sample_sheet};

// All are around 0.
struct Sheet {
    height: f32,
    // Per grain, along x and y.
    slope: vec2f,
    mottling: f32,
}

fn sheet_of(texel: vec4f) -> Sheet {
    let stored = texel - 0.5;
    return Sheet(stored.r, stored.gb, stored.a);
}

fn sheet_at(pixel: vec2i) -> Sheet {
    return sheet_of(load_sheet(pixel));
}

fn sheet_between(position: vec2f) -> Sheet {
    return sheet_of(sample_sheet(position));
}
