//! All that decides a frame's pixels, apart from the source and the style.

use std::path::PathBuf;

use painterly_assets::{Scene, Source, Up};
use painterly_core::{Hints, Style};
use painterly_scene::{Backdrop, Background, Environment, Light, Lighting, Orbit, SceneView, Set};

use crate::choose::{choose_camera, choose_clip};
use crate::{Error, Fit, Mask};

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

/// A shot as a user asks for it: what is left out follows from the source.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ShotOptions {
    /// A picture is stretched to this. Without it, `fit` decides.
    pub size: Option<[u32; 2]>,
    pub fit: Fit,
    pub azimuth: Option<f32>,
    pub elevation: Option<f32>,
    pub fov: Option<f32>,
    pub zoom: Option<f32>,
    /// This and the eye are in the file's units. An eye takes the place of the azimuth, the elevation and the zoom.
    pub target: Option<[f64; 3]>,
    pub eye: Option<[f64; 3]>,
    /// One of the file's cameras, and one of its clips, each by its name or its index.
    pub camera: Option<String>,
    pub animation: Option<String>,
    pub up: Option<Up>,
    pub light: Option<Light>,
    pub environment: Option<Environment>,
    pub sun: Option<[f32; 2]>,
    pub background: Background,
    pub backdrop: Backdrop,
    pub ground: Option<bool>,
    pub time: f64,
    /// Whether a still's first view is framed on the pose at `time`, rather than on the whole clip.
    pub frames_pose: bool,
    /// Whether the finishing layers are laid. Without it, they are on a still and on no frame of an animation.
    pub finish: Option<bool>,
    /// Whether this is for one of many frames, between which nothing may jump.
    pub is_animation: bool,
    pub wrap: bool,
    pub mask: Option<Mask>,
    /// Bright where the painting should be fine.
    pub detail: Option<Mask>,
    pub strength: Option<f32>,
}

impl ShotOptions {
    pub const SCENE_SIZE: [u32; 2] = [1920, 1080];

    pub fn for_animation(&self) -> Self {
        Self { is_animation: true, ..self.clone() }
    }

    /// These options for a scene that turns, which needs room on all sides.
    pub fn for_turning(&self, scene: &Scene) -> Self {
        Self { azimuth: self.azimuth.or(Some(scene.setting(self.up_of(scene)).azimuth)), ..self.clone() }
    }

    fn up_of(&self, scene: &Scene) -> Up {
        self.up.unwrap_or_else(|| scene.likely_up())
    }

    /// Refuses a camera or a clip that a scene lacks. Unchecked, such a name is passed over.
    pub fn check(&self, source: &Source) -> Result<(), Error> {
        let Source::Scene(scene) = source else { return Ok(()) };
        self.camera.iter().try_for_each(|name| choose_camera(scene, name).map(drop))?;
        self.animation.iter().try_for_each(|name| choose_clip(scene, name).map(drop))
    }

    fn clip_of(&self, scene: &Scene) -> usize {
        self.animation.as_ref().and_then(|name| choose_clip(scene, name).ok()).unwrap_or(0)
    }

    /// The length of the clip that would be played, if there is one.
    pub fn clip_seconds(&self, source: &Source) -> Option<f64> {
        let Source::Scene(scene) = source else { return None };
        Some(scene.clips().get(self.clip_of(scene))?.seconds)
    }

    /// The files that it reads.
    pub fn files(&self) -> Vec<PathBuf> {
        let environment = self.environment.iter().map(|environment| environment.path().into());
        let backdrop = if let Backdrop::Picture(picture) = &self.backdrop { Some(picture.path().into()) } else { None };
        self.mask.iter().chain(&self.detail).map(|mask| mask.path.clone()).chain(environment).chain(backdrop).collect()
    }

    pub fn size_of(&self, source: &Source) -> [u32; 2] {
        self.size.unwrap_or_else(|| match source {
            Source::Scene(_) => self.fit.filled(Self::SCENE_SIZE),
            Source::Picture(picture) => self.fit.scaled(picture.size()),
        })
    }

    /// What to tell a user whose `size` visibly changes a picture's shape.
    pub fn stretch_hint(&self, source: &Source) -> Option<String> {
        let (Source::Picture(picture), [width, height]) = (source, self.size?) else { return None };
        let own @ [own_width, own_height] = picture.size();
        let [_, unstretched] = Fit::new(Some(width), None).scaled(own);
        (unstretched.abs_diff(height) > (height / 100).max(1)).then(|| {
            format!(
                "--size stretches it from {own_width}×{own_height} to {width}×{height}; \
                 --width {width} or --height {height} would keep its shape"
            )
        })
    }

    pub fn shot_of(&self, source: &Source) -> Shot {
        let size = self.size_of(source);
        let view = if let Source::Scene(scene) = source { Some(self.view_of(scene, size)) } else { None };
        // What lies beyond one border of a scene is not what lies at the other.
        let wrap = self.wrap && view.is_none();
        let (mask, detail, strength) = (self.mask.clone(), self.detail.clone(), self.strength);
        let (finish, is_animation) = (self.finish.unwrap_or(!self.is_animation).then_some(1.0), self.is_animation);
        Shot { size, view, time: self.time, wrap, mask, detail, strength, finish, is_animation, film: None }
    }

    pub fn view_of(&self, scene: &Scene, size: [u32; 2]) -> SceneView {
        let up = self.up_of(scene);
        let ground = self.ground.unwrap_or(!scene.setting(up).has_ground);
        let lighting = Lighting { ground, background: self.background, ..Lighting::for_scene(scene, up) };
        let mut view = SceneView::new(Orbit::framing(scene, up), lighting);
        (view.clip, view.environment) = (self.clip_of(scene), self.environment.clone());
        view.backdrop = self.backdrop.clone();
        view.light = self
            .light
            .unwrap_or_else(|| if view.environment.is_some() { Light::Daylight } else { Light::for_scene(scene, up) });
        view.camera = self.camera.as_ref().and_then(|name| choose_camera(scene, name).ok());
        view.lighting.sun = self.sun.unwrap_or_else(|| view.usual_sun(scene));
        if view.camera.is_none() {
            self.aim(&mut view, scene, size);
        }
        view
    }

    fn aim(&self, view: &mut SceneView, scene: &Scene, size: [u32; 2]) {
        let frames_pose = self.frames_pose && !self.is_animation;
        let of_pose = frames_pose.then(|| scene.hull_at(view.orbit.up, view.clip, self.time)).flatten();
        let hull = of_pose.as_ref().unwrap_or_else(|| scene.hull(view.orbit.up, view.clip));
        if self.azimuth.is_none() && self.elevation.is_none() && self.target.is_none() && self.eye.is_none() {
            view.take_first_view(scene, hull, self.fov, size);
            if let Some(zoom) = self.zoom {
                view.leave_file_camera(scene, 0.0, size);
                view.orbit.zoom *= zoom;
            }
            return;
        }
        let (orbit, clip) = (&mut view.orbit, view.clip);
        orbit.azimuth = self.azimuth.unwrap_or(orbit.azimuth);
        orbit.elevation = self.elevation.unwrap_or(orbit.elevation);
        (orbit.fov, orbit.zoom) = (self.fov.unwrap_or(orbit.fov), self.zoom.unwrap_or(orbit.zoom));
        match self.target {
            Some(target) => orbit.set_target_in_file_units(scene, target),
            // With an azimuth, the picture may be one of a series, and the camera keeps one distance for all.
            None if self.azimuth.is_some() || self.eye.is_some() => orbit.make_room_for(clip, scene, size),
            None => orbit.fill_picture(hull, scene, size),
        }
        if let Some(eye) = self.eye {
            orbit.look_from(orbit.to_world(scene, eye), scene, size);
        }
    }
}
