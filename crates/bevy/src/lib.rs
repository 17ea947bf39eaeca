//! Paints what a Bevy camera sees. Add the [`PainterlyPlugin`], and put a [`Painterly`] on a camera.
//!
//! ```no_run
//! use bevy::prelude::*;
//! use bevy_painterly::{Painterly, PainterlyPlugin};
//!
//! App::new()
//!     .add_plugins((DefaultPlugins, PainterlyPlugin))
//!     .add_systems(Startup, |mut commands: Commands| {
//!         commands.spawn((Camera3d::default(), Painterly::builtin("oil")));
//!     })
//!     .run();
//! ```
//!
//! `asset` loads style files, `extract` works out each camera's style in every frame, and `paint` hands Bevy's
//! textures to `painterly-core`, after all other post-processing and before the UI.

mod asset;
mod component;
#[cfg(feature = "dials")]
mod dials;
mod extract;
mod paint;
mod prepasses;
mod view;

pub use asset::PainterlyStyle;
use bevy::core_pipeline::schedule::{Core2d, Core2dSystems, Core3d, Core3dSystems};
use bevy::core_pipeline::upscaling::upscaling;
use bevy::prelude::*;
use bevy::render::{RenderApp, RenderStartup};
pub use component::Painterly;
#[cfg(feature = "dials")]
pub use dials::PainterlyDials;
pub use painterly_core::{self, Style, Value};

/// Paints each camera that has a [`Painterly`]. Add it after Bevy's own plug-ins.
#[derive(Clone, Copy, Debug, Default)]
pub struct PainterlyPlugin;

impl Plugin for PainterlyPlugin {
    fn build(&self, app: &mut App) {
        app.init_asset::<PainterlyStyle>().init_asset_loader::<asset::StyleLoader>();
        app.add_systems(Last, prepasses::withhold_where_they_clash);
        #[cfg(feature = "dials")]
        app.add_plugins(dials::plugin);
        let Some(render_app) = app.get_sub_app_mut(RenderApp) else { return };
        let paint = || {
            let paint = paint::paint.before(upscaling);
            #[cfg(feature = "ui")]
            let paint = paint.before(bevy::ui_render::ui_pass);
            paint
        };
        render_app
            // Bevy runs this again when it has replaced a lost device.
            .add_systems(RenderStartup, view::start_afresh)
            .add_systems(ExtractSchedule, extract::extract)
            .add_systems(Core3d, paint().after(Core3dSystems::PostProcess))
            .add_systems(Core2d, paint().after(Core2dSystems::PostProcess));
    }
}
