//! Public models that are not in the repository. `PAINTERLY_DATA` names their folder.

use std::path::PathBuf;

use crate::scenes::extent;
use crate::{Folder, succeed};

#[test]
#[ignore = "needs PAINTERLY_DATA"]
fn public_models_open_without_warnings_well_framed_and_lit() {
    let (folder, data) =
        (Folder::new(), PathBuf::from(std::env::var_os("PAINTERLY_DATA").expect("PAINTERLY_DATA is set")));
    for (model, up) in [
        ("cornell_box/CornellBox-Original", "y"),
        ("cornell_box/CornellBox-Water", "y"),
        ("viking_room/viking_room", "z"),
        ("spot/spot", "y"),
        ("kaykit_medieval/building_tavern_red", "y"),
    ] {
        let path = data.join(format!("models/{model}.obj"));
        assert!(succeed(folder.command("info --json").arg(&path)).contains(r#""warnings": []"#), "{model}");
        let flags =
            format!("render --style none --size 320x180 --no-ground --background transparent --up {up} -o a.png");
        succeed(folder.command(&flags).arg(&path));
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
