//! Frames to compare.

use bevy::prelude::*;

#[derive(Clone)]
pub struct Picture {
    pub size: UVec2,
    colors: Vec<Vec3>,
}

impl Picture {
    pub fn of(image: &Image) -> Self {
        let pixels = image.data.as_ref().unwrap().as_chunks::<4>().0;
        let colors = pixels.iter().map(|[red, green, blue, _]| Vec3::from([*red, *green, *blue].map(f32::from)));
        Self { size: image.size(), colors: colors.collect() }
    }

    pub fn at(&self, pixel: UVec2) -> Vec3 {
        self.colors[(pixel.y * self.size.x + pixel.x) as usize]
    }

    /// Between pixels' centres, which lie at halves.
    pub fn sample(&self, place: Vec2) -> Vec3 {
        let (corner, part) = ((place - 0.5).floor().as_uvec2(), (place - 0.5).fract_gl());
        let row = |y| self.at(corner + UVec2::new(0, y)).lerp(self.at(corner + UVec2::new(1, y)), part.x);
        row(0).lerp(row(1), part.y)
    }

    pub fn remade(size: UVec2, color: impl Fn(UVec2) -> Vec3) -> Self {
        Self {
            size,
            colors: (0..size.x * size.y).map(|index| color(UVec2::new(index % size.x, index / size.x))).collect(),
        }
    }

    pub fn crop(&self, corner: UVec2, size: UVec2) -> Self {
        Self::remade(size, |pixel| self.at(corner + pixel))
    }

    pub fn psnr(&self, other: &Self) -> f32 {
        assert_eq!(self.size, other.size);
        let squares: f32 = self.colors.iter().zip(&other.colors).map(|(a, b)| a.distance_squared(*b)).sum();
        10.0 * (255.0f32.powi(2) * 3.0 * self.colors.len() as f32 / squares).log10()
    }

    pub fn is_like(&self, other: &Self) -> bool {
        self.psnr(other) >= 40.0
    }

    pub fn is_unlike(&self, other: &Self) -> bool {
        self.psnr(other) < 32.0
    }

    /// Whether it is more than one flat colour.
    pub fn is_busy(&self) -> bool {
        self.is_unlike(&Self::remade(self.size, |_| self.colors[0]))
    }
}
