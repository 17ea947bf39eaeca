//! Names that an earlier release gave to files that have since been renamed.

pub mod blur {
    pub use crate::files::blur::*;
    pub const PLAIN: &str = LINE;
}

pub mod common {
    pub use crate::files::common::*;
    pub const WINDOW: &str = NEIGHBORHOOD;
}

pub mod viewer {
    pub use crate::files::display::{DISPLAY, READINGS};
}
