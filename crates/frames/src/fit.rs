//! Sizes that keep a picture's shape.

/// A width, a height or both, for a picture to fit. With neither, it keeps its size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fit([Option<u32>; 2]);

impl Fit {
    pub const HD: [u32; 2] = [1280, 720];
    pub const FULL_HD: [u32; 2] = [1920, 1080];
    pub const ULTRA_HD: [u32; 2] = [3840, 2160];
    /// The sizes that have names.
    pub const NAMED: &[(&str, [u32; 2])] = &[("720p", Self::HD), ("1080p", Self::FULL_HD), ("4K", Self::ULTRA_HD)];

    pub fn new(width: Option<u32>, height: Option<u32>) -> Self {
        Self([width, height])
    }

    pub fn inside(size: [u32; 2]) -> Self {
        Self(size.map(Some))
    }

    /// The largest size of this shape that fits, be that smaller or larger.
    pub fn scaled(self, shape: [u32; 2]) -> [u32; 2] {
        let scales = (0..2).filter_map(|axis| Some(f64::from(self.0[axis]?) / f64::from(shape[axis].max(1))));
        let scale = scales.reduce(f64::min).unwrap_or(1.0);
        shape.map(|side| ((f64::from(side) * scale).round() as u32).max(1))
    }

    /// For what can take any shape, as a scene can: it has the `usual` one unless both sides are given.
    pub fn filled(self, usual: [u32; 2]) -> [u32; 2] {
        if let [Some(width), Some(height)] = self.0 { [width, height] } else { self.scaled(usual) }
    }
}
