//! The two ends of every graph: from the host's textures into the working space, and out to its target.

use painterly_shaders::graph as shaders;
use wgpu::TextureFormat;

use super::{Content, GraphBuilder, Handle, HostTexture, ImageId, PassBuilder, Target, direction, motion};
use crate::{Alpha, Encoding, Error};

/// Starts a pass that brings a colour texture of the host's into the working space.
pub(super) fn receive<'g>(graph: &'g mut GraphBuilder, name: &str, texture: HostTexture) -> PassBuilder<'g> {
    let (host, encoding, alpha) = (graph.host(texture), graph.frame().encoding, graph.frame().alpha);
    PassBuilder::new(graph, name.into())
        .wgsl(shaders::RECEIVE)
        .constant("LINEAR", encoding == Encoding::Linear)
        .constant("PREMULTIPLIED", alpha == Alpha::Premultiplied)
        .read("host", host)
}

pub(super) fn add_input(graph: &mut GraphBuilder) -> Result<Handle, Error> {
    let frame = graph.frame().clone();
    let input = if frame.is_in_working_space() {
        let host = graph.host(HostTexture::Color).id;
        let image = &mut graph.nodes[host];
        (image.name, image.format, image.content) = (Some("input".into()), frame.format, Content::Color);
        graph.handle(host)
    } else {
        receive(graph, "input", HostTexture::Color).add()?
    };
    // Effects read the host's depth at full precision. These two are there to be looked at.
    if frame.has_depth {
        let depth = graph.pass("depth").surface().wgsl(shaders::DEPTH);
        let depth = depth.constant("REMAINDER_SCALE", format!("{:?}", Content::DEPTH_REMAINDER_SCALE));
        depth.writes(Content::Depth, TextureFormat::Rg16Float).add()?;
        let normals = graph.pass("normals").surface().wgsl(shaders::NORMALS).reach(1.0);
        normals.writes(Content::Normals, TextureFormat::Rgba16Float).add()?;
    }
    graph.direction = direction::add(graph)?;
    if frame.film_frame.is_some() {
        graph.motion = Some(motion::add(graph, input)?);
    }
    Ok(input)
}

/// The last effect draws straight into the host's target, unless its own result is wanted too. Then a copy does.
pub(super) fn add_output(
    graph: &mut GraphBuilder,
    picture: Handle,
    target: Target,
    kept: &[ImageId],
) -> Result<ImageId, Error> {
    let stretches = target.size != graph.frame().size;
    let is_read = kept.contains(&picture.id) || graph.nodes.draws().any(|(_, draw)| draw.reads.contains(&picture.id));
    let mut output = picture.id;
    if stretches || is_read || graph.nodes.writer_of(output).is_none() {
        let copy = PassBuilder::new(graph, "output".into()).wgsl(shaders::COPY).constant("STRETCH", stretches);
        output = copy.read("source", picture).add()?.id;
    }
    (graph.nodes[output].format, graph.nodes[output].size) = (target.format, target.size);
    if let Some(draw) = graph.nodes.writer_of(output) {
        let program = &mut graph.nodes[draw].program;
        (program.formats, program.delivery) = (vec![target.format], Some((target.encoding, target.alpha)));
    }
    Ok(output)
}
