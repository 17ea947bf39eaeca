//! What the render world keeps for each painted camera.

use std::collections::{HashMap, HashSet};

use bevy::ecs::entity::EntityHashMap;
use bevy::prelude::*;
use bevy::render::render_resource::TextureViewId;
use bevy::render::renderer::{RenderDevice, RenderQueue};
use bevy::tasks::Task;
use painterly_core::{Painter, Style};

use crate::asset::PainterlyStyle;

#[derive(Resource)]
pub(crate) struct Views {
    /// Only its pipelines are used, by every view.
    pub shared_painter: Painter,
    pub by_camera: EntityHashMap<View>,
    pub seconds: f64,
}

pub(crate) fn start_afresh(mut commands: Commands, device: Res<RenderDevice>, queue: Res<RenderQueue>) {
    let shared_painter = Painter::new(device.wgpu_device(), &queue);
    commands.insert_resource(Views { shared_painter, by_camera: default(), seconds: 0.0 });
}

pub(crate) struct View {
    pub painter: Painter,
    /// `None` while it loads, and if it is bad.
    pub wanted: Option<PainterlyStyle>,
    /// The latest that was painted. It stands in while the wanted one loads and compiles.
    pub shown: Option<Style>,
    pub compiling: Option<Task<()>>,
    pub focus: Option<f32>,
    pub dials_camera: Option<Entity>,
    /// Those that the painter has, by their names.
    pub pictures: HashMap<String, TextureViewId>,
    /// Counts the frames that Bevy renders. One that is left unpainted makes a cut.
    pub frame_number: u32,
    pub log: ErrorLog,
}

impl View {
    pub fn new(painter: Painter) -> Self {
        Self {
            painter,
            wanted: None,
            shown: None,
            compiling: None,
            focus: None,
            dials_camera: None,
            pictures: default(),
            frame_number: 0,
            log: default(),
        }
    }
}

/// Logs an error when it begins, and not in every frame that it lasts.
#[derive(Default)]
pub(crate) struct ErrorLog {
    now: HashSet<String>,
    before: HashSet<String>,
}

impl ErrorLog {
    /// `subject` stays the same while the error does, though its words may hold a value that changes.
    pub fn check<T>(&mut self, subject: &str, result: Result<T, painterly_core::Error>) -> Option<T> {
        let log = |error| {
            if self.now.insert(subject.into()) && !self.before.contains(subject) {
                error!("{subject}: {error}");
            }
        };
        result.map_err(log).ok()
    }

    pub fn next_frame(&mut self) {
        self.before = std::mem::take(&mut self.now);
    }
}
