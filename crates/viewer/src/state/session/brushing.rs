//! Brushing over the picture, and saving the maps that this makes.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::Vec2;
use painterly_frames::{Error, Mask, ShotOptions};

use super::Session;
use crate::state::brush::{Brush, SavedMaps};
use crate::state::brushwork::{Brushwork, Canvas, Map, Stroke};
use crate::state::notices::Topic;

impl Session {
    /// That of the file on show.
    pub fn brushwork(&self) -> Option<&Brushwork> {
        self.editor.brushwork.get(&self.document.as_ref()?.key)
    }

    /// It starts from the maps that the command line gave.
    fn brushwork_mut(&mut self) -> Option<&mut Brushwork> {
        let bases = [self.options.detail.clone(), self.options.mask.clone()];
        let blank = Brushwork { bases, shape: self.plan.size, strokes: Vec::new() };
        let work = self.editor.brushwork.entry(self.document.as_ref()?.key.clone()).or_insert(blank);
        if work.strokes.is_empty() {
            work.shape = self.plan.size;
        }
        Some(work)
    }

    /// The shape that the frame had when it was brushed, if it was.
    pub(super) fn brushed_shape(&self) -> Option<[u32; 2]> {
        self.brushwork().filter(|work| !work.strokes.is_empty()).map(|work| work.shape)
    }

    /// The user's own picture for a map.
    pub(super) fn base(&self, map: Map) -> Option<&Mask> {
        let given = if map == Map::Detail { &self.options.detail } else { &self.options.mask };
        self.brushwork().map_or(given.as_ref(), |work| work.base(map))
    }

    /// As it is painted with.
    pub fn map(&self, map: Map) -> Option<&Mask> {
        self.brush.canvases.iter().find(|canvas| canvas.map() == map).map(|canvas| &canvas.result).or(self.base(map))
    }

    /// The grids that explain the filter go without the maps, which would hide what they show.
    pub(super) fn brushed_options(&self) -> ShotOptions {
        let has_maps = !self.comparison.layout.explains_filter();
        let mut options = self.options.clone();
        [options.detail, options.mask] = Map::ALL.map(|map| self.map(map).filter(|_| has_maps).cloned());
        options
    }

    /// Brings the maps up to date with the strokes, however those have changed.
    pub fn follow_brushwork(&mut self) {
        let mut earlier = std::mem::take(&mut self.brush.canvases);
        let Some(work) = self.brushwork() else { return };
        let canvas = |map: Map| Canvas::of(map, work, earlier.extract_if(.., |old| old.map() == map).next());
        self.brush.canvases = work.maps().into_iter().map(canvas).collect();
    }

    /// `point` runs from 0 to 1 across the frame.
    pub fn brush_at(&mut self, point: Vec2, is_new_stroke: bool) {
        let Brush { tool: Some(tool), radius, amount, .. } = self.brush else { return };
        let Some(Brushwork { strokes, .. }) = self.brushwork_mut() else { return };
        match strokes.last_mut().filter(|_| !is_new_stroke) {
            Some(stroke) if stroke.points.last() == Some(&point) => {}
            Some(stroke) => Arc::make_mut(stroke).points.push(point),
            None => strokes.push(Stroke { tool, radius, amount, points: vec![point] }.into()),
        }
    }

    /// Takes off the strokes, and the maps that came from files.
    pub fn clear_brushwork(&mut self) {
        if let Some(work) = self.brushwork_mut() {
            (work.bases, work.strokes) = Default::default();
        }
    }

    pub fn open_map(&mut self, map: Map, path: &Path) {
        if let Some((mask, work)) = self.notices.report(topic_of(map), Mask::open(path)).zip(self.brushwork_mut()) {
            work.bases[map as usize] = Some(mask);
        }
    }

    /// Reads the picture under a map again, if its file is one that has changed.
    pub(super) fn reload_map(&mut self, map: Map, has_changed: impl Fn(&Path) -> bool) {
        let Some(path) = self.base(map).map(|base| base.path.clone()).filter(|path| has_changed(path)) else { return };
        let Some(fresh) = self.notices.report(topic_of(map), Mask::open(&path)) else { return };
        let works =
            self.editor.brushwork.values_mut().chain(self.brush.saved.values_mut().map(|saved| &mut saved.work));
        let bases = works.flat_map(|work| &mut work.bases).chain([&mut self.options.detail, &mut self.options.mask]);
        bases.flatten().filter(|base| base.path == path).for_each(|base| *base = fresh.clone());
    }

    /// The files whose brushwork would be lost.
    pub fn unsaved_brushwork(&self) -> Vec<PathBuf> {
        let is_lost = |(file, work): &(&PathBuf, &Brushwork)| {
            !work.maps().is_empty() && self.brush.saved.get(*file).is_none_or(|saved| saved.work != **work)
        };
        self.editor.brushwork.iter().filter(is_lost).map(|(file, _)| file.clone()).collect()
    }

    /// The file that holds a map as it is now, if one does.
    pub(super) fn map_file(&self, map: Map) -> Option<PathBuf> {
        let Some(work) = self.brushwork().filter(|work| work.maps().contains(&map)) else {
            return self.base(map).map(|base| base.path.clone());
        };
        let saved = self.brush.saved.get(&self.document.as_ref()?.key)?;
        (saved.work == *work).then(|| map.file_in(&saved.folder, &saved.stem))
    }

    /// Writes the maps of the brushwork on `file`, and gives their paths.
    pub(super) fn save_brushwork(&mut self, file: &Path, folder: &Path, stem: &str) -> Result<Vec<PathBuf>, Error> {
        let Some(work) = self.editor.brushwork.get(file) else { return Ok(Vec::new()) };
        let paths = work.save(folder, stem)?;
        self.brush
            .saved
            .insert(file.into(), SavedMaps { work: work.clone(), folder: folder.into(), stem: stem.into() });
        Ok(paths)
    }
}

fn topic_of(map: Map) -> Topic {
    if map == Map::Detail { Topic::Detail } else { Topic::Mask }
}
