use image::{ColorType, DynamicImage, GenericImageView, ImageBuffer, Luma, Rgb32FImage, Rgba};

use crate::{Folder, psnr};

const COPY: &str = r#"--style {"effects":[]}"#;

#[test]
fn the_same_call_gives_the_same_pixels_and_none_changes_nothing() {
    let folder = Folder::with_photo(300, 280);
    assert_eq!(folder.render("photo.png --style oil"), folder.render("photo.png --style oil"));
    assert_eq!(folder.render("photo.png --style none"), folder.open("photo.png"));
    assert_eq!(folder.render("photo.png --size 50x20").dimensions(), (50, 20));
}

#[test]
fn alpha_and_sixteen_bits_are_kept_where_the_format_has_them() {
    let folder = Folder::new();
    let deep =
        DynamicImage::from(ImageBuffer::from_fn(8, 8, |x, _| Rgba([300 + 10 * x as u16, 30_000, 50_000, 40_000])));
    deep.save(folder.path("deep.png")).unwrap();
    let formats = [
        ("png", ColorType::Rgba16),
        ("tif", ColorType::Rgba16),
        ("webp", ColorType::Rgba8),
        ("exr", ColorType::Rgba32F),
        ("jpg", ColorType::Rgb8),
    ];
    for (extension, color) in formats {
        folder.run(&format!("render deep.png {COPY} -o out.{extension}"));
        assert_eq!(folder.open(&format!("out.{extension}")).color(), color);
    }
    let [given, kept] = [deep, folder.open("out.png")].map(DynamicImage::into_rgba16);
    // Half floats have 11 significant bits.
    assert!(given.iter().zip(kept.iter()).all(|(a, b)| a.abs_diff(*b) <= 1 + a / 500));
    assert!(folder.open("out.jpg").get_pixel(0, 0)[0].abs_diff(100) < 4, "over white");
}

#[test]
fn hdr_survives_to_exr_and_gets_a_tone_curve_by_default() {
    let folder = Folder::new();
    Rgb32FImage::from_pixel(4, 4, [40.0, 2.0, 0.5].into()).save(folder.path("light.exr")).unwrap();
    folder.run(&format!("render light.exr {COPY} -o out.exr"));
    let kept = folder.open("out.exr").into_rgb32f()[(1, 1)].0;
    assert!(kept.iter().zip([40.0, 2.0, 0.5]).all(|(a, b)| (a / b - 1.0).abs() < 0.01), "{kept:?}");
    let [r, g, b, _] = folder.render("light.exr --style none").get_pixel(1, 1).0;
    assert!(r > g && g > b && g < 250);
}

#[test]
fn a_mask_of_any_size_spares_its_black_part() {
    let folder = Folder::with_photo(300, 280);
    ImageBuffer::from_fn(30, 5, |x, _| Luma([if x < 15 { 0u8 } else { 255 }])).save(folder.path("mask.png")).unwrap();
    let (masked, photo) = (
        folder.render("photo.png --style watercolor --set tonemap.enabled=false --mask mask.png"),
        folder.open("photo.png"),
    );
    let likeness = |left| psnr(&masked.crop_imm(left, 0, 120, 280), &photo.crop_imm(left, 0, 120, 280));
    assert!(likeness(0) > 55.0 && likeness(180) < 25.0);
}

#[test]
fn wrap_reads_from_the_opposite_border() {
    let folder = Folder::new();
    ImageBuffer::from_fn(32, 4, |x, _| Luma([if x < 16 { 0u8 } else { 200 }])).save(folder.path("halves.png")).unwrap();
    let first = |flag| {
        folder.render(&format!(r#"halves.png --style {{"effects":[{{"type":"blur"}}]}} {flag}"#)).get_pixel(0, 0)[0]
    };
    assert!(first("") == 0 && first("--wrap") > 50);
}

#[test]
fn a_styles_paper_is_found_beside_its_file() {
    let folder = Folder::with_photo(32, 32);
    folder.write("looks/mine.json", r#"{"effects": [{"type": "paper", "picture": "linen.png"}]}"#);
    assert!(
        folder
            .fail("render photo.png --style looks/mine.json -o a.png", 1)
            .contains("linen.png: there is no such file")
    );
    std::fs::copy(folder.path("photo.png"), folder.path("looks/linen.png")).unwrap();
    assert!(
        psnr(
            &folder.render("photo.png --style looks/mine.json"),
            &folder.render("photo.png --style looks/mine.json --set paper.picture=")
        ) < 40.0
    );
}

#[test]
fn strength_and_a_picture_of_detail_reach_the_painting_also_in_tiles() {
    let folder = Folder::with_photo(480, 400);
    ImageBuffer::from_fn(30, 5, |x, _| Luma([if x < 15 { 255u8 } else { 0 }])).save(folder.path("left.png")).unwrap();
    let photo = folder.render("photo.png --style none");
    assert!(psnr(&folder.render("photo.png --style oil --strength 0"), &photo) > 50.0);
    assert!(folder.fail("render photo.png --strength 4 -o a.png", 2).contains("--strength"));

    let words = r#"photo.png --style {"effects":[{"type":"kuwahara","radius":12}]}"#;
    let [plain, steered] = ["", " --detail left.png"].map(|more| folder.render(&format!("{words}{more}")));
    let likeness = |a: &image::DynamicImage, b: &image::DynamicImage, left| {
        psnr(&a.crop_imm(left, 0, 180, 400), &b.crop_imm(left, 0, 180, 400))
    };
    assert!(
        likeness(&steered, &photo, 0) > likeness(&plain, &photo, 0) + 1.0 && likeness(&steered, &plain, 300) > 45.0
    );
    assert!(psnr(&steered, &folder.render(&format!("{words} --detail left.png --tile-size 256"))) > 50.0);
}

#[test]
fn an_exr_that_was_painted_gets_no_second_tone_curve() {
    let folder = Folder::new();
    let scene = "builtin:boat --size 48x32 --background transparent --style none";
    folder.run(&format!("render {scene} -o painted.exr"));
    let [direct, joined] = [scene, "painted.exr --style none"].map(|words| folder.render(words).to_rgba8());
    let differs =
        |(a, b): (&image::Rgba<u8>, &image::Rgba<u8>)| a[3] > 64 && (0..4).any(|own| a[own].abs_diff(b[own]) > 2);
    assert_eq!(direct.pixels().zip(joined.pixels()).filter(|pair| differs(*pair)).count(), 0);
}

#[test]
fn of_a_heif_the_primary_picture_is_painted_and_hdr_is_brought_down() {
    let folder = Folder::new();
    for (name, color) in [("red.png", [255, 0, 0]), ("blue.png", [0, 0, 255])] {
        image::RgbImage::from_pixel(64, 64, color.into()).save(folder.path(name)).unwrap();
    }
    crate::succeed(&mut folder.tool("heif-enc", "red.png blue.png -o two.heic"));
    let mut bytes = std::fs::read(folder.path("two.heic")).unwrap();
    let find = |bytes: &[u8], tag: &[u8]| bytes.windows(4).position(|run| run == tag).unwrap();
    let last = bytes[..find(&bytes, b"iprp")].windows(4).rposition(|run| run == b"hvc1").unwrap();
    let primary = find(&bytes, b"pitm") + 8;
    bytes.copy_within(last - 4..last - 2, primary);
    folder.write("two.heic", bytes);
    assert!(folder.render("two.heic --style none").to_rgb8()[(9, 9)][2] > 240);

    // 26 nits.
    let grey = "color=s=64x64:d=0.04,format=yuv420p10le,geq=lum=397:cb=512:cr=512";
    let tags = "-colorspace bt2020nc -color_primaries bt2020 -color_trc smpte2084";
    let frame_tags = "setparams=colorspace=bt2020nc:color_primaries=bt2020:color_trc=smpte2084";
    crate::succeed(
        &mut folder.tool("ffmpeg", &format!("-v error -f lavfi -i {grey},{frame_tags} {tags} -cpu-used 8 pq.avif")),
    );
    let shown = folder.render("pq.avif --style none").to_rgb8()[(9, 9)][1];
    assert!(shown.abs_diff(108) <= 3, "{shown}");
}
