//! Brings each camera's style into the render world, with that camera's settings in it.

use std::collections::HashMap;

use bevy::prelude::*;
use bevy::render::Extract;
use bevy::render::sync_world::RenderEntity;
use painterly_core::Style;

use crate::asset::PainterlyStyle;
use crate::component::{DialsCamera, Painterly, Source};
use crate::view::{View, Views};

type CameraParts = (RenderEntity, &'static Camera, &'static Painterly, Option<&'static DialsCamera>);

pub(crate) fn extract(
    views: Option<ResMut<Views>>,
    cameras: Extract<Query<CameraParts>>,
    twins: Extract<Query<RenderEntity>>,
    styles: Extract<Res<Assets<PainterlyStyle>>>,
    server: Extract<Res<AssetServer>>,
    time: Extract<Res<Time>>,
    mut builtins: Local<HashMap<String, Style>>,
) {
    let Some(views) = views.map(ResMut::into_inner) else { return };
    views.seconds = time.elapsed_secs_f64();
    // A camera that is gone, or inactive, lets go of its textures.
    let mut earlier = std::mem::take(&mut views.by_camera);
    for (entity, _, painterly, helper) in cameras.iter().filter(|(_, camera, ..)| camera.is_active) {
        let mut view = earlier.remove(&entity).unwrap_or_else(|| View::new(views.shared_painter.fork()));
        view.log.next_frame();
        view.wanted = match &painterly.source {
            Source::Builtin(name) => {
                let known = builtins.get(name).cloned().map_or_else(|| Style::builtin(name), Ok);
                let style = view.log.check(&format!("the style `{name}` is not used"), known);
                style.map(|style| builtins.entry(name.clone()).or_insert(style).clone().into())
            }
            // When a file is saved with a mistake, Bevy logs that, and keeps the asset from before.
            Source::Asset(handle) => styles.get(handle).filter(|_| !server.load_state(handle).is_failed()).cloned(),
        };
        let is_loading = matches!(&painterly.source, Source::Asset(handle) if server.load_state(handle).is_loading());
        view.shown.take_if(|_| view.wanted.is_none() && !is_loading);
        if let Some(PainterlyStyle { style, pictures }) = &mut view.wanted {
            // The core then says that it misses them. Bevy gives the default handle for a path that it refuses.
            pictures.retain(|_, picture| !server.load_state(picture.id()).is_failed() && *picture != Handle::default());
            for (path, value) in &painterly.settings {
                view.log.check(&format!("the setting `{path}` is passed over"), style.set(path, value.clone()));
            }
        }
        (view.focus, view.frame_number) = (painterly.focus, view.frame_number.wrapping_add(1));
        view.dials_camera = helper.and_then(|helper| twins.get(helper.0).ok());
        views.by_camera.insert(entity, view);
    }
}
