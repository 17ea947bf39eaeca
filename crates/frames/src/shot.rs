//! All that decides a frame's pixels, apart from the source and the style.

use painterly_core::{Hints, Style};
use painterly_scene::{Backdrop, SceneView, Set};

use crate::{Error, Mask};

/// The picture's size, the view of a scene, and the moment.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Shot {
    pub size: [u32; 2],
    /// `None` for a picture.
    pub view: Option<SceneView>,
    pub time: f64,
    pub wrap: bool,
    pub mask: Option<Mask>,
    /// Bright where the painting should be fine.
    pub detail: Option<Mask>,
    pub strength: Option<f32>,
    /// How fully the finishing layers cover, if they are laid.
    pub finish: Option<f32>,
    /// Whether it is one of many frames.
    pub is_animation: bool,
    /// For a frame of footage whose marks travel with the picture.
    pub film: Option<FilmFrame>,
}

impl Shot {
    /// Where a mask or a picture of detail is numbered, it takes the one [of this frame](Mask::of_frame).
    pub fn with_masks_of(mut self, number: u128, first: u128) -> Result<Self, Error> {
        for mask in [&mut self.mask, &mut self.detail].into_iter().flatten() {
            *mask = mask.of_frame(number, first)?;
        }
        Ok(self)
    }

    /// Settles a backdrop that was left open, if this style lives on bare paper and so needs a light one.
    pub fn stage_for(&mut self, style: &Style) {
        let any =
            |hint: fn(Hints) -> bool| style.stages().iter().any(|stage| stage.is_enabled() && hint(stage.hints()));
        let is_open = |view: &&mut SceneView| view.backdrop == Backdrop::Auto && view.environment.is_none();
        if let Some(view) = self.view.as_mut().filter(is_open).filter(|_| any(|hints| hints.wants_light_ground)) {
            view.backdrop = Backdrop::Set(if any(|hints| hints.lays_washes) { Set::Washes } else { Set::Paper });
        }
    }
}

/// A picture's place in a film. It takes over the marks of the one painted just before, if that had the number before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FilmFrame {
    pub number: u32,
    /// Whether the picture's own motion vectors lead to that one, as they do not if frames were left out between.
    pub trusts_vectors: bool,
}

impl FilmFrame {
    pub fn new(number: u32, trusts_vectors: bool) -> Self {
        Self { number, trusts_vectors }
    }
}
