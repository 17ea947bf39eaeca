//! The camera of a rendered picture, as its header or a file beside it states it.

use std::collections::HashMap;
use std::path::Path;

use exr::meta::header::Header;
use glam::{DMat4, DVec2, DVec3, DVec4};

use crate::files::Store;
use crate::read_text;

const CAMERA_FILE: &str = "cameras.json";
const MAX_CAMERA_BYTES: u64 = 64 << 20;
/// The focal length of a camera that nobody states, in widths of the picture: 50 mm on a full frame.
pub(super) const USUAL_FOCAL_LENGTH: f64 = 50.0 / 36.0;

/// It looks down −z.
#[derive(Clone, Copy, Debug)]
pub(super) struct Camera {
    pub view_from_world: DMat4,
    /// Its third row, which would give depth, is not used.
    pub clip_from_view: DMat4,
}

/// Both matrices by rows.
#[derive(serde::Deserialize)]
struct Entry {
    view: [[f64; 4]; 4],
    projection: [[f64; 4]; 4],
}

pub(super) fn from_rows(rows: [DVec4; 4]) -> DMat4 {
    DMat4::from_cols(rows[0], rows[1], rows[2], rows[3]).transpose()
}

impl Camera {
    pub fn usual([width, height]: [u32; 2]) -> Self {
        let scale = 2.0 * USUAL_FOCAL_LENGTH * DVec2::new(1.0, f64::from(width) / f64::from(height));
        let rows = [scale.x * DVec4::X, scale.y * DVec4::Y, DVec4::W, DVec4::NEG_Z];
        Self { view_from_world: DMat4::IDENTITY, clip_from_view: from_rows(rows) }
    }

    /// `None` if the matrices are no camera's.
    pub fn checked(view_from_world: DMat4, clip_from_view: DMat4) -> Option<Self> {
        let (w, lens) = (clip_from_view.row(3), clip_from_view.x_axis.x * clip_from_view.y_axis.y);
        let is_affine = view_from_world.row(3).abs_diff_eq(DVec4::W, 1e-5);
        let is_sound = |value: f64| (1e-18..1e18).contains(&value.abs());
        let is_finite = view_from_world.as_mat4().is_finite() && clip_from_view.as_mat4().is_finite();
        let is_camera = is_affine && is_finite && is_sound(view_from_world.determinant()) && is_sound(lens);
        // Some look down +z.
        let flip = DMat4::from_scale(DVec3::new(1.0, 1.0, if w.z > 0.0 { -1.0 } else { 1.0 }));
        let clip_from_view = clip_from_view * flip / if w.z.abs() > 1e-6 * w.w.abs() { w.z.abs() } else { w.w };
        (is_camera && clip_from_view.is_finite())
            .then(|| Self { view_from_world: flip * view_from_world, clip_from_view })
    }

    /// From the standard attributes `worldToCamera`, in which it looks down +z, and `worldToNDC`.
    pub fn in_header(header: &Header) -> Option<Self> {
        let matrix = |values: [f32; 16]| DMat4::from_cols_array(&values.map(f64::from));
        let view = matrix(header.own_attributes.world_to_camera?);
        let to_picture = matrix(header.own_attributes.world_to_normalized_device?) * view.inverse();
        // The standard's picture runs from 0 to 1, and down. Some renderers write one from −1 to 1, and up.
        let middle = to_picture * DVec4::new(0.0, 0.0, 1.0, 1.0);
        let to_clip = from_rows([DVec4::new(2.0, 0.0, 0.0, -1.0), DVec4::new(0.0, -2.0, 0.0, 1.0), DVec4::Z, DVec4::W]);
        let projection = if (middle.x + middle.y) / middle.w > 0.5 { to_clip * to_picture } else { to_picture };
        let flip = DMat4::from_scale(DVec3::new(1.0, 1.0, -1.0));
        Self::checked(flip * view, projection * flip)
    }

    /// From a `cameras.json` in the picture's folder, under the picture's name or the number in that.
    pub fn beside(picture: &Path) -> Result<Option<Self>, String> {
        let path = picture.with_file_name(CAMERA_FILE);
        if !Store::Disk.is_file(&path) {
            return Ok(None);
        }
        let text = read_text(&path, MAX_CAMERA_BYTES).map_err(|error| error.to_string())?;
        let entries: HashMap<String, Entry> =
            serde_json::from_str(&text).map_err(|error| format!("{CAMERA_FILE} cannot be read ({error})"))?;
        let name = picture.file_stem().unwrap_or_default().to_string_lossy();
        let number = name.rsplit(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
        let entry = entries.get(&*name).or(entries.get(number));
        let matrix = |rows: [[f64; 4]; 4]| from_rows(rows.map(DVec4::from));
        let camera = entry.and_then(|entry| Self::checked(matrix(entry.view), matrix(entry.projection)));
        camera.map(Some).ok_or_else(|| format!("{CAMERA_FILE} has no usable camera called `{name}`"))
    }

    pub fn is_perspective(&self) -> bool {
        self.clip_from_view.z_axis.w < -0.5
    }

    pub fn distance_to(&self, point: DVec3) -> f64 {
        -self.view_from_world.transform_point3(point).z
    }

    /// The point in view space at a place of the picture, from −1 to 1 and up, and a distance.
    pub fn point_at(&self, place: DVec2, distance: f64) -> DVec3 {
        let on_axis = self.clip_from_view * DVec4::new(0.0, 0.0, -distance, 1.0);
        let lens = DVec2::new(self.clip_from_view.x_axis.x, self.clip_from_view.y_axis.y);
        ((place * on_axis.w - DVec2::new(on_axis.x, on_axis.y)) / lens).extend(-distance)
    }
}
