//! Videos and sequences: splitting a job, holding paintings, and layered frames.

use crate::{Folder, psnr, succeed};

const BRUSH: &str = r#"--style {"effects":[{"type":"brush","size":10,"variation":1}]}"#;

/// With a pan in `shot/take.NNNN.png`.
fn with_shot(numbers: impl IntoIterator<Item = u32>) -> Folder {
    let folder = Folder::with_photo(160, 48);
    folder.write("shot/notes.txt", "");
    for (number, left) in numbers.into_iter().zip((0..).step_by(3)) {
        folder
            .open("photo.png")
            .crop_imm(left, 0, 64, 48)
            .save(folder.path(&format!("shot/take.{number:04}.png")))
            .unwrap();
    }
    folder
}

#[test]
fn a_split_or_resumed_job_gives_the_very_frames_of_a_whole_one() {
    let folder = with_shot(0..8);
    succeed(&mut folder.tool("ffmpeg", "-v error -i shot/take.%04d.png -c:v ffv1 shot.mkv"));
    for (index, input) in ["shot/take.{frame}.png", "shot.mkv", "shot.mkv --hold 3"].iter().enumerate() {
        let render = |words: &str| folder.run(&format!("render {input} {BRUSH} -o {index}{words}")).lines().count();
        assert_eq!(render("whole/{frame}.png"), 8);
        assert_eq!(
            [render("parts/{frame}.png --frame-range 4..5"), render("parts/{frame}.png --skip-existing")],
            [2, 6]
        );
        assert_eq!(render("parts/{frame}.png --skip-existing"), 0);
        for name in folder.list(&format!("{index}whole")) {
            let [whole, part] = ["whole", "parts"].map(|kind| folder.open(&format!("{index}{kind}/{name}")));
            assert!(whole == part, "{input}: {name}");
        }
    }
}

#[test]
fn marks_travel_unless_they_are_fixed_or_tiled() {
    let folder = with_shot(0..2);
    let steadiness = |words: &str| {
        let said = folder.fail(&format!("render shot/take.{{frame}}.png {BRUSH} -o out/{{frame}}.png {words}"), 0);
        let [first, second] =
            [(0, 13), (1, 10)].map(|(n, left)| folder.open(&format!("out/000{n}.png")).crop_imm(left, 8, 40, 32));
        (psnr(&first, &second), said)
    };
    let (carried, fixed) = (steadiness("").0, steadiness("--fixed-marks").0);
    assert!(carried > fixed + 6.0, "{carried} against {fixed}");
    assert!(folder.open("out/0001.png") == folder.render(&format!("shot/take.0001.png {BRUSH} --finish off")));
    assert!(steadiness("--size 400x300 --tile-size 256").1.contains("marks stay with the screen"));
}

#[test]
fn a_sequence_keeps_its_numbers_and_its_name() {
    let folder = with_shot([1001, 1002, 1004]);
    let said =
        folder.fail("render shot/take.{frame}.png --style none -o out/{name}-{frame}.png --frame-range 1002..1009", 0);
    assert_eq!(folder.list("out"), ["take-1002.png", "take-1004.png"]);
    assert!(said.contains("between 1002 and 1004"), "{said}");
    assert!(psnr(&folder.open("out/take-1004.png"), &folder.open("shot/take.1004.png")) > 45.0);
    assert!(folder.run("info shot/take.{frame}.png --json").contains(r#""frames": 3"#));

    assert!(folder.fail("render shot/take.{frame}.png -o a.gif --frame-range 0..5", 1).contains("1001..1004"));
    assert!(folder.fail("render shot/other.{frame}.png -o a.gif", 1).contains("no file has this name"));
    assert!(folder.fail("render shot/take.{frame}.png -o one.png", 2).contains("fits one frame"));
    assert!(folder.fail("render shot/take.{frame}.png -o shot/take.{frame}.png", 2).contains("replace an input"));
    std::fs::copy(folder.path("photo.png"), folder.path("shot/take.1005.png")).unwrap();
    assert!(folder.fail("render shot/take.{frame}.png --style none -o a.mp4", 1).contains("another size"));
}

#[test]
fn each_painting_is_held_and_the_film_keeps_its_length() {
    let folder = with_shot(1..6);
    let scene = "builtin:boat --turntable --frames 5 --size 32x24 --style none";
    for (name, words) in [("film", format!("shot/take.{{frame}}.png {BRUSH}")), ("scene", scene.into())] {
        folder.run(&format!("render {words} --hold 2 -o {name}/{{frame}}.png"));
        let frames: Vec<_> = folder.list(name).iter().map(|file| folder.open(&format!("{name}/{file}"))).collect();
        assert_eq!(frames.array_windows().map(|[a, b]| a == b).collect::<Vec<_>>(), [true, false, true, false]);
    }
}

#[test]
fn a_layered_exr_has_depth_and_normals_at_any_size() {
    let folder = Folder::new();
    folder.write("frame.exr", include_bytes!("../../crates/assets/tests/pictures/blender.exr"));
    for size in ["48x32", "144x96"] {
        let normals = folder.render(&format!("frame.exr --size {size} --pass input.normals")).to_rgb8();
        let floor = normals[(2, normals.height() - 2)].0;
        assert!(floor.iter().zip([128, 255, 128]).all(|(found, up)| found.abs_diff(up) <= 2), "{floor:?}");
        let depth = folder.render(&format!("frame.exr --size {size} --pass input.depth")).to_luma8();
        assert!(depth[(0, 0)][0] == 0 && depth[(2, depth.height() - 2)][0] > 100);
    }
}
