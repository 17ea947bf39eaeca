//! Several models in one scene, and hiding their parts.

use image::DynamicImage;

use crate::{Folder, psnr};

const PLAIN: &str = "--style none --size 128x96";

/// A box of one colour, from its lowest corner to its highest.
fn block(name: &str, color: &str, [x0, y0, z0]: [f64; 3], [x1, y1, z1]: [f64; 3]) -> String {
    let corners = (0..8).map(|i| format!("v {} {} {}\n", [x0, x1][i & 1], [y0, y1][i >> 1 & 1], [z0, z1][i >> 2]));
    let faces = "f -8 -6 -5 -7\nf -4 -3 -1 -2\nf -8 -7 -3 -4\nf -6 -2 -1 -5\nf -8 -4 -2 -6\nf -7 -5 -1 -3\n";
    format!("o {name}\nusemtl {color}\n{}{faces}", corners.collect::<String>())
}

impl Folder {
    /// A red `house.obj` with a blue mast, and a green `dog.obj` in millimetres, far from its origin.
    pub(crate) fn with_models() -> Self {
        let folder = Self::new();
        folder.write("c.mtl", "newmtl red\nKd 1 0 0\nnewmtl green\nKd 0 1 0\nnewmtl blue\nKd 0 0 1\n");
        let walls = format!("mtllib c.mtl\n{}", block("walls", "red", [0.0; 3], [2.0, 1.0, 1.0]));
        folder.write("house.obj", walls.clone() + &block("mast", "blue", [0.9, 1.0, 0.4], [1.1, 4.0, 0.6]));
        folder.write("walls.obj", walls);
        folder.write("dog.obj", format!("mtllib c.mtl\n{}", block("body", "green", [5e3; 3], [6e3, 5.8e3, 5.5e3])));
        folder
    }
}

/// The left, top, right and bottom of what has the colour of one channel.
fn extent(picture: &DynamicImage, channel: usize) -> Option<[u32; 4]> {
    let picture = picture.to_rgb8();
    let is_it = |pixel: &image::Rgb<u8>| (0..3).all(|other| other == channel || pixel[other] < pixel[channel] / 2);
    let boxes = picture.enumerate_pixels().filter(|(.., pixel)| is_it(pixel)).map(|(x, y, _)| [x, y, x, y]);
    boxes.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
}

#[test]
fn an_added_model_lands_on_the_ground_beside_the_first_at_a_like_size_and_goes_where_it_is_told() {
    let folder = Folder::with_models();
    let front = format!(
        "walls.obj --add dog.obj {PLAIN} --light flat --background white --no-ground --fov 1 --eye 2,1,600 --target 2,1,0"
    );
    let picture = folder.render(&front);
    let [house, dog] = [0, 1].map(|channel| extent(&picture, channel).unwrap());
    let (width, height) = (dog[2] - dog[0], dog[3] - dog[1]);
    assert!(dog[3] == house[3] && (dog[0] > house[2] || dog[2] < house[0]), "{house:?} {dog:?}");
    assert!((0.7..1.3).contains(&(f64::from(width) / f64::from(house[2] - house[0]))), "{house:?} {dog:?}");

    let changed =
        extent(&folder.render(&format!("{front} --object dog:move=0,1,0 --object d*:turn=90 --object dog:scale=2")), 1)
            .unwrap();
    let sizes = [changed[3], changed[2] - changed[0], changed[3] - changed[1]];
    assert!(
        sizes.iter().zip([house[1], width, 2 * height]).all(|(got, wanted)| got.abs_diff(wanted) <= 2),
        "{dog:?} {changed:?}"
    );
}

#[test]
fn what_is_hidden_has_no_shadow_and_no_part_in_the_framing() {
    let folder = Folder::with_models();
    let info: serde_json::Value = serde_json::from_str(&folder.run("info house.obj --json")).unwrap();
    assert_eq!(info["objects"], serde_json::json!([{ "name": "walls" }, { "name": "mast" }]));
    let expected = folder.render(&format!("walls.obj {PLAIN}"));
    for hidden in ["--hide mast", "--hide BL*E", "--hide mast --add dog.obj --hide dog"] {
        let likeness = psnr(&folder.render(&format!("house.obj {PLAIN} {hidden}")), &expected);
        assert!(likeness > 45.0, "{hidden}: {likeness}");
    }
    assert!(folder.fail("render house.obj --hide mats -o x.png", 2).contains(r#""mast""#));
    assert!(folder.fail("render house.obj --hide * -o x.png", 1).contains("everything is hidden"));
    assert!(folder.fail("render house.obj --object mast:turn=5 -o x.png", 2).contains("whole model"));
    assert!(folder.fail("render house.obj --add rendered.png -o x.png", 2).contains("no model"));
}

#[test]
fn each_model_repeats_its_own_clip_unless_it_plays_once() {
    let folder = Folder::new();
    let info: serde_json::Value = serde_json::from_str(&folder.run("info builtin:rooster --json")).unwrap();
    let seconds = info["animations"][0]["seconds"].as_f64().unwrap();
    let at = |time: f64, flags: &str| {
        folder.render(&format!("builtin:boat --add builtin:rooster {PLAIN} --time {time} {flags}"))
    };
    let (pecking, at_end) = (at(1.0, ""), at(seconds, ""));
    assert!(psnr(&pecking, &at_end) < 45.0 && psnr(&at(seconds + 1.0, ""), &pecking) > 55.0);
    assert!(psnr(&at(seconds + 1.0, "--once"), &at_end) > 55.0);
}
