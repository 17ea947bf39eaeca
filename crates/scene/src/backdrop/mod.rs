//! The setting behind a model: one of a few built-in sets, or a picture of the user's.

mod colors;
mod picture;
mod tone_curve;

use painterly_assets::survey::{Genre, Setting};

pub(crate) use colors::Colors;
pub use picture::BackdropPicture;
pub(crate) use tone_curve::before_tone_curve;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Backdrop {
    /// The panorama if there is one, and otherwise the set that suits the subject.
    #[default]
    Auto,
    Set(Set),
    Picture(BackdropPicture),
}

/// A built-in setting. They are numbered as in `scene/sets.wgsl`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Set {
    /// A floor that melts into a wall, which is dark behind the lit side of the subject.
    Wall,
    /// A light table, with a clear edge, before such a wall.
    Table,
    /// Grass, far trees, and a sky with clouds.
    Meadow,
    /// Clouds, and water or mist below them.
    Sky,
    /// A pale ground that fades into a pale distance.
    Haze,
    /// A few sweeps of colour on a white sheet.
    Washes,
    /// A white sheet, with only the shadow on it.
    Paper,
}

impl Set {
    pub const ALL: [Self; 7] =
        [Self::Wall, Self::Table, Self::Meadow, Self::Sky, Self::Haze, Self::Washes, Self::Paper];

    pub fn name(self) -> &'static str {
        ["wall", "table", "meadow", "sky", "haze", "washes", "paper"][self as usize]
    }

    pub fn suiting(setting: &Setting) -> Self {
        match setting.genre {
            Genre::Figure => Self::Wall,
            Genre::StillLife => Self::Table,
            Genre::Building => Self::Meadow,
            Genre::Landscape => Self::Sky,
        }
    }

    /// How far behind the subject's middle its ground ends, in the subject's radii. A sheet is flat, and has no depth.
    pub(crate) fn ground_depth(self) -> f32 {
        [1.45, 1.15, 1.6, 1.6, 1e9, -1e9, -1e9][self as usize]
    }
}
