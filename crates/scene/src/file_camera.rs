//! Looks through one of a file's own cameras.

use glam::camera::rh::proj::directx::perspective_infinite_reverse;
use glam::{Mat3, Mat4, Vec3};
use painterly_assets::model::{Camera, Lens, Pose};
use painterly_assets::{Scene, Up};

use crate::Matrices;

/// An orthographic camera is drawn as a perspective one from afar, with this tangent of half its view. Across the
/// whole depth of a scene that it frames, sizes then differ by less than half a percent.
const DISTANT_SLOPE: f32 = 0.002;
/// The least distance that counts as the camera's focus, in world space, and the least near plane as a part of that.
const LEAST_FOCUS: f32 = 0.3;
const LEAST_NEAR: f32 = 1e-3;
/// A camera that has less of the subject in view was most likely left behind by accident.
const LEAST_SHARE_IN_VIEW: f32 = 0.02;

/// `None` if its node is scaled to nothing, or out of reach.
pub(crate) fn matrices(camera: &Camera, scene: &Scene, pose: &Pose, up: Up, size: [u32; 2]) -> Option<Matrices> {
    let node = pose.nodes[camera.node];
    let [upward, back] =
        [node.matrix3.y_axis, node.matrix3.z_axis].map(|axis| up.upright(axis.normalize_or_zero().as_vec3()));
    let right = upward.cross(back).try_normalize()?;
    let position = Some(up.upright(node.translation.as_vec3())).filter(|position| position.length() < 1e6)?;
    let (focus, radius) = (position.dot(back).max(LEAST_FOCUS), scene.subject().radius());

    // In a narrower picture than the camera's own, its whole width stays in view.
    let aspect = size[0].max(1) as f32 / size[1].max(1) as f32;
    let widening = camera.aspect.map_or(1.0, |own| (own / aspect).max(1.0));
    let (slope, retreat) = match camera.lens {
        Lens::Perspective(fov) => ((0.5 * fov).tan() * widening, 0.0),
        Lens::Orthographic(half_height) => {
            let half_height = ((half_height / radius) as f32 * widening).clamp(1e-4, 1e3);
            let distance = (half_height / DISTANT_SLOPE).max(focus);
            (half_height / distance, distance - focus)
        }
    };
    let near = ((camera.near / radius) as f32).clamp(LEAST_NEAR * focus, focus);
    let rotation = Mat4::from_mat3(Mat3::from_cols(right, back.cross(right), back).transpose());
    Some(Matrices {
        view_from_world: rotation * Mat4::from_translation(-position - back * retreat),
        clip_from_view: perspective_infinite_reverse(2.0 * slope.atan(), aspect, near + retreat),
        distance: focus + retreat,
    })
}

/// The first camera that has the subject in view.
pub(crate) fn first_useful(scene: &Scene, up: Up, size: [u32; 2]) -> Option<usize> {
    const MOST_TRIED: usize = 64;
    let pose = std::cell::LazyCell::new(|| scene.pose(0, 0.0));
    let samples = &scene.surface().samples;
    scene.cameras().iter().take(MOST_TRIED).position(|camera| {
        let Some(Matrices { view_from_world, clip_from_view, .. }) = matrices(camera, scene, &pose, up, size) else {
            return false;
        };
        let clip_from_model = clip_from_view * view_from_world * up.world_from_model();
        let is_in_view = |position: Vec3| {
            let clip = clip_from_model * position.extend(1.0);
            clip.truncate().abs().max_element() <= clip.w
        };
        samples.iter().filter(|sample| is_in_view(sample.position)).count() as f32
            > LEAST_SHARE_IN_VIEW * samples.len() as f32
    })
}
