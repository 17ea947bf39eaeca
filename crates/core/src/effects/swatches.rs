//! Mixes the picture from the user's colours, and keeps its values.
//!
//! The result depends on nothing but a pixel's own colour, so it holds still in motion, and tiles agree.

use glam::{Mat2, Mat3, Vec2, Vec3, Vec3Swizzles};
use painterly_shaders::swatches as shaders;

use crate::{Effect, Error, GraphBuilder, Handle, Param, Stage};

pub(crate) static EFFECT: Effect = Effect::new(
    "swatches",
    "Mixes the picture from colours of your own, and keeps its values",
    &[
        Param::colors("colors", MOST, &USUAL, "The paints. Black and white are always at hand too"),
        Param::number("amount", [0.0, 1.0], 1.0, "How fully they replace the picture's colours"),
    ],
    build,
);

/// As in the shader.
const MOST: usize = 24;
/// Zorn's palette: ivory black, vermilion and yellow ochre.
const USUAL: [[u8; 3]; 3] = [[0x2a, 0x2e, 0x36], [0xc8, 0x3c, 0x28], [0xd2, 0xa0, 0x48]];

/// In radians.
const WARMEST_HUE: f32 = 0.5;
const MOST_TURN: f32 = 0.62;

#[derive(Clone, Copy)]
struct Amount(f32);

/// How fully the picture has been mixed from the user's colours so far.
pub(super) fn amount(graph: &GraphBuilder) -> f32 {
    graph.shared().map_or(0.0, |Amount(amount)| amount)
}

// Ottosson 2020, row by row.
const CONES_FROM_LIGHT: [[f32; 3]; 3] = [
    [0.412_221_5, 0.536_332_5, 0.051_446],
    [0.211_903_5, 0.680_699_5, 0.107_397],
    [0.088_302_5, 0.281_718_8, 0.629_978_7],
];
const OKLAB_FROM_CONES: [[f32; 3]; 3] = [
    [0.210_454_3, 0.793_617_8, -0.004_072],
    [1.977_998_5, -2.428_592_2, 0.450_593_7],
    [0.025_904, 0.782_771_8, -0.808_675_8],
];

/// From sRGB values between 0 and 1.
pub(crate) fn oklab(color: [f32; 3]) -> Vec3 {
    let decode = |value: f32| if value <= 0.04045 { value / 12.92 } else { ((value + 0.055) / 1.055).powf(2.4) };
    let light = Vec3::from(color.map(decode));
    let [cones, lab] = [CONES_FROM_LIGHT, OKLAB_FROM_CONES].map(|rows| Mat3::from_cols_array_2d(&rows).transpose());
    lab * (cones * light).map(f32::cbrt)
}

/// The matrix that takes the unit circle to one standard deviation of these tints: the root of their covariance.
///
/// A palette that lies along one line can tell tints apart in only one direction. That is turned toward warm and cool,
/// so that red stays apart from green, as well as yellow from blue.
fn spread_of(tints: &[Vec2]) -> Mat2 {
    let outer = |tint: &Vec2| Mat2::from_cols(*tint * tint.x, *tint * tint.y);
    let covariance = tints.iter().map(outer).sum::<Mat2>() / tints.len() as f32;
    let root = covariance.determinant().max(0.0).sqrt();
    let trace = covariance.x_axis.x + covariance.y_axis.y;
    // Its angle is twice that of the line, and its length is 1 if all tints lie on that.
    let line = Vec2::new(covariance.x_axis.x - covariance.y_axis.y, 2.0 * covariance.x_axis.y) / trace.max(1e-9);
    let turn = Mat2::from_angle(MOST_TURN * line.length() * Vec2::from_angle(2.0 * WARMEST_HUE).perp_dot(line));
    (covariance + Mat2::IDENTITY * root) * turn / (trace + 2.0 * root).sqrt().max(1e-6)
}

fn build(graph: &mut GraphBuilder, stage: &Stage, source: Handle) -> Result<Handle, Error> {
    let paints: Vec<Vec3> = stage.colors("colors").into_iter().map(oklab).collect();
    if paints.is_empty() {
        return Ok(source);
    }
    let mean = paints.iter().sum::<Vec3>() / paints.len() as f32;
    let spread = spread_of(&Vec::from_iter(paints.iter().map(|paint| (*paint - mean).yz())));
    let range = paints.iter().fold([1.0_f32, 0.0], |[least, most], paint| [least.min(paint.x), most.max(paint.x)]);
    graph.share(Amount(stage.number("amount")));
    let pass = graph.pass("color").wgsl(shaders::MIX).read("source", source).params_of(stage, &["amount"]);
    let pass = pass.param("count", paints.len() as u32).param("middle", mean.yz().to_array()).param("range", range);
    let pass = pass.param("spread", spread.to_cols_array());
    let mut table = [[0.0; 4]; MOST];
    table.iter_mut().zip(&paints).for_each(|(row, paint)| *row = paint.extend(0.0).to_array());
    pass.param("paints", table).add()
}
