//! The plug-in in a real Bevy app, whose frames are read back. They fail if there is no graphics adapter.

mod cameras;
mod dials;
mod game;
mod marks;
mod picture;
mod styles;

use bevy_painterly::Painterly;

/// With strokes large enough for a small picture, and no paper or pigments, which follow the screen and the whole picture.
fn bold() -> Painterly {
    Painterly::default().with("stroke_size", 2.0).with("paper.enabled", false).with("pigments.enabled", false)
}

/// A style that is quick to compile, and plain to see.
fn grey() -> Painterly {
    Painterly::builtin("kuwahara").with("tonemap.saturation", 0.0)
}
