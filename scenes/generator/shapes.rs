//! Surfaces as grids of points, and the few kinds that everything is made of.

use std::f32::consts::{PI, TAU};

use glam::{Affine3A, Quat, Vec2, Vec3};

use crate::noise::noise;

#[derive(Clone, Copy)]
pub struct Point {
    pub position: Vec3,
    pub uv: Vec2,
    /// sRGB.
    pub color: Vec3,
}

#[derive(Clone)]
pub struct Shape {
    pub points: Vec<Point>,
    pub quads: Vec<[usize; 4]>,
    pub is_smooth: bool,
}

impl Shape {
    /// `position` maps the unit square.
    pub fn patch([columns, rows]: [usize; 2], position: impl Fn(Vec2) -> Vec3) -> Self {
        let point = |index: usize| {
            let uv = Vec2::new(
                (index % (columns + 1)) as f32 / columns as f32,
                (index / (columns + 1)) as f32 / rows as f32,
            );
            Point { position: position(uv), uv, color: Vec3::ONE }
        };
        let corners = (0..columns * rows).map(|quad| quad + quad / columns);
        let quads = corners.map(|corner| [corner, corner + 1, corner + columns + 2, corner + columns + 1]).collect();
        Self { points: (0..(columns + 1) * (rows + 1)).map(point).collect(), quads, is_smooth: true }
    }

    /// Turns a smooth profile of radii and heights around the y axis.
    pub fn lathe(grid: [usize; 2], profile: &[[f32; 2]]) -> Self {
        let profile: Vec<Vec3> = profile.iter().map(|[radius, y]| Vec3::new(0.0, *y, *radius)).collect();
        Self::patch(grid, |uv| Quat::from_rotation_y(TAU * uv.x) * spline(&profile, uv.y))
    }

    pub fn ball(columns: usize) -> Self {
        let meridian = |v: f32| Vec3::new(0.0, -(PI * v).cos(), (PI * v).sin());
        Self::patch([columns, columns * 2 / 3], |uv| Quat::from_rotation_y(TAU * uv.x) * meridian(uv.y))
    }

    /// A ball with bumps: a rock, or a mass of leaves.
    pub fn lump(columns: usize, roughness: f32, seed: f32) -> Self {
        Self::ball(columns).bend(|point| point * (1.0 + roughness * noise(1.9 * point + seed)))
    }

    /// Follows a smooth path, and tapers from one radius to the other.
    pub fn tube(grid: [usize; 2], path: &[Vec3], [first, last]: [f32; 2]) -> Self {
        let side =
            (path[path.len() - 1] - path[0]).cross(path[1] - path[0] + Vec3::new(0.011, 0.007, 0.003)).normalize();
        Self::patch(grid, |uv| {
            let along = (spline(path, uv.y + 0.01) - spline(path, uv.y - 0.01)).normalize();
            let outward = Quat::from_axis_angle(along, TAU * uv.x) * side.reject_from(along).normalize();
            spline(path, uv.y) + outward * (first + (last - first) * uv.y)
        })
    }

    pub fn rod(from: Vec3, to: Vec3, radius: f32) -> Self {
        Self::tube([5, 1], &[from, to], [radius; 2])
    }

    pub fn block(min: [f32; 3], max: [f32; 3]) -> Self {
        let corner =
            |index: usize| Vec3::from([0, 1, 2].map(|axis| if index >> axis & 1 == 0 { min[axis] } else { max[axis] }));
        let points = (0..8).map(|index| Point { position: corner(index), uv: Vec2::ZERO, color: Vec3::ONE }).collect();
        let quads = vec![[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
        Self { points, quads, is_smooth: false }
    }

    pub fn faceted(self) -> Self {
        Self { is_smooth: false, ..self }
    }

    pub fn bend(mut self, change: impl Fn(Vec3) -> Vec3) -> Self {
        self.points.iter_mut().for_each(|point| point.position = change(point.position));
        self
    }

    pub fn scale(self, factors: impl Into<Vec3>) -> Self {
        let factors = factors.into();
        self.bend(|position| position * factors)
    }

    pub fn place(self, size: f32, turn: Quat, at: impl Into<Vec3>) -> Self {
        self.transform(Affine3A::from_scale_rotation_translation(Vec3::splat(size), turn, at.into()))
    }

    pub fn at(self, at: impl Into<Vec3>) -> Self {
        self.place(1.0, Quat::IDENTITY, at)
    }

    pub fn transform(self, transform: Affine3A) -> Self {
        self.bend(|position| transform.transform_point3(position))
    }

    pub fn paint(mut self, color: impl Fn(Point) -> Vec3) -> Self {
        self.points.iter_mut().for_each(|point| point.color = color(*point));
        self
    }

    pub fn fill(self, color: Vec3) -> Self {
        self.paint(|_| color)
    }
}

/// A Catmull-Rom curve through `points`, for `t` in 0…1.
pub fn spline(points: &[Vec3], t: f32) -> Vec3 {
    let last = points.len() - 1;
    let along = t.clamp(0.0, 1.0) * last as f32;
    let index = (along as usize).min(last - 1);
    let [a, b, c, d] = [index.saturating_sub(1), index, index + 1, (index + 2).min(last)].map(|index| points[index]);
    let t = along - index as f32;
    b + 0.5 * t * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)))
}
