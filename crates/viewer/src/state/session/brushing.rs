//! Brushing over the picture, and saving the maps that this makes.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::Vec2;
use painterly_frames::{Error, Map, Mask, Setup, ShotOptions, Stroke, TouchUps, is_project};

use super::Session;
use crate::state::brush::{Brush, SavedMaps, map_file};
use crate::state::export_form::Kind;
use crate::state::notices::Topic;

/// A stroke gets a point when the pointer has moved by this part of its radius.
const POINT_SPACING: f32 = 0.05;

impl Session {
    /// The maps that the touch-ups on show change.
    pub fn brushed_maps(&self) -> Vec<Map> {
        self.document.iter().flat_map(|document| document.setup.touch_ups.maps(&document.setup.options)).collect()
    }

    /// The shape that the frame had when it was brushed, if it was.
    pub fn brushed_shape(&self) -> Option<[u32; 2]> {
        Some(&self.document.as_ref()?.setup.touch_ups).filter(|work| !work.is_empty()).map(|work| work.shape)
    }

    /// As it is painted with.
    pub fn map(&self, map: Map) -> Option<&Mask> {
        let canvas = self.brush.canvases.iter().find(|canvas| canvas.map == map);
        canvas.map(|canvas| &canvas.result).or(map.base(&self.document.as_ref()?.setup.options))
    }

    /// Whether the panes explain the filter. A picture that is being exported is the painting, whatever they showed.
    pub(super) fn is_explaining(&self) -> bool {
        self.comparison.layout.explains_filter()
            && self.exports.form.as_ref().is_none_or(|form| form.kind == Kind::Sheet)
    }

    /// The grids that explain the filter go without the maps, which would hide what they show.
    pub fn brushed_options(&self) -> Option<ShotOptions> {
        let mut options = self.document.as_ref()?.setup.options.clone();
        [options.detail, options.mask] = Map::ALL.map(|map| self.map(map).filter(|_| !self.is_explaining()).cloned());
        Some(options)
    }

    /// Brings the maps up to date with the strokes, however those have changed.
    pub fn follow_touch_ups(&mut self) {
        let earlier = std::mem::take(&mut self.brush.canvases);
        if let Some(Setup { touch_ups, options, .. }) = self.document.as_ref().map(|document| &document.setup) {
            self.brush.canvases = touch_ups.canvases(options, earlier);
        }
    }

    /// `point` runs from 0 to 1 across the frame.
    pub fn brush_at(&mut self, point: Vec2, is_new_stroke: bool) {
        let (Brush { tool: Some(tool), radius, amount, .. }, Some(document)) = (&self.brush, &mut self.document) else {
            return;
        };
        if Map::ALL.iter().any(|map| map.base(&document.setup.options).is_some_and(Mask::is_numbered)) {
            return self.notices.tell("Numbered masks cannot be brushed over. Clear them first.");
        }
        let TouchUps { shape, strokes } = &mut document.setup.touch_ups;
        if strokes.is_empty() {
            *shape = self.plan.size;
        }
        // Finer than any map's pixels, and short in a project's file.
        let point = (point * 1e4).round() / 1e4;
        let is_near = |last: &[f32; 2]| (Vec2::from(*last) - point).length() <= POINT_SPACING * radius;
        match strokes.last_mut().filter(|_| !is_new_stroke) {
            Some(stroke) if stroke.points.last().is_some_and(is_near) => {}
            Some(stroke) => Arc::make_mut(stroke).points.push(point.into()),
            None => strokes
                .push(Stroke { tool: *tool, radius: *radius, amount: *amount, points: vec![point.into()] }.into()),
        }
    }

    /// Takes off the strokes, and the maps that came from files.
    pub fn clear_touch_ups(&mut self) {
        if let Some(Setup { touch_ups, options, .. }) = self.document.as_mut().map(|document| &mut document.setup) {
            (*touch_ups, options.mask, options.detail) = Default::default();
        }
    }

    pub fn open_map(&mut self, map: Map, path: &Path) {
        let topic = if map == Map::Detail { Topic::Detail } else { Topic::Mask };
        if let Some(document) = &mut self.document {
            self.notices
                .report(topic, document.setup.options.open_picture(map.name(), path, &|file| vec![file.into()]));
        }
    }

    /// The documents whose touch-ups are neither in a project nor saved as pictures.
    pub fn unsaved_touch_ups(&self) -> Vec<PathBuf> {
        let is_lost = |(key, Setup { touch_ups, options, .. }): &(&PathBuf, &Setup)| {
            let is_saved = self.brush.saved.get(*key).is_some_and(|saved| saved.work == *touch_ups);
            !touch_ups.maps(options).is_empty() && !is_saved && !is_project(key)
        };
        self.editor.setups.iter().filter(is_lost).map(|(key, _)| key.clone()).collect()
    }

    /// Writes the maps of a document's touch-ups, and gives their paths.
    pub(super) fn save_touch_ups(&mut self, key: &Path, folder: &Path, stem: &str) -> Result<Vec<PathBuf>, Error> {
        let shown = self.document.as_ref().filter(|document| document.key == key).map(|document| &document.setup);
        let Some(Setup { touch_ups, options, .. }) = shown.or(self.editor.setups.get(key)) else {
            return Ok(Vec::new());
        };
        let mut paths = Vec::new();
        for canvas in touch_ups.canvases(options, Vec::new()) {
            let path = map_file(canvas.map, folder, stem);
            self.files.save_picture(canvas.result.image(), &path)?;
            paths.push(path);
        }
        self.brush
            .saved
            .insert(key.into(), SavedMaps { work: touch_ups.clone(), folder: folder.into(), stem: stem.into() });
        Ok(paths)
    }
}
