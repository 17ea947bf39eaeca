//! Keeps the prepasses that the component brings from ending the app.

use std::collections::HashMap;

use bevy::camera::RenderTarget;
use bevy::core_pipeline::prepass::{DepthPrepass, MotionVectorPrepass};
use bevy::prelude::*;
use bevy::window::PrimaryWindow;

use crate::component::Painterly;

type CameraParts = (Entity, &'static Camera, &'static RenderTarget, &'static Msaa, Has<Painterly>);

/// Bevy has one set of prepass textures for each target, which cannot suit two kinds of multisampling.
pub(crate) fn withhold_where_they_clash(
    mut commands: Commands,
    cameras: Query<CameraParts, (With<Camera3d>, With<DepthPrepass>)>,
    window: Query<Entity, With<PrimaryWindow>>,
) {
    let mut cameras: Vec<_> = cameras.iter().filter(|(_, camera, ..)| camera.is_active).collect();
    // One that the game has given its prepasses keeps them.
    cameras.sort_by_key(|(_, camera, .., is_painted)| (*is_painted, camera.order));
    let mut msaa_of_target = HashMap::new();
    for (entity, _, target, msaa, is_painted) in cameras {
        if *msaa_of_target.entry(target.normalize(window.iter().next())).or_insert(msaa) != msaa && is_painted {
            warn!("camera {entity} is painted without depth; give it the `Msaa` of the others on its target");
            commands.entity(entity).remove::<(DepthPrepass, MotionVectorPrepass)>();
        }
    }
}
