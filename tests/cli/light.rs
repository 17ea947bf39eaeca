//! The light: the colours that it leaves, its presets, panoramas and glass.

use image::{DynamicImage, GenericImageView, Rgb, Rgb32FImage};

use crate::{Folder, psnr};

fn decode(byte: u8) -> f32 {
    painterly_assets::model::srgb_decode(f32::from(byte) / 255.0)
}

fn dot(a: [f32; 3], b: [f32; 3]) -> f32 {
    (0..3).map(|channel| a[channel] * b[channel]).sum()
}

/// Rows of the matrix from linear sRGB to XYZ, each over its value for white.
const XYZ: [[f32; 3]; 3] = [[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]];

fn a_b(light: [f32; 3]) -> [f32; 2] {
    let [x, y, z] =
        XYZ.map(|row| dot(row, light)).map(|t| if t > 0.008856 { t.cbrt() } else { 7.787 * t + 16.0 / 116.0 });
    [500.0 * (x - y), 200.0 * (y - z)]
}

/// A ball of radius 1, with these statements in its material.
fn ball(folder: &Folder, statements: &str) {
    let mut obj = "mtllib ball.mtl\nusemtl m\ns 1\n".to_owned();
    for index in 0..25 * 13 {
        let [around, down] = [index % 25, index / 25].map(|step| (step as f32 * 15.0).to_radians());
        obj += &format!("v {} {} {}\n", down.sin() * around.cos(), down.cos(), down.sin() * around.sin());
        obj += if index % 25 > 0 && index > 25 { "f -1 -2 -27 -26\n" } else { "" };
    }
    folder.write("ball.obj", obj);
    folder.write("ball.mtl", format!("newmtl m\n{statements}\n"));
}

fn covered(image: &DynamicImage) -> impl Iterator<Item = [f32; 3]> {
    image
        .pixels()
        .filter(|(.., pixel)| pixel[3] == 255)
        .map(|(.., pixel)| [0, 1, 2].map(|channel| decode(pixel[channel])))
}

/// Every direction that a face can have, in sun and in shade, as the picture shows it.
#[test]
fn daylight_keeps_colours_within_8_units_and_shade_above_a_quarter() {
    let folder = Folder::new();
    for paint in [[128, 128, 128], [190, 190, 190], [115, 82, 68], [140, 90, 40], [224, 172, 140], [30, 70, 35]] {
        let paint @ [r, g, b] = paint.map(decode);
        ball(&folder, &format!("Kd {r} {g} {b}"));
        let (mut cast, mut shade) = (0f32, 1f32);
        for view in ["--azimuth 30", "--azimuth 210 --elevation -22"] {
            let picture = folder
                .render(&format!("ball.obj --style none --size 48x48 --no-ground --background transparent {view}"));
            for shown in covered(&picture) {
                let strength = dot(XYZ[1], shown) / dot(XYZ[1], paint);
                let ([a, b], [white_a, white_b]) = (a_b(shown), a_b(paint.map(|own| own * strength)));
                (cast, shade) = (cast.max((a - white_a).hypot(b - white_b)), shade.min(strength));
            }
        }
        println!("{paint:.2?}: cast {cast:.1}, shade {shade:.2}");
        assert!(cast <= 8.0 && (0.25..0.9).contains(&shade), "{paint:?}: cast {cast}, shade {shade}");
    }
}

#[test]
fn each_preset_differs_and_flat_shows_the_paint_itself() {
    let folder = Folder::new();
    ball(&folder, "Kd 0.5 0.2 0.02");
    let lit = |light| {
        folder
            .render(&format!("ball.obj --style none --size 48x48 --no-ground --background transparent --light {light}"))
    };
    let pictures = ["daylight", "studio", "evening", "overcast", "flat"].map(lit);
    for (index, picture) in pictures.iter().enumerate() {
        assert!(pictures[..index].iter().all(|other| psnr(picture, other) < 32.0), "{index}");
    }
    assert!(covered(&pictures[4]).all(|[r, g, b]| (r - 0.5).abs() + (g - 0.2).abs() + (b - 0.02).abs() < 0.02));
    assert_eq!(lit("file"), pictures[0]);
}

#[test]
fn a_panorama_stands_behind_the_scene_lights_it_and_casts_the_shadow_of_its_sun() {
    let folder = Folder::new();
    // The middle of a panorama lies toward +X, and its first quarter toward −Z.
    let sky = |x: u32, _| Rgb(if (64..192).contains(&x) { [0.7, 0.1, 0.1] } else { [0.1, 0.1, 0.7] });
    let mut panorama = Rgb32FImage::from_fn(256, 128, sky);
    panorama.save(folder.path("sky.exr")).unwrap();
    let words = "ball.obj --style none --size 96x64 --azimuth 0 --environment sky.exr";
    for statements in ["Kd 0.8", "Kd 0\nKs 1\nNs 1000\nillum 3"] {
        ball(&folder, statements);
        let picture = folder.render(&format!("{words} --elevation 0 --no-ground"));
        let is_red = |x| picture.get_pixel(x, 32)[0] > picture.get_pixel(x, 32)[2];
        assert_eq!([2, 34, 62, 93].map(is_red), [false, false, true, true], "{statements}");
    }
    assert_eq!(folder.render(&format!("{words} --light flat")), folder.render(words), "the panorama takes its place");
    panorama[(128, 32)] = Rgb([8000.0; 3]);
    panorama.save(folder.path("sky.exr")).unwrap();
    let picture = folder.render(&format!("{words} --elevation 89 --zoom 0.6 --background transparent"));
    assert!(picture.get_pixel(27, 32)[3] > 80 && picture.get_pixel(69, 32)[3] < 20);
    assert!(folder.fail("render ball.obj --environment gone.hdr -o a.png", 1).contains("gone.hdr"));
}

#[test]
fn glass_looks_the_same_in_any_order_and_does_not_pop_as_the_camera_turns() {
    let folder = Folder::new();
    folder.write("a.mtl", "newmtl red\nKd 1 0 0\nd 0.6\nnewmtl blue\nKd 0 0 1\nd 0.6\n");
    let red = "usemtl red\nv -1 -1 -1\nv 1 -1 1\nv 1 1 1\nv -1 1 -1\nf -4 -3 -2 -1\n";
    let blue = "usemtl blue\nv -1 -1 1\nv 1 -1 -1\nv 1 1 -1\nv -1 1 1\nf -4 -3 -2 -1\n";
    let draw = |panes: [&str; 2], azimuth: f32| {
        folder.write("a.obj", format!("mtllib a.mtl\n{}", panes.concat()));
        folder.render(&format!(
            "a.obj --style none --size 64x64 --up y --light flat --no-ground --elevation 0 --azimuth {azimuth}"
        ))
    };
    let picture = draw([red, blue], -0.2);
    assert!(psnr(&picture, &draw([blue, red], -0.2)) > 50.0 && psnr(&picture, &draw([red, blue], 0.2)) > 35.0);
    let [left, right] = [18, 46].map(|x| picture.get_pixel(x, 32));
    assert!(left[2] > left[0] && right[0] > right[2]);
}

#[test]
fn each_of_hundreds_of_lamps_gives_its_pool_of_light() {
    use serde_json::json;
    const ACROSS: u32 = 18;
    let (folder, mut glb) = (Folder::new(), crate::glb::Glb::square());
    glb.json["extensions"] = json!({ "KHR_lights_punctual": { "lights": [{ "type": "point", "range": 0.03 }] } });
    for index in 0..ACROSS * ACROSS {
        let [x, y] = [index % ACROSS, index / ACROSS].map(|place| (f64::from(place) + 0.5) / f64::from(ACROSS));
        glb.push(
            "nodes",
            json!({ "translation": [x, y, 0.015], "extensions": { "KHR_lights_punctual": { "light": 0 } } }),
        );
    }
    let lens = json!({ "type": "orthographic", "orthographic": { "xmag": 0.5, "ymag": 0.5, "znear": 1, "zfar": 9 } });
    glb.push("cameras", lens);
    glb.push("nodes", json!({ "camera": 0, "translation": [0.5, 0.5, 3] }));
    folder.write("a.glb", glb.to_bytes());
    let picture = folder.render("a.glb --style none --light file --no-ground --size 90x90").to_luma8();
    let has_pool = |index: &u32| {
        let [x, y] = [index % ACROSS, index / ACROSS].map(|place| 5 * place);
        picture[(x + 2, y + 2)][0].saturating_sub(picture[(x, y)][0]) > 30
    };
    assert_eq!((0..ACROSS * ACROSS).filter(has_pool).count() as u32, ACROSS * ACROSS);
}
