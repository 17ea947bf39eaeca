use std::io::Cursor;

use image::{DynamicImage, ImageEncoder, ImageFormat, Rgb, RgbImage};
use painterly_assets::{Depth, Error, Picture};

pub fn open(name: &str, bytes: &[u8]) -> Result<Picture, Error> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    Picture::open(&folder.path().join(name))
}

fn encoded(image: &DynamicImage, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    image.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

fn assert_colour(picture: &Picture, expected: [u8; 3], tolerance: u8, what: &str) {
    let found = picture.image().to_rgb8()[(0, 0)].0;
    assert!(found.iter().zip(expected).all(|(a, b)| a.abs_diff(b) <= tolerance), "{what}: {found:?}");
}

#[test]
fn every_format_is_told_by_its_content() {
    use ImageFormat::*;
    let image = DynamicImage::from(RgbImage::from_pixel(16, 8, Rgb([200, 100, 50])));
    for format in [Png, Jpeg, WebP, Tiff, Bmp, Gif, Tga, Hdr, OpenExr] {
        let is_float = matches!(format, Hdr | OpenExr);
        let bytes = encoded(&if is_float { image.to_rgb32f().into() } else { image.clone() }, format);
        let picture = open(if format == Tga { "a.tga" } else { "wrong.png.jpg" }, &bytes).unwrap();
        assert_eq!((picture.size(), picture.depth() == Depth::Float), ([16, 8], is_float));
        assert_colour(&picture, [200, 100, 50], 2, &format!("{format:?}"));
    }
}

#[test]
fn palettes_progressive_scans_and_cmyk_are_read() {
    let samples: [(&str, &[u8]); 3] = [
        ("palette.png", include_bytes!("../pictures/palette.png")),
        ("progressive.jpg", include_bytes!("../pictures/progressive.jpg")),
        ("cmyk.jpg", include_bytes!("../pictures/cmyk.jpg")),
    ];
    for (name, bytes) in samples {
        assert_colour(&open(name, bytes).unwrap(), [200, 100, 50], 3, name);
    }
}

#[test]
fn exif_orientation_and_icc_profiles_are_applied() {
    let image = RgbImage::from_pixel(4, 2, Rgb([200, 100, 50]));
    let mut bytes = Vec::new();
    let mut encoder = image::codecs::png::PngEncoder::new(&mut bytes);
    // One entry: orientation 6, a quarter turn.
    encoder.set_exif_metadata(b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0".to_vec()).unwrap();
    encoder.set_icc_profile(moxcms::ColorProfile::new_display_p3().encode().unwrap()).unwrap();
    image.write_with_encoder(encoder).unwrap();
    let picture = open("a.png", &bytes).unwrap();
    assert_eq!(picture.size(), [2, 4]);
    // By the matrix from Display P3 to sRGB.
    assert_colour(&picture, [215, 93, 31], 2, "Display P3");
}

#[test]
fn a_huge_or_damaged_picture_is_refused() {
    let mut huge = encoded(&RgbImage::new(1, 1).into(), ImageFormat::Bmp);
    huge[18..26].copy_from_slice(&[20_000u32.to_le_bytes(); 2].concat());
    assert!(open("a.bmp", &huge).unwrap_err().to_string().contains("256 megapixels"));
    let mut spoilt = encoded(&RgbImage::from_fn(64, 64, |x, y| Rgb([(x * y) as u8; 3])).into(), ImageFormat::Png);
    spoilt[100..200].fill(0xff);
    assert!(open("a.png", &spoilt).unwrap_err().to_string().contains("damaged or cut short"));
}

#[test]
fn a_picture_that_is_cut_short_is_salvaged_with_a_warning_but_is_no_whole_picture() {
    let image: DynamicImage = RgbImage::from_fn(256, 256, |x, y| Rgb([(x * y) as u8, 200, 200])).into();
    for format in [ImageFormat::Jpeg, ImageFormat::Png] {
        let whole = encoded(&image, format);
        let salvaged = |bytes: &[u8]| Picture::from_memory("a", bytes).unwrap();
        assert!(
            [&whole, &[whole.as_slice(), b"a trailer"].concat()].iter().all(|bytes| !salvaged(bytes).is_cut_short())
        );
        let cut = &whole[..whole.len() * 3 / 4];
        let picture = salvaged(cut);
        assert!(picture.is_cut_short() && picture.warnings()[0].contains("cut short"));
        assert!(picture.image().to_rgb8()[(0, 0)][1].abs_diff(200) < 10);
        assert!(open("a", cut).unwrap_err().to_string().contains("cut short"));
    }
}
