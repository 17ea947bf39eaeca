//! Paints a camera's part of Bevy's main texture, in place. Bevy has tone-mapped it already.

use bevy::camera::{CompositingSpace, MainPassResolutionOverride};
use bevy::color::Alpha as _;
use bevy::core_pipeline::prepass::ViewPrepassTextures;
use bevy::prelude::*;
use bevy::render::camera::ExtractedCamera;
use bevy::render::render_asset::RenderAssets;
use bevy::render::renderer::{RenderContext, ViewQuery};
use bevy::render::texture::GpuImage;
use bevy::render::view::{ExtractedView, ResolvedCompositingSpace, ViewTarget};
use bevy::tasks::AsyncComputeTaskPool;
use painterly_core::{Alpha, Camera, Encoding, Error, Input, Output, Style, wgpu};

use crate::asset::PainterlyStyle;
use crate::view::{View, Views};

type CameraParts = (
    &'static ExtractedCamera,
    &'static ExtractedView,
    &'static ViewTarget,
    Option<&'static ViewPrepassTextures>,
    Option<&'static ResolvedCompositingSpace>,
    Has<MainPassResolutionOverride>,
);

pub(crate) fn paint(
    camera: ViewQuery<CameraParts>,
    helpers: Query<(&ViewTarget, &ViewPrepassTextures)>,
    views: ResMut<Views>,
    images: Res<RenderAssets<GpuImage>>,
    clear_color: Res<ClearColor>,
    mut context: RenderContext,
) {
    let Views { by_camera, seconds, .. } = views.into_inner();
    let Some(view) = by_camera.get_mut(&camera.entity()) else { return };
    let (camera, lens, target, prepass, space, is_upscaled) = camera.into_inner();
    let [left, top, width, height] = lens.viewport.to_array();
    let (color, origin, size) = (target.main_texture_view(), [left, top], [width, height]);
    if size.contains(&0) {
        return;
    }

    let is_opaque = match camera.clear_color {
        ClearColorConfig::Default => clear_color.0.is_fully_opaque(),
        ClearColorConfig::Custom(own) => own.is_fully_opaque(),
        ClearColorConfig::None => false,
    };
    let alpha = if is_opaque { Alpha::Opaque } else { Alpha::Premultiplied };
    let is_encoded = ResolvedCompositingSpace::space(space) == Some(CompositingSpace::Srgb);
    let encoding = if is_encoded { Encoding::Srgb } else { Encoding::Linear };
    let mut input = Input::new(color).viewport(origin, size).encoding(encoding).alpha(alpha).time(*seconds);
    let output = Output::new(color).viewport(origin, size).encoding(encoding);
    // Under an upscaler, the prepasses fill only a part of the viewport.
    let prepass = prepass.filter(|_| !is_upscaled);
    if let Some(depth) = prepass.and_then(ViewPrepassTextures::depth_only_view) {
        let view_from_world = lens.world_from_view.to_matrix().inverse();
        let camera = Camera::new(view_from_world.to_cols_array_2d(), lens.clip_from_view.to_cols_array_2d());
        input = input.depth(depth, view.focus.map_or(camera, |distance| camera.focus(distance)));
    }
    if let Some(vectors) = prepass.and_then(ViewPrepassTextures::motion_vectors_view) {
        // Bevy's vectors are this frame's place in the viewport, from 0 to 1, less the last one's.
        input = input.film_frame(view.frame_number).motion(vectors, size.map(|side| -(side as f32)));
    }
    let dials = view.dials_camera.and_then(|helper| helpers.get(helper).ok()).filter(|_| prepass.is_some());
    // It follows a new size one frame late.
    let dials = dials.filter(|(map, _)| map.main_texture().size() == target.main_texture().size());
    if let Some((map, depth)) = dials.and_then(|(map, own)| Some((map.main_texture_view(), own.depth_only_view()?))) {
        input = input.dials(map).dials_depth(depth);
    }
    let painted = paint_view(view, &images, context.command_encoder(), &input, &output);
    view.log.check("the camera is left unpainted", painted);
}

fn paint_view(
    view: &mut View,
    images: &RenderAssets<GpuImage>,
    encoder: &mut wgpu::CommandEncoder,
    input: &Input,
    output: &Output,
) -> Result<(), Error> {
    if let Some(wanted) = view.wanted.take()
        && supply_pictures(view, &wanted, images)?
    {
        take_up(view, wanted.style, input, output)?;
    }
    view.shown.as_ref().map_or(Ok(()), |style| view.painter.paint(encoder, input, output, style))
}

/// Says whether they have all reached the GPU.
fn supply_pictures(view: &mut View, wanted: &PainterlyStyle, images: &RenderAssets<GpuImage>) -> Result<bool, Error> {
    for (name, handle) in &wanted.pictures {
        let Some(picture) = images.get(handle).map(|image| &image.texture_view) else { return Ok(false) };
        if view.pictures.get(name) != Some(&picture.id()) {
            view.painter.set_picture(name, picture)?;
            view.pictures.insert(name.clone(), picture.id());
        }
    }
    Ok(true)
}

/// Shows the style from now on, or first has it compiled in the background.
fn take_up(view: &mut View, style: Style, input: &Input, output: &Output) -> Result<(), Error> {
    view.compiling.take_if(|task| task.is_finished());
    if view.compiling.is_none() && view.shown.as_ref() != Some(&style) {
        match view.painter.compilation_for(input, output, &style)? {
            Some(job) => view.compiling = Some(AsyncComputeTaskPool::get().spawn(async { job.run() })),
            None => view.shown = Some(style),
        }
    }
    Ok(())
}
