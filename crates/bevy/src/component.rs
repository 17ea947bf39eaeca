//! What goes on a camera.

use std::collections::BTreeMap;

use bevy::core_pipeline::prepass::{DepthPrepass, MotionVectorPrepass};
use bevy::prelude::*;
use painterly_core::Value;

use crate::asset::PainterlyStyle;

/// Paints what this camera sees. A style that cannot be used is logged as an error, and leaves it unpainted.
///
/// It brings Bevy's prepasses for depth and for motion vectors, so that strokes stay on surfaces and on things that
/// move. In a world where nothing moves, remove the [`MotionVectorPrepass`]: that is faster.
#[derive(Clone, Component, Debug)]
#[require(DepthPrepass, MotionVectorPrepass)]
pub struct Painterly {
    pub(crate) source: Source,
    pub(crate) settings: BTreeMap<String, Value>,
    /// The distance from the camera to the subject. What lies well behind that is painted more broadly.
    pub focus: Option<f32>,
}

#[derive(Clone, Debug)]
pub(crate) enum Source {
    Builtin(String),
    Asset(Handle<PainterlyStyle>),
}

impl Default for Painterly {
    fn default() -> Self {
        Self::builtin("painterly")
    }
}

impl Painterly {
    /// With a style that is an asset, such as `asset_server.load("my-oil.style.json")`.
    pub fn new(style: Handle<PainterlyStyle>) -> Self {
        Self::of(Source::Asset(style))
    }

    /// With a built-in style, such as `oil` or `watercolor`.
    pub fn builtin(name: impl Into<String>) -> Self {
        Self::of(Source::Builtin(name.into()))
    }

    fn of(source: Source) -> Self {
        Self { source, settings: BTreeMap::new(), focus: None }
    }

    /// Sets a dial such as `stroke_size`, or a parameter such as `kuwahara.radius`, for this camera. It is cheap
    /// enough for every frame, and holds when the style's file is loaded again. A wrong one is logged and passed over.
    pub fn set(&mut self, path: impl Into<String>, value: impl Into<Value>) {
        self.settings.insert(path.into(), value.into());
    }

    /// The same, while the component is being made.
    #[must_use]
    pub fn with(mut self, path: impl Into<String>, value: impl Into<Value>) -> Self {
        self.set(path, value);
        self
    }

    /// Goes back to the style's own value.
    pub fn reset(&mut self, path: &str) {
        self.settings.remove(path);
    }
}

/// The camera that draws this one's map of dials.
#[derive(Component)]
pub(crate) struct DialsCamera(pub Entity);
