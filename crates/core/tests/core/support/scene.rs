//! A ball on a floor, ray traced, as a host's renderer would hand it over.

use glam::camera::rh::proj::directx as projection;
use glam::{DMat4, DVec3, DVec4, Mat4, Quat, Vec3};
use painterly_core::{Camera, Encoding, Input, Style};
use wgpu::TextureFormat;

use super::{Gpu, Picture};

#[derive(Clone, Copy, Debug)]
pub enum Lens {
    Standard,
    Reversed,
    Infinite,
    InfiniteReversed,
    Orthographic,
    OrthographicReversed,
}

pub struct Shot {
    pub color: Picture,
    pub depth: Picture,
    pub rest_positions: Picture,
    pub camera: Camera,
}

impl Shot {
    pub const DISTANCE: f32 = 6.0;

    /// The ball is moved by `shift`. With a `pitch` of under 15° the sky shows.
    pub fn new([width, height]: [i32; 2], lens: Lens, pitch_degrees: f32, shift: DVec3) -> Self {
        let (fov, aspect) = (0.55, width as f32 / height as f32);
        let ortho = |near, far| projection::orthographic(-1.8 * aspect, 1.8 * aspect, -1.8, 1.8, near, far);
        let (clip_from_view, far_depth) = match lens {
            Lens::Standard => (projection::perspective(fov, aspect, 1.0, 60.0), 1.0),
            Lens::Reversed => (projection::perspective(fov, aspect, 60.0, 1.0), 0.0),
            Lens::Infinite => (projection::perspective_infinite(fov, aspect, 1.0), 1.0),
            Lens::InfiniteReversed => (projection::perspective_infinite_reverse(fov, aspect, 1.0), 0.0),
            Lens::Orthographic => (ortho(1.0, 60.0), 1.0),
            Lens::OrthographicReversed => (ortho(60.0, 1.0), 0.0),
        };
        let turn = Quat::from_rotation_x(-pitch_degrees.to_radians());
        let view_from_world = Mat4::from_rotation_translation(turn, turn * Vec3::Z * Self::DISTANCE).inverse();
        let clip_from_world: DMat4 = clip_from_view.as_dmat4() * view_from_world.as_dmat4();
        let hit = |x: i32, y: i32| {
            let (u, v) = ((f64::from(x) + 0.5) / f64::from(width), (f64::from(y) + 0.5) / f64::from(height));
            let at =
                |depth: f64| clip_from_world.inverse().project_point3(DVec3::new(2.0 * u - 1.0, 1.0 - 2.0 * v, depth));
            let origin = at(1.0 - far_depth);
            trace(origin, (at(0.5) - origin).normalize(), shift)
        };
        let picture =
            |value: &dyn Fn(Hit) -> DVec4, sky: DVec4| Picture::new(width, height, |x, y| hit(x, y).map_or(sky, value));
        Self {
            color: picture(&|hit| hit.color.extend(1.0), DVec4::new(0.5, 0.65, 0.8, 1.0)),
            depth: picture(&|hit| DVec4::splat(clip_from_world.project_point3(hit.point).z), DVec4::splat(far_depth)),
            rest_positions: picture(&|hit| hit.rest.extend(1.0), DVec4::ZERO),
            camera: Camera::new(view_from_world.to_cols_array_2d(), clip_from_view.to_cols_array_2d())
                .focus(Self::DISTANCE),
        }
    }

    pub fn usual(size: [i32; 2]) -> Self {
        Self::new(size, Lens::Standard, 25.0, DVec3::ZERO)
    }

    pub fn paint(&self, gpu: &mut Gpu, style: &Style, with_rest_positions: bool) -> Picture {
        let [color, depth, rest] = [&self.color, &self.depth, &self.rest_positions]
            .map(|picture| gpu.upload(picture, TextureFormat::Rgba32Float));
        let input = Input::new(&color).encoding(Encoding::Srgb).depth(&depth, self.camera);
        gpu.paint_input(&if with_rest_positions { input.rest_positions(&rest) } else { input }, style)
    }
}

struct Hit {
    point: DVec3,
    rest: DVec3,
    color: DVec3,
}

fn trace(origin: DVec3, direction: DVec3, shift: DVec3) -> Option<Hit> {
    let along = (shift - origin).dot(direction);
    let inside = 1.0 - (origin + along * direction).distance_squared(shift);
    if inside > 0.0 {
        let point = origin + (along - inside.sqrt()) * direction;
        let light = 0.7 + 0.3 * (point - shift).dot(DVec3::new(-0.5, 0.7, 0.5));
        return Some(Hit { point, rest: point - shift, color: DVec3::new(0.9, 0.45, 0.25) * light });
    }
    let distance = (-1.0 - origin.y) / direction.y;
    let point = origin + distance * direction;
    (distance > 0.0 && distance < 40.0).then_some(Hit { point, rest: point, color: DVec3::new(0.6, 0.62, 0.45) })
}
