//! The Kuwahara filters: each pixel takes the mean colour of its calmest neighbourhood.
//!
//! - `classic`: Kuwahara et al. 1976, with four squares.
//! - `generalized`: Papari, Petkov and Campisi 2007, with eight sectors of a disc.
//! - `anisotropic`: Kyprianidis, Kang and Döllner 2009, where the disc becomes an ellipse along the
//!   picture's flow; with the polynomial weights of Kyprianidis et al. 2010.
//!
//! It departs from the papers at every quality but `exact`, by reading a fixed pattern of taps (see `taps`).

mod classic;
mod coarse;
mod effect;
mod kernel;
mod modes;
mod moments;
mod pyramid;
mod roughen;
mod sectors;
mod taps;
mod weights;

pub use effect::EFFECT;
pub use kernel::{Kernel, Sector};
