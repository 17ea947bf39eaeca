//! `quality: coarse` filters a small copy of the picture, for styles that paint over the result.

use painterly_shaders::kuwahara as shaders;

use crate::effects::shared::halving;
use crate::effects::shared::study::{self, Study};
use crate::{Error, GraphBuilder, Handle};

/// The picture to filter. It is `source` itself if the frame is small already.
pub(super) fn reduce(graph: &mut GraphBuilder, source: Handle) -> Result<Handle, Error> {
    let studied = graph.shared::<Study>().filter(|study| study.source == source).map(|study| study.picture);
    studied.map_or_else(|| halving::reduce(graph, "reduced", source, study::PIXEL), Ok)
}

/// `radius` is in texels of `coarse`.
pub(super) fn enlarge(graph: &mut GraphBuilder, source: Handle, coarse: Handle, radius: f32) -> Result<Handle, Error> {
    let (shrink, direction) = (coarse.shrink()[0] as f32, graph.direction());
    graph
        .pass("color")
        .wgsl(shaders::ENLARGE)
        .read("source", source)
        .read("coarse", coarse)
        .read_optional("direction", direction)
        .param("share", radius.min(1.0))
        .reach(shrink)
        .add()
}
