//! Names that an earlier release gave to files that have since been renamed or moved.

pub mod blur {
    pub use crate::files::blur::*;
    pub const PLAIN: &str = LINE;
}

pub mod brush {
    pub use crate::files::brush::*;
    pub use crate::files::strokes::{ANCHORS, CELLS, FACET, SHAPES};
}

pub mod common {
    pub use crate::files::common::*;
    pub const WINDOW: &str = NEIGHBORHOOD;
}

pub mod kuwahara {
    pub use crate::files::common::ORIENTATION;
    pub use crate::files::kuwahara::*;
}

pub mod viewer {
    pub use crate::files::display::{DISPLAY, READINGS};
}
