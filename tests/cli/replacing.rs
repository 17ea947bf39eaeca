//! Which files an output may replace.

use crate::{Folder, succeed};

fn bytes(folder: &Folder, name: &str) -> Vec<u8> {
    std::fs::read(folder.path(name)).unwrap()
}

#[test]
fn an_own_output_is_replaced_until_somebody_changes_it() {
    let folder = Folder::with_photo(32, 24);
    for name in ["a.png", "a.jpg", "a.webp", "a.tif", "a.exr", "a.gif", "a.mp4", "a.webm"] {
        let job = format!("render photo.png --style none -o {name}");
        folder.write(name, "");
        folder.run(&job);
        let said = folder.tool("ffprobe", &format!("-v warning -count_frames {name}")).output().unwrap().stderr;
        assert_eq!(String::from_utf8_lossy(&said), "", "{name}: the mark must not disturb a reader");
        folder.run(&job);

        let mut changed = bytes(&folder, name);
        let middle = changed.len() / 2;
        changed[middle] ^= 1;
        folder.write(name, &changed);
        assert!(folder.fail(&job, 1).contains("--overwrite") && bytes(&folder, name) == changed, "{name}");
    }
    folder.run("render photo.png --style none -o a.png --overwrite");
    folder.run("compare photo.png --style none -o a.png");
    assert!(folder.fail("compare photo.png --style none -o a.jpg", 1).contains("--overwrite"));
    assert!(folder.fail("render photo.png -o new/../a.jpg", 1).contains("--overwrite"));
    assert!(folder.fail("render photo.png -o new/../photo.png --overwrite", 2).contains("would replace an input"));
}

#[test]
fn a_file_in_the_way_of_any_frame_stops_the_batch_before_it_starts() {
    let folder = Folder::with_photo(16, 16);
    succeed(&mut folder.tool("ffmpeg", "-v error -loop 1 -i photo.png -frames:v 4 clip.mp4"));
    for (job, taken, beyond) in [
        ("photo.png --frames 4 -o out/{frame}.png", "out/0003.png", "out/0004.png"),
        ("photo.png clip.mp4 -o out/{name}/{frame}/a.png", "out/clip/0003/a.png", "out/clip/0004/a.png"),
        ("builtin:rooster --size 16x16 --fps 3 -o out/{frame}1.png", "out/00011.png", "out/00991.png"),
    ] {
        let job = format!("render {job} --style none");
        folder.write(taken, "mine");
        assert!(folder.fail(&job, 1).contains(taken) && folder.list("out").len() == 1, "{job}");
        std::fs::remove_dir_all(folder.path("out")).unwrap();
        folder.write(beyond, "mine");
        folder.run(&job);
        assert_eq!(bytes(&folder, beyond), b"mine");
        std::fs::remove_dir_all(folder.path("out")).unwrap();
    }
}

#[test]
fn a_later_models_texture_is_an_input_even_with_overwrite() {
    let folder = Folder::with_photo(8, 8);
    folder.open("photo.png").save(folder.path("photo.jpg")).unwrap();
    folder.write("house.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n");
    folder.write("a.mtl", "newmtl m\nmap_Kd photo.png\n");
    let before = bytes(&folder, "photo.png");
    for inputs in ["photo.jpg house.obj", "house.obj photo.jpg"] {
        assert!(folder.fail(&format!("render {inputs} -o {{name}}.png --overwrite"), 2).contains("replace an input"));
    }
    assert!(bytes(&folder, "photo.png") == before && !folder.path("house.png").exists());
}

#[test]
#[cfg(unix)]
fn a_replaced_file_keeps_its_permissions() {
    use std::os::unix::fs::PermissionsExt;
    let folder = Folder::with_photo(8, 8);
    for (name, mode) in [("a.png", 0o600), ("a.mp4", 0o464)] {
        folder.write(name, "mine");
        std::fs::set_permissions(folder.path(name), PermissionsExt::from_mode(mode)).unwrap();
        folder.run(&format!("render photo.png --style none --overwrite -o {name}"));
        assert_eq!(folder.path(name).metadata().unwrap().permissions().mode() & 0o777, mode);
    }
}

/// Runs the program with an ffmpeg that runs `script` where its arguments hold `words`. `$real` is the true one.
#[cfg(unix)]
fn with_faulty_ffmpeg(folder: &Folder, words: &str, script: &str, job: &str) -> (Option<i32>, String) {
    let real = succeed(folder.tool("sh", "-c").arg("command -v ffmpeg"));
    let real = real.trim();
    folder.write(
        "mock",
        format!("#!/bin/sh\nreal={real}\ncase \"$*\" in *'{words}'*) {script}; exit 0;; esac\nexec $real \"$@\"\n"),
    );
    // A file that this process has had open for writing may still be open in another test's child, and would not run.
    succeed(folder.tool("sh", "-c").arg("mkdir -p bin && cp mock bin/ffmpeg && chmod +x bin/ffmpeg"));
    let path = format!("{}:{}", folder.path("bin").display(), std::env::var("PATH").unwrap());
    let ran = folder.command(job).env("PATH", path).output().unwrap();
    (ran.status.code(), String::from_utf8(ran.stderr).unwrap())
}

#[test]
#[cfg(unix)]
fn an_ffmpeg_that_fails_in_silence_fails_the_job_and_the_old_film_stays() {
    let folder = Folder::new();
    succeed(&mut folder.tool("ffmpeg", "-v error -f lavfi -i testsrc2=s=64x48:d=1 clip.mp4"));
    let cuts_its_file = r#"$real "$@"; for last; do :; done; truncate -s -900 "${last#file:}""#;
    for (name, words, script) in [
        ("a.mp4", "-f rawvideo", "cat >/dev/null"),
        ("a.mp4", "-f rawvideo", cuts_its_file),
        ("a.webm", "-f rawvideo", cuts_its_file),
        ("a.webm", "-f rawvideo", r#"head -c 92160 | $real "$@"; cat >/dev/null"#),
        ("a.mp4", "-f image2pipe", r#"$real "$@" 2>/dev/null | head -c 100000"#),
        ("a.mp4", "-f image2pipe", r#"$real "$@" | head -c 100000; echo Cannot allocate memory >&2; exit 1"#),
    ] {
        folder.write(name, "old");
        let job = format!("render clip.mp4 --style none --overwrite -o {name}");
        let (code, said) = with_faulty_ffmpeg(&folder, words, script, &job);
        assert!(code == Some(1) && said.contains("ffmpeg") && bytes(&folder, name) == b"old", "{script}: {said}");
    }
}

#[test]
#[cfg(unix)]
fn a_file_that_appears_during_the_job_stays_and_so_does_the_painting() {
    let folder = Folder::with_photo(16, 16);
    let script = r#"echo mine >a.mp4; $real "$@""#;
    let (code, said) = with_faulty_ffmpeg(&folder, "-f rawvideo", script, "render photo.png --style none -o a.mp4");
    assert!(code == Some(1) && said.contains("a-2.mp4") && bytes(&folder, "a.mp4") == b"mine\n", "{said}");
    assert!(folder.path("a-2.mp4").is_file());
}
