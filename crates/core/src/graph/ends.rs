//! The two ends of every graph: from the host's textures into the working space, and out to its target.

use painterly_shaders::graph as shaders;
use wgpu::TextureFormat;

use super::pass::Origin;
use super::{Content, GraphBuilder, Handle, PassBuilder, motion};
use crate::{Alpha, Encoding, Error};

pub(super) fn add_input(graph: &mut GraphBuilder) -> Result<Handle, Error> {
    let frame = graph.frame().clone();
    let host = graph.external(Origin::Color);
    let input = if frame.is_in_working_space() {
        let pass = &mut graph.passes[host.index];
        (pass.name, pass.content) = ("input".into(), Content::Color);
        graph.handle(host.index)
    } else {
        PassBuilder::new(graph, "input".into())
            .wgsl(shaders::RECEIVE)
            .constant("LINEAR", frame.encoding == Encoding::Linear)
            .constant("PREMULTIPLIED", frame.alpha == Alpha::Premultiplied)
            .read("host", host)
            .add()?
    };
    // Effects read the host's depth at full precision. These two are there to be looked at.
    if frame.has_depth {
        graph.pass("depth").surface().wgsl(shaders::DEPTH).writes(Content::Depth, TextureFormat::R16Float).add()?;
        let normals = graph.pass("normals").surface().wgsl(shaders::NORMALS).reach(1.0).reads_per_pixel(6.0);
        normals.writes(Content::Normals, TextureFormat::Rgba8Unorm).add()?;
    }
    if frame.film_frame.is_some() {
        graph.motion = Some(motion::add(graph, input)?);
    }
    Ok(input)
}

/// A pass that only carries `picture` to the target, for when the last effect cannot draw there itself.
pub(super) fn add_output(graph: &mut GraphBuilder, picture: Handle, stretch: bool) -> Result<Handle, Error> {
    let output = PassBuilder::new(graph, "output".into());
    output.wgsl(shaders::COPY).constant("STRETCH", stretch).read("source", picture).add()
}
