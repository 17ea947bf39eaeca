//! Scenes that move.

use std::f32::consts::FRAC_1_SQRT_2;

use serde_json::{Value, json};

use crate::glb::Glb;
use crate::gltf::{BARE, draw};
use crate::scenes::extent;
use crate::{Folder, psnr, succeed};

fn sliding() -> Glb {
    let mut glb = Glb::square();
    glb.animate(0, "scale", "LINEAR", &[0.0, 0.2], &[1.0, 1.0, 1.0, 1.0, 0.5, 1.0]);
    glb.animate(0, "translation", "LINEAR", &[0.0, 0.5], &[0.0, 0.0, 0.0, 6.0, 2.0, 0.0]);
    glb
}

#[test]
fn a_skinned_and_morphed_mesh_and_its_shadow_match_the_same_shape_at_rest() {
    let (folder, mut moving, mut still) = (Folder::new(), Glb::square(), Glb::square());
    moving.skin();
    moving.morph();
    moving.json["meshes"][0]["weights"] = [0.5].into();
    moving.animate(2, "rotation", "LINEAR", &[0.0, 1.0], &[0.0, 0.0, 0.0, 1.0, 0.0, 0.0, FRAC_1_SQRT_2, FRAC_1_SQRT_2]);
    let corners = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0, -0.5, 2.0, 0.0, -0.5, 0.5, 0.0];
    still.primitive()["attributes"]["POSITION"] = still.floats("VEC3", &corners).into();
    let words =
        "render a.glb --style none --size 96x96 --background white --eye 1,2.5,5 --target 0,0.8,0 --sun 30,50 -o a.png";
    let picture = |glb: &Glb, time: f32, backend: &str| {
        folder.write("a.glb", glb.to_bytes());
        let mut command = folder.command(&format!("{words} --time {time}"));
        command.envs(
            (!backend.is_empty())
                .then_some([("WGPU_BACKEND", backend), ("MESA_GL_VERSION_OVERRIDE", "2.1")])
                .into_iter()
                .flatten(),
        );
        succeed(command.env("MESA_GLES_VERSION_OVERRIDE", "3.0"));
        folder.open("a.png")
    };
    let expected = picture(&still, 0.0, "");
    for backend in if cfg!(target_os = "linux") { &["", "gl"][..] } else { &[""] } {
        let db = psnr(&picture(&moving, 1.0, backend), &expected);
        assert!(db > 33.0, "{backend}: {db:.1} dB");
    }
    let before = psnr(&picture(&moving, 0.0, ""), &expected);
    assert!(before < 29.0, "{before:.1} dB");
}

#[test]
fn numbered_frames_run_for_the_clip_and_each_depends_only_on_its_number() {
    let folder = Folder::new();
    folder.write("a.glb", sliding().to_bytes());
    let job = "render a.glb --size 64x48 --fps 10 --animation translation";
    folder.run(&format!("{job} -o all/{{frame}}.png"));
    folder.run(&format!("{job} --frame-range 3..99 -o part/{{frame}}.png"));
    assert_eq!((folder.list("all").len(), folder.list("part")), (5, vec!["0003.png".into(), "0004.png".into()]));
    assert_eq!(folder.open("all/0003.png"), folder.open("part/0003.png"));
    assert_eq!(folder.open("all/0003.png"), folder.render("a.glb --size 64x48 --animation 1 --time 0.3"));
    assert_ne!(folder.open("all/0003.png"), folder.open("all/0004.png"));

    assert!(folder.fail(&format!("{job} --frame-range 5..6 -o late/{{frame}}.png"), 2).contains("last frame, 4"));
    assert!(folder.fail("render a.glb --animation jump -o b.png", 2).contains(r#"0 "scale", 1 "translation""#));
    let info: Value = serde_json::from_str(&folder.run("info a.glb --json")).unwrap();
    assert_eq!(
        info["animations"],
        json!([{ "name": "scale", "seconds": 0.2 }, { "name": "translation", "seconds": 0.5 }])
    );
    assert_eq!((&info["up"], &info["cameras"]), (&json!("y"), &json!([])));
}

#[test]
fn the_whole_clip_stays_in_the_picture() {
    let folder = Folder::new();
    for flags in ["", "--azimuth 10"] {
        let [first, last] =
            [0.0, 0.5].map(|time| extent(&draw(&folder, &sliding(), &format!("--animation 1 --time {time} {flags}"))));
        assert!(
            first[0] > 0 && first[3] < 63 && last[2] < 63 && last[1] > 0 && last[2] - first[0] > 45,
            "{first:?} {last:?}"
        );
    }
    assert!(folder.run(&format!("render a.glb {BARE} -o a.gif")).contains("a.gif"));
}

#[test]
fn tiles_of_a_moving_body_have_no_seams() {
    let folder = Folder::new();
    let words = "builtin:rooster --time 2.2 --size 400x300 --style kuwahara";
    assert!(psnr(&folder.render(words), &folder.render(&format!("{words} --tile-size 260"))) > 45.0);
}

#[test]
fn a_node_that_a_clip_mirrors_looks_as_one_that_is_saved_so() {
    let (folder, mut saved, mut moving) = (Folder::new(), Glb::square(), Glb::square());
    saved.json["nodes"][0]["scale"] = json!([-1, 1, 1]);
    moving.animate(0, "scale", "STEP", &[0.0, 1.0, 2.0], &[1.0, 1.0, 1.0, -1.0, 1.0, 1.0, 1.0, 1.0, 1.0]);
    let covered = |glb: &Glb, side: i32| {
        folder.write("a.glb", glb.to_bytes());
        let view = format!("--eye 0,0.5,{side} --target 0,0.5,0 --time 1.5");
        let picture =
            folder.render(&format!("a.glb --style none --size 48x48 --no-ground --background transparent {view}"));
        picture.to_rgba8().pixels().filter(|pixel| pixel[3] > 128).count()
    };
    assert!(covered(&saved, 5) > 200);
    assert_eq!([covered(&moving, 5), covered(&moving, -5)], [covered(&saved, 5), 0]);
}

#[test]
fn a_square_that_is_saved_mirrored_is_lit_as_it_was() {
    let (folder, mut glb) = (Folder::new(), Glb::square());
    let [own, mirrored] = [1, -1].map(|x| {
        glb.json["nodes"][0]["scale"] = json!([x, 1, 1]);
        folder.write("a.glb", glb.to_bytes());
        folder.render("a.glb --style none --size 48x48 --azimuth 0").to_rgb8()[(24, 24)]
    });
    assert_eq!(own, mirrored);
}
