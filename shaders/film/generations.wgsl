// Whatever a film carries along belongs to one of two generations (after Neyret 2003). Each starts as a still
// picture would, takes over from the other, and is replaced in its turn. So nothing stretches without bound, and
// nothing depends on frames long past. Where the picture has not moved, the two are alike and no change shows.

import painterly::graph::frame::frame;
import pass::GENERATION_FRAMES;

// 0 or 1.
fn younger_generation() -> u32 {
    return (frame.film_frame / GENERATION_FRAMES) & 1u;
}

fn is_newborn(generation: u32) -> bool {
    return generation == younger_generation() && frame.film_frame % GENERATION_FRAMES == 0u;
}

// How far the younger has taken over, from 0 to 1.
fn succession() -> f32 {
    return f32(frame.film_frame % GENERATION_FRAMES) / f32(GENERATION_FRAMES);
}
