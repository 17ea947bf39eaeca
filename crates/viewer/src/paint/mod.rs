//! Has `painterly-frames` paint what the UI has planned, and nothing that has not changed.
//!
//! `panes` keeps a painting for each side and starts new ones, once `preparer` has done the slow work.
//! `clock` learns how fast the GPU is, `pace` decides from that how small a moving picture has to be, and
//! `thumbnails` fills the gallery when there is time.
//! `measurements` reads back what the UI asks about, through `probe`, `boxes` and `differences`.

mod boxes;
mod clock;
mod differences;
mod measurements;
mod pace;
mod panes;
mod preparer;
mod probe;
mod thumbnails;

pub(crate) use clock::Clock;
pub(crate) use pace::limits_after_loss;
pub(crate) use panes::PanePainter;
