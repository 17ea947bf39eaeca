//! Sizes that keep a picture's shape, and the one that does not.

use image::GenericImageView;
use painterly_assets::Picture;

use crate::Folder;

#[test]
fn one_side_or_a_named_size_keeps_the_shape() {
    let folder = Folder::with_photo(60, 90);
    for (words, size) in [
        ("photo.png --width 40", (40, 60)),
        ("photo.png --height 45", (30, 45)),
        ("photo.png --width 100 --height 30", (20, 30)),
        ("photo.png --size 720p", (480, 720)),
        ("photo.png --size 4K", (1440, 2160)),
        ("--width 160", (160, 90)),
        ("--width 50 --height 60", (50, 60)),
        ("--size 720p", (1280, 720)),
    ] {
        assert_eq!(folder.render(&format!("{words} --style none")).dimensions(), size, "{words}");
    }
    assert!(folder.fail("render photo.png --width 200000 -o a.png", 2).contains("256 megapixels"));
    assert!(folder.fail("render photo.png --width 20 --size 4k -o a.png", 2).contains("cannot be used with"));
}

#[test]
fn a_size_that_stretches_does_so_with_a_hint() {
    let folder = Folder::with_photo(60, 90);
    let said = |size: &str| folder.fail(&format!("render photo.png --style none --size {size} --dpi 150 -o a.tif"), 0);
    assert_eq!(said("33x50"), "");
    assert!(said("50x50").contains("--width 50 or --height 50"));
    let written = Picture::open(&folder.path("a.tif")).unwrap();
    assert_eq!((written.size(), written.resolution()), ([50, 50], Some([150.0; 2])));
}

#[test]
fn each_frame_of_a_sequence_keeps_its_resolution() {
    let folder = Folder::with_photo(30, 20);
    for (number, dpi) in [(1, 150), (2, 300)] {
        folder.run(&format!("render photo.png --style none --dpi {dpi} -o in/{number}.tif"));
    }
    folder.run("render in/{frame}.tif --style none -o out/{frame}.tif");
    for (name, dpi) in [("out/0001.tif", "150 150"), ("out/0002.tif", "300 300")] {
        let facts = folder.run(&format!("info {name}"));
        assert!(facts.lines().any(|line| line.starts_with("dpi") && line.ends_with(dpi)), "{facts}");
    }
}
