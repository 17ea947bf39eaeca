use image::{AnimationDecoder, GenericImageView};

use crate::{Folder, psnr, succeed};

const PULSE: &str = r#"--style {"effects":[{"type":"tonemap"}],"modulate":[{"target":"tonemap.exposure","hz":0.5}]}"#;

fn streams(folder: &Folder, name: &str) -> String {
    let entries = "stream=codec_type,width,height,r_frame_rate,nb_read_frames";
    succeed(&mut folder.tool("ffprobe", &format!("-v error -count_frames -of csv=p=0 -show_entries {entries} {name}")))
}

#[test]
fn modulation_follows_the_clock_of_the_frames() {
    let folder = Folder::with_photo(16, 16);
    folder.run(&format!("render photo.png {PULSE} --frames 3 --fps 4 -o {{frame}}.png"));
    assert_eq!(folder.open("0002.png"), folder.render(&format!("photo.png {PULSE} --time 0.5")));
    assert_ne!(folder.open("0002.png"), folder.open("0000.png"));
}

#[test]
fn a_gif_loops_and_keeps_its_length() {
    let folder = Folder::with_photo(32, 24);
    folder.run(&format!("render photo.png {PULSE} --frames 6 --fps 30 -o a.gif"));
    let bytes = std::fs::read(folder.path("a.gif")).unwrap();
    assert!(bytes.windows(16).any(|run| run == b"NETSCAPE2.0\x03\x01\0\0\0"));
    let frames = image::codecs::gif::GifDecoder::new(std::io::Cursor::new(bytes))
        .unwrap()
        .into_frames()
        .collect_frames()
        .unwrap();
    assert_eq!((frames.len(), frames.iter().map(|frame| frame.delay().numer_denom_ms().0).sum()), (6, 200));
    assert!(psnr(&frames[0].buffer().clone().into(), &folder.open("photo.png")) > 20.0);
}

#[test]
fn videos_have_every_frame_and_the_right_colours() {
    let folder = Folder::new();
    image::RgbImage::from_pixel(33, 21, [200, 60, 30].into()).save(folder.path("red.png")).unwrap();
    for name in ["-a.mp4", "a:b.webm"] {
        folder.run(&format!("render red.png --style none --frames 5 --fps 12 --output={name}"));
        assert_eq!(streams(&folder, &format!("file:{name}")).trim(), "video,34,22,12/1,5");
        let back = folder.render(&format!("./{name} --style none --frame-range 4..4")).get_pixel(9, 9);
        assert!([200, 60, 30].iter().zip(back.0).all(|(given, back)| back.abs_diff(*given) <= 4), "{name}: {back:?}");
    }
}

#[test]
fn a_video_keeps_its_rate_rotation_and_sound() {
    let folder = Folder::new();
    let sources =
        "-f lavfi -i testsrc=size=64x32:rate=30000/1001 -f lavfi -i sine -frames:v 10 -t 0.34 -pix_fmt yuv420p";
    succeed(&mut folder.tool("ffmpeg", &format!("-v error {sources} level.mp4")));
    // The option for this changed in ffmpeg 6, so the track's matrix is set by hand: a quarter turn.
    let mut bytes = std::fs::read(folder.path("level.mp4")).unwrap();
    let matrix = bytes.windows(4).position(|tag| tag == b"tkhd").unwrap() + 44;
    bytes[matrix..matrix + 20].copy_from_slice(&[0, 0x10000, 0, -0x10000, 0].map(i32::to_be_bytes).concat());
    folder.write("phone.mp4", bytes);
    for name in ["out.mp4", "out.webm"] {
        folder.run(&format!("render phone.mp4 -o {name}"));
        let streams = streams(&folder, name);
        assert!(streams.starts_with("video,32,64,30000/1001,10\naudio"), "{streams}");
    }
}

#[test]
fn a_missing_ffmpeg_or_a_broken_video_is_explained() {
    let folder = Folder::with_photo(8, 8);
    let output = folder.command("render photo.png --style none -o a.mp4").env("PATH", "").output().unwrap();
    assert!(output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains("install ffmpeg"));
    assert_eq!(folder.list(""), ["photo.png"]);
    folder.write("broken.mp4", "not a video");
    assert!(folder.fail("render broken.mp4 -o a.gif", 1).contains("a video that plays"));
}
