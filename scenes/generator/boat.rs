//! A sailing boat in a cove, with a lighthouse on the rocks.

use std::f32::consts::{PI, TAU};

use glam::{Affine3A, EulerRot, Quat, Vec2, Vec3};

use crate::model::{Model, Paint};
use crate::noise::{band, blend, cloudy, noise, ramp, random, rgb, scatter};
use crate::plants::foliage;
use crate::shapes::Shape;

const HALF_SIZE: Vec2 = Vec2::new(1.4, 1.15);
const SEA_LEVEL: f32 = 0.03;
const BOAT: Vec2 = Vec2::new(-0.28, 0.2);
const HEADING: f32 = -0.35;
const ISLET: Vec2 = Vec2::new(0.72, -0.42);

pub fn build() -> Model {
    let mut model = Model::default();
    let (matte, varnish) = (model.plain("painted", 0.0), model.plain("varnished", 0.35));
    add_sea(&mut model);
    let afloat = |at: Vec2, heading: f32, heel: f32, size: f32| {
        let turn = Quat::from_euler(EulerRot::YXZ, heading, heel, 0.03);
        Affine3A::from_scale_rotation_translation(Vec3::splat(size), turn, Vec3::new(at.x, SEA_LEVEL, at.y))
    };
    let boat = afloat(BOAT, HEADING, 0.07, 1.0);
    add_hull(&mut model, varnish, boat, [0x1f4f78, 0xf2ead8]);
    add_rig(&mut model, matte, boat);
    add_hull(&mut model, varnish, afloat(Vec2::new(0.62, 0.42), 0.6, -0.04, 0.4), [0xe0a82e, 0x9c3326]);
    add_lighthouse(&mut model, matte);
    let buoy = Shape::lathe([12, 10], &[[0.0, -0.02], [0.04, 0.0], [0.035, 0.035], [0.012, 0.07], [0.0, 0.12]]);
    model.add(varnish, buoy.fill(rgb(0xd8402a)).transform(afloat(Vec2::new(-0.98, -0.1), 0.0, 0.2, 1.0)));
    model
}

fn add_sea(model: &mut Model) {
    let sea = model.textured("sea", 0.3, 1024, |uv| {
        let at = (uv - 0.5) * 2.2 * HALF_SIZE;
        let ripples = cloudy((at * Vec2::new(6.0, 17.0)).extend(0.0));
        let remoteness = (at / HALF_SIZE).length() + 0.06 * cloudy((at * 2.2).extend(3.0));
        let water = blend(0x1b5488, 0x4fb0b0, ramp(0.3, 0.95, remoteness) + 0.2 * ripples);
        let mut color = water.lerp(rgb(0xb5dce2), 0.6 * ramp(0.5, 0.8, ripples));
        // The sails' reflection, broken by the ripples.
        let mirrored = (at - BOAT - Vec2::new(-0.04 + 0.12 * ripples, 0.4)) / Vec2::new(0.27, 0.32);
        color = color.lerp(rgb(0xc46a3a), 0.6 * ramp(1.0, 0.6, mirrored.length()) * ramp(-0.3, 0.1, ripples));
        let from_hull = (Vec2::from_angle(HEADING).rotate(at - BOAT) / Vec2::new(0.53, 0.165)).length();
        let foam = [
            band(1.0, 0.1, from_hull),
            band(0.33, 0.04, at.distance(ISLET)),
            band(0.89, 0.018, remoteness + 0.02 * ripples),
        ];
        color = color.lerp(
            rgb(0xf2f6f0),
            foam.into_iter().fold(0.0, f32::max) * ramp(-0.5, 0.2, cloudy((at * 20.0).extend(8.0))),
        );
        color.lerp(rgb(0xcebf9f), ramp(0.89, 0.94, remoteness))
    });
    let mut surface = Shape::patch([96, 40], |uv| {
        let at = Vec2::from_angle(TAU * uv.x) * uv.y * HALF_SIZE;
        let swell = 0.017 * noise((at * Vec2::new(3.5, 8.0)).extend(1.0));
        Vec3::new(at.x, (SEA_LEVEL + swell) * ramp(1.0, 0.7, uv.y), at.y)
    });
    for point in &mut surface.points {
        point.uv = Vec2::new(point.position.x, point.position.z) / (2.2 * HALF_SIZE) + 0.5;
    }
    model.add(sea, surface);
}

/// `along` runs from the stern at 0 to the bow at 1, and `around` from −1 at one gunwale, under the keel, to 1.
fn hull_point(along: f32, around: f32) -> Vec3 {
    let beam = 0.17 * (PI * (0.2 + 0.8 * along)).sin().max(0.0).powf(0.65);
    let sheer = 0.105 + 0.3 * (along - 0.38).powi(2);
    let (outward, depth) = (0.5 * PI * around).sin_cos();
    Vec3::new((along - 0.5) * (1.06 - 0.2 * depth), sheer - (sheer + 0.015) * depth.max(0.0).powf(0.7), beam * outward)
}

fn add_hull(model: &mut Model, paint: Paint, place: Affine3A, [body, stripe]: [u32; 2]) {
    let mut add = |shape: Shape| model.add(paint, shape.transform(place));
    add(Shape::patch([28, 28], |uv| hull_point(uv.x, 2.0 * uv.y - 1.0)).paint(|point| {
        let around = (2.0 * point.uv.y - 1.0).abs();
        blend(0x9c3326, body, ramp(0.45, 0.52, around)).lerp(rgb(stripe), ramp(0.86, 0.92, around))
    }));
    add(Shape::patch([10, 1], |uv| hull_point(0.0, uv.x).with_z(hull_point(0.0, uv.x).z * (2.0 * uv.y - 1.0)))
        .fill(rgb(body)));
    let deck = Shape::patch([20, 8], |uv| hull_point(uv.x, 0.93) * Vec3::new(1.0, 1.0, 2.0 * uv.y - 1.0));
    add(deck.paint(|point| blend(0xb9884e, 0xdcb67c, random((point.uv.y * 8.0) as usize, 0))));
    for side in [-1.0, 1.0] {
        let rail: Vec<Vec3> = (0..=10).map(|step| hull_point(step as f32 / 10.0, side)).collect();
        add(Shape::tube([5, 24], &rail, [0.009; 2]).fill(rgb(0x70442a)));
    }
}

fn add_rig(model: &mut Model, paint: Paint, place: Affine3A) {
    let mut add = |shape: Shape| model.add(paint, shape.transform(place));
    add(Shape::block([-0.25, 0.08, -0.075], [0.03, 0.165, 0.075]).fill(rgb(0xf0e6d0)));
    add(Shape::block([-0.265, 0.165, -0.085], [0.045, 0.178, 0.085]).fill(rgb(0x8a5232)));
    for x in [-0.2, -0.12, -0.04] {
        add(Shape::block([x - 0.018, 0.125, -0.077], [x + 0.018, 0.15, 0.077]).fill(rgb(0x27334a)));
    }
    let on_mast = |y: f32| Vec3::new(0.12, y, 0.0);
    let (clew, peak, bowsprit) = (Vec3::new(-0.55, 0.27, 0.1), Vec3::new(-0.3, 1.02, 0.1), Vec3::new(0.74, 0.25, 0.0));
    for (from, to, radius) in [
        (on_mast(0.08), on_mast(1.04), 0.012),
        (on_mast(0.22), clew, 0.009),
        (on_mast(0.76), peak, 0.008),
        (Vec3::new(0.4, 0.17, 0.0), bowsprit, 0.008),
        (on_mast(0.98), bowsprit, 0.0025),
        (on_mast(1.0), peak, 0.0025),
        (on_mast(0.9), hull_point(0.55, 1.0), 0.0025),
        (on_mast(0.9), hull_point(0.55, -1.0), 0.0025),
        (clew, hull_point(0.02, 0.9), 0.0025),
    ] {
        add(Shape::rod(from, to, radius).fill(rgb(0x5e3c26)));
    }
    for ([tack, clew, throat, peak], colors) in [
        ([on_mast(0.235), clew + 0.012 * Vec3::Y, on_mast(0.75), peak], [0xb23c22, 0xe07c38]),
        ([bowsprit, Vec3::new(0.17, 0.25, 0.11), on_mast(0.95), on_mast(0.95)], [0xe6d3ac, 0xfbf4e2]),
    ] {
        let sail = Shape::patch([24, 14], |uv| {
            let belly = (PI * uv.x.powf(0.8)).sin()
                * (PI * uv.y).sin()
                * (0.085 + 0.02 * noise((uv * Vec2::new(7.0, 2.0)).extend(0.0)));
            tack.lerp(clew, uv.x).lerp(throat.lerp(peak, uv.x), uv.y) + Vec3::Z * belly
        });
        add(sail.paint(|point| {
            blend(colors[0], colors[1], 0.25 + 0.4 * random((point.uv.x * 8.0) as usize, 4) + 0.3 * point.uv.y)
        }));
    }
    let pennant = Shape::patch([6, 1], |uv| {
        on_mast(1.02) + Vec3::new(0.15 * uv.x, 0.04 * (uv.y - 0.5) * (1.0 - uv.x), 0.02 * (7.0 * uv.x).sin())
    });
    add(pennant.fill(rgb(0xf2c230)));
}

fn add_lighthouse(model: &mut Model, paint: Paint) {
    let foot = Vec3::new(ISLET.x, 0.0, ISLET.y);
    for index in 0..22 {
        let remoteness = (index as f32 / 22.0).sqrt();
        let at = foot
            + Quat::from_rotation_y(2.4 * index as f32) * Vec3::X * 0.33 * remoteness
            + Vec3::Y * (0.1 - 0.08 * remoteness);
        let rock = Shape::lump(7, 0.45, index as f32).faceted().fill(blend(0x6f6a72, 0xbba486, random(index, 1)));
        let rock = rock.place(0.15 - 0.09 * remoteness, Quat::from_scaled_axis(scatter(index, 2)), at);
        model.add(paint, rock.bend(|p| p.with_y(p.y.max(0.0))));
    }
    foliage(model, paint, foot + Vec3::new(0.13, 0.2, 0.06), Vec3::splat(0.08), 9, [0x2d5c30, 0x93b04a]);
    let mut drum = |[bottom, top]: [f32; 2], [lower, upper]: [f32; 2], color| {
        model.add(paint, Shape::lathe([18, 1], &[[lower, bottom], [upper, top]]).fill(rgb(color)).at(foot));
    };
    for storey in 0..5 {
        let ends = [storey as f32, storey as f32 + 1.0];
        drum(
            ends.map(|k| 0.16 + 0.095 * k),
            ends.map(|k| 0.088 - 0.006 * k),
            if storey % 2 == 0 { 0xf5efe2 } else { 0xc5382c },
        );
    }
    drum([0.62, 0.645], [0.058, 0.085], 0x39404c);
    drum([0.645, 0.648], [0.085, 0.0], 0x39404c);
    drum([0.645, 0.72], [0.042, 0.042], 0xfbdc78);
    drum([0.72, 0.785], [0.062, 0.0], 0xa82e26);
}
