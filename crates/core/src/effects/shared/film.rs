//! What effects need to carry their marks along with a film. `film/generations.wgsl` explains the scheme.

use painterly_shaders::film as shaders;

use crate::{Content, Error, Frame, GraphBuilder, Handle, PassBuilder};

/// A generation of patterns begins every so many frames, and one of strokes half as often. Each lasts until the
/// next but one. Strokes are steadied on a picture that shows the patterns, so a frame depends on five such spans.
const PATTERN_FRAMES: u32 = Frame::HISTORY / 5;
const STROKE_FRAMES: u32 = 2 * PATTERN_FRAMES;

#[derive(Clone, Copy)]
struct Origins(Handle);

/// Gives a pass that deals with strokes what it needs to import `generations.wgsl`.
pub fn with_generations(pass: PassBuilder) -> PassBuilder {
    pass.constant("GENERATION_FRAMES", format!("{STROKE_FRAMES}u"))
}

fn with_pattern_generations(pass: PassBuilder) -> PassBuilder {
    pass.constant("GENERATION_FRAMES", format!("{PATTERN_FRAMES}u"))
}

/// The pass `origins`, which a style draws only once. There is none for a still picture.
fn origins(graph: &mut GraphBuilder) -> Result<Option<Handle>, Error> {
    let Some(motion) = graph.motion() else { return Ok(None) };
    let Origins(origins) = graph.shared_or(|graph| {
        with_pattern_generations(graph.pass("origins"))
            .read("motion", motion)
            .wgsl(shaders::ORIGINS)
            .read_earlier("earlier", "origins")
            .writes(Content::Data, wgpu::TextureFormat::Rgba16Float)
            .channels(&["first_x", "first_y", "second_x", "second_y"])
            .shrink(motion.shrink())
            .add()
            .map(Origins)
    })?;
    Ok(Some(origins))
}

/// What travels with the picture. Its four channels lie around ½.
#[derive(Clone, Copy)]
pub struct Pattern {
    pub still: Handle,
    /// For each channel: how far apart two places have little in common, in pixels.
    pub feature_sizes: [f32; 4],
    /// Whether it is so fine that it would shimmer, and show where it is torn.
    pub is_grain: bool,
}

/// For a still picture, it gives the pattern as it is.
pub fn carry(graph: &mut GraphBuilder, part: &str, pattern: Pattern) -> Result<Handle, Error> {
    let Pattern { still, feature_sizes, is_grain } = pattern;
    let Some(origins) = origins(graph)? else { return Ok(still) };
    with_pattern_generations(graph.pass(part))
        .wgsl(shaders::PATTERN)
        .constant("IS_GRAIN", is_grain)
        .read("still", still)
        .read("origins", origins)
        .param("feature_sizes", feature_sizes)
        .writes(still.content(), still.format())
        .shrink(still.shrink())
        .add()
}
