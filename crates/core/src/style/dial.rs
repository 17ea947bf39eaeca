//! The four settings that work on a whole style, whatever its effects.

use super::{Param, Value};

/// A factor on a whole style. At 1 the style is as its effects' parameters give it.
///
/// ```
/// # use painterly_core::{Dial, Style};
/// let mut style = Style::builtin("oil")?;
/// style.set("stroke_size", 1.5)?;
/// assert_eq!(style.dial(Dial::StrokeSize), 1.5);
/// # Ok::<(), painterly_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dial {
    /// How painted the picture is. It multiplies the [input's strength](crate::Input::strength).
    Strength,
    /// Multiplies the lengths of marks.
    StrokeSize,
    /// How much of the picture's small things is kept.
    Detail,
    /// How strong the colours are.
    Color,
}

pub(super) const DIAL_COUNT: usize = 4;

static PARAMS: [Param; DIAL_COUNT] = [
    Param::number("strength", [0.0, 2.0], 1.0, "How painted the picture is: 0 is the source"),
    Param::number("stroke_size", [0.25, 3.0], 1.0, "How large the strokes, washes and lines are"),
    Param::number("detail", [0.0, 2.0], 1.0, "How much of the picture's small things is kept"),
    Param::number("color", [0.0, 2.0], 1.0, "How strong the colours are"),
];

impl Dial {
    /// Every dial.
    pub const ALL: &[Self] = &[Self::Strength, Self::StrokeSize, Self::Detail, Self::Color];

    /// Its range and help, and its name: the key in a style file, and the path for [`Style::set`](crate::Style::set).
    pub fn param(self) -> &'static Param {
        &PARAMS[self as usize]
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|dial| dial.param().name() == name)
    }
}

/// Where each dial of a style stands.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Dials(pub(super) [Value; DIAL_COUNT]);

impl Default for Dials {
    fn default() -> Self {
        Self(PARAMS.each_ref().map(Param::default_value))
    }
}

impl Dials {
    pub(super) fn get(&self, dial: Dial) -> f32 {
        if let Value::Number(number) = self.0[dial as usize] { number } else { 1.0 }
    }
}
