//! Public models that are not in the repository. `PAINTERLY_DATA` names their folder.

use crate::scenes::extent;
use crate::{Folder, data, psnr, succeed};

#[test]
#[ignore = "needs PAINTERLY_DATA"]
fn public_models_open_without_warnings_upright_well_framed_and_lit() {
    let folder = Folder::new();
    for (model, up) in [
        ("models/cornell_box/CornellBox-Original.obj", "y"),
        ("models/cornell_box/CornellBox-Water.obj", "y"),
        ("models/viking_room/viking_room.obj", "z"),
        ("models/spot/spot.obj", "y"),
        ("models/kaykit_medieval/building_tavern_red.obj", "y"),
        ("gltf/diorama/diorama.glb", "y"),
        ("gltf/flight_helmet/FlightHelmet.gltf", "y"),
        ("gltf/fox/fox.glb", "y"),
    ] {
        let path = data(model);
        let info = succeed(folder.command("info --json").arg(&path));
        assert!(info.contains(r#""warnings": []"#) && info.contains(&format!(r#""up": "{up}""#)), "{model}");
        let flags = "render --style none --size 320x180 --no-ground --background transparent -o a.png";
        succeed(folder.command(flags).arg(&path));
        let [left, top, right, bottom] = extent(&folder.open("a.png"));
        assert!(left > 0 && top > 0 && right < 319 && bottom < 179 && bottom - top > 140, "{model}");
        let lit: Vec<u32> = folder
            .open("a.png")
            .to_luma_alpha8()
            .pixels()
            .filter(|pixel| pixel[1] == 255)
            .map(|pixel| pixel[0].into())
            .collect();
        assert!((45..220).contains(&(lit.iter().sum::<u32>() / lit.len() as u32)), "{model}");
    }
}

#[test]
#[ignore = "needs PAINTERLY_DATA"]
fn draco_and_webp_give_the_picture_that_the_plain_file_gives() {
    let folder = Folder::new();
    let [plain, packed] = ["knight", "knight-draco"].map(|name| {
        let words = "render --style none --size 240x240 --animation Walking_A --time 0.3 -o a.png";
        succeed(folder.command(words).arg(data(&format!("gltf/knight/{name}.glb"))));
        folder.open("a.png")
    });
    assert!(psnr(&plain, &packed) > 35.0);
}
