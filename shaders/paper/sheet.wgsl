// Reads the sheet that `height.wgsl` draws.

import pass::load_sheet;

// All are around 0.
struct Sheet {
    height: f32,
    // Per grain, along x and y.
    slope: vec2f,
    mottling: f32,
}

fn sheet_at(pixel: vec2i) -> Sheet {
    let stored = load_sheet(pixel) - 0.5;
    return Sheet(stored.r, stored.gb, stored.a);
}
