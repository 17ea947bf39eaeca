//! What the user has brushed over a picture, and the two maps that it makes: one for `--detail`, and one for `--mask`.

use std::path::PathBuf;
use std::sync::Arc;

use glam::{Vec2, vec2};
use image::GrayImage;
use serde::{Deserialize, Serialize};

use crate::{Error, Fit, Mask, ShotOptions, resize, shrunk_to};

/// The longer side of a map, unless it starts from a larger file, and the most that it may be.
const MAP_SIDE: u32 = 1024;
const LARGEST_MAP_SIDE: u32 = 2048;
/// The part of a brush's radius within which it covers fully.
const HARD_CORE: f32 = 0.6;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Tool {
    Finer,
    Broader,
    LeaveAlone,
    Erase,
}

impl Tool {
    pub const ALL: [Self; 4] = [Self::Finer, Self::Broader, Self::LeaveAlone, Self::Erase];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Map {
    Detail,
    Mask,
}

impl Map {
    pub const ALL: [Self; 2] = [Self::Detail, Self::Mask];

    /// That of its flag.
    pub fn name(self) -> &'static str {
        ["detail", "mask"][self as usize]
    }

    /// The value that leaves the choice to the style.
    pub fn neutral(self) -> u8 {
        [128, 255][self as usize]
    }

    /// The user's own picture for it, which the strokes are drawn over.
    pub fn base(self, options: &ShotOptions) -> Option<&Mask> {
        [&options.detail, &options.mask][self as usize].as_ref()
    }

    /// The least and the most that a pixel may be once the tool has covered it so fully. Bounds, unlike
    /// blends, give the same picture however slowly the pointer moves.
    fn bounds(self, &Stroke { tool, amount, .. }: &Stroke, cover: f32) -> Option<[u8; 2]> {
        let neutral = f32::from(self.neutral());
        let [least, most] = match (tool, self) {
            (Tool::Finer, Self::Detail) => [cover * (neutral + amount * (255.0 - neutral)), 255.0],
            (Tool::Broader, Self::Detail) | (Tool::LeaveAlone, Self::Mask) => {
                [0.0, 255.0 + cover * ((1.0 - amount) * neutral - 255.0)]
            }
            (Tool::Erase, _) => [neutral * cover, 255.0 + (neutral - 255.0) * cover],
            _ => return None,
        };
        Some([least.round() as u8, most.round() as u8])
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Stroke {
    pub tool: Tool,
    /// In heights of the frame.
    pub radius: f32,
    /// How far it takes a map from neutral, from 0 to 1.
    pub amount: f32,
    /// From 0 to 1 across the frame.
    pub points: Vec<[f32; 2]>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TouchUps {
    /// The frame's size at the first stroke. A scene keeps this shape, so that the strokes stay where they were put.
    pub shape: [u32; 2],
    /// Shared with the history.
    pub strokes: Vec<Arc<Stroke>>,
}

impl PartialEq for TouchUps {
    fn eq(&self, other: &Self) -> bool {
        let is_same = |(a, b): (&Arc<Stroke>, &Arc<Stroke>)| Arc::ptr_eq(a, b) || a == b;
        self.strokes.len() == other.strokes.len() && self.strokes.iter().zip(&other.strokes).all(is_same)
    }
}

impl TouchUps {
    pub fn is_empty(&self) -> bool {
        self.strokes.is_empty()
    }

    /// The maps that the strokes change. Erasing by itself changes only one that came from a file.
    pub fn maps(&self, options: &ShotOptions) -> Vec<Map> {
        let changes = |stroke: &Stroke, map: Map| match stroke.tool {
            Tool::Erase => map.base(options).is_some(),
            _ => map.bounds(stroke, 1.0).is_some(),
        };
        Map::ALL.into_iter().filter(|map| self.strokes.iter().any(|stroke| changes(stroke, *map))).collect()
    }

    /// One for each of its [maps](Self::maps). What is on the `earlier` ones is not drawn again.
    pub fn canvases(&self, options: &ShotOptions, mut earlier: Vec<Canvas>) -> Vec<Canvas> {
        let canvas =
            |map: Map| Canvas::of(map, self, map.base(options), earlier.extract_if(.., |old| old.map == map).next());
        self.maps(options).into_iter().map(canvas).collect()
    }

    /// Refuses strokes that would take minutes to draw.
    pub(crate) fn check(&self) -> Result<(), Error> {
        const MOST_FRAMES_COVERED: f32 = 20_000.0;
        let area_of = |stroke: &Arc<Stroke>| {
            let starts = stroke.points.first().into_iter().chain(&stroke.points);
            let extent = |(start, end): (&[f32; 2], &[f32; 2])| (Vec2::from(*end) - Vec2::from(*start)).abs();
            let aspect = self.shape[0] as f32 / self.shape[1] as f32;
            let width = 2.0 * stroke.radius.abs() * vec2(aspect.recip(), 1.0);
            starts.zip(&stroke.points).map(|ends| (extent(ends) + width).min(Vec2::ONE).element_product()).sum::<f32>()
        };
        match self.strokes.iter().map(area_of).sum::<f32>() {
            _ if !self.is_empty() && self.shape.contains(&0) => Err(Error::usage("their shape has no size")),
            ..=MOST_FRAMES_COVERED => Ok(()),
            _ => Err(Error::Usage(format!("they cover the frame more than the limit of {MOST_FRAMES_COVERED} times"))),
        }
    }
}

/// One map, with the strokes drawn over the user's own picture for it, if there is one.
pub struct Canvas {
    pub map: Map,
    drawn: TouchUps,
    base: Option<Mask>,
    pixels: GrayImage,
    pub result: Mask,
}

impl Canvas {
    /// It draws only what has been added since `earlier`, if nothing has been taken back.
    fn of(map: Map, work: &TouchUps, base: Option<&Mask>, earlier: Option<Self>) -> Self {
        let leads_to_work = |canvas: &Self| {
            let goes_on = |(old, new): (&Arc<Stroke>, &Arc<Stroke>)| {
                (old.tool, old.radius, old.amount) == (new.tool, new.radius, new.amount)
                    && new.points.starts_with(&old.points)
            };
            let (old, new) = (&canvas.drawn.strokes, &work.strokes);
            let is_prefix =
                old.len() <= new.len() && old.iter().zip(new).all(|pair| Arc::ptr_eq(pair.0, pair.1) || goes_on(pair));
            is_prefix && canvas.base.as_ref() == base && canvas.drawn.shape == work.shape
        };
        let (mut pixels, drawn) = match earlier.filter(leads_to_work) {
            Some(canvas) if canvas.drawn == *work => return canvas,
            Some(canvas) => (canvas.pixels, canvas.drawn.strokes),
            None => (blank(map, base, work.shape), Vec::new()),
        };
        for (index, stroke) in work.strokes.iter().enumerate() {
            for end in drawn.get(index).map_or(0, |drawn| drawn.points.len())..stroke.points.len() {
                draw(&mut pixels, map, stroke, [end.saturating_sub(1), end].map(|point| stroke.points[point].into()));
            }
        }
        let result = Mask::new(PathBuf::new(), pixels.clone());
        Self { map, drawn: work.clone(), base: base.cloned(), pixels, result }
    }

    /// Puts it in the place of the picture that it was drawn over.
    pub fn lay_on(&self, options: &mut ShotOptions) {
        *[&mut options.detail, &mut options.mask][self.map as usize] = Some(self.result.clone());
    }
}

fn blank(map: Map, base: Option<&Mask>, shape: [u32; 2]) -> GrayImage {
    let side = base.map_or(0, |base| base.image().width().max(base.image().height())).max(MAP_SIDE);
    let size @ [width, height] = shrunk_to(Fit::inside([side; 2]).scaled(shape), LARGEST_MAP_SIDE);
    let given = base.and_then(|base| resize(base.image(), size).ok());
    given.map_or_else(|| GrayImage::from_pixel(width, height, [map.neutral()].into()), |given| given.into_luma8())
}

fn draw(pixels: &mut GrayImage, map: Map, stroke: &Stroke, ends: [Vec2; 2]) {
    let size = vec2(pixels.width() as f32, pixels.height() as f32);
    let ([start, end], radius) = (ends.map(|end| end * size), (stroke.radius * size.y).max(1.0));
    let [first, last] = [start.min(end) - Vec2::splat(radius), start.max(end) + Vec2::splat(radius + 1.0)]
        .map(|corner| corner.clamp(Vec2::ZERO, size));
    for (x, y) in (first.y as u32..last.y as u32).flat_map(|y| (first.x as u32..last.x as u32).map(move |x| (x, y))) {
        let offset = vec2(x as f32 + 0.5, y as f32 + 0.5) - start;
        let along = (offset.dot(end - start) / (end - start).length_squared().max(f32::EPSILON)).clamp(0.0, 1.0);
        let distance = (offset - along * (end - start)).length() / radius;
        let cover = ((1.0 - distance) / (1.0 - HARD_CORE)).clamp(0.0, 1.0);
        let Some([least, most]) = map.bounds(stroke, cover * cover * (3.0 - 2.0 * cover)) else { return };
        let [value] = &mut pixels[(x, y)].0;
        *value = (*value).max(least).min(most);
    }
}
