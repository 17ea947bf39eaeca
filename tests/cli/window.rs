//! What a user does at the real window.

use image::{GenericImageView, Rgb, RgbImage};

use crate::desktop::Desktop;
use crate::{Folder, psnr, wait_for};

#[test]
fn the_window_shows_what_render_paints_orbits_saves_and_rests() {
    let mut desktop = Desktop::open(Folder::new(), "");
    let expected = desktop.folder.render("--size 950x800");
    wait_for("the painting", || (psnr(&desktop.picture(), &expected) > 50.0).then_some(()));

    desktop.drag([300, 400], [500, 400]);
    wait_for("the orbit", || (psnr(&desktop.picture(), &expected) < 25.0).then_some(()));
    desktop.act("key F12");
    let saved = wait_for("the screenshot", || image::open(desktop.folder.path("still-life-painterly-1.png")).ok());
    wait_for("the refined picture", || (psnr(&desktop.picture(), &saved) > 50.0).then_some(()));

    let ticks = || {
        let status = std::fs::read_to_string(format!("/proc/{}/stat", desktop.viewer.0.id())).unwrap();
        status.split(' ').skip(13).take(2).map(|field| field.parse::<u64>().unwrap()).sum::<u64>()
    };
    wait_for("a whole second without work", || {
        let before = ticks();
        std::thread::sleep(std::time::Duration::from_secs(1));
        (ticks() == before).then_some(())
    });
    desktop.act("key ctrl+q");
    assert!(desktop.wait_for_exit().success());
}

#[test]
fn the_wipe_divides_where_it_is_dragged_and_a_changed_file_reloads() {
    let folder = Folder::new();
    RgbImage::from_pixel(95, 80, Rgb([200; 3])).save(folder.path("grey.png")).unwrap();
    let desktop = Desktop::open(folder, "grey.png --style none --set tonemap.exposure=-2");
    desktop.wait_for_greys("the darkened picture", [(100, 106), (900, 106)]);
    desktop.act("keydown space");
    desktop.wait_for_greys("the source", [(100, 200), (900, 200)]);
    desktop.act("keyup space key l");
    desktop.wait_for_greys("the wipe", [(465, 106), (485, 200)]);
    desktop.drag([475, 200], [200, 200]);
    desktop.wait_for_greys("the dragged wipe", [(190, 106), (210, 200)]);

    RgbImage::from_pixel(95, 80, Rgb([255; 3])).save(desktop.folder.path("grey.png")).unwrap();
    desktop.wait_for_greys("the reload", [(190, 137), (210, 255)]);
}

#[test]
fn the_gallery_fills_the_picture_goes_round_the_clipboard_and_the_size_is_remembered() {
    let folder = Folder::new();
    RgbImage::from_pixel(95, 80, Rgb([200; 3])).save(folder.path("grey.png")).unwrap();
    folder.write("config/styles/dark.json", r#"{"effects": [{"type": "tonemap", "exposure": -2}]}"#);
    let mut desktop = Desktop::open(folder, "grey.png --style dark");
    wait_for("the saved style's thumbnail", || {
        (desktop.screen().get_pixel(1010, 150)[0].abs_diff(106) <= 2).then_some(())
    });

    desktop.act("key ctrl+c");
    wait_for("the painting, painted again", || {
        desktop.act("key ctrl+v sleep 0.5");
        (desktop.picture().get_pixel(100, 300)[0].abs_diff(53) <= 2).then_some(())
    });

    desktop.act("search --name .-.painterly windowsize 700 500");
    let remembered = || std::fs::read_to_string(desktop.folder.path("config/viewer.json")).ok();
    wait_for("the new size", || remembered().filter(|json| json.contains("700,")));
    desktop.act("key ctrl+q");
    assert!(desktop.wait_for_exit().success());
    let desktop = Desktop::open(desktop.folder, "grey.png --style none");
    desktop.wait_for_greys("the smaller window", [(100, 200), (800, 0)]);
}

#[test]
fn a_small_picture_is_enlarged_without_steps() {
    let folder = Folder::new();
    RgbImage::from_fn(19, 16, |x, _| Rgb([if x < 10 { 0 } else { 255 }; 3])).save(folder.path("edge.png")).unwrap();
    let desktop = Desktop::open(folder, "edge.png --style none");
    desktop.wait_for_greys("the picture", [(100, 0), (900, 255)]);
    let picture = desktop.picture();
    let largest_step =
        (400..600).map(|x| picture.get_pixel(x, 300)[0].abs_diff(picture.get_pixel(x + 1, 300)[0])).max();
    assert!(largest_step < Some(6), "{largest_step:?}");
}

#[test]
fn edits_are_kept_at_a_logout_however_it_comes() {
    for signal in ["TERM", "HUP", "to the X server"] {
        let mut desktop = Desktop::open(Folder::with_photo(32, 32), "photo.png --style none");
        wait_for("an edit", || {
            // On the slider for strength.
            desktop.act("mousemove 1060 567 sleep 0.2 click 1 sleep 0.2");
            desktop.has_title(r"photo.png\*").then_some(())
        });
        let (signal, process) = if signal.len() > 4 { ("TERM", &desktop.server) } else { (signal, &desktop.viewer) };
        crate::succeed(desktop.folder.tool("sh", "-c").arg(format!("kill -{signal} {}", process.0.id())));
        assert!(!desktop.wait_for_exit().success());
        let [record] = &desktop.folder.list("config/work")[..] else { panic!("{signal}: not one record") };
        let record = std::fs::read_to_string(desktop.folder.path(&format!("config/work/{record}"))).unwrap();
        assert!(record.contains("\"strength\""), "{signal}: {record}");
    }
}
