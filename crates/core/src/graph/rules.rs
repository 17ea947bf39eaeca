//! What a pass has to keep to, so that every device can draw it.

use wgpu::TextureFormat;

use super::{Content, Draw, Geometry, HostTexture, Image, ImageId, Nodes, Source};

/// WebGL2 binds 16 textures, and a mask takes two.
const MAX_INPUTS: usize = 14;

/// Each is a pipeline to compile.
const MAX_COMBINATIONS: usize = 16;

/// The formats that every device, WebGL2 included, can both draw to and filter.
pub(super) const FILTERABLE: [TextureFormat; 7] = [
    TextureFormat::Rgba16Float,
    TextureFormat::Rg16Float,
    TextureFormat::R16Float,
    TextureFormat::Rgba8Unorm,
    TextureFormat::Rg8Unorm,
    TextureFormat::R8Unorm,
    TextureFormat::Rgb10a2Unorm,
];

/// For these, `shade` gives a `vec4u`, and so does `load_NAME`. They cannot be blended or sampled.
const INTEGER: [TextureFormat; 3] = [TextureFormat::R32Uint, TextureFormat::Rg32Uint, TextureFormat::Rgba32Uint];

/// The first rule that a new draw into `targets` would break.
pub(super) fn broken_rule(
    nodes: &Nodes,
    draw: &Draw,
    targets: &[&Image],
    table_size: Option<[u32; 2]>,
) -> Option<&'static str> {
    let first = targets[0];
    let changes = |input: &ImageId| !matches!(nodes[*input].source, Source::Host(HostTexture::Picture(_)));
    let can_draw = |format| FILTERABLE.contains(format) || (INTEGER.contains(format) && draw.program.blend.is_none());
    let target_bytes: u32 = targets.iter().filter_map(|target| target.format.target_pixel_byte_cost()).sum();
    let is_taken = |(index, target): (usize, &&Image)| {
        nodes
            .images()
            .map(|(_, other)| other)
            .chain(targets[..index].iter().copied())
            .any(|other| other.name == target.name)
    };
    let needs_geometry = targets.len() > 1 || draw.program.blend.is_some() || draw.program.depth_test.is_some();
    let rules = [
        (draw.program.combinations() > MAX_COMBINATIONS, "its shortcuts have more than 16 combinations of values"),
        (draw.reads.len() > MAX_INPUTS, "it reads more than 14 pictures"),
        (
            !targets.iter().all(|target| can_draw(&target.format)),
            "not every device can draw or blend its format; use a half-float or 8-bit `Unorm` one",
        ),
        (INTEGER.contains(&first.format) && first.content != Content::Data, "only `Content::Data` can be integers"),
        (targets.len() > 4 || target_bytes > 32, "it writes more than 4 targets, or more than 32 bytes a pixel"),
        (
            needs_geometry && draw.geometry == Geometry::FullScreen,
            "blending, depth and further targets need geometry; use `instances` or `quads`",
        ),
        (
            draw.program.blend.is_some_and(|blend| !is_portable(blend.color) || !is_portable(blend.alpha)),
            "its blending uses a constant, a second source, or factors other than `One` with `Min` or `Max`",
        ),
        (
            first.shrink.iter().any(|factor| !factor.is_power_of_two() || *factor > 256),
            "its shrink factors must be powers of two up to 256",
        ),
        (table_size.is_some_and(|size| size.contains(&0)), "a table needs at least one row and one column"),
        (
            draw.is_cached && (targets.len() > 1 || draw.reads.iter().any(changes)),
            "it is cached, but reads a picture that changes with the frame, or has several targets",
        ),
        (targets.iter().enumerate().any(is_taken), "the effect already has a pass of that name"),
    ];
    rules.into_iter().find(|(is_broken, _)| *is_broken).map(|(_, message)| message)
}

fn is_portable(blend: wgpu::BlendComponent) -> bool {
    let picks = matches!(blend.operation, wgpu::BlendOperation::Min | wgpu::BlendOperation::Max);
    let is_allowed =
        |factor: wgpu::BlendFactor| !factor.ref_second_blend_source() && (!picks || factor == wgpu::BlendFactor::One);
    !blend.uses_constant() && is_allowed(blend.src_factor) && is_allowed(blend.dst_factor)
}
