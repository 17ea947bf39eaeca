// The columns of the plan's tables. Each stands for one hue and one tone, but the last two.

const STEPS = 32;
const FOCUS_COLUMN = STEPS;
const RANGE_COLUMN = STEPS + 1;
const FULL_CIRCLE = 6.2831853;

// In radians on the colour wheel. The first and the last are the same.
fn hue_of_column(column: i32) -> f32 {
    return FULL_CIRCLE * (tone_of_column(column) - 0.5);
}

fn tone_of_column(column: i32) -> f32 {
    return f32(column) / f32(STEPS - 1);
}
