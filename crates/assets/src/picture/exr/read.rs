//! Reads an EXR file into a picture and its passes.

use std::path::Path;

use exr::meta::header::Header;
use glam::{Vec2, Vec3};
use image::{DynamicImage, ImageBuffer};

use super::camera::Camera;
use super::channels::{self, Channel};
use super::geometry::Rendered;
use super::planes::{self, Plane};
use crate::can_allocate;
use crate::files::Opened;
use crate::picture::Picture;
use crate::picture::decoded::Failure;

fn describe(error: exr::error::Error) -> String {
    let is_lacking = matches!(error, exr::error::Error::NotSupported(_));
    if is_lacking { Failure::Unsupported(error.to_string()) } else { Failure::of(error) }.describe("EXR")
}

fn pixel_count(size: exr::math::Vec2<usize>) -> Result<usize, String> {
    let (width, height) = size.into();
    let count = width.checked_mul(height).filter(|count| (1..=Picture::MAX_PIXELS).contains(&(*count as u64)));
    count.ok_or_else(|| format!("at {width}×{height} it is outside the limit of 1 pixel to 256 megapixels; scale it"))
}

fn is_from_blender(header: &Header) -> bool {
    let mut names = header.own_attributes.other.keys().chain(header.shared_attributes.other.keys());
    names.any(|name| name.eq("BlenderMultiChannel"))
}

pub(in crate::picture) fn read(path: &Path, file: Opened, wants_passes: bool) -> Result<Picture, String> {
    let reader = exr::block::read(file.stream, false).map_err(describe)?;
    let headers = reader.headers();
    let no_picture = "this EXR has only deep pixels, which are not read; flatten it";
    let choice = channels::choose(headers).ok_or(no_picture)?;
    headers.iter().try_for_each(|header| pixel_count(header.layer_size).map(drop))?;
    let window = headers[0].shared_attributes.display_window.size;
    let (pixels, size) = (pixel_count(window)?, [window.0 as u32, window.1 as u32]);

    let if_wanted = |channels: Option<&[Channel]>| channels.filter(|_| wants_passes).unwrap_or_default().to_vec();
    let sets = [
        choice.color.into_iter().chain(choice.alpha).collect(),
        if_wanted(choice.depth.as_ref().map(std::slice::from_ref)),
        if_wanted(choice.position.as_ref().map(|set| &set[..])),
        if_wanted(choice.normals.as_ref().map(|set| &set[..])),
        if_wanted(choice.motion.as_ref().map(|set| &set[..])),
    ];
    // Passes are held twice while they are converted.
    let floats = sets[0].len() + 2 * sets[1..].iter().map(Vec::len).sum::<usize>();
    if !can_allocate(4 * pixels as u64 * floats as u64) {
        return Err(format!("there is not enough memory for its {}×{} pixels; scale it down", size[0], size[1]));
    }
    let (in_header, is_z_up) = (headers.iter().find_map(Camera::in_header), headers.iter().any(is_from_blender));
    let mut planes = sets.map(|channels| Plane::new(&channels, pixels));
    planes::fill(reader, &mut planes).map_err(describe)?;
    let [color, distances, positions, normals, motion] = planes.map(|plane| plane.values);

    let image: Option<DynamicImage> = match choice.alpha {
        Some(_) => ImageBuffer::from_raw(size[0], size[1], color).map(DynamicImage::ImageRgba32F),
        None => ImageBuffer::from_raw(size[0], size[1], color).map(DynamicImage::ImageRgb32F),
    };
    let mut picture = Picture::new(image.ok_or(no_picture)?);
    let vectors = |values: Vec<f32>| values.as_chunks().0.iter().map(|xyz| Vec3::from(*xyz)).collect();
    let rendered = Rendered { size, distances, positions: vectors(positions), normals: vectors(normals), is_z_up };
    let stated = || in_header.map_or_else(|| Camera::beside(path), |camera| Ok(Some(camera)));
    picture.passes.geometry = rendered.into_geometry(stated, &mut picture.warnings);
    // With motion blur, Blender leaves the pass empty. Its y points up.
    let moves = motion.iter().any(|value| *value != 0.0);
    picture.passes.motion = moves.then(|| motion.as_chunks().0.iter().map(|[x, y]| Vec2::new(*x, -y)).collect());
    Ok(picture)
}
