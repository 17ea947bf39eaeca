//! Paintings in layers.

use ag_psd::psd::{Layer, ReadOptions};
use image::{DynamicImage, Rgba, RgbaImage, imageops};

use crate::{Folder, psnr};

impl Folder {
    /// The painting as a PNG has it, and its layers.
    fn layers(&self, words: &str) -> (DynamicImage, Vec<Layer>) {
        self.run(&format!("render {words} -o layers.psd"));
        (self.render(words), self.read_layers("layers.psd"))
    }

    fn read_layers(&self, name: &str) -> Vec<Layer> {
        let options = ReadOptions { use_image_data: Some(true), ..Default::default() };
        ag_psd::reader::read_psd(&std::fs::read(self.path(name)).unwrap(), &options).unwrap().children.unwrap()
    }
}

fn names(layers: &[Layer]) -> Vec<&str> {
    layers.iter().map(|layer| layer.additional_info.name.as_deref().unwrap()).collect()
}

/// Those that are not hidden, over a grey that shows what is transparent.
fn flattened(layers: &[Layer], like: &DynamicImage) -> DynamicImage {
    let mut sum = RgbaImage::from_pixel(like.width(), like.height(), Rgba([128, 128, 128, 255]));
    for layer in layers.iter().filter(|layer| layer.hidden != Some(true)) {
        let Some(pixels) = layer.image_data.clone() else { continue };
        let [left, top] = [layer.left, layer.top].map(|start| start.unwrap() as i64);
        imageops::overlay(&mut sum, &RgbaImage::from_raw(pixels.width, pixels.height, pixels.data).unwrap(), left, top);
    }
    sum.into()
}

fn assert_adds_up(layers: &[Layer], painting: &DynamicImage, words: &str) {
    let mut over_grey = flattened(&[], painting);
    imageops::overlay(&mut over_grey, painting, 0, 0);
    let decibels = psnr(&flattened(layers, painting), &over_grey);
    assert!(decibels >= 35.0, "{words}: {decibels:.1} dB");
}

#[test]
fn a_scenes_layers_add_up_and_the_backdrop_goes_on_behind_the_subject() {
    let folder = Folder::with_models();
    let reds = |picture: &DynamicImage| picture.to_rgb8().pixels().filter(|pixel| pixel[1] < pixel[0] / 2).count();
    for flags in ["--backdrop haze", "--style ink", "--background transparent"] {
        let (painting, layers) = folder.layers(&format!("walls.obj --size 240x180 --zoom 0.6 {flags}"));
        assert_eq!(names(&layers), ["sheet", "backdrop", "cast shadow", "subject", "drawing", "render"]);
        assert_eq!(layers[5].hidden, Some(true));
        assert_adds_up(&layers, &painting, flags);
        let [backdrop, shadowed] = [2, 3].map(|count| flattened(&layers[..count], &painting));
        assert!(reds(&painting) > 1000 && reds(&shadowed) < reds(&painting) / 50, "{flags}");
        assert!(psnr(&backdrop, &shadowed) < 40.0, "{flags}: the shadow has a layer of its own");
    }
}

#[test]
fn a_photos_layers_are_the_stages_of_its_painting() {
    let folder = Folder::with_photo(200, 150);
    let (painting, layers) = folder.layers("photo.png");
    assert_eq!(names(&layers), ["sheet", "kuwahara", "brush", "accents", "paper", "photo"]);
    assert_adds_up(&layers, &painting, "a photo");

    let mut feathered = folder.open("photo.png").into_rgba8();
    feathered.enumerate_pixels_mut().for_each(|(x, _, pixel)| pixel[3] = (2 * x).min(255) as u8);
    feathered.save(folder.path("feathered.png")).unwrap();
    let (painting, layers) = folder.layers("feathered.png");
    assert_adds_up(&layers, &painting, "a cut-out");
    assert!(folder.fail("render photo.png --pass brush -o x.psd", 2).contains("no layers"));
}

#[test]
fn marks_travel_through_a_film_in_layers() {
    let folder = Folder::with_photo(220, 150);
    for frame in 0..3 {
        folder.open("photo.png").crop_imm(5 * frame, 0, 200, 150).save(folder.path(&format!("{frame}.png"))).unwrap();
    }
    ["png", "psd"].iter().for_each(|kind| drop(folder.run(&format!("render {{frame}}.png -o out/{{frame}}.{kind}"))));
    assert_adds_up(&folder.read_layers("out/0002.psd"), &folder.open("out/0002.png"), "the last frame");
}
