//! Files as phones, scanners and modelling tools write them. Most have a plain twin, which they must match.

use std::path::{Path, PathBuf};

use image::{DynamicImage, GenericImageView};

use crate::{Folder, psnr, succeed};

pub fn case_folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/file-cases").join(name)
}

/// With the files of one case in it.
pub fn with_case(name: &str) -> Folder {
    let folder = Folder::new();
    for entry in case_folder(name).read_dir().unwrap().map(Result::unwrap) {
        folder.write(entry.file_name().to_str().unwrap(), std::fs::read(entry.path()).unwrap());
    }
    folder
}

/// On a grey ground, so that alpha counts, and what it hides does not.
fn flattened(image: &DynamicImage) -> DynamicImage {
    let mut ground = image::RgbaImage::from_pixel(image.width(), image.height(), [128, 128, 128, 255].into());
    image::imageops::overlay(&mut ground, image, 0, 0);
    ground.into()
}

#[test]
fn each_case_matches_its_twin() {
    let (mut compared, mut unlike) = (0, Vec::new());
    for entry in case_folder("").read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let folder = with_case(&name);
        let file =
            |stem: &str| folder.list("").into_iter().find(|file| file.starts_with(stem) && !file.ends_with(".mtl"));
        let Some((case, twin)) = file("case.").zip(file("twin.")) else { continue };
        let is_model = [".obj", ".glb", ".zip"].iter().any(|extension| twin.ends_with(extension));
        let size = if is_model { "--size 160x120" } else { "" };
        let [case, twin] =
            [case, twin].map(|file| flattened(&folder.render(&format!("{file} --style none --frames 1 {size}"))));
        // Lossy codecs smear the edges of colour.
        let bound = if ["hdr-video", "heic-picture", "video-with-alpha", "wide-gamut-video"].contains(&name.as_str()) {
            26.0
        } else {
            36.0
        };
        unlike.extend((psnr(&case, &twin) < bound).then(|| format!("{name}: {:.1} dB", psnr(&case, &twin))));
        compared += 1;
    }
    assert_eq!((compared, unlike), (32, vec![]));
}

#[test]
fn the_back_of_a_face_has_its_own_material() {
    let seen =
        with_case("front-and-back-materials").render("case.obj --style none --size 64x48 --azimuth 180 --light flat");
    let [red, _, blue, _] = seen.get_pixel(32, 24).0;
    assert!(blue > 2 * red, "{red} {blue}");
}

#[test]
fn print_resolution_is_carried_and_a_tiff_declares_its_alpha() {
    let folder = with_case("print-resolution");
    for [from, to] in ["case.jpg", "a.png", "b.tif", "c.jpg"].array_windows() {
        folder.run(&format!("render {from} --style none -o {to}"));
        let facts: serde_json::Value = serde_json::from_str(&folder.run(&format!("info {to} --json"))).unwrap();
        assert_eq!(facts["dpi"], serde_json::json!([300.0, 300.0]), "{to}");
    }
    folder.run("render builtin:boat --style none --size 32x24 --background transparent -o clear.tif");
    let extra_samples = [338u16, 3, 1, 0, 2].map(u16::to_le_bytes).concat();
    assert!(std::fs::read(folder.path("clear.tif")).unwrap().windows(10).any(|entry| entry == extra_samples));
}

#[test]
fn an_animated_picture_moves_if_its_output_can() {
    let folder = with_case("animated-picture");
    succeed(&mut folder.tool("ffmpeg", "-v error -i case.gif -f apng moving.png"));
    succeed(&mut folder.tool("ffmpeg", "-v error -i case.gif -c:v libwebp_anim -lossless 1 moving.webp"));
    for (index, name) in ["case.gif", "moving.png", "moving.webp"].iter().enumerate() {
        assert_eq!(
            folder.run(&format!("render {name} --style none -o {index}/{{frame}}.png")).lines().count(),
            6,
            "{name}"
        );
        let [first, last] = [0, 5].map(|number| folder.open(&format!("{index}/000{number}.png")));
        assert!(
            psnr(&first, &folder.render(&format!("{name} --style none"))) > 45.0 && psnr(&first, &last) < 30.0,
            "{name}"
        );
    }
    folder.run("render case.gif --style none -o out.gif");
    assert!(["\"frames\": 6", "\"fps\": 10.0"].iter().all(|fact| folder.run("info out.gif --json").contains(fact)));
}

#[test]
fn uneven_delays_keep_their_length() {
    use image::{Delay, Frame, RgbaImage, codecs::gif::GifEncoder};
    let (folder, mut bytes) = (Folder::new(), Vec::new());
    let frame = |(red, ms): (u8, u32)| {
        Frame::from_parts(RgbaImage::from_pixel(8, 8, [red, 0, 0, 255].into()), 0, 0, Delay::from_numer_denom_ms(ms, 1))
    };
    GifEncoder::new(&mut bytes).encode_frames([(0, 100), (120, 300), (240, 150)].map(frame)).unwrap();
    folder.write("a.gif", bytes);
    folder.run("render a.gif --style none -o out/{frame}.png");
    let red = |name: &String| (folder.open(&format!("out/{name}")).get_pixel(4, 4)[0] + 10) / 120;
    assert_eq!(folder.list("out").iter().map(red).collect::<Vec<_>>(), [0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2]);
}

#[test]
fn a_heic_with_no_decoder_says_how_to_get_one() {
    let folder = with_case("heic-picture");
    let output = folder.command("info case.heic").env("PATH", "/nonexistent").output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(1) && said.contains("libheif") && !said.contains("damaged"), "{said}");
}

#[test]
fn clips_that_move_different_things_play_together() {
    let folder = with_case("one-clip-for-each-object");
    let at = |words: &str| folder.render(&format!("{words} --style none --size 160x120 --time 0.5"));
    let twin = at("twin.glb");
    assert!(psnr(&at("case.glb"), &twin) > 36.0 && psnr(&at("case.glb --animation 0"), &twin) < 30.0);
}

#[test]
fn a_tiff_for_print_is_converted_as_a_jpeg_is() {
    let folder = with_case("cmyk-with-profile");
    let [case, twin] = ["print.tif", "twin.png"].map(|file| folder.render(&format!("{file} --style none")));
    assert!(psnr(&case, &twin) > 36.0);
}
