use std::path::Path;

use image::{DynamicImage, GenericImageView, Rgb, RgbImage, Rgba, RgbaImage};

use crate::{Folder, psnr, succeed};

const PLAIN: &str = "--style none --size 64x64";
const FRONT: &str = "--azimuth 0 --elevation 0 --no-ground --background transparent --sun 50,10";

/// A square that faces +Z, with these statements in its material.
fn square(folder: &Folder, statements: &str, flags: &str) -> DynamicImage {
    let vertices = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";
    folder.write("a.obj", format!("mtllib a.mtl\n{vertices}usemtl m\nf 1/1 2/2 3/3 4/4\n"));
    folder.write("a.mtl", format!("newmtl m\nKd 0.5 0.5 0.5\n{statements}\n"));
    folder.render(&format!("a.obj {PLAIN} {flags}"))
}

/// Left, top, right and bottom of what is not transparent.
pub fn extent(image: &DynamicImage) -> [u32; 4] {
    let covered = image.pixels().filter(|(.., pixel)| pixel[3] > 0);
    covered.fold([u32::MAX, u32::MAX, 0, 0], |[l, t, r, b], (x, y, _)| [l.min(x), t.min(y), r.max(x), b.max(y)])
}

#[test]
fn every_spelling_draws_the_same_picture_as_the_clean_one() {
    let (folder, cases) = (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/obj-cases"));
    let draw = |case: &Path| {
        succeed(folder.command("render --style none --size 160x100 -o case.png").arg(case.join("scene.obj")));
        folder.open("case.png")
    };
    let clean = draw(&cases.join("clean"));
    let likenesses: Vec<_> = cases
        .read_dir()
        .unwrap()
        .map(|case| case.unwrap().path())
        .map(|case| (psnr(&draw(&case), &clean), case))
        .collect();
    assert_eq!(likenesses.len(), 20);
    assert!(likenesses.iter().all(|(db, _)| *db > 55.0), "{likenesses:?}");
}

#[test]
fn textures_stand_upright_and_follow_their_options() {
    let folder = Folder::new();
    let quarter = |x, y| {
        Rgb(if y >= 8 {
            [0, 0, 255]
        } else if x < 8 {
            [255, 0, 0]
        } else {
            [0, 255, 0]
        })
    };
    RgbImage::from_fn(16, 16, quarter).save(folder.path("t.png")).unwrap();
    let channels = |options: &str| {
        let image = square(&folder, &format!("map_Kd {options} t.png"), FRONT);
        [(17, 17), (47, 17), (17, 47)]
            .map(|(x, y)| (0..3).max_by_key(|channel| image.get_pixel(x, y)[*channel]).unwrap())
    };
    assert_eq!(channels(""), [0, 1, 2]);
    assert_eq!(channels("-o 0.5 0 0"), [1, 0, 2]);
    assert_eq!(channels("-o 0.5 0 0 -clamp on"), [1, 1, 2]);
    assert_eq!(channels("-s 0.5 1 1"), [0, 0, 2]);
}

#[test]
fn opacity_cut_outs_emission_gloss_and_relief_all_show() {
    let folder = Folder::new();
    RgbaImage::from_fn(16, 16, |x, _| Rgba([255, 255, 255, if x < 8 { 0 } else { 255 }]))
        .save(folder.path("holes.png"))
        .unwrap();
    RgbImage::from_fn(16, 16, |x, _| Rgb([if x < 8 { 0 } else { 255 }; 3])).save(folder.path("half.png")).unwrap();
    RgbImage::from_fn(16, 16, |x, _| Rgb([if x < 8 { 50 } else { 205 }, 128, 230]))
        .save(folder.path("normals.png"))
        .unwrap();
    RgbImage::from_fn(16, 16, |x, _| Rgb([(30 * x.min(15 - x)) as u8; 3])).save(folder.path("ridge.png")).unwrap();
    let sides = |statements: &str| [17, 47].map(|x| square(&folder, statements, FRONT).get_pixel(x, 32).0);
    let plain = sides("")[0];
    assert!(plain[3] == 255 && sides("d 0.5")[0][3].abs_diff(128) <= 1);
    for statements in ["map_Kd holes.png", "map_d half.png"] {
        assert_eq!(sides(statements).map(|pixel| pixel[3]), [0, 255], "{statements}");
    }
    let [unlit, glowing] = sides("Ke 0 0.5 0\nmap_Ke half.png");
    assert!(unlit == plain && glowing[1] > plain[1] + 30);
    // The sun stands to the right, so what leans that way is brighter.
    for statements in ["norm normals.png", "bump -bm 8 ridge.png"] {
        let [left, right] = sides(statements);
        assert!(right[0] > plain[0] + 5 && left[0] + 5 < plain[0], "{statements}");
    }
    let facing_sun = |statements| square(&folder, statements, &FRONT.replace("50,10", "0,0")).get_pixel(32, 32)[2];
    assert!(facing_sun("Kd 0.1\nKs 1 1 1\nNs 100") > facing_sun("Kd 0.1") + 15);
}

#[test]
fn the_back_of_a_face_is_lit_like_its_front() {
    let folder = Folder::new();
    let behind = FRONT.replace("--azimuth 0", "--azimuth 180").replace("50,10", "230,10");
    assert!(psnr(&square(&folder, "", FRONT), &square(&folder, "", &behind)) > 45.0);
}

#[test]
fn the_camera_flags_mean_what_they_say() {
    let folder = Folder::new();
    folder.write("plate.obj", "v 100 0 0\nv 104 0 0\nv 104 1 0\nv 100 1 0\nf 1 2 3 4\n");
    let seen = |flags: &str| {
        extent(
            &folder
                .render(&format!("plate.obj --style none --size 200x200 --no-ground --background transparent {flags}")),
        )
    };
    let [left, top, right, bottom] = seen("--azimuth 0 --elevation 0");
    assert!(left > 0 && right < 199 && right - left > 160 && (right - left).abs_diff(4 * (bottom - top)) < 8);
    let [far_left, _, far_right, _] = seen("--azimuth 0 --elevation 0 --zoom 0.5");
    assert!((right - left).abs_diff(2 * (far_right - far_left)) < 4);
    assert!(seen("--azimuth 0 --elevation 0 --target 100,0,0")[0].abs_diff(100) <= 1);
    let [left, _, right, _] = seen("--azimuth 85 --elevation 0");
    assert!(right - left < 30);
    let [_, top, _, bottom] = seen("--azimuth 0 --elevation 3 --up z");
    assert!(bottom - top < 8);
}

#[test]
fn a_background_colour_comes_out_as_given_and_the_ground_takes_a_shadow() {
    let folder = Folder::new();
    for (name, expected) in [("white", [255, 255, 255]), ("#203040", [0x20, 0x30, 0x40]), ("black", [0, 0, 0])] {
        let corner = square(&folder, "", &format!("--background {name}")).get_pixel(0, 0);
        assert!((0..3).all(|channel| corner[channel].abs_diff(expected[channel]) <= 1), "{name}: {corner:?}");
    }
    let covered = |flag| {
        square(&folder, "", &format!("--background transparent --zoom 0.6 {flag}"))
            .pixels()
            .filter(|(.., pixel)| pixel[3] > 20)
            .count()
    };
    assert!(covered("") > covered("--no-ground") + 30);
}

#[test]
#[cfg(target_os = "linux")]
fn opengl_es_3_paints_a_scene_and_shows_a_pass_as_vulkan_does() {
    let folder = Folder::new();
    for flags in ["--style kuwahara", "--style kuwahara --pass kuwahara.flow"] {
        let words = format!("builtin:cottage --size 240x160 {flags}");
        let mut command = folder.command(&format!("render {words} -o gles.png"));
        command.env("WGPU_BACKEND", "gl").env("MESA_GL_VERSION_OVERRIDE", "2.1");
        succeed(command.env("MESA_GLES_VERSION_OVERRIDE", "3.0"));
        let db = psnr(&folder.open("gles.png"), &folder.render(&words));
        assert!(db > 25.0, "{flags}: {db:.1} dB");
    }
}
