//! Every frame of footage is kept, and in a movie its time.

use image::{AnimationDecoder, GenericImageView, codecs};

use crate::{Folder, succeed};

/// Ten frames in a row, and then one in nine.
const UNEVEN: &str = r"-vf select=lt(n\,10)+not(mod(n\,9)) -fps_mode vfr";

fn ffmpeg(folder: &Folder, words: &str) {
    succeed(&mut folder.tool("ffmpeg", &format!("-v error -y {words}")));
}

fn probe(folder: &Folder, words: &str) -> Vec<String> {
    let lines = succeed(&mut folder.tool("ffprobe", &format!("-v error -of default=nw=1:nk=1 {words}")));
    lines.lines().map(Into::into).collect()
}

/// In milliseconds from the first frame.
fn frame_times(folder: &Folder, name: &str) -> Vec<i64> {
    let stamps = probe(folder, &format!("-select_streams v -show_entries packet=pts_time {name}"));
    let mut times: Vec<f64> = stamps.iter().map(|stamp| stamp.parse().unwrap()).collect();
    times.sort_by(f64::total_cmp);
    times.iter().map(|time| (1e3 * (time - times[0])).round() as i64).collect()
}

/// The milliseconds of each frame of an animated picture.
fn delays(folder: &Folder, name: &str) -> Vec<u32> {
    let file = std::io::Cursor::new(std::fs::read(folder.path(name)).unwrap());
    let frames = match name.rsplit('.').next() {
        Some("gif") => codecs::gif::GifDecoder::new(file).unwrap().into_frames(),
        Some("webp") => codecs::webp::WebPDecoder::new(file).unwrap().into_frames(),
        _ => codecs::png::PngDecoder::new(file).unwrap().apng().unwrap().into_frames(),
    };
    frames.map(|frame| std::time::Duration::from(frame.unwrap().delay()).as_millis() as u32).collect()
}

#[test]
fn a_variable_rate_keeps_each_frame_at_its_time_unless_a_rate_is_given() {
    let folder = Folder::new();
    ffmpeg(&folder, &format!("-f lavfi -i testsrc2=s=48x32:r=25:d=1.5 {UNEVEN} in.mkv"));
    let times = frame_times(&folder, "in.mkv");
    assert_eq!(times[9..], [360, 720, 1080, 1440]);
    for name in ["out.mp4", "out.webm"] {
        folder.run(&format!("render in.mkv --style none -o {name}"));
        assert_eq!(frame_times(&folder, name), times, "{name}");
    }
    folder.run("render in.mkv --style none -o out.gif");
    assert_eq!(delays(&folder, "out.gif")[8..], [40, 360, 360, 360, 40]);
    folder.run("render in.mkv --style none --fps 10 -o steady.mp4");
    assert_eq!(frame_times(&folder, "steady.mp4"), Vec::from_iter((0..15).map(|frame| 100 * frame)));
}

#[test]
fn recordings_of_two_rates_that_are_joined_keep_all_their_frames() {
    let folder = Folder::new();
    let parts = ["r=10:d=8", "r=12:d=1"].map(|length| {
        ffmpeg(&folder, &format!("-f lavfi -i testsrc2=s=48x32:{length},noise=alls=60:allf=t -c:v libx264 part.ts"));
        std::fs::read(folder.path("part.ts")).unwrap()
    });
    folder.write("in.ts", parts.concat());
    let names = folder.run("render in.ts --style none -o {frame}.png");
    let mut frames: Vec<_> = names.lines().map(|name| folder.open(name)).collect();
    frames.dedup();
    assert_eq!(frames.len(), 92);
}

#[test]
fn a_late_part_of_a_video_is_sought_and_has_the_very_same_frames() {
    let folder = Folder::new();
    let open_groups = "-c:v libx264 -x264-params open-gop=1:keyint=12:min-keyint=12";
    for (name, words) in [("a.mp4", open_groups), ("b.ts", "-bf 2 -flags +ildct"), ("c.mkv", &format!("-g 4 {UNEVEN}"))]
    {
        ffmpeg(&folder, &format!("-f lavfi -i testsrc2=s=48x32:r=25:d=3 {words} {name}"));
        let last = folder.run(&format!("render {name} --style none -o {{name}}/{{frame}}.png")).lines().count() - 1;
        assert_eq!(last + 1, frame_times(&folder, name).len(), "{name}");
        let late = folder.render(&format!("{name} --style none --frame-range {}", last - 2));
        assert!(late == folder.open(&format!("{}/{:04}.png", &name[..1], last - 2)), "{name}");
    }
}

#[test]
fn an_animation_stays_one_in_its_own_format_and_keeps_its_delays_and_its_loops() {
    let folder = Folder::new();
    ffmpeg(&folder, &format!("-f lavfi -i testsrc2=s=48x32:r=25:d=0.8 {UNEVEN} -loop 2 in.gif"));
    ffmpeg(&folder, "-i in.gif -fps_mode passthrough -plays 3 -f apng in.png");
    for (from, to) in [
        ("in.gif", "a.gif"),
        ("in.gif", "a.webp"),
        ("a.webp", "b.webp"),
        ("in.png", "a.png"),
        ("b.webp", "b.gif"),
        ("a.png", "c.gif"),
    ] {
        folder.run(&format!("render {from} --style none -o {to}"));
        assert_eq!(delays(&folder, to), delays(&folder, from), "{to}");
    }
    let has = |name: &str, bytes: &[u8]| {
        std::fs::read(folder.path(name)).unwrap().windows(bytes.len()).any(|run| run == bytes)
    };
    assert!(["a.gif", "b.gif", "c.gif"].iter().all(|name| has(name, b"NETSCAPE2.0\x03\x01\x02\0")));
    ffmpeg(&folder, "-i in.gif -loop -1 once.gif");
    folder.run("render once.gif --style none --hold 4 -o held.gif");
    assert!(
        !has("held.gif", b"NETSCAPE")
            && delays(&folder, "held.gif").len() == delays(&folder, "once.gif").len().div_ceil(4)
    );

    assert!(folder.fail("render in.gif --style none -o first.png", 0).contains("only its first frame"));
    assert_eq!(folder.fail("render in.png --style none --frames 1 -o first.png", 0), "");
    assert!(!has("first.png", b"acTL"));
}

#[test]
fn an_animated_avif_keeps_its_alpha_and_has_a_still() {
    let folder = Folder::new();
    let red = "-f lavfi -i color=red:s=64x64:r=10:d=0.3,format=rgba,pad=128:64:0:0:black@0";
    let tracks =
        "-filter_complex split[a][b];[a]format=yuv444p[rgb];[b]alphaextract,setparams=colorspace=smpte170m[alpha]";
    ffmpeg(&folder, &format!("{red} {tracks} -map [rgb] -map [alpha] -colorspace smpte170m -cpu-used 8 a.avif"));
    assert_eq!(folder.run("render a.avif --style none -o {frame}.png").lines().count(), 3);
    for picture in [folder.open("0002.png"), folder.render("a.avif --style none")] {
        let ([red, green, _, alpha], clear) = (picture.get_pixel(9, 9).0, picture.get_pixel(99, 9)[3]);
        assert!(red > 245 && green < 9 && (alpha, clear) == (255, 0), "{red} {green} {alpha} {clear}");
    }
}

#[test]
fn the_pages_of_a_tiff_are_frames_and_its_thumbnail_is_none() {
    use tiff::{encoder, tags::Tag};
    let (folder, mut bytes) = (Folder::new(), std::io::Cursor::new(Vec::new()));
    let mut file = encoder::TiffEncoder::new(&mut bytes).unwrap();
    for (grey, side, is_thumbnail) in [(10, 4, true), (100, 16, false), (20, 4, true), (200, 24, false)] {
        let mut page = file.new_image::<encoder::colortype::Gray8>(side, side).unwrap();
        page.encoder().write_tag(Tag::NewSubfileType, u32::from(is_thumbnail)).unwrap();
        page.write_data(&vec![grey; (side * side) as usize]).unwrap();
    }
    folder.write("in.tif", bytes.into_inner());
    folder.run("render in.tif --style none -o out.tif");
    folder.run("render out.tif --style none -o pages/{frame}.png");
    let look = |image: image::DynamicImage| (image.width(), image.get_pixel(2, 2)[0]);
    let pages: Vec<_> = folder.list("pages").iter().map(|name| look(folder.open(&format!("pages/{name}")))).collect();
    assert_eq!((pages, look(folder.render("in.tif --style none"))), (vec![(16, 100), (24, 200)], (16, 100)));
}

#[test]
fn a_gap_is_held_only_where_the_numbers_count_by_ones() {
    let folder = Folder::with_photo(16, 16);
    let dated = [20240101115958, 20240101115959, 20240101120000].map(|second: u128| second * 1_000_000);
    for (index, (numbers, frames)) in
        [(&[0, 1, 2, 8, 9][..], 10), (&[10, 20, 30], 3), (&[1, 2, 9998, 9999], 4), (&dated, 3)].into_iter().enumerate()
    {
        for number in numbers {
            folder.write(&format!("{index}/a{number}.png"), std::fs::read(folder.path("photo.png")).unwrap());
        }
        let said = folder.fail(&format!("render {index}/a{{frame}}.png --style none --fps 10 -o out.gif"), 0);
        assert_eq!((delays(&folder, "out.gif").iter().sum::<u32>(), said.is_empty()), (100 * frames, index % 2 == 1));
    }
    let late = format!("render 3/a{{frame}}.png --style none --frame-range {} -o late/{{frame}}.png", dated[2]);
    assert_eq!(folder.run(&late), format!("late/{}.png\n", dated[2]));
}

#[test]
fn sound_subtitles_and_chapters_keep_their_place_beside_the_picture() {
    let folder = Folder::new();
    folder.write("words.srt", "1\n00:00:02,000 --> 00:00:02,500\nHello\n");
    folder.write(
        "parts.txt",
        ";FFMETADATA1\n[CHAPTER]\nTIMEBASE=1/1\nSTART=0\nEND=2\n[CHAPTER]\nTIMEBASE=1/1\nSTART=2\nEND=3\n",
    );
    // The picture starts a second late, and all four change at 2 s.
    let picture = r"-itsoffset 1 -f lavfi -i color=s=32x32:d=2,drawbox=c=white:t=fill:enable=gte(t\,1)";
    let both = format!(r"{picture} -f lavfi -i aevalsrc=gte(t\,2)*sin(3000*t):d=3:s=48000");
    ffmpeg(
        &folder,
        &format!("{both} -i words.srt -i parts.txt -map_chapters 3 -fps_mode passthrough -c:a flac in.mkv"),
    );
    ffmpeg(&folder, &format!("{both} -fps_mode passthrough in.ts"));
    let sound = r"-itsoffset 0.6 -f lavfi -i aevalsrc=gte(t\,1.4)*sin(3000*t):d=2.4:s=48000";
    ffmpeg(&folder, &format!(r"-f lavfi -i color=s=32x32:d=3,drawbox=c=white:t=fill:enable=gte(t\,2) {sound} late.ts"));
    for job in [
        "late.ts -o out.mp4",
        "in.mkv -o out.mp4",
        "in.mkv --frame-range 10..45 -o out.webm",
        "in.ts -o out.webm",
        "in.ts --frame-range 20..45 -o out.mp4",
    ] {
        folder.run(&format!("render --style none {job}"));
        let name = job.rsplit(' ').next().unwrap();
        let words = format!("-copyts -i {name} -vf blackdetect=d=0.1 -af silencedetect=d=0.1 -f null -");
        let log = String::from_utf8(folder.tool("ffmpeg", &words).output().unwrap().stderr).unwrap();
        let moment = |key: &str| log.split(key).nth(1).unwrap().split_whitespace().next().unwrap().to_owned();
        let mut moments = vec![moment("black_end:"), moment("silence_end:")];
        if job.contains("mkv") {
            let words = probe(&folder, &format!("-select_streams s -show_entries packet=pts_time,size {name}"));
            moments.push(words.chunks(2).find(|packet| packet[1].parse::<u32>().unwrap() > 2).unwrap()[0].clone());
            moments.push(probe(&folder, &format!("-show_entries chapter=start_time {name}"))[1].clone());
        }
        let seconds: Vec<f64> = moments.iter().map(|moment| moment.parse().unwrap()).collect();
        assert!(seconds.iter().all(|own| (own - seconds[0]).abs() < 0.03), "{job}: {seconds:?}");
    }
}

#[test]
fn a_file_that_is_cut_short_is_painted_as_far_as_it_goes_and_the_job_fails() {
    let folder = Folder::with_photo(200, 200);
    ffmpeg(
        &folder,
        "-f lavfi -i testsrc2=s=64x48:r=10:d=2 -g 1 -movflags +faststart a.mp4 -g 1 a.mkv a.ts a.avi a.gif -g 1 a.wmv -g 1 a.ogv",
    );
    folder.open("photo.png").save(folder.path("photo.jpg")).unwrap();
    let facet = "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\n";
    folder.write("a.stl", format!("solid a\n{}endsolid a\n", facet.repeat(20)));
    folder.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nv 0.000000 0.000000 1.000000\nf 1 3 4\n");
    for name in "a.mp4 a.mkv a.ts a.avi a.wmv a.ogv a.gif photo.jpg photo.png a.stl a.obj".split(' ') {
        let whole = std::fs::read(folder.path(name)).unwrap();
        folder.write(&format!("cut-{name}"), &whole[..whole.len() * 2 / 3 + 1]);
        let said = folder.fail(&format!("render cut-{name} --style none --width 32 -o out/{name}/{{frame}}.png"), 1);
        let painted = folder.list(&format!("out/{name}")).len();
        assert!(said.contains("cut short") && (1..20).contains(&painted), "{name}: {painted} frames, {said}");
    }
    let ogg = std::fs::read(folder.path("a.ogv")).unwrap();
    folder.write("cut-late.ogv", &ogg[..ogg.len() - 9]);
    folder.fail("render cut-late.ogv --style none -o late.gif", 1);
    // A recording that begins between keyframes has its end all the same.
    folder.write("tuned-in.ts", &std::fs::read(folder.path("a.ts")).unwrap()[20 * 188..]);
    folder.run("render tuned-in.ts --style none -o tuned-in.gif");
    folder.fail("render cut-a.mp4 --style none -o part.mp4", 1);
    assert!(frame_times(&folder, "part.mp4").len() > 5);
    folder.run("render cut-a.mp4 --style none --frames 3 -o start.mp4");
    assert!(folder.fail("render photo.png --mask cut-photo.png -o masked.png", 1).contains("cut short"));
}
