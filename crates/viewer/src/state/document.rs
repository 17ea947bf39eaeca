//! The scene or picture on show, and the way that it is looked at.

use std::path::PathBuf;

use egui::Vec2;
use painterly_assets::model::Clip;
use painterly_assets::{Scene, Source, Up};
use painterly_frames::{Error, Fit, Shot, ShotOptions, choose_camera, choose_clip};
use painterly_scene::{Orbit, SceneView};

use super::playback::Playback;

/// As the flag `--zoom` has it.
const ZOOMS: std::ops::RangeInclusive<f32> = 0.001..=1000.0;

const LEAST_HEIGHT_FOR_STROKES: u32 = 540;
const ENLARGED: [u32; 2] = [1920, 1080];

pub(crate) struct Document {
    pub path: PathBuf,
    /// The same however the path is spelled.
    pub key: PathBuf,
    /// A pasted picture has none, and its path is only a name.
    pub has_file: bool,
    /// Of footage, the frame on show.
    pub source: Source,
    pub playback: Option<Playback>,
    /// `None` for a picture.
    pub view: Option<SceneView>,
    /// Until the camera is moved, it follows these as the window changes shape.
    pub(super) framing: Option<ShotOptions>,
    /// Whether a small picture is enlarged before it is painted.
    pub is_enlarged: bool,
    /// How much the painted frame is magnified: 1 fits it into its pane.
    pub zoom: f32,
    /// The point in the middle of the pane, from 0 to 1.
    pub centre: Vec2,
    /// The moment and the size at which it was last shown, from which an orbit takes over a file's camera.
    shown_at: (f64, [u32; 2]),
}

impl Document {
    pub fn new(path: PathBuf, source: Source, options: &ShotOptions) -> Self {
        // A clip may be played at any time.
        let options = options.for_animation();
        let view = options.shot_of(&source).view;
        let shown_at = (options.time, ShotOptions::SCENE_SIZE);
        let framing = Some(options);
        Self {
            key: path.canonicalize().unwrap_or_else(|_| path.clone()),
            path,
            has_file: true,
            source,
            playback: None,
            view,
            framing,
            is_enlarged: false,
            zoom: 1.0,
            centre: Vec2::splat(0.5),
            shown_at,
        }
    }

    pub fn scene(&self) -> Option<&Scene> {
        if let Source::Scene(scene) = &self.source { Some(scene) } else { None }
    }

    /// Whether it is a picture with too few pixels for the styles' finer strokes.
    pub fn is_small(&self) -> bool {
        matches!(&self.source, Source::Picture(picture) if picture.size()[1] < LEAST_HEIGHT_FOR_STROKES && picture.size()[0] < ENLARGED[0])
    }

    /// The size at which a picture is painted.
    pub fn picture_size(&self) -> Option<[u32; 2]> {
        let Source::Picture(picture) = &self.source else { return None };
        Some(
            if self.is_enlarged && self.is_small() { Fit::inside(ENLARGED) } else { Fit::default() }
                .scaled(picture.size()),
        )
    }

    /// The clip on show.
    pub fn clip(&self) -> Option<&Clip> {
        self.scene()?.clips().get(self.view.as_ref()?.clip)
    }

    /// A camera that has not been moved frames the new clip.
    pub fn set_clip(&mut self, clip: usize) {
        if let (Source::Scene(scene), Some(view)) = (&self.source, &mut self.view) {
            view.clip = clip;
            self.framing.iter_mut().for_each(|options| options.animation = clip_word(scene, clip));
        }
    }

    /// With `None`, the orbit carries on from where the file's camera was.
    pub fn set_camera(&mut self, camera: Option<usize>) {
        self.steer(|_, _| ());
        self.view.iter_mut().for_each(|view| view.camera = camera);
    }

    pub fn name(&self) -> String {
        let name = Source::builtin_name(&self.path).map(str::to_owned);
        name.unwrap_or_else(|| self.path.file_name().unwrap_or_default().to_string_lossy().into())
    }

    /// Takes the file's new content, and keeps the camera where it was in the file's units.
    pub fn reload(&mut self, source: Source, options: &ShotOptions) {
        match (&self.source, &source, &mut self.view) {
            (Source::Scene(old), Source::Scene(new), Some(view)) => {
                view.orbit.carry_over(old, new, ShotOptions::SCENE_SIZE);
                view.clip = old.clips().get(view.clip).and_then(|clip| choose_clip(new, &clip.name).ok()).unwrap_or(0);
                view.camera = view.camera.filter(|camera| *camera < new.cameras().len());
                self.framing = self.framing.take().filter(|_| old.bounds() == new.bounds());
            }
            (Source::Picture(_), Source::Picture(_), _) => {}
            _ => *self = Self::new(self.path.clone(), source.clone(), options),
        }
        self.source = source;
    }

    /// Frames the scene, unless its camera has been moved. For a turntable, it leaves room on all sides.
    pub fn fit(&mut self, size: [u32; 2], time: f64, is_turntable: bool) {
        self.shown_at = (time, size);
        if let (Some(options), Source::Scene(scene), Some(view)) = (&self.framing, &self.source, &mut self.view) {
            let framed = if is_turntable {
                options.for_turning(scene).view_of(scene, size)
            } else {
                options.view_of(scene, size)
            };
            (view.orbit, view.camera) = (framed.orbit, framed.camera);
        }
    }

    pub fn shot(&self, options: &ShotOptions, size: [u32; 2], time: f64) -> Shot {
        let mut shot = Shot::default();
        (shot.size, shot.view, shot.time) = (size, self.view.clone(), time);
        (shot.wrap, shot.mask) = (options.wrap && self.view.is_none(), options.mask.clone());
        (shot.detail, shot.strength) = (options.detail.clone(), options.strength);
        shot.film = self.playback.as_ref().map(Playback::film_frame);
        shot
    }

    /// Options that spell out the present view.
    pub fn spelled_out(&self, options: &ShotOptions, size: [u32; 2], time: f64) -> ShotOptions {
        let mut spelled = ShotOptions::default();
        (spelled.time, spelled.mask) = (time, options.mask.clone());
        (spelled.detail, spelled.strength, spelled.finish) = (options.detail.clone(), options.strength, options.finish);
        let (Source::Scene(scene), Some(view)) = (&self.source, &self.view) else {
            (spelled.wrap, spelled.size) =
                (options.wrap, Some(size).filter(|size| *size != spelled.size_of(&self.source)));
            return spelled;
        };
        let SceneView { orbit, lighting, .. } = view;
        (spelled.size, spelled.up, spelled.animation) = (Some(size), Some(orbit.up), clip_word(scene, view.clip));
        (spelled.sun, spelled.background, spelled.ground) =
            (Some(lighting.sun), lighting.background, Some(lighting.ground));
        (spelled.light, spelled.environment) = (Some(view.light), view.environment.clone());
        spelled.backdrop = view.backdrop.clone();
        if let Some(camera) = view.camera {
            spelled.camera = word_for(camera, &scene.cameras()[camera].name, |word| choose_camera(scene, word));
            return spelled;
        }
        (spelled.fov, spelled.target) = (Some(orbit.fov), Some(orbit.target_in_file_units(scene)));
        if ZOOMS.contains(&orbit.zoom) {
            [spelled.azimuth, spelled.elevation, spelled.zoom] = [orbit.azimuth, orbit.elevation, orbit.zoom].map(Some);
        } else {
            spelled.eye = Some(orbit.to_file_units(scene, orbit.eye(scene, size)));
        }
        spelled
    }

    /// Changes the camera, which from then on stays where it is put.
    pub fn steer(&mut self, change: impl FnOnce(&mut Orbit, &Scene)) {
        if let (Source::Scene(scene), Some(view)) = (&self.source, &mut self.view) {
            view.leave_file_camera(scene, self.shown_at.0, self.shown_at.1);
            change(&mut view.orbit, scene);
            view.orbit.zoom = view.orbit.zoom.max(*ZOOMS.start());
            self.framing = None;
        }
    }

    pub fn fit_in_pane(&mut self) {
        (self.zoom, self.centre) = (1.0, Vec2::splat(0.5));
    }

    /// Shows it all, from the present direction or from this azimuth and elevation.
    pub fn frame_all(&mut self, direction: Option<[f32; 2]>, size: [u32; 2]) {
        self.fit_in_pane();
        let clip = self.view.as_ref().map_or(0, |view| view.clip);
        self.steer(|orbit, scene| {
            let [azimuth, elevation] = direction.unwrap_or([orbit.azimuth, orbit.elevation]);
            *orbit = Orbit { azimuth, elevation, fov: orbit.fov, ..Orbit::framing(scene, orbit.up) };
            orbit.fill_picture(scene.hull(orbit.up, clip), scene, size);
        });
    }

    /// Stands the scene on another axis, and starts again from its default view.
    pub fn set_up(&mut self, up: Up) {
        if let (Source::Scene(scene), Some(view)) = (&self.source, &mut self.view) {
            (view.orbit, view.camera) = (Orbit::framing(scene, up), None);
            (view.lighting.sun, view.lighting.ground) = (view.usual_sun(scene), !scene.setting(up).has_ground);
            let options = self.framing.insert(ShotOptions::default());
            (options.up, options.animation) = (Some(up), clip_word(scene, view.clip));
        }
    }

    /// Leaves a file's camera. One that has not been moved goes onto the scene's axis, with room for a whole turn.
    pub fn stand_for_turning(&mut self) {
        let (clip, size) = (self.view.as_ref().map_or(0, |view| view.clip), self.shown_at.1);
        let is_as_framed = self.framing.is_some();
        self.steer(|orbit, scene| {
            if is_as_framed {
                let Orbit { azimuth, elevation, fov, .. } = *orbit;
                *orbit = Orbit { azimuth, elevation, fov, ..Orbit::framing(scene, orbit.up) };
                orbit.make_room_for(clip, scene, size);
            }
        });
    }
}

/// What a flag takes for this item: its name if that is plain and finds it, or else its index.
fn word_for(index: usize, name: &str, find: impl Fn(&str) -> Result<usize, Error>) -> Option<String> {
    let is_plain = name.starts_with(char::is_alphanumeric) && !name.contains(char::is_control);
    let words = is_plain.then(|| name.to_owned()).into_iter().chain([index.to_string(), format!("+{index}")]);
    words.into_iter().find(|word| find(word).is_ok_and(|found| found == index))
}

fn clip_word(scene: &Scene, clip: usize) -> Option<String> {
    word_for(clip, &scene.clips().get(clip)?.name, |word| choose_clip(scene, word))
}
