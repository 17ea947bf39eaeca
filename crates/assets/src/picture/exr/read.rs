//! Reads an EXR file into a picture and its passes.

use std::path::Path;

use exr::meta::header::Header;
use glam::{Vec2, Vec3};
use image::{DynamicImage, ImageBuffer};

use super::camera::Camera;
use super::channels::{self, Channel};
use super::geometry::Rendered;
use super::planes::{self, Plane};
use super::primaries;
use crate::files::Opened;
use crate::picture::Picture;
use crate::picture::decoded::{Failure, Metadata, check_size};

fn describe(error: exr::error::Error) -> String {
    let is_lacking = matches!(error, exr::error::Error::NotSupported(_));
    if is_lacking { Failure::Unsupported(error.to_string()) } else { Failure::of(error) }.describe("EXR")
}

fn checked_size(size: exr::math::Vec2<usize>, bytes_per_pixel: u64) -> Result<[u32; 2], String> {
    let size = [size.0, size.1].map(|side| u32::try_from(side).unwrap_or(u32::MAX));
    check_size(size, bytes_per_pixel).map(|()| size)
}

fn has_attribute(header: &Header, wanted: &str) -> bool {
    let mut names = header.own_attributes.other.keys().chain(header.shared_attributes.other.keys());
    names.any(|name| name.eq(wanted))
}

pub(in crate::picture) fn size(file: Opened) -> Option<[u32; 2]> {
    let size = exr::block::read(file.stream, false).ok()?.headers().first()?.shared_attributes.display_window.size;
    Some([size.0.try_into().ok()?, size.1.try_into().ok()?])
}

pub(in crate::picture) fn read(path: &Path, file: Opened, metadata: Metadata) -> Result<Picture, String> {
    let reader = exr::block::read(file.stream, false).map_err(describe)?;
    let headers = reader.headers();
    let no_picture = "this EXR has only deep pixels, which are not read; flatten it";
    let choice = channels::choose(headers).ok_or(no_picture)?;
    headers.iter().try_for_each(|header| checked_size(header.layer_size, 0).map(drop))?;

    let if_wanted =
        |channels: Option<&[Channel]>| channels.filter(|_| metadata == Metadata::All).unwrap_or_default().to_vec();
    let sets = [
        choice.color.into_iter().chain(choice.alpha).collect(),
        if_wanted(choice.depth.as_ref().map(std::slice::from_ref)),
        if_wanted(choice.position.as_ref().map(|set| &set[..])),
        if_wanted(choice.normals.as_ref().map(|set| &set[..])),
        if_wanted(choice.motion.as_ref().map(|set| &set[..])),
    ];
    // Passes are held twice while they are converted.
    let floats = sets[0].len() + 2 * sets[1..].iter().map(Vec::len).sum::<usize>();
    let size = checked_size(headers[0].shared_attributes.display_window.size, 4 * floats as u64)?;
    let pixels = size[0] as usize * size[1] as usize;
    let in_header = headers.iter().find_map(Camera::in_header);
    let [is_z_up, is_display_referred] = ["BlenderMultiChannel", Picture::DISPLAY_REFERRED]
        .map(|name| headers.iter().any(|header| has_attribute(header, name)));
    let srgb_from_own = primaries::srgb_from_own(&headers[0]).filter(|_| metadata != Metadata::None);
    let mut planes = sets.map(|channels| Plane::new(&channels, pixels));
    planes::fill(reader, &mut planes).map_err(describe)?;
    let [mut color, distances, positions, normals, motion] = planes.map(|plane| plane.values);
    if let Some(matrix) = srgb_from_own {
        let pixels = color.chunks_exact_mut(3 + usize::from(choice.alpha.is_some()));
        pixels.for_each(|pixel| (matrix * Vec3::from_slice(pixel)).write_to_slice(pixel));
    }

    let image: Option<DynamicImage> = match choice.alpha {
        Some(_) => ImageBuffer::from_raw(size[0], size[1], color).map(DynamicImage::ImageRgba32F),
        None => ImageBuffer::from_raw(size[0], size[1], color).map(DynamicImage::ImageRgb32F),
    };
    let mut picture = Picture::new(image.ok_or(no_picture)?);
    picture.is_display_referred = is_display_referred;
    let vectors = |values: Vec<f32>| values.as_chunks().0.iter().map(|xyz| Vec3::from(*xyz)).collect();
    let rendered = Rendered { size, distances, positions: vectors(positions), normals: vectors(normals), is_z_up };
    let stated = || in_header.map_or_else(|| Camera::beside(path), |camera| Ok(Some(camera)));
    picture.passes.geometry = rendered.into_geometry(stated, &mut picture.warnings);
    // With motion blur, Blender leaves the pass empty. Its y points up.
    let moves = motion.iter().any(|value| *value != 0.0);
    picture.passes.motion = moves.then(|| motion.as_chunks().0.iter().map(|[x, y]| Vec2::new(*x, -y)).collect());
    Ok(picture)
}
