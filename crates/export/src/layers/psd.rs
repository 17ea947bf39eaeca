//! Writes the layers as a PSD of 8 bits.

use ag_psd::psd::{DimensionUnit, ImageResources, Layer, PixelData, Psd, ResolutionInfo, ResolutionUnit, WriteOptions};
use image::RgbaImage;
use painterly_frames::{Error, Request, Resolution};

use super::stack::{Easel, Stack};

fn pixels_of(image: RgbaImage) -> Option<PixelData> {
    Some(PixelData { width: image.width(), height: image.height(), data: image.into_raw() })
}

pub(crate) fn psd_of(request: &Request, mut easel: Easel, resolution: Resolution) -> Result<Vec<u8>, Error> {
    let Stack { painting, layers, unpainted } = easel.stack_of(request)?;
    let layer = |(name, image): (String, RgbaImage), is_hidden| {
        let mut layer = Layer { hidden: Some(is_hidden), image_data: pixels_of(image), ..Layer::default() };
        layer.additional_info.name = Some(name);
        layer
    };
    let resolution_info = resolution.map(|[horizontal_resolution, vertical_resolution]| ResolutionInfo {
        horizontal_resolution,
        horizontal_resolution_unit: ResolutionUnit::Ppi,
        width_unit: DimensionUnit::Inches,
        vertical_resolution,
        vertical_resolution_unit: ResolutionUnit::Ppi,
        height_unit: DimensionUnit::Inches,
    });
    let file = Psd {
        width: painting.width().into(),
        height: painting.height().into(),
        children: Some(layers.into_iter().map(|own| layer(own, false)).chain([layer(unpainted, true)]).collect()),
        image_data: pixels_of(painting),
        image_resources: Some(ImageResources { resolution_info, ..ImageResources::default() }),
        ..Psd::default()
    };
    let options = WriteOptions { no_background: Some(true), trim_image_data: Some(true), ..WriteOptions::default() };
    Ok(ag_psd::writer::write_psd(&file, &options))
}
