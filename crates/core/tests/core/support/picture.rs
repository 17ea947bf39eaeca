//! Pictures on the CPU, in the working space, and the measures taken of them.

use glam::DVec4;

#[derive(Clone, Debug, PartialEq)]
pub struct Picture {
    pub width: i32,
    pub height: i32,
    pub pixels: Vec<DVec4>,
    /// The border rule of `at`.
    pub wrap: bool,
}

pub fn grey(value: f64) -> DVec4 {
    DVec4::new(value, value, value, 1.0)
}

/// A fixed value in 0…1.
pub fn random(x: i32, y: i32, seed: i32) -> f64 {
    let mut bits = (x as u64) ^ ((y as u64) << 20) ^ ((seed as u64) << 40) ^ 0x1234_5678_9abc;
    for _ in 0..3 {
        bits = (bits ^ (bits >> 29)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    }
    (bits >> 11) as f64 / (1u64 << 53) as f64
}

impl Picture {
    pub fn new(width: i32, height: i32, color: impl Fn(i32, i32) -> DVec4) -> Self {
        let pixels = (0..width * height).map(|index| color(index % width, index / width)).collect();
        Self { width, height, pixels, wrap: false }
    }

    pub fn flat(width: i32, height: i32, color: DVec4) -> Self {
        Self::new(width, height, |_, _| color)
    }

    /// Shapes, slanted stripes, gradients and grain, in 8-bit steps: a little of all that a photo has.
    pub fn busy(width: i32, height: i32, seed: i32) -> Self {
        let picture = Self::new(width, height, |x, y| {
            let (u, v) = (f64::from(x), f64::from(y));
            let mut color = DVec4::new(0.25 + 0.2 * (0.05 * u).sin(), 0.45 + 0.2 * (0.07 * v).cos(), 0.6, 1.0);
            for shape in 0..7 {
                let pick = |index| random(shape, index, seed);
                let distance = (u - pick(0) * f64::from(width)).hypot(v - pick(1) * f64::from(height));
                let stripes = 0.15 * (pick(6) * u + pick(7) * v).sin() * f64::from(shape % 2);
                let fill = DVec4::new(pick(3), pick(4), pick(5), 1.0) * 0.7 + 0.15 + stripes;
                color = color.lerp(fill, ((0.1 + 0.2 * pick(2)) * f64::from(width) - distance).clamp(0.0, 1.0));
            }
            let grain = DVec4::from_array([0, 1, 2, 3].map(|channel| random(x, y, seed + channel + 100) - 0.5));
            (color + 0.05 * grain).clamp(DVec4::ZERO, DVec4::ONE).with_w(1.0)
        });
        picture.in_8_bits()
    }

    pub fn open(path: impl AsRef<std::path::Path>) -> Self {
        let image = image::open(path).unwrap().to_rgba8();
        let color = |x: i32, y: i32| DVec4::from_array(image[(x as u32, y as u32)].0.map(f64::from)) / 255.0;
        Self::new(image.width() as i32, image.height() as i32, color)
    }

    pub fn at(&self, x: i32, y: i32) -> DVec4 {
        let inside = |value: i32, size: i32| if self.wrap { value.rem_euclid(size) } else { value.clamp(0, size - 1) };
        self.pixels[(inside(y, self.height) * self.width + inside(x, self.width)) as usize]
    }

    /// Bilinear, with pixel centres at .5.
    pub fn sample(&self, x: f64, y: f64) -> DVec4 {
        let (left, top) = ((x - 0.5).floor(), (y - 0.5).floor());
        let row =
            |dy| self.at(left as i32, top as i32 + dy).lerp(self.at(left as i32 + 1, top as i32 + dy), x - 0.5 - left);
        row(0).lerp(row(1), y - 0.5 - top)
    }

    /// A picture of the same size and border rule.
    pub fn remake(&self, color: impl Fn(i32, i32) -> DVec4) -> Self {
        Self { wrap: self.wrap, ..Self::new(self.width, self.height, color) }
    }

    pub fn map(&self, change: impl Fn(DVec4) -> DVec4) -> Self {
        self.remake(|x, y| change(self.at(x, y)))
    }

    pub fn wrapping(self) -> Self {
        Self { wrap: true, ..self }
    }

    pub fn in_8_bits(&self) -> Self {
        self.map(|color| (color * 255.0).round() / 255.0)
    }

    pub fn crop(&self, left: i32, top: i32, width: i32, height: i32) -> Self {
        Self::new(width, height, |x, y| self.at(left + x, top + y))
    }

    pub fn is_opaque(&self) -> bool {
        self.pixels.iter().all(|color| color.w == 1.0)
    }

    fn differences<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = DVec4> + 'a {
        assert_eq!((self.width, self.height), (other.width, other.height));
        self.pixels.iter().zip(&other.pixels).map(|(a, b)| a - b).inspect(|d| assert!(d.is_finite(), "not a number"))
    }

    pub fn mean_square_error(&self, other: &Self) -> f64 {
        self.differences(other).map(DVec4::length_squared).sum::<f64>() / (3 * self.pixels.len()) as f64
    }

    /// In dB, over the three colour channels. An error in alpha counts on top.
    pub fn psnr(&self, other: &Self) -> f64 {
        -10.0 * self.mean_square_error(other).log10()
    }

    pub fn largest_difference(&self, other: &Self) -> f64 {
        self.differences(other).map(|d| d.abs().max_element()).fold(0.0, f64::max)
    }

    pub fn mean(&self) -> DVec4 {
        self.pixels.iter().sum::<DVec4>() / self.pixels.len() as f64
    }

    pub fn variance(&self) -> f64 {
        self.mean_square_error(&Self::flat(self.width, self.height, self.mean()))
    }
}
