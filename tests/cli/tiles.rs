use image::{GenericImageView, Rgb, RgbImage};

use crate::{Folder, psnr};

fn assert_tiles_match(folder: &Folder, words: &str, tile_size: u32) {
    let least = if words.contains("--finish on") { 45.0 } else { 50.0 };
    let words = if words.contains("--finish") { words.to_owned() } else { format!("{words} --finish off") };
    let db = psnr(&folder.render(&words), &folder.render(&format!("{words} --tile-size {tile_size}")));
    assert!(db >= least, "`{words}` in tiles is {db:.1} dB from the whole");
}

#[test]
fn every_style_in_tiles_matches_the_whole() {
    let folder = Folder::with_photo(501, 403);
    assert_tiles_match(&folder, "photo.png --style oil --finish on", 340);
    assert_tiles_match(&folder, "builtin:cottage --size 561x421 --style oil --finish on", 440);
    for style in folder.run("style --list").lines() {
        assert_tiles_match(&folder, &format!("photo.png --style {style}"), 300);
        assert_tiles_match(&folder, &format!("builtin:cottage --size 561x421 --style {style}"), 400);
    }
}

#[test]
fn so_do_pyramids_wrapped_borders_masks_and_passes() {
    let folder = Folder::with_photo(400, 320);
    let kuwahara = |settings: &str| format!(r#"photo.png --style {{"effects":[{{"type":"kuwahara",{settings}}}]}}"#);
    assert_tiles_match(&folder, &kuwahara(r#""levels":2,"radius":3"#), 256);
    assert_tiles_match(&folder, &kuwahara(r#""radius":30"#), 256);
    assert_tiles_match(&folder, &(kuwahara(r#""mode":"classic""#) + " --wrap"), 100);
    assert_tiles_match(&folder, "photo.png --wrap --mask photo.png", 256);
    assert_tiles_match(&folder, "photo.png --pass kuwahara.tensor", 256);
}

#[test]
fn a_margin_that_cannot_fit_is_refused_with_the_reason() {
    let said = Folder::with_photo(300, 300).fail("render photo.png --tile-size 32 -o a.png", 1);
    assert!(said.contains("pixels around each tile, which does not fit tiles of"), "{said}");
}

#[test]
fn a_picture_wider_than_any_texture_has_no_seam() {
    let folder = Folder::new();
    RgbImage::from_fn(40_000, 12, |x, y| Rgb([(x % 50 * 5) as u8, (x % 50 * y) as u8, 90]))
        .save(folder.path("wide.png"))
        .unwrap();
    let painted = folder.render(r#"wide.png --style {"effects":[{"type":"kuwahara"}]}"#);
    assert_eq!(painted.dimensions(), (40_000, 12));
    let period = |index: u32| painted.crop_imm(50 * index, 0, 50, 12);
    assert!((2..799).all(|index| psnr(&period(index), &period(1)) > 45.0));
}

#[test]
#[cfg(target_os = "linux")]
fn running_out_of_memory_is_an_error_and_no_crash() {
    let folder = Folder::new();
    let script = "ulimit -v 2000000; exec \"$0\" render --size 16000x16000 -o a.png";
    // Each thread of a software driver takes address space of its own.
    let ran = folder.tool("sh", "-c").args([script, crate::PROGRAM]).env("LP_NUM_THREADS", "2").output().unwrap();
    assert_eq!(ran.status.code(), Some(1), "{}", String::from_utf8_lossy(&ran.stderr));
    assert!(folder.list("").is_empty());
}
