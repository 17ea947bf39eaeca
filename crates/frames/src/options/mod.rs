//! A shot as a user asks for it, and the one that follows from that and a source.
//!
//! `settings` has each option under the one name that flags, links and projects share.

mod settings;

use std::path::PathBuf;

use glam::Vec3;
use painterly_assets::{Scene, Source, Up};
use painterly_scene::{Backdrop, Background, Environment, Light, Lighting, Orbit, SceneView};

pub use self::settings::setting_text;
use crate::choose::{camera_word, choose_camera, choose_clip, clip_word};
use crate::{CameraMove, Error, Fit, Mask, Shot, Viewpoint};

/// A shot as a user asks for it: what is left out follows from the source.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ShotOptions {
    /// A picture is stretched to this shape. `fit` then scales it.
    pub size: Option<[u32; 2]>,
    pub fit: Fit,
    pub azimuth: Option<f32>,
    pub elevation: Option<f32>,
    pub fov: Option<f32>,
    pub zoom: Option<f32>,
    /// The share of the picture that is left free on each side of the subject, in per cent.
    pub margin: Option<f32>,
    /// This and the eye are in the file's units. The azimuth, the elevation and the zoom move an eye about the target.
    pub target: Option<[f64; 3]>,
    pub eye: Option<[f64; 3]>,
    /// One of the file's cameras, and one of its clips, each by its name or its index.
    pub camera: Option<String>,
    pub animation: Option<String>,
    /// It guides the camera in an animation, and wherever no option above does.
    pub keys: CameraMove,
    /// Whether clips hold their last keys. The source has to be [staged](crate::Setup::stage) for that.
    pub once: bool,
    pub up: Option<Up>,
    pub light: Option<Light>,
    pub environment: Option<Environment>,
    pub sun: Option<[f32; 2]>,
    pub background: Option<Background>,
    pub backdrop: Option<Backdrop>,
    pub ground: Option<bool>,
    pub time: Option<f64>,
    /// Whether a still's first view is framed on the pose at `time`, rather than on the whole clip.
    pub frames_pose: bool,
    /// Whether the finishing layers are laid. Without it, they are on a still and on no frame of an animation.
    pub finish: Option<bool>,
    /// Whether this is for one of many frames, between which nothing may jump.
    pub is_animation: bool,
    /// Whether the scene turns in those.
    pub is_turning: bool,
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

    pub fn moment(&self) -> f64 {
        self.time.unwrap_or(0.0)
    }

    /// These options for a scene that turns, which needs room on all sides.
    pub fn for_turning(&self, scene: &Scene) -> Self {
        let front = self.eye.is_none().then(|| scene.setting(self.up_of(scene)).azimuth);
        Self { azimuth: self.azimuth.or(front), is_turning: true, ..self.clone() }
    }

    pub fn up_of(&self, scene: &Scene) -> Up {
        self.up.unwrap_or_else(|| scene.likely_up())
    }

    /// Refuses a camera or a clip that a scene lacks. Unchecked, such a name is passed over.
    pub fn check(&self, source: &Source) -> Result<(), Error> {
        let Source::Scene(scene) = source else { return Ok(()) };
        self.camera.iter().try_for_each(|name| choose_camera(scene, name).map(drop))?;
        self.animation.iter().try_for_each(|name| choose_clip(scene, name).map(drop))
    }

    /// Refuses numbered masks that end before frame `last` of a film, so that none of it is painted in vain.
    pub fn check_masks_reach(&self, last: u128, first: u128) -> Result<(), Error> {
        self.mask.iter().chain(&self.detail).try_for_each(|mask| mask.of_frame(last, first).map(drop))
    }

    fn clip_of(&self, scene: &Scene) -> usize {
        self.animation.as_ref().and_then(|name| choose_clip(scene, name).ok()).unwrap_or(scene.usual_clip())
    }

    /// The length of the camera's move, or else of the clip that would be played.
    pub fn seconds(&self, source: &Source) -> Option<f64> {
        let scene = source.scene()?;
        self.keys.span().map(|span| *span.end()).or_else(|| Some(scene.clips().get(self.clip_of(scene))?.seconds))
    }

    /// The files that it reads.
    pub fn files(&self) -> Vec<PathBuf> {
        let frames = [&self.mask, &self.detail].into_iter().flatten().flat_map(Mask::numbered_files);
        self.pictures().map(|(_, path)| path).chain(frames).map(Into::into).collect()
    }

    pub fn size_of(&self, source: &Source) -> [u32; 2] {
        self.size.map(|size| self.fit.scaled(size)).unwrap_or_else(|| match source {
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
        Shot { size, view, time: self.moment(), wrap, mask, detail, strength, finish, is_animation, film: None }
    }

    pub fn view_of(&self, scene: &Scene, size: [u32; 2]) -> SceneView {
        let up = self.up_of(scene);
        let ground = self.ground.unwrap_or(!scene.setting(up).has_ground);
        let lighting =
            Lighting { ground, background: self.background.unwrap_or_default(), ..Lighting::for_scene(scene, up) };
        let mut view = SceneView::new(Orbit::framing(scene, up), lighting);
        (view.clip, view.environment) = (self.clip_of(scene), self.environment.clone());
        view.backdrop = self.backdrop.clone().unwrap_or_default();
        view.light = self
            .light
            .unwrap_or_else(|| if view.environment.is_some() { Light::Daylight } else { Light::for_scene(scene, up) });
        view.camera = self.camera.as_ref().and_then(|name| choose_camera(scene, name).ok());
        view.lighting.sun = self.sun.unwrap_or_else(|| view.usual_sun(scene));
        if let Some(Viewpoint { eye, target, fov }) = self.viewpoint_on_move(up) {
            (view.camera, view.orbit.fov) = (None, fov);
            view.orbit.set_target_in_file_units(scene, target);
            view.orbit.look_from(view.orbit.to_world(scene, eye), scene, size);
        } else if view.camera.is_none() {
            self.aim(&mut view, scene, size);
            self.margin.into_iter().for_each(|margin| self.leave_margin(margin, &mut view, scene, size));
        }
        view
    }

    /// A still is framed on its pose, and an animation on its whole clip, so that the camera holds still.
    fn leave_margin(&self, percent: f32, view: &mut SceneView, scene: &Scene, size: [u32; 2]) {
        view.leave_file_camera(scene, self.moment(), size);
        let (fill, up, orbit) = (1.0 - percent / 50.0, view.orbit.up, &mut view.orbit);
        orbit.zoom = self.zoom.unwrap_or(1.0);
        let points = match (self.is_turning, self.is_animation) {
            (true, _) => return orbit.frame_turning(scene.subject_hull(up, view.clip), fill, scene, size),
            (false, true) => &scene.subject_hull(up, view.clip).extremes,
            (false, false) => &scene.subject_points(up, &scene.pose(view.clip, self.moment())),
        };
        // The painter takes the target's distance for the subject's.
        orbit.target =
            points.iter().fold(Vec3::MAX, |a, b| a.min(*b)).midpoint(points.iter().fold(Vec3::MIN, |a, b| a.max(*b)));
        orbit.frame_points(points, fill, scene, size);
    }

    /// Whether anything but the scene says where the camera looks from.
    pub fn is_aimed(&self) -> bool {
        self.azimuth.is_some() || self.elevation.is_some() || self.target.is_some() || self.eye.is_some()
    }

    fn viewpoint_on_move(&self, up: Up) -> Option<Viewpoint> {
        let is_free = !self.is_aimed() && self.camera.is_none();
        self.keys.at(self.moment(), up).filter(|_| is_free || (self.is_animation && self.keys.span().is_some()))
    }

    /// Leaves the camera to its keys, or else to the scene.
    pub fn free_camera(&mut self) {
        (self.azimuth, self.elevation, self.fov, self.zoom) = (None, None, None, None);
        (self.eye, self.target, self.camera, self.margin) = (None, None, None, None);
    }

    pub fn set_viewpoint(&mut self, Viewpoint { eye, target, fov }: Viewpoint) {
        self.free_camera();
        (self.eye, self.target, self.fov) = (Some(eye), Some(target), Some(fov));
    }

    /// With all spelled out that a later release might choose otherwise: the camera, the up axis, the clip and the light.
    pub fn settled(&self, source: &Source, size: [u32; 2]) -> Self {
        let (mut settled, Some(scene)) = (self.clone(), source.scene()) else { return self.clone() };
        let view = self.view_of(scene, size);
        (settled.up, settled.animation) = (Some(view.orbit.up), clip_word(scene, view.clip));
        (settled.light, settled.sun, settled.ground) =
            (Some(view.light), Some(view.lighting.sun), Some(view.lighting.ground));
        let is_turned = self.azimuth.or(self.elevation).or(self.zoom).or(self.margin).is_some();
        let is_spelled = self.eye.is_some() && self.target.is_some() && self.fov.is_some() && !is_turned;
        if let Some(camera) = view.camera {
            settled.free_camera();
            settled.camera = camera_word(scene, camera);
        } else if !is_spelled && self.viewpoint_on_move(view.orbit.up).is_none() {
            settled.set_viewpoint(Viewpoint::of(view.orbit, scene, size));
        }
        settled
    }

    fn aim(&self, view: &mut SceneView, scene: &Scene, size: [u32; 2]) {
        let frames_pose = self.frames_pose && !self.is_animation;
        let of_pose = frames_pose.then(|| scene.hull_at(view.orbit.up, view.clip, self.moment())).flatten();
        let hull = of_pose.as_ref().unwrap_or_else(|| scene.hull(view.orbit.up, view.clip));
        if !self.is_aimed() {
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
            let distance = orbit.distance(scene, size) / self.zoom.unwrap_or(1.0);
            orbit.azimuth = self.azimuth.unwrap_or(orbit.azimuth);
            orbit.elevation = self.elevation.unwrap_or(orbit.elevation);
            orbit.set_distance(distance, scene, size);
        }
    }
}
