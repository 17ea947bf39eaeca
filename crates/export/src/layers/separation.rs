//! Works out layers from versions of a painting. Colours are blended in sRGB, as picture editors do by default.

use glam::Vec4;
use image::imageops::fast_blur;
use image::{GrayImage, Rgba, RgbaImage};

/// As a part of the picture's height: the blur by which a shape is widened to take in the strokes that overhang it.
const OVERHANG_SIGMA: f32 = 0.006;
/// A pixel near the subject belongs to it from the first gap to the backdrop's paint, and wholly from the second.
const SUBJECT_GAPS: [f32; 2] = [0.1, 0.2];
/// The least gap between two renders that counts as a shadow, and as glass, which leaves no depth.
const SHADOW_GAP: f32 = 0.015;
const GLASS_GAP: f32 = 0.15;
/// Paint is opaque once it hides this part of what lies beneath it.
const THINNEST_OPAQUE: f32 = 0.1;

/// The painting without its drawing.
pub(super) struct Versions {
    pub whole: RgbaImage,
    /// Without the subject, and without its shadow too.
    pub with_shadow: RgbaImage,
    pub bare: RgbaImage,
    /// Those three, unpainted.
    pub renders: [RgbaImage; 3],
    pub silhouette: GrayImage,
}

#[derive(Clone, Copy)]
pub(super) enum Opacity {
    /// As a glaze.
    Least,
    Full,
}

fn premultiplied(pixel: Rgba<u8>) -> Vec4 {
    let color = Vec4::from(pixel.0.map(f32::from)) / 255.0;
    (color.truncate() * color.w).extend(color.w)
}

fn stored(color: Vec4) -> Rgba<u8> {
    let straight = (color.truncate() / color.w.max(1e-6)).extend(color.w);
    Rgba(straight.to_array().map(|value| (255.0 * value).round() as u8))
}

fn gap(first: &RgbaImage, second: &RgbaImage, place: (u32, u32)) -> f32 {
    (premultiplied(first[place]) - premultiplied(second[place])).abs().max_element()
}

/// The pixel that gives `wanted` when it is laid over `beneath`.
fn between(beneath: Vec4, wanted: Vec4, opacity: Opacity) -> Vec4 {
    let darkening = (beneath - wanted) / beneath.max(Vec4::splat(1e-4));
    let lightening = (wanted - beneath) / (1.0 - beneath).max(Vec4::splat(1e-4));
    let least = darkening.max(lightening).max_element();
    let alpha = match opacity {
        // Where the background shows through, its share says how opaque the layer is.
        _ if beneath.w < 0.9 => lightening.w,
        Opacity::Full if wanted.w == 1.0 => least / THINNEST_OPAQUE,
        _ => least,
    };
    let alpha = (255.0 * alpha.clamp(0.0, 1.0)).ceil() / 255.0;
    (wanted - (1.0 - alpha) * beneath).clamp(Vec4::ZERO, Vec4::splat(alpha)).with_w(alpha)
}

pub(super) fn layer_between(beneath: &RgbaImage, wanted: &RgbaImage, opacity: Opacity) -> RgbaImage {
    RgbaImage::from_fn(wanted.width(), wanted.height(), |x, y| {
        stored(between(premultiplied(beneath[(x, y)]), premultiplied(wanted[(x, y)]), opacity))
    })
}

/// From 0 to 1 at each place: whether it lies in a shape, or in the reach of that shape's strokes.
fn widened(size: (u32, u32), is_inside: impl Fn((u32, u32)) -> bool) -> impl Fn((u32, u32)) -> f32 {
    let shape = GrayImage::from_fn(size.0, size.1, |x, y| [u8::MAX * u8::from(is_inside((x, y)))].into());
    let blurred = fast_blur(&shape, (OVERHANG_SIGMA * size.1 as f32).max(1.0));
    move |place| (f32::from(blurred[place][0]) / 16.0).min(1.0)
}

/// The backdrop, the cast shadow and the subject. Wherever the backdrop can be seen it is taken from the whole
/// painting, so that they add up to that, and the other versions fill in what is hidden.
pub(super) fn separate(versions: &Versions, sheet: &RgbaImage) -> [RgbaImage; 3] {
    let Versions { whole, with_shadow, bare, renders, silhouette } = versions;
    let (size, is_inside) = (whole.dimensions(), |place| silhouette[place][0] > 0);
    let near_subject = widened(size, |place| is_inside(place) || gap(&renders[0], &renders[1], place) > GLASS_GAP);
    let near_shadow = widened(size, |place| gap(&renders[1], &renders[2], place) > SHADOW_GAP);
    let mut layers = [(); 3].map(|()| RgbaImage::new(size.0, size.1));
    for (x, y, painted) in whole.enumerate_pixels() {
        let (place, painted) = ((x, y), premultiplied(*painted));
        let unlike = (gap(whole, with_shadow, place) - SUBJECT_GAPS[0]) / (SUBJECT_GAPS[1] - SUBJECT_GAPS[0]);
        let share = if is_inside(place) { 1.0 } else { (near_subject(place) * unlike).clamp(0.0, 1.0) };
        let sheet = premultiplied(sheet[place]);
        let (ground, subject) = match (share == 1.0, painted.w == 1.0) {
            (true, true) => (premultiplied(with_shadow[place]), painted),
            (false, true) if sheet.w == 1.0 => (painted, share * painted),
            // On a cut-out, paint that is not opaque has to lie in one layer alone.
            _ if share > 0.0 || near_shadow(place) == 0.0 && gap(whole, bare, place) > 0.0 => (Vec4::ZERO, painted),
            _ => (painted, Vec4::ZERO),
        };
        let unshaded = ground.lerp(premultiplied(bare[place]), near_shadow(place));
        // A shadow only darkens.
        let backdrop = if ground.w == 1.0 && sheet.w == 1.0 { unshaded.max(ground) } else { unshaded.min(ground) };
        layers[0][place] = stored(between(sheet, backdrop, Opacity::Full));
        layers[1][place] = stored(between(backdrop, ground, Opacity::Least));
        layers[2][place] = stored(subject);
    }
    layers
}
