//! Lost devices and surfaces, from the driver in `faulty_driver.c`.

use std::process::Command;

use image::{Rgb, RgbImage};

use crate::desktop::Desktop;
use crate::{Folder, psnr, succeed, wait_for};

fn on_faulty_driver(folder: &Folder, words: &str) -> Command {
    folder.write("driver.c", include_str!("faulty_driver.c"));
    folder.write(
        "driver.json",
        r#"{"file_format_version": "1.0.0", "ICD": {"api_version": "1.3.0", "library_path": "./driver.so"}}"#,
    );
    // It must stay loaded from one device to the next, to remember that it lost one.
    succeed(&mut folder.tool("cc", "-shared -fPIC -Wl,-z,nodelete -o driver.so driver.c -ldl"));
    let mut command = folder.command(words);
    command.env("VK_ICD_FILENAMES", folder.path("driver.json")).env_remove("VK_DRIVER_FILES");
    command.env("WGPU_BACKEND", "vulkan").env_remove("WGPU_ADAPTER_NAME").env("HOME", folder.path(""));
    command
}

/// A grey picture that `dark.json` darkens to 106, and the source shows as 200.
fn grey_window() -> Desktop {
    let folder = Folder::new();
    RgbImage::from_pixel(95, 80, Rgb([200; 3])).save(folder.path("grey.png")).unwrap();
    folder.write("dark.json", r#"{"effects": [{"type": "tonemap", "exposure": -2}]}"#);
    let desktop = Desktop::start(on_faulty_driver(&folder, "grey.png --style dark.json"), folder);
    desktop.wait_for_greys("the darkened picture", [(100, 106), (900, 106)]);
    desktop
}

/// Starts a fault, and keeps the window drawing until it has applied the remedy.
fn outlast(desktop: &Desktop, fault: &str) {
    desktop.folder.write(fault, "");
    wait_for(&format!("the remedy for `{fault}`"), || {
        desktop.act("mousemove 50 50 mousemove 60 60");
        (!desktop.folder.path(fault).exists()).then_some(())
    });
}

#[test]
fn a_frame_whose_device_is_lost_is_painted_on_a_new_one() {
    let folder = Folder::with_photo(400, 300);
    folder.write("lost_once", "");
    let ran = on_faulty_driver(&folder, "render photo.png -o again.png").output().unwrap();
    let said = String::from_utf8(ran.stderr).unwrap();
    assert!(ran.status.success() && said.contains("tried in smaller steps") && !said.contains("panic"), "{said}");
    assert!(psnr(&folder.open("again.png"), &folder.render("photo.png")) > 50.0);
}

#[test]
fn a_device_that_stays_lost_fails_every_command_with_a_message() {
    let folder = Folder::with_photo(40, 30);
    folder.write("lost", "");
    for words in [
        "render photo.png --style none -o a.png",
        "compare photo.png --style none -o a.png",
        "bench photo.png --style none",
    ] {
        let ran = on_faulty_driver(&folder, words).output().unwrap();
        let said = String::from_utf8(ran.stderr).unwrap();
        assert_eq!(ran.status.code(), Some(1), "{said}");
        assert!(
            said.contains("the GPU stopped working (") && !said.contains("panic") && !folder.path("a.png").exists()
        );
    }
}

#[test]
fn the_window_outlives_its_device_with_its_style_view_and_history() {
    let desktop = grey_window();
    desktop.folder.write("dark.json", r#"{"effects": [{"type": "tonemap", "exposure": -1}]}"#);
    desktop.wait_for_greys("the changed style", [(100, 146), (900, 146)]);
    desktop.act("key l");
    desktop.wait_for_greys("the wipe", [(465, 146), (485, 200)]);
    outlast(&desktop, "lost_once");
    desktop.act("key ctrl+z");
    desktop.wait_for_greys("the earlier style, on the new device", [(465, 106), (485, 200)]);
}

#[test]
fn a_window_with_no_device_can_still_be_quit() {
    let mut desktop = grey_window();
    desktop.folder.write("lost", "");
    desktop.act("mousemove 50 50 mousemove 60 60");
    desktop.wait_for_title("waiting.for.the.GPU");
    desktop.act("key ctrl+q");
    assert!(desktop.wait_for_exit().success());
}

#[test]
fn a_surface_that_is_lost_outdated_or_suboptimal_is_made_again() {
    let desktop = grey_window();
    for fault in ["suboptimal", "outdated", "surface_lost"] {
        outlast(&desktop, fault);
        desktop.act("keydown space");
        desktop.wait_for_greys(fault, [(100, 200), (900, 200)]);
        desktop.act("keyup space");
        desktop.wait_for_greys(fault, [(100, 106), (900, 106)]);
    }
}

#[test]
fn a_spin_is_painted_at_every_refresh_of_a_screen_that_makes_the_window_wait() {
    const FRAMES: usize = 20;
    let folder = Folder::new();
    folder.write("refresh", "");
    let desktop = Desktop::start(on_faulty_driver(&folder, "builtin:boat --style kuwahara --size 480x320"), folder);
    desktop.act("key Tab key r");
    // The window's own drawing is one pass, and a painting is many.
    wait_for("a painting at each of many refreshes in a row", || {
        let log = std::fs::read_to_string(desktop.folder.path("refresh")).unwrap();
        let passes: Vec<u32> = log.lines().filter_map(|line| line.parse().ok()).collect();
        passes.windows(FRAMES).any(|run| run.iter().all(|count| *count > 5)).then_some(())
    });
}

#[test]
fn the_check_fails_on_a_driver_that_draws_wrongly() {
    let folder = Folder::new();
    folder.write("short_draws", "");
    let ran = on_faulty_driver(&folder, "check").output().unwrap();
    let said = String::from_utf8(ran.stdout).unwrap();
    assert!(ran.status.code() == Some(1) && said.contains("paints these wrongly: painterly"), "{said}");
}
