//! The habits of modelling tools, each beside a file that the same rule must leave alone.

use image::{Rgba, RgbaImage};
use painterly_assets::Scene;
use painterly_assets::model::{Coverage, Slot};

use crate::SQUARE;

const UVS: &str = "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";

fn png(side: u32, color: impl Fn(u32, u32) -> [u8; 4]) -> Vec<u8> {
    let mut bytes = std::io::Cursor::new(Vec::new());
    RgbaImage::from_fn(side, side, |x, y| Rgba(color(x, y))).write_to(&mut bytes, image::ImageFormat::Png).unwrap();
    bytes.into_inner()
}

fn scene(obj: &str, mtl: &str, textures: &[(&str, &[u8])]) -> Scene {
    let obj = format!("mtllib a.mtl\n{obj}");
    Scene::from_memory("a.obj", &[&[("a.obj", obj.as_bytes()), ("a.mtl", mtl.as_bytes())], textures].concat()).unwrap()
}

fn card(statements: &str, texture: &[u8]) -> Scene {
    scene(
        &format!("{SQUARE}{UVS}usemtl m\nf 1/1 2/2 3/3 4/4\n"),
        &format!("newmtl m\n{statements}\n"),
        &[("t.png", texture)],
    )
}

fn sides(scene: &Scene) -> (usize, Vec<bool>) {
    (scene.triangles(), scene.materials().iter().map(|material| material.is_single_sided).collect())
}

#[test]
fn a_face_that_is_written_for_each_side_is_drawn_once_from_each() {
    let of =
        |faces: &str| sides(&scene(&format!("{SQUARE}{SQUARE}{UVS}usemtl a\n{faces}"), "newmtl a\nnewmtl b\n", &[]));
    assert_eq!(of("s 1\nf 1 2 3 4\nf 4 3 2 1\n"), (2, vec![false]));
    assert_eq!(of("f 1 2 3\nf 6 5 7\n"), (1, vec![false]), "by other vertices in the same places");
    assert_eq!(of("f 1 2 3 4\nusemtl b\nf 2 1 4 3\n"), (4, vec![true, true]));
    assert_eq!(
        of("f 1/1 2/2 3/3\nf 3/1 2/2 1/4\nf 1 3 4\n"),
        (3, vec![false, true]),
        "with another part of the texture"
    );
    assert_eq!(of("f 1 2 3\nf 1 3 4\n"), (2, vec![false]));

    let facet = |corners: [&str; 3]| {
        format!("facet normal 0 0 0\nouter loop\nvertex {}\nendloop\nendfacet\n", corners.join("\nvertex "))
    };
    let stl = format!("solid\n{}{}endsolid\n", facet(["0 0 0", "1 0 0", "0 1 0"]), facet(["0 1 0", "1 0 0", "0 0 0"]));
    assert_eq!(crate::open("a.stl", stl).triangles(), 1);
}

#[test]
fn a_mask_of_gloss_is_told_from_real_transparency() {
    let with_alpha = |alpha: fn(u32, u32) -> u32| png(64, move |x, y| [200, 100, 50, alpha(x, y) as u8]);
    let gloss = with_alpha(|x, y| 10 + x + y);
    for (what, statements, texture, coverage) in [
        ("gloss", "", &gloss, Coverage::Opaque),
        ("gloss that is mostly none", "d 1", &with_alpha(|x, _| x.saturating_sub(40) * 6), Coverage::Opaque),
        ("a named mask", "map_Ks t.png", &with_alpha(|x, _| x / 32 * 255), Coverage::Opaque),
        ("padding", "", &with_alpha(|_, _| 0), Coverage::Opaque),
        ("named coverage", "map_d t.png", &gloss, Coverage::Translucent),
        ("a leaf", "d 1", &with_alpha(|x, _| x / 32 * 255), Coverage::Cutout),
        ("tinted glass", "d 1", &with_alpha(|_, _| 100), Coverage::Translucent),
        ("a window in a frame", "d 1", &with_alpha(|x, y| if x < 12 { 255 } else { 60 + y }), Coverage::Translucent),
        ("smoke", "", &with_alpha(|x, _| x.saturating_sub(12) * 3), Coverage::Translucent),
    ] {
        let scene = card(&format!("map_Kd t.png\n{statements}"), texture);
        assert_eq!(scene.materials()[0].coverage, coverage, "{what}");
        assert_eq!(scene.warnings().len(), usize::from(coverage == Coverage::Opaque), "{what}");
    }
}

#[test]
fn mayas_dark_paint_is_no_glass_and_a_matte_material_has_no_highlight() {
    for (statements, transmission, reflectance) in [
        ("illum 4\nKd 0.01 0.01 0.01\nTf 1 1 1\nNi 1.00", 0.0, 0.0),
        ("illum 4\nKd 0 0 0\nTf 1 1 1\nNi 1.00\nKs 0.5 0.5 0.5", 0.0, 0.04),
        ("illum 4\nKd 0 0 0\nTf 1 1 1\nNi 1.5\nKs 0.5 0.5 0.5", 1.0, 0.5),
        ("illum 7\nKd 0.01 0.01 0.01\nTf 0.1 0.1 0.1\nKs 0.3 0.3 0.3", 1.0, 0.3),
        ("illum 2\nKd 0 0 0\nKs 0.5 0.5 0.5", 0.0, 0.04),
        ("illum 1\nKd 1 0 0\nKs 0.5 0.5 0.5", 0.0, 0.0),
    ] {
        let material = card(statements, &[]).materials()[0].clone();
        assert_eq!((material.transmission, material.reflectance.x), (transmission, reflectance), "{statements}");
        assert!(material.diffuse[1] < 0.02, "it stays dark");
    }
}

#[test]
fn pixel_art_is_crisp_and_gradients_and_photos_are_not() {
    let noise = |x: u32, y: u32| [x * 97 + y * y * 31, x * x * 53 + y * 11, x * y * 71, 255].map(|value| value as u8);
    for (what, texture, is_crisp) in [
        ("a sprite", png(16, noise), true),
        ("a skin", png(128, |x, y| noise(x / 3 % 4, y / 2 % 4)), true),
        ("a gradient", png(16, |x, y| [16 * x as u8, 16 * y as u8, 0, 255]), false),
        ("a photo", png(128, noise), false),
    ] {
        assert_eq!(
            card("map_Kd t.png", &texture).materials()[0].map(Slot::Diffuse).unwrap().is_crisp,
            is_crisp,
            "{what}"
        );
    }
}

#[test]
fn vertex_colours_that_repeat_the_texture_are_dropped_and_a_tint_stays() {
    for (color, expected) in
        [("0.66 0.43 0.27", [255; 4]), ("0.2 0.2 1", [51, 51, 255, 255]), ("0.8 0.8 0.8", [204, 204, 204, 255])]
    {
        let obj = format!("{}{UVS}usemtl m\nf 1/1 2/2 3/3\n", SQUARE.replace('\n', &format!(" {color}\n")));
        let scene = scene(&obj, "newmtl m\nmap_Kd t.png", &[("t.png", &png(4, |_, _| [170, 110, 70, 255]))]);
        assert_eq!(scene.corners().next().unwrap().3, expected);
    }
}

#[test]
fn a_material_that_no_face_names_is_used_only_if_none_is_named() {
    let colors = |faces: &str| {
        let scene = scene(&format!("{SQUARE}{faces}"), "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1", &[]);
        scene.materials().iter().map(|material| material.diffuse).collect::<Vec<_>>()
    };
    assert_eq!(colors("f 1 2 3\n"), [[1.0, 0.0, 0.0]]);
    assert_eq!(colors("f 1 2 3\nusemtl blue\nf 1 3 4\n"), [[0.8; 3], [0.0, 0.0, 1.0]]);
}

#[test]
fn polypaint_goes_to_the_vertices_just_before_it() {
    let paint = "#MRGB ff102030ff405060\r\n#MRGB 00708090ffA0B0C0\n# End of MRGB block\n";
    let scene = crate::read(format!("{SQUARE}f 1 2 3\n{SQUARE}{paint}f 5 7 8\n"));
    let colors: Vec<_> = scene.corners().map(|corner| corner.3[0]).collect();
    assert_eq!(colors, [255, 255, 255, 0x10, 0x70, 0xa0]);
}

#[test]
fn each_udim_tile_gets_its_file() {
    let texture = png(2, |_, _| [255; 4]);
    let files =
        ["t.1001.png", "t.1002.png", "t.1011.png", "t_u2_v1.png", "t_u1_v2.png"].map(|name| (name, &texture[..]));
    let found = |name: &str, uvs: &str| {
        let obj = format!("{SQUARE}{uvs}usemtl m\nf 1/1 2/2 3/3\nf 1/4 3/5 4/6\n");
        let scene = scene(&obj, &format!("newmtl m\nmap_Kd {name}"), &files);
        assert_eq!(scene.warnings(), [""; 0]);
        scene
            .materials()
            .iter()
            .map(|material| material.diffuse_texture().unwrap().display().to_string())
            .collect::<Vec<_>>()
    };
    let in_tiles = "vt 1 0\nvt 2 0\nvt 2 1\nvt 0 1\nvt 1 2\nvt 0 2\n";
    for name in ["t.<UDIM>.png", "t.<udim>.png", "t.%(UDIM)d.png", "t.1001.png"] {
        assert_eq!(found(name, in_tiles), ["t.1002.png", "t.1011.png"], "{name}");
    }
    assert_eq!(found("t_<UVTILE>.png", in_tiles), ["t_u2_v1.png", "t_u1_v2.png"]);
    assert_eq!(found("t.1001.png", &in_tiles.replace('2', "4")), ["t.1001.png"], "a texture that repeats");
}

#[test]
fn a_texture_is_never_turned_and_a_map_of_data_keeps_its_numbers() {
    use image::ImageEncoder;
    let mut bytes = Vec::new();
    let mut encoder = image::codecs::png::PngEncoder::new(&mut bytes);
    encoder.set_exif_metadata(b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0".to_vec()).unwrap();
    encoder.set_icc_profile(moxcms::ColorProfile::new_display_p3().encode().unwrap()).unwrap();
    RgbaImage::from_pixel(4, 2, Rgba([150, 100, 240, 255])).write_with_encoder(encoder).unwrap();
    let scene = card("map_Kd t.png\nnorm t.png", &bytes);
    let [color, normal] =
        [Slot::Diffuse, Slot::Normal].map(|slot| &scene.materials()[0].map(slot).unwrap().texture.levels[0]);
    assert_eq!((color.dimensions(), normal[(0, 0)].0), ((4, 2), [150, 100, 240, 255]));
    assert_ne!(color[(0, 0)], normal[(0, 0)]);
}
