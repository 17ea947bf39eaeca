use std::process::Stdio;

use crate::{Folder, PROGRAM, succeed, wait_for};

#[test]
fn a_bad_file_is_reported_and_the_rest_go_on() {
    let folder = Folder::with_photo(16, 16);
    let photo = std::fs::read(folder.path("photo.png")).unwrap();
    for (name, bytes) in
        [("a.png", &photo[..]), ("b.png", &photo[..40]), ("{frame} $(c).png", &photo), ("notes.txt", b"x")]
    {
        folder.write(&format!("in/{name}"), bytes);
    }
    let said = folder.fail("render in --style none -o out/{name}.jpg", 1);
    assert!(said.contains("b.png") && said.lines().count() == 1, "{said}");
    assert_eq!(folder.list("out"), ["a.jpg", "{frame} $(c).jpg"]);
}

#[test]
fn two_inputs_for_one_output_are_refused_before_anything_starts() {
    let folder = Folder::with_photo(16, 16);
    folder.write("other/photo.jpg", "");
    for output in ["out/{name}.png", "out/one.png"] {
        assert!(
            folder
                .fail(&format!("render builtin:boat photo.png other/photo.jpg -o {output}"), 2)
                .contains("would both be written")
        );
    }
    assert!(!folder.path("out").exists());
}

#[test]
fn a_scenes_texture_is_not_replaced() {
    let folder = Folder::with_photo(4, 4);
    folder.write("photo.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n");
    folder.write("a.mtl", "newmtl m\nmap_Kd photo.png\n");
    assert!(folder.fail("render photo.obj -o {name}.png", 2).contains("would replace an input"));
    assert_eq!(folder.open("photo.png").width(), 4);
}

#[test]
fn frames_split_by_gnu_parallel_equal_those_of_one_run() {
    let folder = Folder::new();
    let job = "render builtin:boat --turntable --frames 6 --size 96x64";
    folder.run(&format!("{job} -o whole/{{name}}-{{frame}}.png"));
    let split = format!("{job} -o split/{{name}}-{{frame}}.png --frame-range {{}} ::: 0..1 2..2 3..9");
    succeed(folder.tool("parallel", "--will-cite -q -j2").arg(PROGRAM).args(split.split(' ')));
    assert_eq!(folder.list("split"), (0..6).map(|frame| format!("boat-000{frame}.png")).collect::<Vec<_>>());
    for name in folder.list("whole") {
        assert_eq!(folder.open(&format!("whole/{name}")), folder.open(&format!("split/{name}")));
    }
    assert_ne!(folder.open("whole/boat-0000.png"), folder.open("whole/boat-0001.png"));
}

#[test]
fn skip_existing_paints_only_what_is_missing() {
    let folder = Folder::with_photo(16, 16);
    folder.write("out/0001.png", "kept");
    assert_eq!(
        folder.run("render photo.png --style none --frames 3 --skip-existing -o out/{frame}.png"),
        "out/0000.png\nout/0002.png\n"
    );
    assert_eq!(std::fs::read(folder.path("out/0001.png")).unwrap(), b"kept");
}

#[test]
#[cfg(unix)]
fn an_interrupt_or_a_kill_leaves_nothing_under_the_outputs_name() {
    for (signal, output, leftovers) in [("INT", "a.gif", 0), ("TERM", "a.mp4", 0), ("KILL", "a.gif", 1)] {
        let folder = Folder::with_photo(64, 64);
        let words = format!("render photo.png --style none --frames 1000000 -o out/{output}");
        let mut child = folder.command(&words).stderr(Stdio::null()).spawn().unwrap();
        wait_for("the first bytes", || {
            folder
                .list("out")
                .first()
                .filter(|name| folder.path(&format!("out/{name}")).metadata().unwrap().len() > 0)
                .map(drop)
        });
        succeed(folder.tool("sh", "-c").arg(format!("kill -{signal} {}", child.id())));
        assert!(!child.wait().unwrap().success());
        assert!(!folder.path(&format!("out/{output}")).exists() && folder.list("out").len() == leftovers, "{signal}");
    }
}

#[test]
#[cfg(unix)]
fn a_write_that_fails_leaves_the_old_file_whole() {
    let folder = Folder::with_photo(300, 300);
    for output in ["a.png", "a.tif", "a.gif", "a.mp4"] {
        folder.write(&format!("out/{output}"), "old");
        // A limit on the size of files fails a write as a full disk does.
        let script =
            format!("trap '' XFSZ; ulimit -f 2; exec \"$0\" render photo.png --style none --overwrite -o out/{output}");
        let ran =
            folder.tool("sh", "-c").args([&script, PROGRAM]).env("MESA_SHADER_CACHE_DISABLE", "true").output().unwrap();
        assert_eq!(ran.status.code(), Some(1), "{output}: {}", String::from_utf8_lossy(&ran.stderr));
        assert_eq!(std::fs::read(folder.path(&format!("out/{output}"))).unwrap(), b"old");
    }
    assert_eq!(folder.list("out").len(), 4);
}

#[test]
fn a_sheet_does_not_replace_a_frame_of_its_sequence() {
    let folder = Folder::with_photo(30, 20);
    let frame = std::fs::read(folder.path("photo.png")).unwrap();
    folder.write("shot/1.png", &frame);
    assert!(folder.fail("compare shot/{frame}.png --style none -o shot/1.png", 2).contains("would replace an input"));
    assert_eq!(std::fs::read(folder.path("shot/1.png")).unwrap(), frame);
}

#[cfg(unix)]
#[test]
fn an_output_is_written_through_a_link_whose_file_is_not_there_yet() {
    let folder = Folder::with_photo(30, 20);
    std::os::unix::fs::symlink("kept/latest.png", folder.path("link.png")).unwrap();
    folder.run("render photo.png --style none -o link.png");
    assert!(folder.path("link.png").is_symlink() && folder.open("kept/latest.png").width() == 30);
    std::os::unix::fs::symlink("ring.png", folder.path("ring.png")).unwrap();
    assert!(folder.fail("render photo.png --style none -o ring.png", 1).contains("leads back to itself"));
}

#[test]
#[cfg(target_os = "linux")]
fn a_job_outlives_a_hangup_only_under_nohup_and_takes_its_ffmpeg_with_it() {
    for launcher in ["nohup", "env"] {
        let folder = Folder::with_photo(64, 64);
        let mut command = folder.tool(launcher, PROGRAM);
        command.args("render photo.png --style none --frames 1000000 -o out/a.mp4".split(' '));
        let mut job = crate::desktop::Running(command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap());
        let size =
            || folder.list("out").first().map_or(0, |name| folder.path("out").join(name).metadata().unwrap().len());
        wait_for("the first bytes", || (size() > 0).then_some(()));
        let id = job.0.id();
        let children = succeed(folder.tool("sh", "-c").arg(format!("cat /proc/{id}/task/*/children")));
        let ffmpeg = std::path::Path::new("/proc").join(children.trim());
        assert!(children.trim().parse::<u32>().is_ok() && ffmpeg.exists(), "{children}");

        let signal = |name: &str| succeed(folder.tool("sh", "-c").arg(format!("kill -{name} {id}")));
        if launcher == "nohup" {
            let status = std::fs::read_to_string(format!("/proc/{id}/status")).unwrap();
            let ignored =
                status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
            assert_eq!(ignored.unwrap() & 1, 1, "the hangup is still ignored");
        }
        signal(if launcher == "nohup" { "TERM" } else { "HUP" });
        assert_eq!((job.0.wait().unwrap().code(), ffmpeg.exists(), folder.list("out")), (Some(130), false, vec![]));
    }
}

#[test]
fn a_folders_pictures_are_painted_whatever_their_names_and_other_kinds_are_named() {
    let folder = Folder::with_photo(16, 16);
    let photo = std::fs::read(folder.path("photo.png")).unwrap();
    for name in ["a.jfif", "a.thm", "b", "c.png", "c.png.bak", "c.cr2", "d.psd"] {
        folder.write(&format!("in/{name}"), &photo);
    }
    let said = folder.fail("render in --style none -o out/{name}.png", 0);
    assert!(folder.list("out") == ["a.png", "b.png", "c.png"] && said.trim_end().ends_with(": d.psd"), "{said}");
}

#[test]
#[cfg(target_os = "linux")]
fn placeholders_work_in_a_name_that_is_not_utf8() {
    use std::os::unix::ffi::OsStrExt;
    let folder = Folder::with_photo(16, 16);
    let name = |end: &str| std::ffi::OsStr::from_bytes(&[b"caf\xe9/\xe9", end.as_bytes()].concat()).to_owned();
    succeed(folder.command("render photo.png --style none --frames 2 -o").arg(name("{frame}.png")));
    succeed(folder.command("render --style none").arg(name("{frame}.png")).args(["-o", "{name}.gif"]));
    assert!(folder.0.path().join(std::ffi::OsStr::from_bytes(b"\xe9.gif")).is_file());
}
