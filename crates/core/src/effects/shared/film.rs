//! What effects need to carry their marks along with a film. `film/generations.wgsl` explains the scheme.

use painterly_shaders::film as shaders;

use crate::{Content, Error, Frame, GraphBuilder, Handle, PassBuilder};

/// A generation begins every so many frames, and lasts twice as long. Its strokes may have been steadied on a
/// picture that showed the noise of the generation before, so a frame depends on three such spans.
const GENERATION_FRAMES: u32 = Frame::HISTORY / 3;
const ORIGINS: &str = "film_origins";

/// Gives a pass what it needs to import `generations.wgsl`.
pub fn with_generations(pass: PassBuilder) -> PassBuilder {
    pass.constant("GENERATION_FRAMES", format!("{GENERATION_FRAMES}u"))
}

/// Gives a pass what it needs to import `motion.wgsl`.
pub fn with_motion(pass: PassBuilder, motion: Handle) -> PassBuilder {
    pass.read("motion", motion).param("motion_shrink", motion.shrink()[0])
}

/// The pass `origins`, which a style draws only once. There is none for a still picture.
pub fn origins(graph: &mut GraphBuilder) -> Result<Option<Handle>, Error> {
    if let (Some(motion), None) = (graph.motion(), graph.published(ORIGINS)) {
        let origins = with_generations(with_motion(graph.pass("origins"), motion))
            .wgsl(shaders::ORIGINS)
            .read_earlier("earlier", "origins")
            .writes(Content::Data, wgpu::TextureFormat::Rgba16Float)
            .shrink(motion.shrink())
            .reads_per_pixel(3.0)
            .add()?;
        graph.publish(ORIGINS, origins);
    }
    Ok(graph.published(ORIGINS))
}

/// Makes `still`, a pattern around ½, travel with the picture. A fine one would show where it is torn, and is mended there.
pub fn carry_pattern(
    graph: &mut GraphBuilder,
    part: &str,
    still: Handle,
    feature_sizes: [f32; 4],
) -> Result<Handle, Error> {
    let Some(origins) = origins(graph)? else { return Ok(still) };
    let is_fine = still.format() == wgpu::TextureFormat::Rgba8Unorm;
    with_generations(graph.pass(part))
        .wgsl(shaders::PATTERN)
        .constant("MENDS_TEARS", is_fine)
        .read("still", still)
        .read("origins", origins)
        .param("feature_sizes", feature_sizes)
        .param("shrink", still.shrink()[0])
        .param("origins_shrink", origins.shrink()[0])
        .writes(still.content(), still.format())
        .shrink(still.shrink())
        .reads_per_pixel(4.0)
        .add()
}
