//! What holds for every smoothing filter, in every mode.

use glam::{DVec4, Vec4Swizzles};
use painterly_core::{Effect, Encoding, Input, ParamKind, Style};
use wgpu::TextureFormat;

use crate::support::{Picture, Shot, effect, gpu, grey, random};

const SMOOTHING: [&str; 13] = [
    "kuwahara quality=exact",
    "kuwahara quality=balanced",
    "kuwahara quality=fast",
    "kuwahara quality=fast levels=3 iterations=2",
    "kuwahara mode=generalized quality=exact",
    "kuwahara mode=generalized quality=fast weights=uniform",
    "kuwahara mode=classic",
    "snn",
    "snn selection=pair kernel=box",
    "snn two_pass=true",
    "snn statistic=median",
    "blur",
    "blur kernel=box",
];

fn for_each_filter(settings: &str, check: impl Fn(&str, &mut dyn FnMut(&Picture) -> Picture)) {
    for words in SMOOTHING.map(|filter| format!("{filter} {settings}")) {
        let style = effect(&words);
        check(&words, &mut |picture| gpu().paint(picture, &style));
    }
}

#[test]
fn flat_stays_flat_at_any_size() {
    for radius in ["", "radius=11.5"] {
        for_each_filter(radius, |words, paint| {
            for (color, (width, height)) in
                [0.0, 0.2, 128.0 / 255.0, 1.0].map(grey).into_iter().zip([(1, 1), (1, 9), (17, 13), (9, 2)])
            {
                let flat = Picture::flat(width, height, color);
                assert!(paint(&flat).largest_difference(&flat) < 0.3 / 255.0, "`{words}` on {color}");
            }
        });
    }
}

#[test]
fn the_result_stays_within_the_range_of_the_input() {
    let picture = Picture::busy(40, 30, 4).map(|color| (0.3 + 0.4 * color).with_w(1.0));
    let [low, high] = [DVec4::min, DVec4::max].map(|pick| picture.pixels.iter().copied().reduce(pick).unwrap());
    for radius in ["radius=0.5", "radius=1", "radius=2", "radius=12"] {
        for_each_filter(radius, |words, paint| {
            assert!(
                paint(&picture).pixels.iter().all(|c| c.cmpge(low - 2e-3).all() && c.cmple(high + 2e-3).all()),
                "`{words}`"
            );
        });
    }
}

#[test]
fn radius_zero_passes_the_picture_through() {
    let picture = Picture::busy(40, 30, 5);
    for_each_filter("radius=0", |words, paint| {
        assert!(paint(&picture).largest_difference(&picture) < 1e-3, "`{words}`")
    });
}

#[test]
fn every_row_and_column_is_painted() {
    for (width, height) in [(1, 9), (17, 13)] {
        let noise = Picture::new(width, height, |x, y| grey(0.45 + 0.1 * random(x, y, 6)));
        for_each_filter("", |words, paint| {
            // In a single column most groups lie outside and give the centre, which is then the median.
            if width == 1 && words.contains("median") {
                return;
            }
            let painted = paint(&noise);
            let borders = [(0, 0, width, 1), (0, height - 1, width, 1), (0, 0, 1, height), (width - 1, 0, 1, height)];
            for (left, top, w, h) in borders.into_iter().filter(|(.., w, h)| w * h > 1) {
                let [before, after] = [&noise, &painted].map(|picture| picture.crop(left, top, w, h));
                assert!(
                    after.variance() < 0.9 * before.variance() && (after.mean().x - 0.5).abs() < 0.05,
                    "`{words}` at {left}, {top}"
                );
            }
        });
    }
}

#[test]
fn a_disc_on_a_transparent_ground_gets_no_fringe() {
    let orange = DVec4::new(0.9, 0.5, 0.1, 1.0);
    // Straight alpha, with a loud colour hidden in the transparent part.
    let disc = Picture::new(64, 64, |x, y| {
        if (x - 32).pow(2) + (y - 32).pow(2) < 64 { orange } else { DVec4::new(0.0, 1.0, 1.0, 0.0) }
    });
    for words in SMOOTHING.iter().chain(&["sharpen", "sharpen method=unsharp", "sharpen method=symmetric"]) {
        let mut gpu = gpu();
        let view = gpu.upload(&disc, TextureFormat::Rgba16Float);
        let input = Input::new(&view).encoding(Encoding::Srgb).alpha(painterly_core::Alpha::Straight);
        let painted = gpu.paint_input(&input, &effect(words));
        assert!(painted.at(1, 1) == DVec4::ZERO && painted.at(32, 32).w > 0.95, "`{words}`");
        assert!(painted.pixels.iter().all(|color| color.abs_diff_eq(orange * color.w, 3e-3)), "`{words}`");
    }
}

#[test]
fn a_dark_sixteen_bit_ramp_stays_smooth() {
    let ramp = Picture::new(96, 16, |x, _| grey(f64::from(300 + 6 * x) / 65535.0));
    for radius in ["", "radius=12"] {
        for_each_filter(radius, |words, paint| {
            let [before, after] = [&ramp, &paint(&ramp)].map(|picture| picture.crop(36, 0, 24, 16));
            // An 8-bit step is 257 of these.
            assert!(after.largest_difference(&before) < 80.0 / 65535.0, "`{words}`");
            let steps = (1..24).map(|x| (after.at(x, 8).x - after.at(x - 1, 8).x).abs());
            assert!(steps.fold(0.0, f64::max) < 80.0 / 65535.0, "`{words}`");
        });
    }
}

#[test]
fn one_wild_pixel_spoils_nothing_beyond_its_reach() {
    for wild in [1e5, f64::NAN, f64::INFINITY, -3.0] {
        let field = Picture::new(96, 16, |x, y| grey(if (x, y) == (4, 8) { wild } else { 0.2 }));
        for_each_filter("radius=3", |words, paint| {
            let painted = paint(&field);
            assert!(painted.pixels.iter().all(|color| color.is_finite()), "`{words}` with {wild}");
            let far = painted.crop(if words.contains("levels") { 64 } else { 12 }, 0, 32, 16);
            assert!(far.largest_difference(&Picture::flat(32, 16, grey(0.2))) < 1e-3, "`{words}` with {wild}");
            let others = painted.remake(|x, y| if (x, y) == (4, 8) { grey(0.2) } else { painted.at(x, y) });
            assert!(others.pixels.iter().all(|color| color.x > 0.1), "`{words}` with {wild}");
        });
    }
}

#[test]
fn a_seamless_tile_stays_seamless() {
    let tile = Picture::busy(48, 32, 7).wrapping();
    let rolled = |picture: &Picture| picture.remake(|x, y| picture.at(x + 24, y + 16));
    for_each_filter("", |words, paint| {
        let db = paint(&rolled(&tile)).psnr(&rolled(&paint(&tile)));
        assert!(db > 55.0, "`{words}`: {db:.1} dB");
    });
}

#[test]
fn an_animated_radius_does_not_step() {
    let picture = Picture::busy(48, 36, 8);
    for filter in SMOOTHING {
        let at = |radius: f64| gpu().paint(&picture, &effect(&format!("{filter} radius={radius}")));
        for radius in [1.0, 2.0, 8.0] {
            let [across, whole] = [0.02, 0.5].map(|half| at(radius - half).mean_square_error(&at(radius + half)));
            assert!(across <= 0.3 * whole + 1e-7, "`{filter}` at {radius}: {across:e} of {whole:e}");
        }
    }
}

#[test]
fn no_extreme_of_any_parameter_gives_black_or_nan() {
    let mut shot = Shot::usual([40, 30]);
    shot.color = Picture::busy(40, 30, 9).map(|color| (0.4 + 0.4 * color).with_w(1.0));
    let kuwaharas = [
        "kuwahara quality=exact radius=3",
        "kuwahara quality=fast",
        "kuwahara mode=generalized quality=exact radius=3",
    ];
    for words in Effect::builtin().iter().map(|effect| effect.name()).chain(kuwaharas) {
        let base = effect(words);
        let stage = &base.stages()[0];
        for param in stage.effect().params() {
            let ParamKind::Number { min, max, .. } = param.kind() else { continue };
            for value in [min, max] {
                let mut style = base.clone();
                style.set(&format!("{}.{}", stage.id(), param.name()), value).unwrap();
                let painted = shot.paint(&mut gpu(), &style, false);
                // These darken by design.
                let may_be_black = ["edges", "sharpen"].contains(&stage.id()) || param.name() == "exposure";
                let is_sound = |color: &DVec4| color.is_finite() && (may_be_black || color.xyz().max_element() > 0.05);
                assert!(painted.pixels.iter().all(is_sound), "`{words}` with {} = {value}", param.name());
            }
        }
    }
}

#[test]
fn every_style_paints_a_single_pixel_and_survives_nan() {
    for name in Style::builtin_names() {
        let style = Style::builtin(name).unwrap();
        let mut wild = Shot::usual([96, 270]);
        wild.color.pixels[1000] = DVec4::NAN;
        wild.color.pixels[9000] = grey(1e5);
        wild.depth.pixels[5000] = DVec4::NAN;
        for shot in [Shot::usual([1, 1]), Shot::usual([2, 7]), wild] {
            let painted = shot.paint(&mut gpu(), &style, false);
            let dark = painted.pixels.iter().filter(|color| color.xyz().max_element() < 0.03).count();
            assert!(painted.pixels.iter().all(|color| color.is_finite()) && dark <= 4, "{name}: {dark} black pixels");
        }
    }
}
