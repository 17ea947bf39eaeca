//! Each filter against its float64 reference.

use glam::DVec4;

use crate::reference;
use crate::support::{Picture, effect, gpu, grey};

fn assert_matches(picture: &Picture, words: &str, least_db: f64) {
    let style = effect(words);
    let painted = gpu().paint(picture, &style);
    let db = painted.psnr(&reference::paint(picture, &style));
    assert!(db >= least_db, "`{words}` is {db:.1} dB from its reference");
}

fn busy() -> Picture {
    Picture::busy(64, 48, 1)
}

fn with_holes(picture: &Picture) -> Picture {
    picture.remake(|x, y| picture.at(x, y) * (f64::from(x - 30).hypot(f64::from(y - 20)) / 4.0 - 2.0).clamp(0.0, 1.0))
}

#[test]
fn exact_kuwahara_on_ordinary_dark_striped_and_translucent_pictures() {
    let stripe = |at: i32| grey(0.2 + 0.6 * f64::from(at / 5 % 2) + 0.01 * f64::from(at % 5));
    let dark = busy().map(|color| (color * 0.03).with_w(1.0));
    let stripes = [Picture::new(40, 30, |x, _| stripe(x)), Picture::new(40, 30, |_, y| stripe(y))];
    for picture in [busy(), with_holes(&busy()), busy().wrapping()].iter().chain(&stripes) {
        assert_matches(picture, "kuwahara quality=exact", 48.0);
    }
    // Its values are 30 dB smaller, and so must its error be.
    assert_matches(&dark, "kuwahara quality=exact", 78.0);
}

#[test]
fn exact_kuwahara_with_each_setting() {
    for settings in [
        "radius=2.5 eccentricity=2 tensor_sigma=0.7",
        "radius=11 hardness=2 threshold=0.1 derivative=isotropic",
        "hardness=0 tensor_sigma=0",
        "weights=cosine sharpness=3",
        "weights=gaussian",
        "weights=uniform",
        "radius=4 iterations=3",
        "radius=4 levels=3",
        "mode=generalized radius=4.4",
        "mode=generalized radius=4 levels=2 iterations=2",
        "mode=generalized weights=cosine threshold=0.055",
        "mode=generalized weights=gaussian",
        "mode=generalized weights=uniform hardness=100",
    ] {
        assert_matches(&busy(), &format!("kuwahara quality=exact {settings}"), 45.0);
    }
}

#[test]
fn classic_kuwahara() {
    // Larger than the others: where two squares all but tie, rounding picks one, and a single such pixel would decide.
    let picture = || Picture::busy(200, 150, 1);
    for settings in ["radius=1", "radius=4", "radius=2.3", "radius=11", "radius=12", "radius=26.5", "radius=47"] {
        for picture in [picture(), with_holes(&picture()), picture().wrapping()] {
            assert_matches(&picture, &format!("kuwahara mode=classic {settings}"), 45.0);
        }
    }
}

#[test]
fn the_fixed_taps_stay_near_exact_with_every_kind_of_weights() {
    let picture = Picture::busy(160, 120, 2);
    for settings in ["", "radius=14", "weights=cosine", "weights=gaussian", "weights=uniform", "mode=generalized"] {
        let mut gpu = gpu();
        let exact = gpu.paint(&picture, &effect(&format!("kuwahara quality=exact {settings}")));
        for (quality, least_gain) in [("balanced", 5.0), ("fast", 3.0)] {
            let db = gpu.paint(&picture, &effect(&format!("kuwahara quality={quality} {settings}"))).psnr(&exact);
            assert!(
                db > picture.psnr(&exact) + least_gain,
                "{quality} `{settings}`: {db:.1} dB, unfiltered {:.1}",
                picture.psnr(&exact)
            );
        }
    }
}

#[test]
fn coarse_comes_near_exact_and_leaves_an_edge_crisp() {
    let (picture, mut gpu) = (Picture::busy(160, 120, 2), gpu());
    for picture in [picture.clone(), with_holes(&picture), picture.wrapping()] {
        let [exact, coarse] = ["exact", "coarse"]
            .map(|quality| gpu.paint(&picture, &effect(&format!("kuwahara radius=14 quality={quality}"))));
        assert!(
            coarse.psnr(&exact) > picture.psnr(&exact) + 2.0,
            "{} dB against {}",
            coarse.psnr(&exact),
            picture.psnr(&exact)
        );
        assert!(gpu.paint(&picture, &effect("kuwahara radius=0 quality=coarse")).psnr(&picture) > 60.0);
    }
    let edge = Picture::new(64, 32, |x, _| grey(if x < 32 { 0.2 } else { 0.8 }));
    assert!(gpu.paint(&edge, &effect("kuwahara radius=14 quality=coarse")).largest_difference(&edge) < 0.1);
}

#[test]
fn the_neighbour_filters_and_blur() {
    for words in [
        "snn",
        "snn radius=2.6 kernel=box",
        "snn selection=pair",
        "snn pick=furthest",
        "snn two_pass=true radius=6.5",
        "snn statistic=median radius=3",
        "snn statistic=median radius=2 selection=pair pick=furthest",
        "snn statistic=median radius=3 two_pass=true",
        "edges",
        "edges signed=true radius=1.5",
        "sharpen",
        "sharpen method=symmetric amount=0.6",
        "sharpen method=unsharp radius=4.5",
        "sharpen two_pass=true",
        "sharpen two_pass=true method=unsharp",
        "blur",
        "blur kernel=box radius=2.25",
    ] {
        for picture in [busy(), with_holes(&busy()), busy().wrapping()] {
            assert_matches(&picture, words, 45.0);
        }
    }
}

#[test]
fn the_largest_radii_are_not_cut_short() {
    let picture = Picture::busy(12, 9, 3).wrapping();
    for words in [
        "kuwahara quality=exact radius=64 eccentricity=2 tensor_sigma=16 hardness=1",
        "kuwahara quality=exact mode=generalized radius=63.5 hardness=1",
        "kuwahara mode=classic radius=64",
        "snn radius=63.5 selection=pair kernel=box",
        "snn radius=12 selection=pair statistic=median",
        "sharpen radius=64",
        "blur radius=64",
    ] {
        assert_matches(&picture, words, 45.0);
    }
    // A loop that ended early would miss the far rows of a window that scaling has taken to the limit.
    let ramp = Picture::new(24, 192, |_, y| grey(f64::from(y) / 191.0)).wrapping();
    for words in ["kuwahara quality=exact mode=generalized hardness=0", "snn selection=pair kernel=box pick=furthest"] {
        let mut style = effect(&format!("{words} radius=63.5"));
        // In a strip, lengths follow the width.
        style.set_reference_height(Some(16.0)).unwrap();
        let painted = gpu().paint(&ramp, &style);
        let [top, bottom] = [0, 191].map(|y| painted.at(0, y).x);
        assert!(top > 0.05 && (top + bottom - 1.0).abs() < 0.01, "`{words}` gives {top} and {bottom}");
    }
}

#[test]
fn tone_curves_on_hdr_and_translucent_colour() {
    let hdr = with_holes(&busy().map(|color| (color * color * DVec4::splat(3.0)).with_w(1.0)));
    for settings in ["operator=neutral", "operator=reinhard exposure=1.5", "operator=none exposure=-2"] {
        assert_matches(&hdr, &format!("tonemap {settings}"), 55.0);
    }
}
