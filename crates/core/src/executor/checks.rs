//! Catches the misuse that wgpu would otherwise report to the host's error handler.

use wgpu::{TextureAspect, TextureFormat, TextureSampleType, TextureUsages};

use crate::{Error, Graph, Input, Output};

fn refuse(role: &'static str, problem: impl Into<String>, remedy: impl Into<String>) -> Result<(), Error> {
    Err(Error::Texture { role, problem: problem.into(), remedy: remedy.into() })
}

fn check_shape(role: &'static str, texture: &wgpu::Texture, usage: TextureUsages, flag: &str) -> Result<(), Error> {
    if !texture.usage().contains(usage) {
        refuse(role, format!("lacks the usage {flag}"), format!("add `TextureUsages::{flag}` where it is created"))
    } else if texture.dimension() != wgpu::TextureDimension::D2 {
        refuse(role, "is not two-dimensional", "pass a 2D texture")
    } else {
        Ok(())
    }
}

fn check_resolved(role: &'static str, view: &wgpu::TextureView) -> Result<(), Error> {
    if view.texture().sample_count() > 1 {
        return refuse(role, "is multisampled", "resolve it to a texture with one sample per pixel, and pass that");
    }
    Ok(())
}

fn check_inside(role: &'static str, view: &wgpu::TextureView, origin: [u32; 2], size: [u32; 2]) -> Result<(), Error> {
    let [width, height] = size_of(view);
    let [right, bottom] = [0, 1].map(|axis| origin[axis].saturating_add(size[axis]));
    if right > width || bottom > height {
        let problem = format!("is {width}×{height}, but the viewport reaches to {right}×{bottom}");
        return refuse(role, problem, "keep the viewport inside it");
    }
    Ok(())
}

pub(super) fn size_of(view: &wgpu::TextureView) -> [u32; 2] {
    [view.texture().width(), view.texture().height()]
}

pub(super) fn check_picture(view: &wgpu::TextureView) -> Result<(), Error> {
    check_resolved("picture", view)?;
    check_readable("picture", view)
}

fn check_readable(role: &'static str, view: &wgpu::TextureView) -> Result<(), Error> {
    let texture = view.texture();
    check_shape(role, texture, TextureUsages::TEXTURE_BINDING, "TEXTURE_BINDING")?;
    if !role.starts_with("depth") && texture.format().is_depth_stencil_format() {
        return refuse(role, "is a depth buffer", "pass it with `Input::depth`");
    }
    let aspect = (role.starts_with("depth") && texture.format().has_depth_aspect()).then_some(TextureAspect::DepthOnly);
    match texture.format().sample_type(aspect, None) {
        Some(TextureSampleType::Float { .. } | TextureSampleType::Depth) => Ok(()),
        _ => refuse(role, format!("has the format {:?}", texture.format()), "use a float or normalised format"),
    }
}

pub(super) fn check_input(
    input: &Input,
    output: &Output,
    is_own: impl Fn(&wgpu::Texture) -> bool,
) -> Result<(), Error> {
    let frame = input.frame();
    check_view_format("input", input.color, frame.format)?;
    if frame.size.contains(&0) {
        return Err(Error::value("the input's viewport", "at least 1×1", format!("{:?}", frame.size)));
    }
    if frame.picture_size.contains(&0) {
        return Err(Error::value("picture_size", "at least 1×1", format!("{:?}", frame.picture_size)));
    }
    if let Some((_, scale)) = input.motion.filter(|(_, scale)| !scale.iter().all(|factor| factor.is_finite())) {
        return Err(Error::value("the scale of the motion", "two finite numbers", format!("{scale:?}")));
    }
    let check_foreign = |role, view: &wgpu::TextureView| match is_own(view.texture()) {
        true => refuse(role, "is one of this painter's own passes", "paint with another painter, from `Painter::fork`"),
        false => Ok(()),
    };
    check_foreign("output", output.view)?;
    if let Some(view) = input.overview {
        check_resolved("overview", view)?;
        check_readable("overview", view)?;
        check_apart("overview", view, output)?;
        check_foreign("overview", view)?;
    }
    let views = [
        ("input", Some(input.color)),
        ("depth", input.depth.map(|(view, _)| view)),
        ("normals", input.normals),
        ("rest positions", input.rest_positions),
        ("albedo", input.albedo),
        ("mask", input.mask),
        ("detail", input.detail),
        ("dials", input.dials),
        ("depth of the dials", input.dials_depth),
        ("motion", input.motion.map(|(view, _)| view)),
    ];
    for (role, view) in views.into_iter().filter_map(|(role, view)| Some((role, view?))) {
        if input.viewport.is_none() {
            check_resolved(role, view)?;
        }
        check_readable(role, view)?;
        match input.viewport {
            Some(origin) => check_inside(role, view, origin, frame.size)?,
            None => check_apart(role, view, output)?,
        }
        check_foreign(role, view)?;
        let ([width, height], [color_width, color_height]) = (size_of(view), size_of(input.color));
        if size_of(view) != size_of(input.color) {
            let remedy = format!("make it {color_width}×{color_height}, as the colour is");
            return refuse(role, format!("is {width}×{height}"), remedy);
        }
    }
    Ok(())
}

pub(super) fn check_apart(role: &'static str, view: &wgpu::TextureView, output: &Output) -> Result<(), Error> {
    // Different views of one array texture may well be different layers.
    let is_same_layer = view.texture() == output.view.texture() && view.texture().depth_or_array_layers() == 1;
    if is_same_layer || view == output.view {
        return refuse(role, "is also the output", "paint into a different texture");
    }
    Ok(())
}

fn check_view_format(role: &'static str, view: &wgpu::TextureView, format: TextureFormat) -> Result<(), Error> {
    let own = view.texture().format();
    if own.remove_srgb_suffix() != format.remove_srgb_suffix() {
        return refuse(role, format!("is {own:?}, and cannot be viewed as {format:?}"), "give the view's real format");
    }
    Ok(())
}

pub(super) fn check_output_format(format: wgpu::TextureFormat) -> Result<(), Error> {
    if matches!(format.sample_type(None, None), Some(TextureSampleType::Float { .. })) {
        return Ok(());
    }
    refuse("output", format!("has the format {format:?}"), "use a float or normalised colour format")
}

pub(super) fn check_output(output: &Output) -> Result<(), Error> {
    check_resolved("output", output.view)?;
    check_shape("output", output.view.texture(), TextureUsages::RENDER_ATTACHMENT, "RENDER_ATTACHMENT")?;
    check_view_format("output", output.view, output.format)?;
    check_output_format(output.format)?;
    check_inside("output", output.view, output.origin, output.size)
}

pub(super) fn check_size(graph: &Graph, device: &wgpu::Device) -> Result<(), Error> {
    let limit = device.limits().max_texture_dimension_2d;
    match graph.schedule.textures.iter().flat_map(|texture| texture.size).find(|side| *side > limit) {
        Some(side) => Err(Error::Limit(format!(
            "the style needs a texture of {side} pixels a side, and the device allows {limit}; paint in tiles"
        ))),
        None => Ok(()),
    }
}
