//! A layered picture's depth, normals and motion on the GPU, at any size.

use std::ops::{Add, Mul};

use glam::{IVec2, UVec2, Vec2, Vec3};
use half::f16;
use painterly_assets::{Geometry, Picture};
use painterly_core::{Camera, Input};
use painterly_scene::{Region, upload_pixels};
use wgpu::{TextureFormat, TextureView};

use crate::Gpu;

/// Pixels whose depths differ by more than this part lie on different surfaces, and are not blended.
const DEPTH_BREAK: f32 = 0.03;

#[derive(Clone, Default)]
pub(crate) struct LayerTextures {
    depth: Option<(TextureView, Camera)>,
    normals: Option<TextureView>,
    /// With the factors from the picture's own pixels to those of the frame.
    motion: Option<(TextureView, [f32; 2])>,
}

/// The four pixels around a place, with their weights.
type Taps = [(usize, f32); 4];

fn taps_at(picture: &Picture, region: Region, pixel: IVec2) -> Taps {
    let (own_size, size) = (UVec2::from(picture.size()).as_ivec2(), UVec2::from(region.picture_size).as_ivec2());
    let in_picture = (pixel + IVec2::from(region.origin)).rem_euclid(size);
    let place = (in_picture.as_vec2() + 0.5) * (own_size.as_vec2() / size.as_vec2()) - 0.5;
    let taps = [IVec2::ZERO, IVec2::X, IVec2::Y, IVec2::ONE].map(|step| {
        let corner = place.floor().as_ivec2() + step;
        let inside = corner.clamp(IVec2::ZERO, own_size - 1);
        ((inside.y * own_size.x + inside.x) as usize, (1.0 - (corner.as_vec2() - place).abs()).element_product())
    });
    let Some(Geometry { depth, .. }) = &picture.passes().geometry else { return taps };
    let nearest = taps.into_iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index);
    let is_smooth =
        taps.iter().all(|(index, _)| (depth[*index] - depth[nearest]).abs() <= DEPTH_BREAK * depth[nearest]);
    if is_smooth { taps } else { [(nearest, 0.25); 4] }
}

fn resampled<'a, T>(values: &'a [T], picture: &'a Picture, region: Region) -> impl Iterator<Item = T> + 'a
where
    T: Copy + Default + Add<Output = T> + Mul<f32, Output = T>,
{
    let ([width, height], is_whole) = (region.size.map(|side| side as i32), region == Region::whole(picture.size()));
    let pixels = (0..height).flat_map(move |y| (0..width).map(move |x| IVec2::new(x, y)));
    pixels.enumerate().map(move |(index, pixel)| {
        let blend = |taps: Taps| taps.iter().fold(T::default(), |sum, (index, weight)| sum + values[*index] * *weight);
        if is_whole { values[index] } else { blend(taps_at(picture, region, pixel)) }
    })
}

impl LayerTextures {
    pub fn upload(gpu: &Gpu, picture: &Picture, region: Region) -> Self {
        let upload = |format, bytes: &[u8]| upload_pixels(&gpu.device, &gpu.queue, region.size, format, bytes);
        let geometry = picture.passes().geometry.as_ref();
        let depth = geometry.map(|geometry| {
            let values: Vec<f32> = resampled(&geometry.depth, picture, region).collect();
            let [view, projection] = [geometry.view_from_world, geometry.clip_from_view].map(|m| m.to_cols_array_2d());
            let camera = Camera::new(view, projection).focus(geometry.focus);
            (upload(TextureFormat::R32Float, bytemuck::cast_slice(&values)), camera)
        });
        let normals = geometry.and_then(|geometry| geometry.normals.as_ref()).map(|normals| {
            let to_halves = |normal: Vec3| normal.extend(0.0).to_array().map(f16::from_f32);
            let values: Vec<[f16; 4]> = resampled(normals, picture, region).map(to_halves).collect();
            upload(TextureFormat::Rgba16Float, bytemuck::cast_slice(&values))
        });
        let motion = picture.passes().motion.as_ref().map(|motion| {
            let values: Vec<Vec2> = resampled(motion, picture, region).collect();
            let scale = UVec2::from(region.picture_size).as_vec2() / UVec2::from(picture.size()).as_vec2();
            (upload(TextureFormat::Rg32Float, bytemuck::cast_slice(&values)), scale.into())
        });
        Self { depth, normals, motion }
    }

    pub fn add_to<'a>(&'a self, mut input: Input<'a>, with_motion: bool) -> Input<'a> {
        input = self.depth.iter().fold(input, |input, (depth, camera)| input.depth(depth, *camera));
        input = self.normals.iter().fold(input, Input::normals);
        self.motion.iter().filter(|_| with_motion).fold(input, |input, (motion, scale)| input.motion(motion, *scale))
    }
}
