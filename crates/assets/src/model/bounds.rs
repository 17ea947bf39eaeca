//! How far a scene extends, and which part of that is its subject.

use glam::{DAffine3, DVec3};

/// The box around a scene's faces, in the file's units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub min: [f64; 3],
    pub max: [f64; 3],
}

impl Bounds {
    pub(crate) const EMPTY: Self = Self { min: [f64::MAX; 3], max: [f64::MIN; 3] };

    pub(crate) fn joined(self, other: Self) -> Self {
        let (min, max) = (DVec3::from(self.min).min(other.min.into()), DVec3::from(self.max).max(other.max.into()));
        Self { min: min.into(), max: max.into() }
    }

    pub(crate) fn holds(&self, point: DVec3) -> bool {
        point.cmpge(self.min.into()).all() && point.cmple(self.max.into()).all()
    }

    pub(crate) fn include(&mut self, point: DVec3) {
        *self = self.joined(Self { min: point.into(), max: point.into() });
    }

    pub(crate) fn has_size(&self) -> bool {
        (1e-200..1e200).contains(&(DVec3::from(self.max) - DVec3::from(self.min)).max_element())
    }

    /// [`to_file_units`](Self::to_file_units), as a matrix.
    pub(crate) fn file_from_unit_sphere(&self) -> DAffine3 {
        DAffine3::from_translation(self.centre()) * DAffine3::from_scale(DVec3::splat(self.radius()))
    }

    /// [`normalise`](Self::normalise), as a matrix.
    pub(crate) fn unit_sphere_from_file(&self) -> DAffine3 {
        DAffine3::from_scale(DVec3::splat(self.radius().recip())) * DAffine3::from_translation(-self.centre())
    }

    pub fn radius(&self) -> f64 {
        let size = DVec3::from(self.max) - DVec3::from(self.min);
        // Scaled first, since the square of a tiny size would underflow.
        let largest = size.max_element().max(1e-300);
        0.5 * largest * (size / largest).length().max(1.0)
    }

    pub fn corners(&self) -> [DVec3; 8] {
        std::array::from_fn(|corner| [0, 1, 2].map(|axis| [self.min, self.max][corner >> axis & 1][axis]).into())
    }

    pub fn centre(&self) -> DVec3 {
        DVec3::from(self.min).midpoint(self.max.into())
    }

    /// From the file's units to a sphere of radius 1 around the origin, where `f32` is enough.
    pub fn normalise(&self, position: DVec3) -> DVec3 {
        (position - self.centre()) / self.radius()
    }

    /// The same, but a stray point is brought near enough for its square to fit an `f32`.
    pub(crate) fn normalise_within_reach(&self, position: DVec3) -> DVec3 {
        self.normalise(position).clamp(DVec3::splat(-1e12), DVec3::splat(1e12))
    }

    pub fn to_file_units(self, position: DVec3) -> DVec3 {
        position * self.radius() + self.centre()
    }
}

/// The share of the points that must lie together to count as the core.
const CORE_SHARE: f64 = 0.6;
/// Points are sorted into shells around their median, four to each doubling of the distance.
const SHELLS_PER_OCTAVE: usize = 4;
const SHELLS: usize = 64 * SHELLS_PER_OCTAVE;
/// So many empty shells set the core apart: the rest is about five times as far out.
const GAP_SHELLS: usize = 9;
/// The outer parts are strays if all faces together have less area than this, in squares of the whole radius.
const MOST_STRAY_AREA: f64 = 0.25;
/// Beyond this many radii of the core, even large faces are only its ground or its sky.
const FURTHEST_SUBJECT: f64 = 30.0;
const MEDIAN_SAMPLES: usize = 2048;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub whole: Bounds,
    /// Around most of the points, if the others lie far off. Otherwise it is the whole.
    pub core: Bounds,
}

impl Extent {
    /// `for_each_point` is called twice.
    pub fn of(for_each_point: impl Fn(&mut dyn FnMut(DVec3))) -> Self {
        let (mut whole, mut count, mut stride, mut samples) = (Bounds::EMPTY, 0usize, 1, Vec::new());
        for_each_point(&mut |point| {
            whole.include(point);
            if count & (stride - 1) == 0 {
                samples.push(point);
                if samples.len() == 2 * MEDIAN_SAMPLES {
                    (samples, stride) = (samples.iter().copied().step_by(2).collect(), 2 * stride);
                }
            }
            count += 1;
        });
        if !whole.has_size() {
            return Self { whole, core: whole };
        }
        let median = DVec3::from([0, 1, 2].map(|axis| {
            let middle = samples.len() / 2;
            samples.select_nth_unstable_by(middle, |a, b| a[axis].total_cmp(&b[axis])).1[axis]
        }));

        // The exponent and the first two bits of a float make a logarithm in quarters of an octave.
        let quarter_octaves = |distance: f64| (distance.to_bits() >> 50) as usize;
        let innermost = quarter_octaves(2.0 * whole.radius()) + 1 - SHELLS;
        let mut shells = [(0usize, Bounds::EMPTY); SHELLS];
        for_each_point(&mut |point| {
            let shell = quarter_octaves((point - median).abs().max_element()).saturating_sub(innermost);
            let (count, bounds) = &mut shells[shell.min(SHELLS - 1)];
            *count += 1;
            bounds.include(point);
        });
        let (mut core, mut inside) = (Bounds::EMPTY, 0);
        for (index, (own, bounds)) in shells.iter().enumerate() {
            (core, inside) = (core.joined(*bounds), inside + own);
            let is_set_apart = shells[index + 1..].iter().take(GAP_SHELLS).all(|(count, _)| *count == 0);
            if is_set_apart && inside as f64 >= CORE_SHARE * count as f64 && core.has_size() {
                break;
            }
        }
        Self { whole, core }
    }

    /// What is worth framing, given the area of all faces. A fine cup on a plain table is not the subject alone.
    pub fn subject(&self, area: f64) -> Bounds {
        let radius = self.whole.radius();
        let is_alone = area / radius < MOST_STRAY_AREA * radius || radius > FURTHEST_SUBJECT * self.core.radius();
        if is_alone { self.core } else { self.whole }
    }
}
