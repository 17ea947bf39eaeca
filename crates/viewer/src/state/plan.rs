//! What passes between the UI and the GPU in each frame: the plan one way, readings the other.

use painterly_frames::{FilmFrame, Look};

use super::comparison::{Choice, Side};
use super::working_style::StyleKey;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Pane {
    pub choice: Choice,
    /// With a gain: show the difference from this.
    pub against: Option<(Choice, f32)>,
    /// Where the whole frame lies in the window, in pixels. The pane may show only part of it.
    pub frame_rect: egui::Rect,
    /// Whether the picture depends on it, as it does not on a thumbnail.
    pub is_main: bool,
    /// Whether enlarged pixels are squares, for someone who wants to count them.
    pub shows_pixels: bool,
}

/// A thumbnail in the gallery.
#[derive(Clone, Debug)]
pub(crate) struct GalleryCell {
    pub key: StyleKey,
    pub look: Look,
    /// In pixels of the window. The picture is cut to fill it.
    pub rect: egui::Rect,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Plan {
    /// The frame's size at rest.
    pub size: [u32; 2],
    /// Pixels of the window for each of the frame's.
    pub magnification: f32,
    /// The part of the frame that a pane shows while it is magnified, from 0 to 1.
    pub magnified_part: Option<egui::Rect>,
    pub panes: Vec<Pane>,
    /// Those that are in view.
    pub gallery_cells: Vec<GalleryCell>,
    pub probe: Option<(Choice, [u32; 2])>,
    /// The pixel whose surface is to become the camera's pivot. It stays until its depth has been asked for.
    pub pivot: Option<[u32; 2]>,
    pub timed: Option<Side>,
}

impl Plan {
    pub fn visible_part(&self) -> egui::Rect {
        let whole = egui::Rect::from_min_max(egui::Pos2::ZERO, egui::pos2(1.0, 1.0));
        self.magnified_part.map_or(whole, |part| part.intersect(whole))
    }
}

/// Each pass's values at one pixel.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Probe {
    pub pixel: [u32; 2],
    pub values: Vec<(String, Vec<f32>)>,
    pub workings: Option<Workings>,
}

/// What a Kuwahara filter does at one pixel.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Workings {
    pub stage_id: String,
    pub window: FilterWindow,
    pub parts: Vec<Part>,
    pub result: [f32; 4],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FilterWindow {
    /// Eight sectors of an ellipse with these half-axes.
    Ellipse([egui::Vec2; 2]),
    /// Four boxes that share the pixel, and reach this far from it toward the [`BOX_CORNERS`].
    Boxes(u32),
}

pub(crate) const BOX_CORNERS: [[i32; 2]; 4] = [[-1, -1], [1, -1], [-1, 1], [1, 1]];

/// A sector or a box.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Part {
    pub mean: [f32; 4],
    pub spread: f32,
    pub share: f32,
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
    /// Whether the picture on screen is smaller and rougher than it will be at rest.
    pub is_draft: bool,
    /// Why the picture on screen is not up to date.
    pub problem: Option<String>,
}

/// What the UI has to know of the device, and of how it is used.
pub(crate) struct Screen {
    pub max_texture_side: u32,
    /// Counts the devices that have been opened, since what was uploaded to one is lost with it.
    pub device_number: u32,
    pub has_screen_reader: bool,
    pub has_touch_screen: bool,
}

impl Default for Screen {
    fn default() -> Self {
        Self { max_texture_side: 2048, device_number: 0, has_screen_reader: false, has_touch_screen: false }
    }
}
