//! Cameras and punctual lights.

use std::f32::consts::{FRAC_PI_2, FRAC_PI_4};

use glam::Vec3;

use super::schema::{self, Light};
use crate::model::{Camera, Lamp, LampKind, Lens};

/// `None` if it has no lens that can be used.
pub(super) fn camera(written: &schema::Camera, node: usize, node_name: &str) -> Option<Camera> {
    let (lens, aspect, near) = match (&written.perspective, &written.orthographic) {
        (Some(lens), _) if lens.yfov > 0.0 => {
            (Lens::Perspective(lens.yfov.clamp(0.003, 3.0)), lens.aspect_ratio, lens.znear)
        }
        (_, Some(lens)) if lens.ymag != 0.0 => {
            (Lens::Orthographic(lens.ymag.abs()), Some((lens.xmag / lens.ymag).abs() as f32), lens.znear)
        }
        _ => return None,
    };
    let name = if written.name.is_empty() { node_name } else { &written.name }.into();
    let aspect = aspect.filter(|aspect| (0.01..100.0).contains(aspect));
    Some(Camera { name, node_name: node_name.into(), node, lens, aspect, near: near.max(0.0) })
}

/// `None` if it is dark, or of an unknown kind.
pub(super) fn lamp(written: &Light, node: usize) -> Option<Lamp> {
    let outer = written.spot.outer_cone_angle.unwrap_or(FRAC_PI_4).clamp(0.01, FRAC_PI_2);
    let kind = match written.kind.as_str() {
        "directional" => LampKind::Sun,
        "point" => LampKind::Point,
        "spot" => LampKind::Spot([written.spot.inner_cone_angle.clamp(0.0, outer), outer]),
        _ => return None,
    };
    let light = (written.color.map_or(Vec3::ONE, Vec3::from) * written.intensity.unwrap_or(1.0)).max(Vec3::ZERO);
    let range = written.range.filter(|range| *range > 0.0);
    (light.is_finite() && light != Vec3::ZERO).then_some(Lamp { node, kind, light, range })
}
