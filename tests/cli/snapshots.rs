//! A small part of each style's painting of a scene and of a picture, held to what it was.
//!
//! After a change that is meant to show, run the test with `PAINTERLY_ACCEPT=1`, and look at the new files.

use std::path::Path;

use crate::{Folder, psnr};

/// Another driver moves a few strokes and stays above this. Another seed, or a lost effect, falls below it.
const LEAST_DB: f64 = 36.0;

#[test]
fn every_style_paints_as_it_did() {
    let (folder, snapshots) = (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots"));
    folder.write("source.jpg", std::fs::read(snapshots.join("source.jpg")).unwrap());
    let subjects = [("scene", "builtin:still-life --size 720x540"), ("picture", "source.jpg")];
    let mut changed = Vec::new();
    for style in folder.run("style --list").lines() {
        for (kind, words) in subjects {
            let part = folder.render(&format!("{words} --style {style}")).crop_imm(300, 230, 176, 132);
            let path = snapshots.join(format!("{style}-{kind}.png"));
            if std::env::var_os("PAINTERLY_ACCEPT").is_some() {
                part.save(&path).unwrap();
            }
            let db = psnr(&part, &image::open(&path).unwrap());
            println!("{style} on a {kind}: {db:.1} dB");
            changed.extend((db < LEAST_DB).then(|| format!("{style} on a {kind} ({db:.1} dB)")));
        }
    }
    assert!(changed.is_empty(), "these have changed: {changed:?}");
}
