//! The graph, with no GPU at hand.

use painterly_core::{Alpha, Frame, Graph, Style};
use wgpu::TextureFormat;

use crate::support::effect;

fn graph(style: &Style) -> Graph {
    Graph::new(style, &Frame::new([1920, 1080], TextureFormat::Rgba8Unorm)).unwrap()
}

fn running(graph: &Graph) -> Vec<&str> {
    graph.passes().filter(|pass| pass.runs()).map(|pass| pass.name()).collect()
}

#[test]
fn only_the_effects_named_run_and_only_passes_that_are_read() {
    let parts =
        ["kuwahara.tensor", "kuwahara.tensor_blurred_x", "kuwahara.tensor_blurred", "kuwahara.flow", "kuwahara"];
    assert_eq!(running(&graph(&effect("kuwahara quality=exact"))), parts);
    assert_eq!(running(&graph(&effect("kuwahara mode=generalized"))), ["kuwahara"]);
    assert_eq!(running(&graph(&effect("kuwahara enabled=false"))), ["output"]);
    let [painterly, oil] = ["painterly", "oil"].map(|name| graph(&Style::builtin(name).unwrap()));
    assert!(!painterly.pass("brush.relief").unwrap().runs() && oil.pass("brush.relief").unwrap().runs());
}

#[test]
fn textures_are_reused_once_their_readers_are_done() {
    let bytes = |rounds| graph(&effect(&format!("kuwahara quality=exact iterations={rounds}"))).texture_bytes();
    assert_eq!(bytes(4), bytes(3));
}

#[test]
fn the_default_style_needs_at_most_48_bytes_a_pixel() {
    for (size, alpha) in
        [([1280, 720], Alpha::Opaque), ([1920, 1080], Alpha::Premultiplied), ([3840, 2160], Alpha::Opaque)]
    {
        let mut frame = Frame::new(size, TextureFormat::Rgba16Float);
        (frame.has_depth, frame.alpha) = (true, alpha);
        let bytes = Graph::new(&Style::builtin("painterly").unwrap(), &frame).unwrap().texture_bytes();
        assert!(bytes <= u64::from(48 * size[0] * size[1]), "{size:?}: {bytes}");
    }
}

#[test]
fn the_fixed_taps_read_about_as_much_at_every_radius() {
    let reads = |radius: u32| {
        let graph = graph(&effect(&format!("kuwahara radius={radius}")));
        graph
            .passes()
            .filter(|pass| pass.runs())
            .map(|pass| pass.reads_per_pixel() * (pass.size()[0] * pass.size()[1]) as f32)
            .sum::<f32>()
    };
    assert!((7..=64).all(|radius| reads(radius) < 1.3 * reads(6)));
}

#[test]
fn an_unknown_pass_lists_the_known_ones() {
    let error = graph(&effect("kuwahara")).pass("kuwahara.flwo").unwrap_err().to_string();
    assert!(error.contains("did you mean `kuwahara.flow`") && error.contains("kuwahara.tensor"), "{error}");
}
