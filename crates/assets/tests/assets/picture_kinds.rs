//! The rarer kinds of each format of picture, written here byte by byte from their specifications.

use painterly_assets::Picture;
use proptest::prelude::*;

use crate::pictures::open;

fn pixels(name: &str, bytes: &[u8]) -> Vec<[u8; 4]> {
    let picture = open(name, bytes).unwrap();
    assert_eq!(picture.warnings(), [""; 0]);
    picture.image().to_rgba8().pixels().map(|pixel| pixel.0).collect()
}

#[track_caller]
fn assert_near(found: &[[u8; 4]], expected: &[[u8; 4]]) {
    let is_near = found.as_flattened().iter().zip(expected.as_flattened()).all(|(a, b)| a.abs_diff(*b) <= 2);
    assert!(is_near && found.len() == expected.len(), "{found:?}");
}

/// Big-endian and uncompressed. Every tag is a list of shorts, but for a profile, which is bytes.
fn tiff(size: [u16; 2], tags: &[(u16, &[u16])], data: &[u8]) -> Vec<u8> {
    let strip = [(256, &size[..1]), (257, &size[1..]), (273, &[8]), (279, &[data.len() as u16])];
    let mut tags = [&strip, tags].concat();
    tags.sort();
    let (mut file, mut entries) = ([b"MM\0*\0\0\0\0", data].concat(), (tags.len() as u16).to_be_bytes().to_vec());
    for (tag, values) in tags {
        let (kind, mut bytes): (u16, Vec<u8>) = match tag {
            34675 => (7, values.iter().map(|value| *value as u8).collect()),
            _ => (3, values.iter().flat_map(|value| value.to_be_bytes()).collect()),
        };
        if bytes.len() > 4 {
            let place = (file.len() as u32).to_be_bytes().to_vec();
            file.append(&mut std::mem::replace(&mut bytes, place));
        }
        bytes.resize(4, 0);
        entries.extend(
            [&tag.to_be_bytes()[..], &kind.to_be_bytes(), &(values.len() as u32).to_be_bytes(), &bytes].concat(),
        );
    }
    let start = (file.len() as u32).to_be_bytes();
    file[4..8].copy_from_slice(&start);
    [file, entries, vec![0; 4]].concat()
}

fn rare_tiffs() -> Vec<(Vec<u8>, Vec<[u8; 4]>)> {
    let palette = [0, 51400, 0, 0, 0, 25700, 65535, 0, 0, 12850, 0, 65535];
    let p3: Vec<u16> = moxcms::ColorProfile::new_display_p3().encode().unwrap().into_iter().map(u16::from).collect();
    let grey = |value, alpha| [value, value, value, alpha];
    let (orange, rgba) = ([200, 100, 50, 255], [(258, &[8; 4][..]), (262, &[2]), (277, &[4])]);
    let ycbcr = |subsampling: &'static [u16]| [(258, &[8; 3][..]), (262, &[6]), (277, &[3]), (530, subsampling)];
    vec![
        (
            tiff([3, 1], &[(258, &[2]), (262, &[3]), (320, &palette)], &[0b0110_1100]),
            vec![orange, [0, 255, 0, 255], [0, 0, 255, 255]],
        ),
        (tiff([2, 1], &[(258, &[4]), (262, &[0])], &[0x3f]), vec![grey(204, 255), grey(0, 255)]),
        (tiff([1, 1], &[(258, &[8; 2]), (262, &[1]), (277, &[2]), (338, &[2])], &[90, 128]), vec![grey(90, 128)]),
        (
            tiff([1, 1], &[(258, &[16; 2]), (262, &[1]), (277, &[2]), (338, &[1])], &[45, 45, 128, 128]),
            vec![grey(90, 128)],
        ),
        (tiff([1, 1], &[&rgba[..], &[(338, &[1])]].concat(), &[100, 50, 25, 128]), vec![[200, 100, 50, 128]]),
        (tiff([1, 1], &[&rgba[..], &[(338, &[2])]].concat(), &[100, 50, 25, 128]), vec![[100, 50, 25, 128]]),
        (
            tiff([1, 1], &[(258, &[8; 3]), (262, &[2]), (277, &[3]), (34675, &p3)], &orange[..3]),
            vec![[215, 93, 31, 255]],
        ),
        (tiff([1, 1], &ycbcr(&[1, 1]), &[124, 86, 182]), vec![orange]),
        (
            tiff([3, 2], &ycbcr(&[2, 2]), &[124, 124, 124, 124, 86, 182, 10, 0, 20, 0, 128, 128]),
            vec![orange, orange, grey(10, 255), orange, orange, grey(20, 255)],
        ),
    ]
}

#[test]
fn tiffs_with_palettes_ycbcr_alpha_and_profiles_are_read() {
    rare_tiffs().iter().for_each(|(file, expected)| assert_near(&pixels("a.tif", file), expected));
}

fn png_with(chunks: &[(&[u8; 4], Vec<u8>)], color: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, 1, 1);
    encoder.set_color(if color.len() == 1 { png::ColorType::Grayscale } else { png::ColorType::Rgb });
    let mut writer = encoder.write_header().unwrap();
    chunks.iter().for_each(|(name, data)| writer.write_chunk(png::chunk::ChunkType(**name), data).unwrap());
    writer.write_image_data(color).unwrap();
    drop(writer);
    bytes
}

#[test]
fn a_pngs_gamma_primaries_and_code_points_are_obeyed() {
    let gamma = |value: u32| (b"gAMA", value.to_be_bytes().to_vec());
    let p3 = (b"cHRM", [31270u32, 32900, 68000, 32000, 26500, 69000, 15000, 6000].map(u32::to_be_bytes).concat());
    let orange = [200, 100, 50];
    for (chunks, stored, [r, g, b]) in [
        (vec![gamma(100_000)], &[128, 55, 0][..], [188, 128, 0]),
        (vec![gamma(100_000)], &[55], [128; 3]),
        (vec![gamma(45_455)], &[9, 100, 50], [9, 100, 50]),
        (vec![(b"sRGB", vec![0]), gamma(100_000)], &orange, orange),
        (vec![p3], &orange, [215, 93, 31]),
        (vec![(b"cICP", vec![12, 13, 0, 1]), gamma(100_000)], &orange, [215, 93, 31]),
        (vec![(b"cICP", vec![1, 13, 0, 0])], &[16, 235, 126], [0, 255, 128]),
        // 38 % of PQ, and of HLG, is the grey card of 26 nits in ITU-R BT.2408.
        (vec![(b"cICP", vec![9, 16, 0, 1])], &[97; 3], [108; 3]),
        (vec![(b"cICP", vec![9, 18, 0, 1])], &[97; 3], [109; 3]),
    ] {
        assert_near(&pixels("a.png", &png_with(&chunks, stored)), &[[r, g, b, 255]]);
    }
}

#[test]
fn a_tga_has_alpha_only_if_it_says_so() {
    let tga = |alpha_bits: u8| [0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 32, alpha_bits, 50, 100, 200, 0];
    assert_eq!([0, 8].map(|bits| pixels("a.tga", &tga(bits))[0]), [[200, 100, 50, 255], [200, 100, 50, 0]]);
}

#[test]
fn radiance_files_open_under_any_programs_name() {
    for name in ["RGBE", "RADIANCE", "AUTOPANO"] {
        let file =
            [format!("#?{name}\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n").as_bytes(), &[128, 64, 32, 130]].concat();
        assert_eq!(open("a.hdr", &file).unwrap().image().to_rgb32f()[(0, 0)].0, [2.0, 1.0, 0.5]);
    }
}

#[test]
fn what_is_sound_but_not_read_is_never_called_damaged() {
    let mut arithmetic = include_bytes!("../pictures/progressive.jpg").to_vec();
    let frame = arithmetic.windows(2).position(|marker| marker == [0xff, 0xc2]).unwrap();
    arithmetic[frame + 1] = 0xca;
    let radiance =
        |format: &str, axes: &str| format!("#?RADIANCE\nFORMAT=32-bit_rle_{format}\n\n{axes}\nabcd").into_bytes();
    for file in [
        arithmetic,
        radiance("xyze", "-Y 1 +X 1"),
        radiance("rgbe", "+X 1 -Y 1"),
        tiff([1, 1], &[(258, &[8; 3]), (262, &[8]), (277, &[3])], &[0; 3]),
        tiff([1, 1], &[(258, &[8]), (259, &[34712]), (262, &[1])], &[0]),
        tiff([1, 1], &[(258, &[12]), (262, &[1])], &[0; 2]),
        b"\xff\x0a\xfa\x7f\0".to_vec(),
    ] {
        let error = open("a", &file).unwrap_err().to_string();
        assert!(!error.contains("damaged") && error.contains("convert it"), "{error}");
    }
}

#[test]
fn print_resolution_is_read_in_any_unit() {
    let resolution = |name, bytes: &[u8]| open(name, bytes).as_ref().map(Picture::resolution).unwrap();
    let per_metre = [11811u32.to_be_bytes(), 5906u32.to_be_bytes()].concat();
    assert_eq!(
        resolution("a.png", &png_with(&[(b"pHYs", [per_metre.clone(), vec![1]].concat())], &[0])),
        Some([300.0, 150.0])
    );
    assert_eq!(resolution("a.png", &png_with(&[(b"pHYs", [per_metre, vec![0]].concat())], &[0])), None);
}

proptest! {
    #![proptest_config(crate::seeded(400))]

    #[test]
    fn a_spoilt_tiff_is_read_or_refused(which in 0..9usize, changes in prop::collection::vec((8..200usize, 0..20u8), 1..4)) {
        let mut file = rare_tiffs().swap_remove(which).0;
        let length = file.len();
        changes.into_iter().for_each(|(from_end, byte)| file[length - 1 - from_end % (length - 8)] = byte);
        let outcome = open("a.tif", &file).map(|picture| picture.size());
        prop_assert!(outcome.as_ref().map_or_else(|error| error.to_string().contains("; "), |size| !size.contains(&0)), "{outcome:?}");
    }
}
