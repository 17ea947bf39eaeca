//! Compiles the built-in effects as part of this crate, which sees only the core's public API. So
//! whatever they do, a host's own effect can do.

// It holds the kernel inspector too, which nothing here calls.
#[allow(dead_code, unused_imports)]
#[path = "../src/effects/mod.rs"]
mod effects;

use painterly_core::*;

#[test]
fn they_build_the_same_passes_as_inside() {
    let mut frame = Frame::new([1920, 1080], wgpu::TextureFormat::Rgba16Float);
    frame.has_depth = true;
    let alone = Effect::builtin().iter().map(|effect| format!(r#"{{"effects": [{{"type": "{}"}}]}}"#, effect.name()));
    for json in alone.chain(Style::builtin_names().map(|name| Style::builtin(name).unwrap().to_json())) {
        let [inside, outside] =
            [Style::from_json(&json), Style::from_json_with(&json, effects::ALL)].map(Result::unwrap);
        assert_ne!(inside.stages()[0].effect(), outside.stages()[0].effect());
        let [inside, outside] = [inside, outside].map(|style| {
            let graph = Graph::new(&style, &frame).unwrap();
            graph
                .passes()
                .map(|pass| (pass.name().to_owned(), pass.inputs().join(" "), pass.wgsl()))
                .collect::<Vec<_>>()
        });
        assert!(inside == outside, "{json}");
    }
}
