//! All that decides a frame's pixels, apart from the source and the style.

use painterly_assets::{Picture, Scene, Source, Up};
use painterly_scene::{Background, Lighting, Orbit};

use crate::{Error, Mask};

/// The camera and the light on a scene.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SceneView {
    pub orbit: Orbit,
    pub lighting: Lighting,
}

impl SceneView {
    pub fn new(orbit: Orbit, lighting: Lighting) -> Self {
        Self { orbit, lighting }
    }

    /// Turns the camera and the sun together, so that the model seems to spin under a fixed light.
    pub fn spin(&mut self, degrees: f32) {
        for azimuth in [&mut self.orbit.azimuth, &mut self.lighting.sun[0]] {
            *azimuth = (*azimuth + degrees + 180.0).rem_euclid(360.0) - 180.0;
        }
    }
}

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
}

/// A shot as a user asks for it: what is left out follows from the source.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ShotOptions {
    pub size: Option<[u32; 2]>,
    pub azimuth: Option<f32>,
    pub elevation: Option<f32>,
    pub fov: Option<f32>,
    pub zoom: Option<f32>,
    /// In the file's units.
    pub target: Option<[f64; 3]>,
    pub up: Up,
    pub sun: Option<[f32; 2]>,
    pub background: Background,
    pub no_ground: bool,
    pub time: f64,
    pub wrap: bool,
    pub mask: Option<Mask>,
}

impl ShotOptions {
    pub const SCENE_SIZE: [u32; 2] = [1920, 1080];

    /// These options for a scene that turns, which needs room on all sides.
    pub fn for_turning(&self, scene: &Scene) -> Self {
        Self { azimuth: self.azimuth.or(Some(Orbit::framing(scene, self.up).azimuth)), ..self.clone() }
    }

    pub fn shot_of(&self, source: &Source) -> Shot {
        let (own_size, view) = match source {
            Source::Scene(scene) => {
                (Self::SCENE_SIZE, Some(self.view_of(scene, self.size.unwrap_or(Self::SCENE_SIZE))))
            }
            Source::Picture(picture) => (Picture::size(picture), None),
        };
        // What lies beyond one border of a scene is not what lies at the other.
        let wrap = self.wrap && view.is_none();
        Shot { size: self.size.unwrap_or(own_size), view, time: self.time, wrap, mask: self.mask.clone() }
    }

    pub fn view_of(&self, scene: &Scene, size: [u32; 2]) -> SceneView {
        let framing = Orbit::framing(scene, self.up);
        let mut orbit = Orbit {
            azimuth: self.azimuth.unwrap_or(framing.azimuth),
            elevation: self.elevation.unwrap_or(framing.elevation),
            fov: self.fov.unwrap_or(framing.fov),
            zoom: self.zoom.unwrap_or(framing.zoom),
            ..framing
        };
        if let Some(target) = self.target {
            orbit.set_target_in_file_units(scene, target);
        } else if self.azimuth.is_none() {
            // With an azimuth, the picture may be one of a series, and the camera keeps one distance for all.
            orbit.fill_picture(scene, size);
        }
        let sun = self.sun.unwrap_or(Lighting::for_scene(scene, self.up).sun);
        SceneView { orbit, lighting: Lighting { sun, ground: !self.no_ground, background: self.background } }
    }
}

/// Reads `studio`, `transparent`, or a colour as CSS writes it.
pub fn parse_background(text: &str) -> Result<Background, Error> {
    if text.eq_ignore_ascii_case("studio") {
        return Ok(Background::Studio);
    }
    match csscolorparser::parse(text).map(|color| color.to_rgba8()) {
        Ok([.., 0]) => Ok(Background::Transparent),
        Ok([r, g, b, 255]) => Ok(Background::Color([r, g, b])),
        _ => Err(Error::usage("give an opaque colour such as white or '#203040', or transparent, or studio")),
    }
}
