use base64::Engine;
use painterly_assets::Scene;
use painterly_assets::model::{Coverage, Slot};
use proptest::prelude::*;
use serde_json::json;

use crate::glb::Glb;
use crate::{open, png, refusal, seeded};

fn changed(change: impl FnOnce(&mut Glb)) -> Vec<u8> {
    let mut glb = Glb::square();
    change(&mut glb);
    glb.to_bytes()
}

fn scene(change: impl FnOnce(&mut Glb)) -> Scene {
    open("a.glb", changed(change))
}

#[test]
fn nodes_compose_and_instances_share_their_mesh() {
    let scene = scene(|glb| {
        let shifts = glb.floats("VEC3", &[0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 2.0]);
        glb.json["nodes"] = json!([
            { "mesh": 0, "extensions": { "EXT_mesh_gpu_instancing": { "attributes": { "TRANSLATION": shifts } } } },
            { "children": [0, 2], "scale": [2, 2, 2], "translation": [5e6, 0, 0] },
            { "mesh": 0, "matrix": [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1] },
            { "mesh": 0, "name": "in another scene" },
        ]);
        (glb.json["scenes"], glb.json["scene"]) = (json!([{ "nodes": [3] }, { "nodes": [1] }]), 1.into());
    });
    assert_eq!((scene.meshes().len(), scene.triangles(), scene.area()), (1, 8, 16.0));
    assert_eq!((scene.bounds().min, scene.bounds().max), ([5e6 - 2.0, 0.0, 0.0], [5e6 + 2.0, 2.0, 4.0]));
}

#[test]
fn strips_and_fans_are_wound_as_plain_triangles_are() {
    for (mode, order) in [(4, &[0, 1, 2, 0, 2, 3][..]), (5, &[0, 1, 3, 2]), (6, &[0, 1, 2, 3])] {
        let scene = scene(|glb| {
            glb.primitive()["indices"] = glb.accessor("SCALAR", 5121, order.len(), order).into();
            glb.primitive()["mode"] = mode.into();
        });
        assert_eq!((scene.triangles(), scene.area()), (2, 1.0), "{mode}");
        assert!(scene.surface().samples.iter().all(|sample| sample.normal.z > 0.99), "{mode}");
    }
}

#[test]
fn quantised_and_interleaved_numbers_and_linear_colours_are_read() {
    let scene = scene(|glb| {
        let rows =
            [[-128i8, -127, 0, 0, 55, 0, -1, 0], [127, -127, 0, 0, 55, 0, -1, 0], [127, 127, 0, 0, 55, 0, -1, 0]];
        let view = glb.view(&rows.as_flattened().iter().map(|byte| *byte as u8).collect::<Vec<_>>());
        glb.json["bufferViews"][view]["byteStride"] = 8.into();
        let [positions, colors] = [(0, 5120), (4, 5121)].map(|(offset, component)| {
            let accessor = json!({ "bufferView": view, "byteOffset": offset, "type": "VEC3", "componentType": component, "count": 3, "normalized": true });
            glb.push("accessors", accessor)
        });
        *glb.primitive() = json!({ "attributes": { "POSITION": positions, "COLOR_0": colors } });
    });
    assert_eq!((scene.bounds().min, scene.bounds().max), ([-1.0, -1.0, 0.0], [1.0, 1.0, 0.0]));
    assert!(scene.corners().all(|(.., color)| color == [128, 0, 255, 255]));
}

#[test]
fn buffers_and_images_may_be_files_or_data_uris() {
    let positions = [0f32, 0.0, 0.0, 2.0, 0.0, 0.0, 0.0, 1.0, 0.0].map(f32::to_le_bytes).concat();
    let inline = |bytes: &[u8]| {
        format!("data:application/octet-stream;base64,{}", base64::prelude::BASE64_STANDARD.encode(bytes))
    };
    for (buffer, image) in [(inline(&positions), inline(&png())), ("my%20data.bin".into(), "Maps/100%.png".into())] {
        let text = json!({
            "asset": { "version": "2.0" },
            "buffers": [{ "uri": buffer, "byteLength": 36 }],
            "bufferViews": [{ "buffer": 0, "byteLength": 36 }],
            "accessors": [{ "bufferView": 0, "type": "VEC3", "componentType": 5126, "count": 3 }],
            "meshes": [{ "primitives": [{ "attributes": { "POSITION": 0 }, "material": 0 }] }],
            "materials": [{ "pbrMetallicRoughness": { "baseColorTexture": { "index": 0 } } }],
            "textures": [{ "source": 0 }],
            "images": [{ "uri": image }],
        });
        let (text, png) = (text.to_string(), png());
        let files = [("a.gltf", text.as_bytes()), ("my data.bin", &positions), ("maps/100%.png", &png)];
        let scene = Scene::from_memory("a.gltf", &files).unwrap();
        assert_eq!((scene.area(), scene.warnings()), (1.0, [].as_slice()));
        assert!(scene.materials()[0].map(Slot::Diffuse).is_some());
    }
}

#[test]
fn materials_keep_their_meaning() {
    let material = |written| scene(|glb| glb.json["materials"][0] = written).materials()[0].clone();
    let half_clear = json!({ "baseColorFactor": [0.5, 0.25, 1, 0.5], "metallicFactor": 0 });
    for (mode, coverage, opacity) in
        [("OPAQUE", Coverage::Opaque, 1.0), ("MASK", Coverage::Cutout, 0.5), ("BLEND", Coverage::Translucent, 0.5)]
    {
        let own = material(json!({ "alphaMode": mode, "pbrMetallicRoughness": half_clear }));
        assert_eq!((own.diffuse, own.coverage, own.opacity), ([0.5, 0.25, 1.0], coverage, opacity));
    }
    let older = json!({ "diffuseFactor": [1, 0, 0, 1], "specularFactor": [0.5, 0.5, 0.5], "glossinessFactor": 0.75 });
    let older = material(json!({ "extensions": { "KHR_materials_pbrSpecularGlossiness": older } }));
    assert_eq!(
        (older.diffuse, older.metallic, older.roughness, older.reflectance.x),
        ([1.0, 0.0, 0.0], 0.0, 0.25, 0.5)
    );
    let extensions = json!({ "KHR_materials_transmission": { "transmissionFactor": 1 }, "KHR_materials_unlit": {} });
    let glass = material(json!({ "pbrMetallicRoughness": half_clear, "extensions": extensions }));
    assert!(glass.coverage == Coverage::Translucent && glass.drawn_opacity() < 0.5 && glass.is_unlit);
}

#[test]
fn a_map_of_transmission_keeps_its_factor() {
    let scene = scene(|glb| {
        let uri = format!("data:image/png;base64,{}", base64::prelude::BASE64_STANDARD.encode(png()));
        (glb.json["images"], glb.json["textures"]) = (json!([{ "uri": uri }]), json!([{ "source": 0 }]));
        let transmission = json!({ "transmissionFactor": 0.25, "transmissionTexture": { "index": 0 } });
        glb.json["materials"][0] = json!({
            "pbrMetallicRoughness": { "metallicFactor": 0 },
            "extensions": { "KHR_materials_transmission": transmission },
        });
    });
    let material = &scene.materials()[0];
    assert_eq!((material.drawn_opacity(), material.map(Slot::Opacity).unwrap().strength), (1.0, 0.25));
}

#[test]
fn each_compression_gives_the_plain_geometry() {
    let ball = |name: &str| {
        let path = format!("{}/tests/models/ball-{name}.glb", env!("CARGO_MANIFEST_DIR"));
        open(name, std::fs::read(path).unwrap())
    };
    let reds = |scene: &Scene| scene.corners().map(|(.., color)| f64::from(color[0])).sum::<f64>();
    let plain = ball("plain");
    for packed in ["draco", "meshopt-ext", "meshopt-khr"].map(ball) {
        assert_eq!((packed.triangles(), packed.warnings()), (plain.triangles(), [].as_slice()));
        assert!((packed.area() / plain.area() - 1.0).abs() < 1e-3 && (reds(&packed) / reds(&plain) - 1.0).abs() < 1e-2);
    }
}

#[test]
fn a_ktx2_texture_is_decoded() {
    let scene = scene(|glb| {
        glb.texture(include_bytes!("../pictures/orange.ktx2"));
        glb.json["textures"] = json!([{ "extensions": { "KHR_texture_basisu": { "source": 0 } } }]);
        glb.json["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"] = json!({ "index": 0 });
    });
    let picture = &scene.materials()[0].map(Slot::Diffuse).unwrap().texture.levels[0];
    assert_eq!(picture.dimensions(), (16, 8));
    assert!(picture.pixels().all(|pixel| pixel.0.iter().zip([230, 120, 40, 255]).all(|(a, b)| a.abs_diff(b) < 8)));
}

#[test]
fn an_unknown_extension_is_named_and_is_an_error_only_if_geometry_may_depend_on_it() {
    let with = |list: &str, name: &str| changed(|glb| glb.json[list] = json!([name]));
    for (list, name) in [("extensionsUsed", "ACME_packing"), ("extensionsRequired", "KHR_materials_iridescence")] {
        assert!(open("a.glb", with(list, name)).warnings()[0].contains(name));
    }
    assert!(refusal("a.glb", with("extensionsRequired", "ACME_packing")).contains("ACME_packing"));
}

#[test]
fn a_lost_texture_and_stray_lines_are_only_warnings() {
    let scene = scene(|glb| {
        glb.json["images"] = json!([{ "uri": "https://example.invalid/wood.png" }]);
        glb.json["textures"] = json!([{ "source": 0 }]);
        glb.json["materials"][0]["normalTexture"] = json!({ "index": 0 });
        let lines = json!({ "attributes": { "POSITION": 0 }, "mode": 1 });
        glb.json["meshes"][0]["primitives"].as_array_mut().unwrap().push(lines);
    });
    assert!(scene.warnings()[0].contains("wood.png` is on the network") && scene.warnings()[1].contains("lines"));
}

#[test]
fn a_broken_file_is_refused_with_its_fault() {
    let huge = json!({ "type": "VEC3", "componentType": 5126, "count": 3_000_000_000u64 });
    type Damage<'a> = &'a dyn Fn(&mut Glb);
    let cases: [(&str, Damage); 12] = [
        ("index 2, which is out of range", &|glb| glb.json["accessors"][0]["count"] = 2.into()),
        ("does not fit in buffer view", &|glb| glb.json["accessors"][0]["count"] = u64::MAX.into()),
        ("it names accessor 9", &|glb| glb.primitive()["indices"] = 9.into()),
        ("it names material 3", &|glb| glb.primitive()["material"] = 3.into()),
        ("`gone.bin` was not found", &|glb| glb.json["buffers"] = json!([{ "uri": "gone.bin" }])),
        ("is on the network", &|glb| glb.json["buffers"] = json!([{ "uri": "http://example.invalid/a.bin" }])),
        ("ring of nodes", &|glb| glb.json["nodes"] = json!([{ "mesh": 0, "children": [1] }, { "children": [0] }])),
        ("two parents", &|glb| glb.json["nodes"] = json!([{ "children": [1, 1] }, { "mesh": 0 }])),
        ("more memory", &|glb| {
            *glb.primitive() = json!({ "attributes": { "POSITION": glb.push("accessors", huge.clone()) } })
        }),
        ("more instances than the limit", &|glb| {
            let attributes = json!({ "attributes": { "SCALE": glb.push("accessors", huge.clone()) } });
            glb.json["nodes"][0]["extensions"] = json!({ "EXT_mesh_gpu_instancing": attributes });
        }),
        ("a skin's joint 1", &|glb| {
            glb.skin();
            glb.json["skins"][0]["joints"] = json!([1]);
        }),
        ("only version 2", &|glb| (glb.json["asset"]["version"], glb.json["nodes"]) = ("1.0".into(), json!({}))),
    ];
    for (expected, change) in cases {
        let said = refusal("a.glb", changed(change));
        assert!(said.contains(expected), "{said}");
    }
    assert!(refusal("a.glb", &changed(|_| ())[..400]).contains("cut short"));
}

#[test]
fn a_long_primitive_is_split_and_loses_nothing() {
    let count = 1_200_000;
    let scene = scene(|glb| {
        let zigzag: Vec<f32> = (0..count).flat_map(|index| [(index / 2) as f32, (index % 2) as f32, 0.0]).collect();
        *glb.primitive() = json!({ "attributes": { "POSITION": glb.floats("VEC3", &zigzag) }, "mode": 5 });
    });
    assert_eq!((scene.meshes().len(), scene.triangles(), scene.area()), (2, count - 2, (count / 2 - 1) as f64));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_digit_may_be_wrong_without_a_panic(changes in prop::collection::vec((any::<prop::sample::Index>(), b'0'..=b'9'), 1..4)) {
        let mut bytes = changed(|glb| {
            glb.skin();
            glb.morph();
            glb.animate(2, "rotation", "CUBICSPLINE", &[0.0], &[0.0; 12]);
        });
        let digits: Vec<usize> = (20..bytes.len()).filter(|at| bytes[*at].is_ascii_digit()).collect();
        changes.into_iter().for_each(|(place, digit)| bytes[*place.get(&digits)] = digit);
        if let Ok(scene) = Scene::from_memory("a.glb", &[("a.glb", &bytes)]) {
            prop_assert!(scene.hull(Default::default(), 0).floor.is_finite());
        }
    }
}

#[test]
fn hidden_nodes_and_collision_hulls_are_left_out_unless_hulls_are_all_there_is() {
    let with = |node: serde_json::Value| {
        scene(|glb| glb.json["nodes"] = json!([{ "mesh": 0 }, node, { "mesh": 0, "name": "child" }])).triangles() / 2
    };
    for (visible, squares) in [(false, 1), (true, 3)] {
        let extensions = json!({ "KHR_node_visibility": { "visible": visible } });
        assert_eq!(with(json!({ "mesh": 0, "children": [2], "extensions": extensions })), squares);
    }
    for name in ["UCX_Crate_01", "UBX_a", "Crate-colonly", "Crate_ConvColOnly.001", "wall$occonly"] {
        assert_eq!(with(json!({ "mesh": 0, "name": name })), 2, "{name}");
        assert_eq!(scene(|glb| glb.json["nodes"][0]["name"] = name.into()).triangles(), 2);
    }
    for name in ["Crate-col", "USP45", "colonly", "ucx_pistol"] {
        assert_eq!(with(json!({ "mesh": 0, "name": name })), 3, "{name}");
    }
}

#[test]
fn an_index_may_have_a_zero_after_its_point_but_no_fraction() {
    assert_eq!(scene(|glb| glb.primitive()["indices"] = 2.0.into()).triangles(), 2);
    assert!(refusal("a.glb", changed(|glb| glb.primitive()["indices"] = 2.5.into())).contains("2.5"));
}

#[test]
fn clips_of_one_node_or_one_skeleton_do_not_play_together() {
    let usual = |is_skinned: bool, nodes: [usize; 2]| {
        let scene = scene(|glb| {
            glb.skin();
            if !is_skinned {
                (glb.json["skins"], glb.json["nodes"][0]) = (json!([]), json!({ "mesh": 0 }));
            }
            for node in nodes {
                glb.animate(node, "translation", "LINEAR", &[0.0, 1.0], &[0.0, 0.0, 0.0, 1.0, 0.0, 0.0]);
            }
        });
        [scene.usual_clip(), scene.clips().len()]
    };
    assert_eq!([usual(false, [1, 2]), usual(false, [1, 1]), usual(true, [1, 2])], [[2, 3], [0, 2], [0, 2]]);
}
