//! What someone who works on filters uses: true numbers, figures, shader files and the graph.

use std::path::Path;

use exr::prelude::{FlatSamples, read_first_flat_layer_from_file};
use image::{GenericImageView, Rgb, RgbImage};
use serde_json::Value;

use crate::{Folder, psnr};

const FILTER: &str = r#"--style {"effects":[{"type":"kuwahara","quality":"exact"}]}"#;

/// The size, and each channel by its name.
fn raw(folder: &Folder, words: &str) -> ([usize; 2], Vec<(String, Vec<f32>)>) {
    folder.run(&format!("render {words} --raw -o raw.exr"));
    let layer = read_first_flat_layer_from_file(folder.path("raw.exr")).unwrap().layer_data;
    let channels = layer.channel_data.list.into_iter().map(|channel| match channel.sample_data {
        FlatSamples::F32(values) => (channel.name.to_string(), values),
        _ => panic!("these are no floats"),
    });
    ([layer.size.0, layer.size.1], channels.collect())
}

fn warnings(folder: &Folder, words: &str) -> String {
    folder.fail(words, 0)
}

#[test]
fn raw_passes_hold_their_documented_numbers() {
    let folder = Folder::new();
    RgbImage::from_fn(40, 20, |x, _| Rgb([5 * x as u8; 3])).save(folder.path("ramp.png")).unwrap();
    let middle = |pass: &str| {
        let (_, channels) = raw(&folder, &format!("ramp.png {FILTER} --pass kuwahara.{pass}"));
        channels
            .into_iter()
            .map(|(name, values)| format!("{name}={:.4}", values[10 * 40 + 20].abs()))
            .collect::<Vec<_>>()
    };
    // Three channels, each of which rises by 10 of 255 across two pixels.
    assert_eq!(middle("tensor"), ["E=0.0046", "F=0.0000", "G=0.0000"]);
    assert_eq!(middle("flow"), ["cos2phi=1.0000", "sin2phi=0.0000"]);

    folder.write("wall.obj", "v -300 -300 0\nv 300 -300 0\nv 300 300 0\nv -300 300 0\nf 1 2 3 4\n");
    let wall = "wall.obj --up y --eye 0,0,1234.5 --target 0,0,0 --size 33x33 --style none";
    let (_, depth) = raw(&folder, &format!("{wall} --pass input.depth"));
    assert!(depth[0].0 == "Z" && (depth[0].1[16 * 33 + 16] - 1234.5).abs() < 0.02, "{}", depth[0].1[16 * 33 + 16]);
    let (_, normals) = raw(&folder, &format!("{wall} --pass input.normals"));
    assert_eq!(
        normals.iter().map(|(_, values)| values[16 * 33 + 16].abs().round()).collect::<Vec<_>>(),
        [1., 0., 0., 1.]
    );
    assert!(folder.fail("render ramp.png --pass input --raw -o a.png", 2).contains(".exr"));
}

#[test]
fn a_smaller_raw_pass_is_the_same_in_tiles() {
    let folder = Folder::with_photo(301, 203);
    let words = r#"photo.png --style {"effects":[{"type":"kuwahara"}]} --pass kuwahara.flow"#;
    let whole = raw(&folder, words);
    assert!(whole.0 == [151, 102] && whole == raw(&folder, &format!("{words} --tile-size 200")));
}

#[test]
fn compare_gives_figures_grids_differences_and_crops() {
    let folder = Folder::with_photo(200, 150);
    let json = folder
        .run(&format!("compare photo.png {FILTER} --vary kuwahara.radius=2,6 --vary kuwahara.hardness=1,8,30 --json"));
    let json: Value = serde_json::from_str(&json).unwrap();
    let pictures = json["pictures"].as_array().unwrap();
    assert!(pictures.len() == 6 && pictures[0]["psnr"].is_null() && pictures[5]["ms"].as_f64().unwrap() > 0.0);
    assert_eq!(pictures[4]["label"], "kuwahara.radius = 6, kuwahara.hardness = 8");
    let [first, fifth] = ["--set kuwahara.radius=2 --set kuwahara.hardness=1", ""]
        .map(|settings| folder.render(&format!("photo.png {FILTER} {settings}")));
    assert!((pictures[4]["psnr"].as_f64().unwrap() - psnr(&first, &fifth)).abs() < 1e-6);

    let size = |words: &str| {
        folder.run(&format!("compare photo.png {FILTER} --vary kuwahara.radius=2,6 {words} -o sheet.png"));
        let (width, height) = folder.open("sheet.png").dimensions();
        [width / 200, height / 150]
    };
    assert_eq!([size(""), size("--diff"), size("--passes input,kuwahara.flow,kuwahara")], [[2, 1], [2, 2], [3, 2]]);
    assert_eq!(size("--crop 10,10,20,10")[0], 2 * 960 / 200);
    assert!(folder.fail("compare photo.png --crop 190,0,20,20 --json", 2).contains("200×150"));
}

#[test]
fn a_parameter_that_does_nothing_is_named() {
    let folder = Folder::with_photo(64, 48);
    let varied = |words: &str| warnings(&folder, &format!("compare photo.png --style kuwahara --vary {words} --json"));
    assert!(varied("kuwahara.sharpness=2,9").contains("`kuwahara.sharpness` does nothing, since"));
    assert!(varied("kuwahara.tensor_sigma=1,2").contains("at this size: 1 and 2 give the same picture"));
    assert_eq!(varied("kuwahara.radius=30,60"), "");
    assert!(warnings(&folder, "render photo.png --set kuwahara.sharpness=3 -o a.png").contains("does nothing"));
}

#[test]
fn a_shader_file_is_found_beside_its_style_and_within_bounds() {
    let folder = Folder::with_photo(32, 24);
    folder.write(
        "looks/flat.wgsl",
        "struct Params { grey: f32 }\nfn shade(p: vec2i) -> vec4f { return vec4f(params.grey); }",
    );
    folder.write("looks/flat.json", r#"{"effects": [{"type": "shader", "file": "flat.wgsl", "grey": 0.2}]}"#);
    let grey = |words: &str| folder.render(&format!("photo.png --style looks/flat.{words}")).get_pixel(3, 3)[0];
    assert_eq!([grey("json"), grey("json --set shader.grey=0.8"), grey("wgsl --set shader.grey=0.4")], [51, 204, 102]);
    folder.write("looks/flat.wgsl", "\n\nfn shade(p: vec2i) -> vec4f { return nothing; }");
    assert!(folder.fail("render photo.png --style looks/flat.json -o a.png", 1).contains("flat.wgsl:3: "));

    let outside = Folder::new();
    outside.write("secret.wgsl", "secret");
    let style = serde_json::json!({ "effects": [{ "type": "shader", "file": outside.path("secret.wgsl") }] });
    folder.write("looks/flat.json", style.to_string());
    assert!(folder.fail("render photo.png --style looks/flat.json -o a.png", 1).contains("--allow"));
}

#[test]
fn the_built_in_shaders_can_come_from_a_folder() {
    let folder = Folder::with_photo(32, 24);
    let original =
        |name: &str| std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("shaders").join(name)).unwrap();
    let words = "photo.png --style none --shaders edited";
    folder.write(
        "edited/tonemap/tonemap.wgsl",
        original("tonemap/tonemap.wgsl").replace("vec4f(encoded,", "vec4f(0.0 * encoded + 0.2,"),
    );
    assert_eq!(folder.render(words).get_pixel(9, 9)[1], 51);
    for name in ["tonemap/operators.wgsl", "scene/light.wgsl"] {
        folder.write(&format!("edited/{name}"), original(name) + "fn broken() { nothing(); }\n");
        let place = format!("{name}:{}: ", original(name).lines().count() + 1);
        assert!(folder.fail(&format!("render {words} -o a.png"), 1).contains(&place));
    }
}

#[test]
fn a_style_prints_its_graph_and_its_shaders() {
    let folder = Folder::new();
    let dot = folder.run("style kuwahara --graph");
    assert!(dot.starts_with("digraph") && dot.contains(r#""kuwahara.flow" -> "kuwahara";"#), "{dot}");
    let wgsl = folder.run("style kuwahara --wgsl kuwahara.flow");
    assert!(wgsl.contains("fn flow_of(") && wgsl.contains("@fragment"));
}
