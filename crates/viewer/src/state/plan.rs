//! What passes between the UI and the GPU in each frame: the plan one way, readings the other.

use painterly_core::Kernel;
use painterly_frames::FilmFrame;

use super::comparison::{Choice, Side};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pane {
    pub choice: Choice,
    /// With a gain: show the difference from this.
    pub against: Option<(Choice, f32)>,
    /// Where the whole frame lies in the window, in pixels. The pane may show only part of it.
    pub frame_rect: egui::Rect,
    /// Whether the picture depends on it, as it does not on a thumbnail.
    pub is_main: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    /// The frame's size at rest.
    pub size: [u32; 2],
    /// Pixels of the window for each of the frame's.
    pub magnification: f32,
    pub panes: Vec<Pane>,
    pub probe: Option<(Choice, [u32; 2])>,
    /// The pixel whose surface is to become the camera's pivot. It stays until its depth has been asked for.
    pub pivot: Option<[u32; 2]>,
    pub timed: Option<Side>,
}

/// Each pass's values at one pixel.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Probe {
    pub pixel: [u32; 2],
    pub values: Vec<(String, Vec<f32>)>,
    /// With the id of its stage.
    pub kernel: Option<(String, Kernel)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Readings {
    pub pass_ms: Vec<(String, f64)>,
    pub psnr: Option<f64>,
    pub probe: Option<Probe>,
    /// The latest frame of footage that the painter has taken up.
    pub film_frame: Option<FilmFrame>,
    /// Whether the next picture has been waiting for a while, on a compiler or on a heavy scene.
    pub is_preparing: bool,
    /// Why the picture on screen is not up to date.
    pub problem: Option<String>,
}
