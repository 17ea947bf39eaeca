//! The kinds of video that cameras write. They run on whichever ffmpeg is first on the `PATH`.

use image::GenericImageView;

use crate::file_cases::with_case;
use crate::{Folder, succeed};

fn probe(folder: &Folder, streams: &str, entries: &str, name: &str) -> String {
    let words = format!("-v error -select_streams {streams} -of csv=p=0 -show_entries stream={entries} {name}");
    succeed(&mut folder.tool("ffprobe", &words)).trim().trim_end_matches(',').into()
}

#[test]
fn a_video_is_told_by_its_content() {
    let folder = Folder::with_photo(176, 144);
    for (index, kind) in ["mpegts", "flv", "mxf", "3gp", "matroska", "avi", "mov", "vob", "asf"].iter().enumerate() {
        succeed(&mut folder.tool(
            "ffmpeg",
            &format!("-v error -loop 1 -i photo.png -frames:v 12 -pix_fmt yuv420p -f {kind} clip{index}"),
        ));
        assert!(folder.run(&format!("info clip{index} --json")).contains("\"footage\""), "{kind}");
    }
    std::fs::copy(folder.path("photo.png"), folder.path("photo.mp4")).unwrap();
    assert!(folder.run("info photo.mp4 --json").contains("\"picture\""));
}

#[test]
fn interlaced_footage_shows_no_comb() {
    let frame = with_case("interlaced-video").render("case.mpg --style none --frame-range 1..1").to_luma8();
    let comb = |x| (20..76).map(|y| u32::from(frame[(x, y)][0].abs_diff(frame[(x, y + 1)][0]))).sum::<u32>() / 56;
    assert!((0..frame.width()).map(comb).max() < Some(12));
}

#[test]
fn pq_is_brought_down_with_its_highlights() {
    let folder = Folder::new();
    // 26, 203 and 1000 nits.
    let signal = |x: u32| [0.38, 0.58, 0.75][x as usize / 16];
    image::ImageBuffer::from_fn(48, 16, |x, _| image::Rgb([(65535.0 * signal(x)) as u16; 3]))
        .save(folder.path("pq.png"))
        .unwrap();
    let tags = "setparams=colorspace=bt2020nc:color_primaries=bt2020:color_trc=smpte2084";
    succeed(&mut folder.tool(
        "ffmpeg",
        &format!("-v error -i pq.png -vf format=yuv420p10le,{tags} -c:v ffv1 -color_trc smpte2084 pq.mkv"),
    ));
    let frame = folder.render("pq.mkv --style none --frames 1");
    let [grey, white, highlight] = [8, 24, 40].map(|x| frame.get_pixel(x, 8)[1]);
    assert!(
        grey.abs_diff(108) <= 3 && (230..245).contains(&white) && highlight > white + 8,
        "{grey} {white} {highlight}"
    );
}

#[test]
fn surround_sound_is_kept_and_an_unreadable_track_is_left_out() {
    for name in ["out.mp4", "out.webm"] {
        let folder = with_case("surround-sound");
        folder.run(&format!("render case.mkv --style none -o {name}"));
        assert_eq!(probe(&folder, "a", "channels", name), "6");
        assert_eq!(probe(&folder, "v", "color_space,color_transfer,color_primaries", name), "bt709,iec61966-2-1,bt709");

        let folder = with_case("second-sound-track-unreadable");
        assert!(folder.fail(&format!("render case.mov --style none -o {name}"), 0).contains("sound track 2"));
        assert_eq!(probe(&folder, "a", "channels", name), "2");
    }
}

#[test]
fn alpha_goes_from_one_video_to_another() {
    let folder = with_case("video-with-alpha");
    succeed(&mut folder.tool("ffmpeg", "-v error -i twin.png -c:v prores_ks -pix_fmt yuva444p10le prores.mov"));
    for name in ["case.webm", "prores.mov"] {
        folder.run(&format!("render {name} --style none -o out.webm"));
        let frame = folder.render("out.webm --style none --frames 1");
        assert_eq!([8, 120].map(|x| frame.get_pixel(x, 48)[3] / 128), [0, 1], "{name}");
    }
}

#[test]
fn alpha_that_begins_after_the_first_frame_is_kept() {
    let folder = Folder::new();
    image::RgbImage::new(32, 32).save(folder.path("1.png")).unwrap();
    image::RgbaImage::new(32, 32).save(folder.path("2.png")).unwrap();
    folder.run("render {frame}.png --style none -o out.webm");
    let alpha = |frame| folder.render(&format!("out.webm --style none --frame-range {frame}")).get_pixel(9, 9)[3];
    assert_eq!([0, 1].map(alpha), [255, 0]);
}

#[test]
fn more_than_eight_bits_reach_a_png_from_sdr_and_from_hdr() {
    let folder = Folder::new();
    let ramp = "-v error -y -f lavfi -i color=s=1024x16:d=0.04,format=yuv444p10le,geq=lum=64+X*0.6:cb=512:cr=512";
    for tags in ["", ",setparams=colorspace=bt2020nc:color_primaries=bt2020:color_trc=arib-std-b67"] {
        succeed(&mut folder.tool("ffmpeg", &format!("{ramp}{tags} -c:v ffv1 ramp.mkv")));
        let frame = folder.render("ramp.mkv --style none --frames 1").into_rgb16();
        let levels: std::collections::HashSet<_> = frame.pixels().map(|pixel| pixel[1]).collect();
        assert!(levels.len() > 500, "{tags}: {}", levels.len());
    }
}

#[test]
fn the_track_that_is_marked_as_the_main_one_is_painted() {
    let folder = Folder::new();
    let tracks = "-f lavfi -i color=red:s=32x32:d=0.2 -f lavfi -i color=blue:s=32x32:d=0.2 -map 0 -map 1";
    succeed(&mut folder.tool("ffmpeg", &format!("-v error {tracks} -disposition:0 0 -disposition:1 default a.mkv")));
    assert!(folder.render("a.mkv --style none --frames 1").get_pixel(9, 9)[2] > 240);
}

#[test]
fn a_video_that_changes_its_shape_is_fitted_into_its_first_and_stereo_stays_marked() {
    let folder = Folder::new();
    let parts = ["96x48", "48x96"].map(|size| {
        succeed(
            &mut folder
                .tool("ffmpeg", &format!("-v error -f lavfi -i color=white:s={size}:d=0.2 -c:v libx264 {size}.ts")),
        );
        std::fs::read(folder.path(&format!("{size}.ts"))).unwrap()
    });
    folder.write("joined.ts", parts.concat());
    assert_eq!(folder.run("render joined.ts --style none -o {frame}.png").lines().count(), 10);
    let white_width = |name| folder.open(name).pixels().filter(|(_, y, pixel)| *y == 24 && pixel[0] > 128).count();
    assert_eq!(["0000.png", "0009.png"].map(white_width), [96, 24]);

    succeed(&mut folder.tool("ffmpeg", "-v error -i 96x48.ts -c copy -metadata:s:v stereo_mode=left_right eyes.mkv"));
    folder.run("render eyes.mkv --style none -o eyes.webm");
    assert!(succeed(&mut folder.tool("ffprobe", "-v error -show_streams eyes.webm")).contains("side by side"));
}
