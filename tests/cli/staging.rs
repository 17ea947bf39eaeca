//! How a scene is set out when no flag says.

use image::{DynamicImage, GenericImageView};

use crate::scenes::extent;
use crate::{Folder, psnr};

const PLAIN: &str = "--style none --size 96x96";

fn block(material: &str, [min, max]: [[f32; 3]; 2]) -> String {
    let corner = |index: usize| [0, 1, 2].map(|axis| if index >> axis & 1 == 0 { min[axis] } else { max[axis] });
    let corners: String = (0..8).map(corner).map(|[x, y, z]| format!("v {x} {y} {z}\n")).collect();
    format!(
        "usemtl {material}\n{corners}f -8 -6 -5 -7\nf -4 -3 -1 -2\nf -8 -7 -3 -4\nf -6 -2 -1 -5\nf -8 -4 -2 -6\nf -7 -5 -1 -3\n"
    )
}

fn cube(material: &str) -> String {
    block(material, [[-0.5, 0.0, -0.5], [0.5, 1.0, 0.5]])
}

fn draw(folder: &Folder, parts: &[String], flags: &str) -> DynamicImage {
    let materials = "newmtl red\nKd 0.6 0.05 0.03\nnewmtl blue\nKd 0.02 0.1 0.5\nnewmtl white\nKd 0.8\nnewmtl black\nKd 0.03\nnewmtl lamp\nKe 0 40 0\n";
    folder.write("a.mtl", materials);
    folder.write("a.obj", format!("mtllib a.mtl\n{}", parts.concat()));
    folder.render(&format!("a.obj {PLAIN} {flags}"))
}

fn red_pixels(picture: &DynamicImage) -> usize {
    picture.pixels().filter(|(.., pixel)| pixel[0] / 2 > pixel[1]).count()
}

#[test]
fn a_stray_triangle_changes_nothing() {
    let folder = Folder::new();
    let stray = "v 9000 -500 0\nv 9001 -500 0\nv 9000 -499 0\nf -3 -2 -1\n".to_owned();
    assert!(psnr(&draw(&folder, &[cube("red"), stray], ""), &draw(&folder, &[cube("red")], "")) > 50.0);
}

#[test]
fn a_closed_room_is_seen_from_within_or_cut_open_and_is_lit() {
    let folder = Folder::new();
    let mut room = vec![
        block("white", [[-2.5, -0.01, -3.0], [2.5, 2.6, 3.0]]),
        cube("red"),
        block("blue", [[1.0, 0.0, 1.0], [1.3, 0.4, 1.3]]),
    ];
    let inside = draw(&folder, &room, "--background transparent");
    assert!(red_pixels(&inside) > 200 && inside.pixels().all(|(.., pixel)| pixel[3] == 255));
    assert!(inside.to_luma8().iter().map(|grey| usize::from(*grey)).sum::<usize>() > 110 * 96 * 96);
    assert!(red_pixels(&draw(&folder, &room, "--azimuth 200")) > 80);

    room.push(
        "usemtl lamp\nv -0.4 2.55 -0.4\nv 0.4 2.55 -0.4\nv 0.4 2.55 0.4\nv -0.4 2.55 0.4\nf -4 -3 -2 -1\n".into(),
    );
    let floor = draw(&folder, &room, "").get_pixel(5, 90);
    assert!(floor[1] > floor[0] + 30, "{floor:?}");
}

#[test]
fn a_scene_with_a_ground_gets_none_of_ours_unless_asked() {
    let folder = Folder::new();
    let scene = [cube("red"), block("white", [[-2.0, -0.2, -2.0], [2.0, 0.0, 2.0]])];
    let [usual, without, with] = ["", "--no-ground", "--ground"].map(|flag| draw(&folder, &scene, flag));
    assert!(usual == without && usual != with);
}

#[test]
fn the_haze_sets_the_subject_off_and_has_no_horizon() {
    let folder = Folder::new();
    let [red, blue, white] = ["red", "blue", "white"]
        .map(|material| draw(&folder, &[cube(material)], "--backdrop haze --azimuth 30 --elevation 2 --zoom 0.4"));
    let [behind_red, behind_blue, behind_white] = [&red, &blue, &white].map(|picture| picture.get_pixel(0, 0));
    assert!(behind_red[2] > behind_red[0] && behind_blue[0] > behind_blue[2] && behind_white[1] + 20 < behind_red[1]);
    for picture in [red, blue, white] {
        let steps = (1..96).flat_map(|y| (0..3).map(move |channel| (y, channel)));
        assert!(
            steps
                .map(|(y, channel)| picture.get_pixel(0, y)[channel].abs_diff(picture.get_pixel(0, y - 1)[channel]))
                .max()
                < Some(6)
        );
    }
}

#[test]
fn a_post_in_a_city_is_drawn_and_shadowed_as_it_is_alone() {
    let folder = Folder::new();
    let post = block("red", [[-0.05, 0.0, -0.05], [0.05, 1.0, 0.05]]);
    let towers = (0..40).map(|index| 1.0 + 1.17f32.powi(index)).flat_map(|far| [far, -far]);
    let city: Vec<_> = towers
        .map(|x| block("blue", [[x, 0.0, 4.0 + x.abs()], [x + 0.5, 0.5, 4.5 + x.abs()]]))
        .chain([post.clone()])
        .collect();
    let flags = "--up y --eye 0.6,1.2,3 --target 0.4,0.3,0 --sun -80,45 --background transparent";
    let [in_city, alone] = [draw(&folder, &city, flags), draw(&folder, &[post], flags)];
    let shadow = |picture: &DynamicImage| picture.pixels().filter(|(x, _, pixel)| *x > 45 && pixel[3] > 60).count();
    assert!(
        shadow(&alone) > 60 && shadow(&in_city).abs_diff(shadow(&alone)) < shadow(&alone) / 3,
        "{} {}",
        shadow(&in_city),
        shadow(&alone)
    );
    assert_eq!(red_pixels(&in_city) / 20, red_pixels(&alone) / 20);
}

#[test]
fn the_eye_is_in_the_units_and_axes_of_the_file() {
    let folder = Folder::new();
    let tower = [block("red", [[100.0, 0.0, 0.0], [101.0, 1.0, 4.0]])];
    let picture =
        draw(&folder, &tower, "--up z --eye 100,-4,0 --target 100,0,0 --fov 90 --no-ground --background transparent");
    assert_eq!(extent(&picture), [48, 0, 59, 47]);
    assert!(folder.fail("render a.obj --eye 1,2,3 --azimuth 4 -o a.png", 2).contains("--azimuth"));
}

#[test]
fn each_kind_of_subject_gets_its_own_set_and_a_medium_on_paper_a_light_one() {
    let folder = Folder::new();
    for (scene, set) in [("rooster", "wall"), ("still-life", "table"), ("cottage", "sky"), ("boat", "sky")] {
        let [usual, named] =
            ["auto", set].map(|set| folder.render(&format!("builtin:{scene} {PLAIN} --backdrop {set}")));
        assert!(usual == named, "{scene}");
    }
    let house = [block("red", [[0.0, 0.0, 0.0], [2.0, 1.5, 1.0]])];
    assert!(draw(&folder, &house, "--up y") == draw(&folder, &house, "--up y --backdrop meadow"));
    let under = |flags: &str| folder.render(&format!("builtin:rooster --size 96x96 --pass input --style {flags}"));
    assert!(under("watercolor") == under("none --backdrop washes") && under("watercolor") != under("none"));
    assert!(under("pencil") == under("none --backdrop paper") && under("pencil") != under("watercolor"));
    assert!(under("watercolor --backdrop wall") == under("none"));
}

#[test]
fn a_model_in_watercolour_has_much_bare_paper_and_some_near_black() {
    for scene in ["still-life", "rooster"] {
        let picture = Folder::new().render(&format!("builtin:{scene} --style watercolor --size 400x300")).to_rgb8();
        let share = |is_counted: &dyn Fn(u32, u32, [u8; 3]) -> bool| {
            picture.enumerate_pixels().filter(|(x, y, pixel)| is_counted(*x, *y, pixel.0)).count() as f64 / 120_000.0
        };
        let is_bare = |color: [u8; 3]| color.into_iter().all(|channel| channel > 236);
        assert!(share(&|_, _, color| is_bare(color)) >= 0.35, "{scene}");
        assert_eq!(share(&|x, y, color| (x % 399 == 0 || y % 299 == 0) && !is_bare(color)), 0.0, "{scene}");
        // That much light is an L* of 25.
        let light = |color: [u8; 3]| color.map(|channel| (f64::from(channel) / 255.0).powf(2.2));
        let is_dark = |[red, green, blue]: [f64; 3]| 0.2126 * red + 0.7152 * green + 0.0722 * blue < 0.04;
        assert!(share(&|_, _, color| is_dark(light(color))) >= 0.005, "{scene}");
    }
}

#[test]
fn the_wall_is_dark_on_the_side_of_the_light_and_lighter_behind_a_dark_subject() {
    let folder = Folder::new();
    let corners = |material: &str, sun: i32| {
        let flags = format!("--backdrop wall --azimuth 0 --elevation 10 --zoom 0.8 --sun {sun},40");
        let picture = draw(&folder, &[cube(material)], &flags).to_luma8();
        [8, 87].map(|x| i32::from(picture[(x, 14)][0]))
    };
    let [[left, right], mirrored] = [corners("white", -60), corners("white", 60)];
    assert!(left + 30 < right && mirrored[1] + 30 < mirrored[0], "{left} {right} {mirrored:?}");
    assert!(corners("black", -60)[0] > left + 10);
}

#[test]
fn a_picture_stands_behind_a_model_as_it_is_and_a_background_overrules_it() {
    let folder = Folder::new();
    let halves =
        image::RgbImage::from_fn(400, 100, |x, _| image::Rgb(if x < 200 { [20, 90, 200] } else { [230, 200, 40] }));
    halves.save(folder.path("behind.png")).unwrap();
    let picture = draw(&folder, &[cube("red")], "--backdrop behind.png --zoom 0.5").to_rgb8();
    for (x, expected) in [(2, halves[(0, 0)]), (93, halves[(399, 0)])] {
        assert!(
            (0..3).all(|channel| picture[(x, 2)][channel].abs_diff(expected[channel]) < 4),
            "{:?}",
            picture[(x, 2)]
        );
    }
    let [overruled, plain] =
        ["--backdrop behind.png", ""].map(|flag| draw(&folder, &[cube("red")], &format!("{flag} --background white")));
    assert!(overruled == plain);
    assert!(folder.fail("render a.obj --backdrop beach -o a.png", 2).contains("wall, table"));
    assert!(folder.fail("render a.obj --backdrop behind.png -o behind.png --overwrite", 2).contains("behind.png"));
}

#[test]
fn a_still_is_framed_on_its_pose_and_finished_and_the_frames_of_a_film_are_neither() {
    let folder = Folder::new();
    let words = "builtin:rooster --size 200x200 --style oil";
    folder.run(&format!("render {words} --frames 1 -o {{frame}}.png"));
    let frame = folder.open("0000.png");
    assert!(frame == folder.render(&format!("{words} --time 0 --finish off")));
    assert!(frame != folder.render(&format!("{words} --time 0")));
    folder.run(&format!("render {words} --frames 1 --finish on -o {{frame}}.png"));
    assert!(folder.open("0000.png") == folder.render(&format!("{words} --time 0")));

    let area = |flag: &str| {
        let [left, top, right, bottom] =
            extent(&folder.render(&format!("builtin:rooster {PLAIN} --no-ground --background transparent {flag}")));
        (right - left) * (bottom - top)
    };
    assert!(area("") > area("--time 0"));
}
