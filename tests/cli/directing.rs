//! Dials for objects, palettes, margins, and masks that move.

use image::{DynamicImage, GrayImage, Luma, Rgb, RgbImage};

use crate::{Folder, psnr};

const EDGES: &str = r#"--size 160x120 --style {"effects":[{"type":"tonemap"},{"type":"edges"}]}"#;

/// Whether the picture has the pure colour of each channel, which `edges` takes away wherever it paints.
fn unpainted(picture: &DynamicImage) -> [bool; 3] {
    let is_it = |pixel: &Rgb<u8>, own: usize| {
        pixel[own] > 90 && (0..3).all(|other| other == own || pixel[other] < pixel[own] / 2)
    };
    [0, 1, 2].map(|channel| picture.to_rgb8().pixels().filter(|pixel| is_it(pixel, channel)).count() > 60)
}

#[test]
fn dials_go_to_a_model_an_object_or_a_material_and_the_later_flag_wins() {
    let folder = Folder::with_models();
    for (flags, expected) in [
        ("--subject dog", [false; 3]),
        ("--object house:strength=0", [true, false, true]),
        ("--object mast:strength=0", [false, false, true]),
        ("--object green:strength=0", [false, true, false]),
        ("--object *:strength=0 --object walls:strength=1", [false, true, true]),
        ("--object walls:strength=1 --object *:strength=0", [true; 3]),
    ] {
        assert_eq!(unpainted(&folder.render(&format!("house.obj --add dog.obj {EDGES} {flags}"))), expected, "{flags}");
    }
    assert!(folder.fail("render house.obj --subject mast --hide blue -o x.png", 2).contains("hidden"));
    assert!(folder.fail("render house.obj --subject cat -o x.png", 2).contains("\"mast\""));
    assert!(folder.fail("render house.obj --object mast:detail=3 -o x.png", 2).contains("from 0 to 2"));
}

#[test]
fn a_project_keeps_its_subject_its_dials_and_its_palette() {
    let (folder, shot) = (Folder::with_models(), "house.obj --add dog.obj --size 240x180 --finish off");
    let palette = RgbImage::from_fn(8, 8, |x, _| Rgb([[30, 40, 120], [240, 150, 40]][x as usize / 4]));
    palette.save(folder.path("dusk.png")).unwrap();
    let flags = "--subject dog --object mast:strength=0 --object red:stroke_size=2";
    let directed = folder.render(&format!("{shot} {flags} --palette dusk.png --save-project p.painterly"));
    assert!(psnr(&directed, &folder.render(&format!("{shot} {flags} --palette #1e2878,#f09628"))) > 45.0);
    assert!(folder.fail(&format!("render {shot} --palette dusk.png -o dusk.png --overwrite"), 2).contains("input"));
    std::fs::remove_file(folder.path("dusk.png")).unwrap();
    assert!(psnr(&directed, &folder.render("p.painterly")) > 45.0);
    for other in ["--subject house", "--palette none", "--object house:strength=1"] {
        assert!(psnr(&directed, &folder.render(&format!("p.painterly {other}"))) < 40.0, "{other}");
    }
}

/// The free share of the picture at its left, top, right and bottom, in per cent.
fn margins(picture: &DynamicImage, least_alpha: u8) -> [f64; 4] {
    let (picture, [width, height]) = (picture.to_rgba8(), [picture.width(), picture.height()].map(f64::from));
    let covered = picture.enumerate_pixels().filter(|(.., pixel)| pixel[3] >= least_alpha);
    covered.map(|(x, y, _)| [x, y].map(f64::from)).fold([100.0; 4], |least, [x, y]| {
        let own = [x / width, y / height, 1.0 - (x + 1.0) / width, 1.0 - (y + 1.0) / height];
        std::array::from_fn(|side| least[side].min(100.0 * own[side]))
    })
}

#[test]
fn icons_have_the_same_room_from_every_side_and_no_shadow_meets_the_frame() {
    let (folder, icon) = (Folder::with_models(), "--style none --size 200x200 --background transparent --margin 10");
    for shot in
        ["house.obj", "dog.obj --azimuth 0", "dog.obj --azimuth 50 --elevation 60", "builtin:rooster --time 0.4"]
    {
        let [left, top, right, bottom] = margins(&folder.render(&format!("{shot} {icon} --no-ground")), 128);
        let tighter = if left + right < top + bottom { [left, right] } else { [top, bottom] };
        assert!(tighter.iter().all(|margin| (margin - 10.0).abs() <= 1.0), "{shot}: {tighter:?}");
    }
    for style in ["none", "gouache"] {
        let shadowed = margins(&folder.render(&format!("walls.obj {icon} --sun -70,15").replace("none", style)), 1);
        assert!(shadowed.iter().all(|margin| *margin > 0.0) && shadowed[2] < 9.0, "{style}: {shadowed:?}");
    }

    folder.run(&format!("render walls.obj {icon} --no-ground --turntable --frames 8 -o turn/{{frame}}.png"));
    let of_frame = |name: String| margins(&folder.open(&format!("turn/{name}")), 128);
    let least = folder.list("turn").into_iter().flat_map(of_frame).fold(100.0, f64::min);
    assert!((9.0..14.0).contains(&least), "{least}");
}

#[test]
fn numbered_masks_go_with_their_frames() {
    let folder = Folder::with_photo(64, 48);
    for (number, level) in [(1, 0), (2, 255), (3, 0)] {
        folder.write(&format!("shot/{}.png", 100 + number), std::fs::read(folder.path("photo.png")).unwrap());
        for name in [format!("from-1.{number:04}.png"), format!("same.{}.png", 100 + number)] {
            GrayImage::from_pixel(8, 8, Luma([level])).save(folder.path(&name)).unwrap();
        }
    }
    GrayImage::from_pixel(8, 8, Luma([255])).save(folder.path("same.100.png")).unwrap();
    for (index, (words, expected)) in [
        ("shot/{frame}.png --mask from-1.{frame}.png", &[false, true, false][..]),
        ("shot/{frame}.png --mask same.{frame}.png", &[false, true, false]),
        ("shot/{frame}.png --mask from-1.{frame}.png --frame-range 102..102", &[true]),
        ("photo.png --frames 3 --mask from-1.{frame}.png", &[false, true, false]),
    ]
    .into_iter()
    .enumerate()
    {
        folder
            .run(&format!("render {words} --style {{\"effects\":[{{\"type\":\"edges\"}}]}} -o {index}/{{frame}}.png"));
        let is_painted =
            |name: &String| psnr(&folder.open(&format!("{index}/{name}")), &folder.open("photo.png")) < 40.0;
        assert_eq!(folder.list(&index.to_string()).iter().map(is_painted).collect::<Vec<_>>(), expected, "{words}");
    }
    ["same.100.png", "same.101.png"].iter().for_each(|name| std::fs::remove_file(folder.path(name)).unwrap());
    let part = "render shot/{frame}.png --style none --mask same.{frame}.png -o part/{frame}.png --frame-range";
    folder.run(&format!("{part} 102..103"));
    assert!(folder.fail(&format!("{part} 101..101"), 1).contains("no picture 101"));
    let short =
        folder.fail("render photo.png --style none --frames 4 --detail from-1.{frame}.png -o short/{frame}.png", 1);
    assert!(short.contains("no picture 4") && folder.list("short").is_empty(), "{short}");
    assert!(
        folder
            .fail("render photo.png --frames 3 --mask from-1.{frame}.png -o from-1.{frame}.png --overwrite", 2)
            .contains("input")
    );
}
