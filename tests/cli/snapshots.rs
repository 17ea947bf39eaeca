//! A small part of each style's painting of a scene and of a picture, held to what it was.
//!
//! After a change that is meant to show, run the test with `PAINTERLY_ACCEPT=1`, and look at the new files.

use std::path::Path;

use crate::{Folder, psnr};

/// Another driver moves a few strokes and stays above this. Another seed, or a lost effect, falls below it.
const LEAST_DB: f64 = 36.0;

#[test]
fn every_style_paints_a_picture_as_it_did() {
    let (folder, snapshots) = (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots"));
    folder.write("source.jpg", std::fs::read(snapshots.join("source.jpg")).unwrap());
    let mut changed = Vec::new();
    for style in folder.run("style --list").lines() {
        let part = folder.render(&format!("source.jpg --style {style}")).crop_imm(300, 230, 176, 132);
        let path = snapshots.join(format!("{style}-picture.png"));
        if std::env::var_os("PAINTERLY_ACCEPT").is_some() {
            part.save(&path).unwrap();
        }
        let db = psnr(&part, &image::open(&path).unwrap());
        changed.extend((db < LEAST_DB).then(|| format!("{style} ({db:.1} dB)")));
    }
    assert!(changed.is_empty(), "these have changed: {changed:?}");
}

/// The snapshots of a scene are the references of `painterly check`.
#[test]
fn every_style_paints_a_scene_as_it_did() {
    let folder = Folder::new();
    let ran = folder.command("check --json -o found.png").output().unwrap();
    if std::env::var_os("PAINTERLY_ACCEPT").is_some() {
        return folder
            .open("found.png")
            .save(Path::new(env!("CARGO_MANIFEST_DIR")).join("crates/cli/references.png"))
            .unwrap();
    }
    let report: serde_json::Value = serde_json::from_slice(&ran.stdout).unwrap();
    let is_close = |style: &serde_json::Value| style["psnr"].as_f64().unwrap() >= LEAST_DB;
    assert!(ran.status.success() && report["styles"].as_array().unwrap().iter().all(is_close), "{report:#}");
}
