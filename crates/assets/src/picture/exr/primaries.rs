//! The matrix that takes an EXR's light from the primaries that it states to those of sRGB.

use exr::meta::attribute::Chromaticities;
use exr::meta::header::Header;
use glam::{Mat3, Vec2};

const SRGB: [Vec2; 4] = [Vec2::new(0.64, 0.33), Vec2::new(0.3, 0.6), Vec2::new(0.15, 0.06), Vec2::new(0.3127, 0.329)];
/// From XYZ to the responses in which one white is scaled to another (Lam 1985).
const BRADFORD: Mat3 =
    Mat3::from_cols_array(&[0.8951, -0.7502, 0.0389, 0.2664, 1.7135, -0.0685, -0.1614, 0.0367, 1.0296]);

/// From the light of these primaries to responses in which their white is 1.
fn adapted([red, green, blue, white]: [Vec2; 4]) -> Mat3 {
    let response = |place: Vec2| BRADFORD * place.extend(1.0 - place.element_sum());
    let (primaries, white) = (Mat3::from_cols(response(red), response(green), response(blue)), response(white));
    Mat3::from_diagonal(white.recip()) * primaries * Mat3::from_diagonal(primaries.inverse() * white)
}

/// `None` if there is nothing to convert.
pub(super) fn srgb_from_own(header: &Header) -> Option<Mat3> {
    let Chromaticities { red, green, blue, white } = header.shared_attributes.chromaticities?;
    let matrix = adapted(SRGB).inverse() * adapted([red, green, blue, white].map(|place| Vec2::new(place.0, place.1)));
    (matrix.is_finite() && !matrix.abs_diff_eq(Mat3::IDENTITY, 1e-3)).then_some(matrix)
}
