//! A coarse grid over a model's box, for asking what covers a side and what mirrors what.

use glam::{Vec3, Vec4};

use super::Sample;
use super::surface::box_around;

const CELLS: usize = 24;
/// A face lies flat across an axis if the cosine between its normal and that axis is above this.
const FLAT_COSINE: f32 = 0.9;

pub(super) struct Plan<'a> {
    pub samples: &'a [Sample],
    pub min: Vec3,
    pub size: Vec3,
}

impl<'a> Plan<'a> {
    pub fn new(samples: &'a [Sample]) -> Self {
        let [min, max] = if samples.is_empty() { [Vec3::ZERO; 2] } else { box_around(samples) };
        Self { samples, min, size: (max - min).max(Vec3::splat(1e-4)) }
    }

    /// From 0 to 1 across the box.
    pub fn place(&self, sample: &Sample) -> Vec3 {
        (sample.position - self.min) / self.size
    }

    /// The mean of the samples' places, with these weights.
    pub fn mean_place(&self, weight: impl Fn(&Sample) -> f32) -> Vec3 {
        let sum: Vec4 = self.samples.iter().map(|sample| self.place(sample).extend(1.0) * weight(sample)).sum();
        if sum.w > 0.0 { sum.truncate() / sum.w } else { Vec3::splat(0.5) }
    }

    fn cell(&self, sample: &Sample) -> [usize; 3] {
        self.place(sample).to_array().map(|place| ((place * CELLS as f32) as usize).min(CELLS - 1))
    }

    /// The part of the box's cross-section that these samples cover, seen along an axis.
    pub fn cover(&self, axis: usize, counts: impl Fn(&Sample) -> bool) -> f32 {
        let mut is_covered = [false; CELLS * CELLS];
        for cell in self.samples.iter().filter(|sample| counts(sample)).map(|sample| self.cell(sample)) {
            is_covered[cell[(axis + 1) % 3] * CELLS + cell[(axis + 2) % 3]] = true;
        }
        is_covered.iter().filter(|is_covered| **is_covered).count() as f32 / is_covered.len() as f32
    }

    /// The same, for faces that lie flat across the axis within a range of places along it.
    pub fn flat_cover(&self, axis: usize, [from, to]: [f32; 2]) -> f32 {
        self.cover(axis, |sample| {
            sample.normal[axis].abs() > FLAT_COSINE && (from..=to).contains(&self.place(sample)[axis])
        })
    }

    /// How like its mirror image across an axis the model is, from 0 to 1.
    pub fn symmetry(&self, axis: usize) -> f32 {
        let index = |[x, y, z]: [usize; 3]| (x * CELLS + y) * CELLS + z;
        let mut counts = vec![[0u32; 2]; CELLS * CELLS * CELLS];
        for mut cell in self.samples.iter().map(|sample| self.cell(sample)) {
            counts[index(cell)][0] += 1;
            cell[axis] = CELLS - 1 - cell[axis];
            counts[index(cell)][1] += 1;
        }
        counts.iter().map(|[own, mirrored]| own.min(mirrored)).sum::<u32>() as f32 / self.samples.len().max(1) as f32
    }
}
