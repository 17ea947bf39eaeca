//! What the manuals of earlier releases told people to type still works.

use crate::{Folder, succeed};

/// The same call, with a small picture and two frames. The later of two flags would be refused.
fn cut_down(call: &str) -> String {
    let mut words: Vec<&str> = call.split(' ').collect();
    let needs_size = !call.starts_with("style") && !call.starts_with("info");
    for (flag, value, is_needed) in [("--size", "48x32", needs_size), ("--frames", "2", call.contains("--turntable"))] {
        match words.iter().position(|word| *word == flag) {
            Some(index) => words[index + 1] = value,
            None if is_needed => words.extend([flag, value]),
            None => {}
        }
    }
    words.join(" ")
}

#[test]
fn every_documented_command_line_works() {
    let folder = Folder::with_photo(48, 32);
    std::fs::create_dir(folder.path("photos")).unwrap();
    for name in ["photo.jpg", "portrait.jpg", "all-but-face.png", "bricks.png", "photos/one.png"] {
        folder.open("photo.png").save(folder.path(name)).unwrap();
    }
    for name in ["house.obj", "scan.obj", "model.obj"] {
        folder.write(name, "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 3 4\n");
    }
    folder.write("mine.json", folder.run("style oil"));
    folder.write("pulse.json", r#"{"effects": [{"type": "blur"}], "modulate": [{"target": "blur.radius"}]}"#);
    succeed(&mut folder.tool("ffmpeg", "-v error -f lavfi -i testsrc=s=48x32:d=0.1 holiday.mov"));

    let lines = include_str!("../released/command-lines.txt").lines().filter(|line| !line.starts_with('#'));
    for (call, expected) in lines.map(|line| line.split_once(" => ").unwrap()) {
        let printed = folder.run(&cut_down(call));
        let is_met = match call {
            _ if call.contains("--json") => expected.split(' ').all(|key| printed.contains(&format!("\"{key}\":"))),
            _ if call.contains(" -o ") => printed.contains(expected) && folder.path(expected).is_file(),
            _ => printed.contains(expected),
        };
        assert!(is_met, "`{call}` should give `{expected}`, and printed: {printed}");
    }
}
