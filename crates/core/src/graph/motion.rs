//! The pass `input.motion`: where each place of a film's frame was in the frame before.
//!
//! Unless the host knows, patches are tracked from coarse to fine through two pyramids of brightness (Lucas
//! and Kanade 1981), on a sparse grid (Kroeger et al. 2016). It depends on those two frames and on no other.

use painterly_shaders::motion as shaders;
use wgpu::TextureFormat::{R8Unorm, Rgba16Float};

use super::{Content, GraphBuilder, Handle, HostTexture};
use crate::Error;

/// The finest level of the pyramid has at most this many pixels on its shorter side, and the coarsest at least so many.
const FINEST_SIDE: u32 = 560;
const COARSEST_SIDE: u32 = 12;
/// The distance between patches, in pixels of their level.
const STRIDE: u32 = 4;
/// A pass can be shrunk by no more than 256.
const COARSEST_SHRINK: u32 = 64;

pub(super) fn add(graph: &mut GraphBuilder, picture: Handle) -> Result<Handle, Error> {
    let [width, height] = graph.frame().size;
    let shorter_side = width.min(height);
    let finest = shorter_side.div_ceil(FINEST_SIDE).next_power_of_two().min(COARSEST_SHRINK);
    if graph.frame().has_motion {
        return from_host(graph, finest * STRIDE);
    }
    let mut levels = vec![brightness(graph, picture, finest)?];
    while let Some(&finer) = levels.last() {
        let shrink = 2 * finer.shrink()[0];
        if shrink > COARSEST_SHRINK || shorter_side / shrink < COARSEST_SIDE {
            break;
        }
        levels.push(brightness(graph, finer, shrink)?);
    }

    let mut coarser = None;
    for &level in levels[1..].iter().rev() {
        let patches = track(graph, level, coarser)?;
        coarser = Some(smooth(graph, &format!("motion{}", level.shrink()[0]), [level, patches], None)?);
    }
    let patches = track(graph, levels[0], coarser)?;
    let cut = graph.pass("cut").wgsl(shaders::CUT).read("motion", coarser.unwrap_or(patches));
    let cut = cut.table([1, 1]).writes(Content::Data, R8Unorm).reads_per_pixel(1024.0).add()?;
    if !graph.frame().has_depth {
        return smooth(graph, "motion", [levels[0], patches], Some(cut));
    }
    let tracked = smooth(graph, "tracked", [levels[0], patches], Some(cut))?;
    reproject(graph, levels[0], tracked)
}

fn reproject(graph: &mut GraphBuilder, level: Handle, tracked: Handle) -> Result<Handle, Error> {
    graph
        .pass("motion")
        .surface()
        .wgsl(shaders::REPROJECT)
        .read("tracked", tracked)
        .read("now", level)
        .read_earlier("before", &level_name(level.shrink()[0]))
        .writes(Content::Motion, Rgba16Float)
        .shrink(tracked.shrink())
        .reads_per_pixel(40.0)
        .add()
}

fn from_host(graph: &mut GraphBuilder, shrink: u32) -> Result<Handle, Error> {
    let vectors = graph.host(HostTexture::Motion);
    let pass = graph.pass("motion").wgsl(shaders::GIVEN).read("vectors", vectors);
    pass.writes(Content::Motion, Rgba16Float).shrink([shrink; 2]).add()
}

fn level_name(shrink: u32) -> String {
    format!("brightness{shrink}")
}

/// A level of the pyramid, from the picture or from the level before.
fn brightness(graph: &mut GraphBuilder, mut source: Handle, shrink: u32) -> Result<Handle, Error> {
    while 2 * source.shrink()[0] < shrink {
        let halved = 2 * source.shrink()[0];
        let pass = graph.pass(&format!("halved{halved}")).wgsl(painterly_shaders::common::HALVE);
        source = pass.read("source", source).shrink([halved; 2]).add()?;
    }
    graph
        .pass(&level_name(shrink))
        .wgsl(shaders::BRIGHTNESS)
        .constant("IS_COLOR", source.content() == Content::Color)
        .read("source", source)
        .writes(Content::Data, Rgba16Float)
        .channels(&["brightness", "slope_x", "slope_y"])
        .shrink([shrink; 2])
        .add()
}

fn track(graph: &mut GraphBuilder, level: Handle, coarser: Option<Handle>) -> Result<Handle, Error> {
    let shrink = level.shrink()[0];
    graph
        .pass(&format!("patches{shrink}"))
        .wgsl(shaders::TRACK)
        .read("now", level)
        .read_earlier("before", &level_name(shrink))
        .read_optional("coarser", coarser)
        .writes(Content::Motion, Rgba16Float)
        .shrink([shrink * STRIDE; 2])
        .reads_per_pixel(200.0)
        .add()
}

fn smooth(
    graph: &mut GraphBuilder,
    part: &str,
    [level, patches]: [Handle; 2],
    cut: Option<Handle>,
) -> Result<Handle, Error> {
    let pass = graph.pass(part).wgsl(shaders::SMOOTH).read("patches", patches).read_optional("cut", cut);
    let pass = pass.param("level_pixel", level.shrink()[0]).writes(Content::Motion, Rgba16Float);
    pass.shrink(patches.shrink()).reads_per_pixel(25.0).add()
}
