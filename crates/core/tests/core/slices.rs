//! A frame that is cut into several submits.

use painterly_core::{Encoding, Input, Output, Style};
use wgpu::TextureFormat;

use crate::support::{Shot, gpu};

#[test]
fn slices_give_the_very_same_picture_and_an_abandoned_frame_spoils_nothing() {
    let (mut gpu, shot) = (gpu(), Shot::usual([64, 270]));
    let [color, depth] = [&shot.color, &shot.depth].map(|picture| gpu.upload(picture, TextureFormat::Rgba32Float));
    let input = Input::new(&color).encoding(Encoding::Srgb).depth(&depth, shot.camera);
    for name in ["painterly", "watercolor"] {
        let style = Style::builtin(name).unwrap();
        let [whole, sliced] = [(); 2].map(|()| gpu.texture(80, 280, TextureFormat::Rgba8Unorm));
        let output = |target| Output::new(target).viewport([9, 4], [64, 270]);
        gpu.run(&input, &output(&whole), &style).unwrap();

        let mut painter = gpu.painter.fork();
        for submitted in [3, usize::MAX] {
            let slices = painter.paint_in_slices(&input, &output(&sliced), &style, 2e4).unwrap();
            assert!(slices.len() > 30, "{name}: {}", slices.len());
            for slice in slices.into_iter().take(submitted) {
                gpu.queue.submit([slice]);
            }
        }
        assert_eq!(gpu.download(&sliced), gpu.download(&whole), "{name}");
    }
}
