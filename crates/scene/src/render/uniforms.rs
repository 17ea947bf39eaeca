//! The values that all of the scene's shaders read.

use glam::{IVec2, Mat4, UVec2, Vec2};
use painterly_assets::Scene;
use painterly_shaders::scene::uniforms::{Frame, ShadowMap};

use super::cutaway::Cutaway;
use super::shadows::ShadowView;
use crate::backdrop::{Colors, before_tone_curve};
use crate::light::LightRig;
use crate::{Backdrop, Background, Matrices, Region, SceneView, Set};

/// How far ambient occlusion looks at most, as a part of the picture's height.
pub(super) const OCCLUSION_REACH: f32 = 0.045;
/// The ground lies a little under the scene, so that a floor of its own does not fight with it: by this part of
/// the camera's distance, and so far at most.
const GROUND_GAP: f32 = 0.0006;
const WIDEST_GROUND_GAP: f32 = 0.002;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum BackdropKind {
    Set(Set),
    Panorama,
    Color,
    Nothing,
    Picture,
}

impl BackdropKind {
    pub fn of(scene: &Scene, view: &SceneView) -> Self {
        match (view.lighting.background, &view.backdrop) {
            (Background::Color(_), _) => Self::Color,
            (Background::Transparent, _) => Self::Nothing,
            (Background::Studio, Backdrop::Auto) if view.environment.is_some() => Self::Panorama,
            (Background::Studio, Backdrop::Picture(_)) => Self::Picture,
            (Background::Studio, Backdrop::Set(set)) => Self::Set(*set),
            (Background::Studio, Backdrop::Auto) => Self::Set(Set::suiting(scene.setting(view.up()))),
        }
    }

    /// As `backdrop.wgsl` and `sets.wgsl` number them.
    pub fn constant(self) -> String {
        let (number, set) = match self {
            Self::Set(set) => (0, set as u32),
            Self::Panorama => (1, 0),
            Self::Color => (2, 0),
            Self::Nothing => (3, 0),
            Self::Picture => (4, 0),
        };
        format!("const BACKDROP = {number}u;\nconst SET_NUMBER = {set}u;\n")
    }
}

/// The backdrop and the shadows on it are soft, so from 720p on they are drawn at half size.
pub(super) fn backdrop_shrink(region: Region) -> u32 {
    const LEAST_HALVED_HEIGHT: u32 = 720;
    if region.picture_size[1] < LEAST_HALVED_HEIGHT { 1 } else { 2 }
}

fn turn(degrees: f32) -> Vec2 {
    Vec2::from_angle(degrees.to_radians())
}

/// With the camera and the surroundings filled in.
pub(super) fn frame(scene: &Scene, view: &SceneView, matrices: &Matrices, region: Region) -> Frame {
    let Matrices { view_from_world, clip_from_view, distance } = *matrices;
    let origin = IVec2::from(region.origin).as_vec2();
    let [size, picture_size] = [region.size, region.picture_size].map(|size| UVec2::from(size).as_vec2());
    let shift = (picture_size - 2.0 * origin - size) / size * Vec2::new(1.0, -1.0);
    let tile_from_picture =
        Mat4::from_translation(shift.extend(0.0)) * Mat4::from_scale((picture_size / size).extend(1.0));
    let (world_from_view, hull) = (view_from_world.inverse(), scene.hull(view.up(), view.clip));
    let floor = hull.floor - (GROUND_GAP * distance).min(WIDEST_GROUND_GAP);

    let setting = scene.setting(view.up());
    // Any other ground is there only to take the shadow, however far that falls.
    let set = if let BackdropKind::Set(set) = BackdropKind::of(scene, view) { set } else { Set::Haze };
    let Colors { ground, light, dark } = Colors::of(set, setting);
    let light = if let Background::Color(color) = view.lighting.background { before_tone_curve(color) } else { light };
    Frame {
        world_from_model: view.up().world_from_model(),
        clip_from_world: tile_from_picture * clip_from_view * view_from_world,
        world_from_view,
        half_view: Vec2::new(clip_from_view.x_axis.x, clip_from_view.y_axis.y).recip(),
        origin,
        picture_size,
        near: clip_from_view.w_axis.z,
        focus: distance,
        occlusion_reach: OCCLUSION_REACH * picture_size.y,
        floor_centre: hull.centre.with_y(floor),
        radius: hull.radius,
        middle_height: hull.centre.y,
        genre: setting.genre as u32,
        has_ground: u32::from(view.lighting.ground && world_from_view.w_axis.y > floor),
        backdrop_shrink: backdrop_shrink(region) as f32,
        ground_color: ground,
        backdrop_light: light,
        backdrop_dark: dark,
        is_indoors: u32::from(matches!(set, Set::Wall | Set::Table)),
        ground_depth: set.ground_depth(),
        ..Frame::default()
    }
}

pub(super) fn with_light(mut frame: Frame, rig: &LightRig, shadows: &[ShadowView]) -> Frame {
    frame.lamps.iter_mut().zip(&rig.lamps).for_each(|(slot, lamp)| *slot = lamp.uniforms());
    for (slot, &ShadowView { clip_from_world, texel_size }) in frame.shadow_maps.iter_mut().zip(shadows) {
        *slot = ShadowMap { clip_from_world, texel_size };
    }
    Frame {
        lamp_count: rig.lamps.len() as u32,
        shadow_map_count: shadows.len() as i32,
        harmonics: rig.dome.harmonics,
        dome_turn: turn(rig.dome_azimuth),
        dome_strength: rig.dome_strength,
        backdrop_tint: rig.tint,
        ..frame
    }
}

pub(super) fn with_cutaway(frame: Frame, Cutaway { azimuth, kept: [kept_min, kept_max] }: Cutaway) -> Frame {
    Frame { room_turn: turn(azimuth), kept_min, kept_max, ..frame }
}
