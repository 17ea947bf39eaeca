//! Light from all sides, prepared for shading.
//!
//! Matte surfaces take it from nine spherical harmonics (Ramamoorthi and Hanrahan 2001). Glossy ones read
//! a panorama whose smaller mipmaps are blurred as wider lobes would blur it (Karis 2013).

use std::f32::consts::{PI, TAU};

use glam::Vec3;

/// The smallest mipmap, which serves the roughest surfaces.
const LEAST_WIDTH: usize = 16;
/// From this width down, blurring goes by true angles. Finer levels are blurred in the picture, which pinches their poles.
const EXACT_WIDTH: usize = 64;

/// Longitude across and latitude down. Its middle lies toward +X, as in Blender and three.js.
#[derive(Clone, Debug)]
pub(crate) struct Panorama {
    pub width: usize,
    pub light: Vec<Vec3>,
}

/// A texel's direction, and the solid angle that it covers.
fn texel(index: usize, width: usize) -> (Vec3, f32) {
    let step = TAU / width as f32;
    let (longitude, latitude) =
        (((index % width) as f32 + 0.5) * step - PI, 0.5 * PI - ((index / width) as f32 + 0.5) * step);
    let direction = Vec3::new(longitude.cos() * latitude.cos(), latitude.sin(), longitude.sin() * latitude.cos());
    (direction, step * step * latitude.cos())
}

impl Panorama {
    /// `width` is a power of two, and at least 128.
    pub fn from_fn(width: usize, light: impl Fn(Vec3) -> Vec3) -> Self {
        Self { width, light: (0..width * width / 2).map(|index| light(texel(index, width).0)).collect() }
    }

    /// Each texel's direction, solid angle and light.
    pub fn texels(&self) -> impl Iterator<Item = (Vec3, f32, Vec3)> {
        self.light.iter().enumerate().map(|(index, light)| {
            let (direction, solid_angle) = texel(index, self.width);
            (direction, solid_angle, *light)
        })
    }

    pub fn mean(&self) -> Vec3 {
        self.texels().map(|(_, solid_angle, light)| light * solid_angle).sum::<Vec3>() / (4.0 * PI)
    }

    pub fn halved(&self) -> Self {
        let (width, half) = (self.width, self.width / 2);
        if half <= EXACT_WIDTH {
            // A spherical Gaussian, about one of the new texels wide.
            let (texels, sharpness): (Vec<_>, _) = (self.texels().collect(), 1.5 * (half as f32 / TAU).powi(2));
            return Self::from_fn(half, |centre| {
                let near = texels.iter().map(|(direction, solid_angle, light)| {
                    (sharpness * (direction.dot(centre) - 1.0), solid_angle, light)
                });
                let near = near.filter(|(exponent, ..)| *exponent > -6.0);
                let sum: glam::Vec4 =
                    near.map(|(exponent, solid_angle, light)| light.extend(1.0) * solid_angle * exponent.exp()).sum();
                sum.truncate() / sum.w
            });
        }
        const TENT: [f32; 4] = [0.125, 0.375, 0.375, 0.125];
        let blurred = |index: usize| {
            let tap = |tap: usize| {
                let column = (2 * (index % half) + tap % 4 + width - 1) % width;
                let row = (2 * (index / half) + tap / 4).clamp(1, width / 2) - 1;
                self.light[row * width + column] * (TENT[tap % 4] * TENT[tap / 4])
            };
            (0..16).map(tap).sum()
        };
        Self { width: half, light: (0..half * half / 2).map(blurred).collect() }
    }
}

#[derive(Debug)]
pub(crate) struct Dome {
    /// Each mipmap's size, and its texels.
    pub levels: Vec<([u32; 2], Vec<[half::f16; 4]>)>,
    /// What a white matte surface shows is their sum, each times its term of [`terms`] for the normal.
    pub harmonics: [Vec3; 9],
}

/// The polynomials of the first three bands. `ambient` in the shader has the same.
fn terms(Vec3 { x, y, z }: Vec3) -> [f32; 9] {
    [1.0, x, y, z, x * y, y * z, x * z, 3.0 * y * y - 1.0, x * x - z * z]
}

/// For each term, the square of its normalising factor, times the share of its band that a cosine lobe keeps.
const TERM_WEIGHTS: [f32; 9] = {
    let (first, second) = (3.0 * 2.0 / 3.0, 15.0 / 4.0);
    [1.0, first, first, first, second, second, second, second / 12.0, second / 4.0]
};

impl Dome {
    /// `seen` is what stands behind the scene. `lighting` is the same, without any sun that has become a lamp.
    pub fn new(seen: &Panorama, lighting: &Panorama) -> Self {
        let smaller = |level: &Panorama| (level.width > LEAST_WIDTH).then(|| level.halved());
        let blurred: Vec<Panorama> = std::iter::successors(smaller(lighting), smaller).collect();
        let mut harmonics = [Vec3::ZERO; 9];
        let coarse = blurred.iter().rfind(|level| level.width > EXACT_WIDTH).unwrap_or(lighting);
        for (direction, solid_angle, light) in coarse.texels() {
            for ((sum, term), weight) in harmonics.iter_mut().zip(terms(direction)).zip(TERM_WEIGHTS) {
                *sum += light * (term * weight * solid_angle / (4.0 * PI));
            }
        }
        let stored = |level: &Panorama| {
            let texel = |light: &Vec3| light.extend(1.0).to_array().map(|value| half::f16::from_f32(value.min(6e4)));
            ([level.width as u32, level.width as u32 / 2], level.light.iter().map(texel).collect())
        };
        Self { levels: std::iter::once(seen).chain(&blurred).map(stored).collect(), harmonics }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn harmonics_give_the_cosine_weighted_mean_of_a_smooth_sky() {
        let sky = Panorama::from_fn(128, |Vec3 { x, y, z }| {
            Vec3::new(1.0 + x + y * y, 2.0 + x * z - x * x, 1.0 + y * z + x * y)
        });
        let dome = Dome::new(&sky, &sky);
        for normal in [Vec3::X, Vec3::NEG_Y, Vec3::new(0.48, 0.6, -0.64)] {
            let exact: Vec3 =
                sky.texels().map(|(direction, angle, light)| light * angle * direction.dot(normal).max(0.0) / PI).sum();
            let found: Vec3 = dome.harmonics.iter().zip(terms(normal)).map(|(harmonic, term)| *harmonic * term).sum();
            assert!(found.abs_diff_eq(exact, 0.005), "{normal}: {found} against {exact}");
        }
    }
}
