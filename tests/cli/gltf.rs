//! What glTF's materials, cameras and lamps look like.

use image::{DynamicImage, GenericImageView, Rgba, RgbaImage};
use serde_json::{Value, json};

use crate::glb::Glb;
use crate::scenes::extent;
use crate::{Folder, psnr};

pub const BARE: &str = "--style none --size 64x64 --no-ground --background transparent";
const FRONT: &str = "--azimuth 0 --elevation 0";

pub fn draw(folder: &Folder, glb: &Glb, flags: &str) -> DynamicImage {
    folder.write("a.glb", glb.to_bytes());
    folder.render(&format!("a.glb {BARE} {flags}"))
}

/// A texture of 2×2 texels, from the top left.
fn texture(glb: &mut Glb, texels: [[u8; 4]; 4], sampler: Value) -> usize {
    let mut png = std::io::Cursor::new(Vec::new());
    RgbaImage::from_fn(2, 2, |x, y| Rgba(texels[(2 * y + x) as usize]))
        .write_to(&mut png, image::ImageFormat::Png)
        .unwrap();
    let index = glb.texture(png.get_ref());
    glb.json["textures"][index]["sampler"] = glb.push("samplers", sampler).into();
    index
}

fn quarters(image: &DynamicImage) -> [[u8; 4]; 4] {
    [(22, 22), (42, 22), (22, 42), (42, 42)].map(|(x, y)| image.get_pixel(x, y).0)
}

fn is_close<const N: usize>(a: [[u8; 4]; N], b: [[u8; 4]; N]) -> bool {
    a.as_flattened().iter().zip(b.as_flattened()).all(|(a, b)| a.abs_diff(*b) <= 2)
}

#[test]
fn a_texture_follows_its_transform_its_sampler_and_its_uv_set() {
    const TEXELS: [[u8; 4]; 4] = [[200, 30, 30, 255], [30, 200, 30, 255], [30, 30, 200, 255], [90, 90, 90, 0]];
    let folder = Folder::new();
    for (transform, wrap, order) in [
        (json!({}), 10497, [0, 1, 2, 3]),
        (json!({ "offset": [0.5, 0] }), 10497, [1, 0, 3, 2]),
        (json!({ "offset": [1, 0] }), 33071, [1, 1, 3, 3]),
        (json!({ "offset": [1, 0] }), 33648, [1, 0, 3, 2]),
        (json!({ "rotation": std::f32::consts::FRAC_PI_2 }), 10497, [2, 0, 3, 1]),
        (json!({ "texCoord": 1 }), 10497, [1; 4]),
    ] {
        let mut glb = Glb::square();
        glb.primitive()["attributes"]["TEXCOORD_1"] = glb.floats("VEC2", &[0.75, 0.25].repeat(4)).into();
        let index = texture(&mut glb, TEXELS, json!({ "magFilter": 9728, "wrapS": wrap }));
        let black = texture(&mut glb, [[0, 0, 0, 255]; 4], json!({}));
        let used = json!({ "index": index, "extensions": { "KHR_texture_transform": transform } });
        let base = json!({ "baseColorTexture": { "index": black } });
        glb.json["materials"][0] =
            json!({ "pbrMetallicRoughness": base, "emissiveTexture": used, "emissiveFactor": [1, 1, 1] });
        let found = quarters(&draw(&folder, &glb, &format!("{FRONT} --light flat")));
        assert!(
            is_close(found, order.map(|texel| [TEXELS[texel][0], TEXELS[texel][1], TEXELS[texel][2], 255])),
            "{used}: {found:?}"
        );
    }
}

#[test]
fn the_three_alpha_modes_differ() {
    let folder = Folder::new();
    for (mode, expected) in [("OPAQUE", [255; 4]), ("MASK", [0, 0, 255, 255]), ("BLEND", [0, 60, 110, 255])] {
        let mut glb = Glb::square();
        let index =
            texture(&mut glb, [0, 60, 110, 255].map(|alpha| [120, 120, 120, alpha]), json!({ "magFilter": 9728 }));
        let base = json!({ "baseColorTexture": { "index": index } });
        glb.json["materials"][0] = json!({ "pbrMetallicRoughness": base, "alphaMode": mode, "alphaCutoff": 0.3 });
        let alphas = quarters(&draw(&folder, &glb, FRONT)).map(|pixel| pixel[3]);
        assert!(is_close([alphas], [expected]), "{mode}: {alphas:?}");
    }
}

#[test]
fn maps_of_normals_occlusion_and_metal_show() {
    let folder = Folder::new();
    let sides = |path: &str, [left, right]: [[u8; 4]; 2]| {
        let mut glb = Glb::square();
        let index = texture(&mut glb, [left, right, left, right], json!({ "magFilter": 9728 }));
        let material = &mut glb.json["materials"][0];
        material["pbrMetallicRoughness"] =
            json!({ "baseColorFactor": [0.4, 0.4, 0.4, 1], "metallicFactor": u8::from(path.contains("metal")) });
        *path.split('/').fold(material, |value, key| &mut value[key]) = json!({ "index": index });
        let [left, right, ..] = quarters(&draw(&folder, &glb, &format!("{FRONT} --sun 0,60")));
        i32::from(right[1]) - i32::from(left[1])
    };
    // Green leans toward the top of the picture, where the sun is.
    assert!(sides("normalTexture", [[128, 50, 230, 255], [128, 205, 230, 255]]) > 20);
    assert!(sides("occlusionTexture", [[0, 255, 255, 255], [255, 0, 0, 255]]) > 10);
    assert!(sides("pbrMetallicRoughness/metallicRoughnessTexture", [[0, 30, 255, 255], [0, 255, 0, 255]]).abs() > 10);
}

#[test]
fn a_single_sided_face_shows_from_its_front_only_even_when_mirrored() {
    let (folder, mut glb) = (Folder::new(), Glb::square());
    let seen = |glb: &Glb| {
        [0, 180].map(|azimuth| draw(&folder, glb, &format!("--azimuth {azimuth}")).get_pixel(32, 32)[3] > 0)
    };
    assert_eq!(seen(&glb), [true, false]);
    glb.json["nodes"][0]["scale"] = [-1, 1, 1].into();
    assert_eq!(seen(&glb), [true, false]);
    glb.json["materials"][0]["doubleSided"] = true.into();
    assert_eq!(seen(&glb), [true, true]);
}

#[test]
fn a_camera_of_the_file_is_used_and_moves_with_its_clip() {
    let (folder, mut glb) = (Folder::new(), Glb::square());
    glb.json["cameras"] = json!([
        { "name": "astray", "type": "perspective", "perspective": { "yfov": 0.5, "znear": 0.1 } },
        { "name": "wide", "type": "perspective", "perspective": { "yfov": std::f32::consts::FRAC_PI_2, "znear": 0.1 } },
        { "type": "orthographic", "orthographic": { "xmag": 2, "ymag": 2, "znear": 0.1, "zfar": 9 } },
    ]);
    for (camera, z) in [(0, -2), (1, 2), (2, 2)] {
        glb.push("nodes", json!({ "name": format!("tripod{camera}"), "camera": camera, "translation": [0, 0, z] }));
    }
    glb.animate(2, "translation", "LINEAR", &[0.0, 1.0], &[0.0, 0.0, 2.0, 1.0, 0.0, 2.0]);
    for (flags, expected) in
        [("", [32, 16, 47, 31]), ("--camera wide --time 1", [16, 16, 31, 31]), ("--camera tripod2", [32, 16, 47, 31])]
    {
        assert_eq!(extent(&draw(&folder, &glb, flags)), expected, "{flags}");
    }
    let by_eye = draw(&folder, &glb, "--eye 0,0,2 --target 0,0,0 --fov 90");
    assert!(psnr(&by_eye, &draw(&folder, &glb, "--camera 1")) > 50.0);
    assert!(folder.fail("render a.glb --camera 3 -o b.png", 2).contains(r#"0 "astray", 1 "wide", 2 "tripod2""#));
}

#[test]
fn the_lamps_of_a_file_light_it_in_any_units() {
    let folder = Folder::new();
    let lit = |intensity: f32, flags: &str| {
        let mut glb = Glb::square();
        let lamps =
            [[1, 0, 0], [0, 0, 1]].map(|color| json!({ "type": "point", "color": color, "intensity": intensity }));
        glb.json["extensions"] = json!({ "KHR_lights_punctual": { "lights": lamps } });
        for light in [0, 1] {
            glb.push("nodes", json!({ "translation": [light, 0.5, 0.6], "extensions": { "KHR_lights_punctual": { "light": light } } }));
        }
        glb.json["materials"][0]["pbrMetallicRoughness"]["baseColorFactor"] = json!([0.1, 0.1, 0.1, 1]);
        quarters(&draw(&folder, &glb, &format!("{FRONT} {flags}")))
    };
    let [left, right, ..] = lit(1.0, "");
    assert!(left[0] > right[0] + 15 && right[2] > left[2] + 15, "{left:?} {right:?}");
    assert!(is_close(lit(50_000.0, "--light file"), lit(1.0, "")));
    let [left, right, ..] = lit(1.0, "--light overcast");
    assert!(is_close([left], [right]));
}

/// The middle of a square of this material, with a white one behind it.
fn before_white(folder: &Folder, material: Value) -> [u8; 4] {
    let mut glb = Glb::square();
    let white = json!({ "extensions": { "KHR_materials_unlit": {} } });
    let behind = json!({ "primitives": [{ "attributes": { "POSITION": 0 }, "indices": 2, "material": 1 }] });
    glb.json["materials"] = json!([material, white]);
    let mesh = glb.push("meshes", behind);
    glb.push("nodes", json!({ "mesh": mesh, "translation": [0, 0, -0.2] }));
    draw(folder, &glb, FRONT).get_pixel(32, 32).0
}

#[test]
fn coloured_glass_filters_what_is_behind_it_and_clear_glass_does_not() {
    let folder = Folder::new();
    let [red, clear] = [[0.8, 0.03, 0.03, 1.0], [1.0; 4]].map(|color| {
        let pbr = json!({ "baseColorFactor": color, "metallicFactor": 0, "roughnessFactor": 0.05 });
        let extensions = json!({ "KHR_materials_transmission": { "transmissionFactor": 1 } });
        before_white(&folder, json!({ "pbrMetallicRoughness": pbr, "extensions": extensions }))
    });
    assert!(red[0] > 180 && red[1] < 100 && clear[1] > 200, "{red:?} {clear:?}");
}

#[test]
fn black_velvet_has_the_colour_of_its_sheen() {
    let folder = Folder::new();
    let [velvet, plain] = [[0.9, 0.05, 0.05], [0.0; 3]].map(|color| {
        let pbr = json!({ "baseColorFactor": [0.01, 0.01, 0.01, 1], "metallicFactor": 0 });
        let extensions = json!({ "KHR_materials_sheen": { "sheenColorFactor": color, "sheenRoughnessFactor": 1 } });
        let [red, green, ..] = before_white(&folder, json!({ "pbrMetallicRoughness": pbr, "extensions": extensions }));
        i32::from(red) - i32::from(green)
    });
    assert!(velvet > 30 && plain.abs() < 10, "{velvet} {plain}");
}

#[test]
fn a_dense_layer_gives_most_of_the_colour_through_a_faint_one() {
    let mut glb = Glb::square();
    let card = |color: [f32; 4]| {
        let (pbr, extensions) = (json!({ "baseColorFactor": color }), json!({ "KHR_materials_unlit": {} }));
        json!({ "pbrMetallicRoughness": pbr, "alphaMode": "BLEND", "extensions": extensions })
    };
    glb.json["materials"] = json!([card([1.0, 0.0, 0.0, 0.15]), card([0.0, 0.0, 1.0, 0.9])]);
    let behind = json!({ "primitives": [{ "attributes": { "POSITION": 0 }, "indices": 2, "material": 1 }] });
    let mesh = glb.push("meshes", behind);
    glb.push("nodes", json!({ "mesh": mesh, "translation": [0, 0, -0.2] }));
    // "Over" gives 5 parts of blue to one of red.
    let [red, _, blue, _] = draw(&Folder::new(), &glb, FRONT).get_pixel(32, 32).0.map(f32::from);
    assert!((3.5..7.0).contains(&(blue / red)), "{red} {blue}");
}
