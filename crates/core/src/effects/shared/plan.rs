//! The plan for the whole picture: its chief hues, its masses of value, its range of value, and its focus.
//!
//! Nothing is picked by a maximum, which would pop in an orbit. Each hue and each tone moves toward the mean of those
//! near it, which is one step of mean shift (Comaniciu and Meer 2002), and the focus is a weighted mean.

use painterly_shaders::plan as shaders;

use crate::{Error, GraphBuilder, Handle};

/// As in `plan/columns.wgsl`: the steps of hue and of tone, and a column each for the focus and the range.
const COLUMNS: u32 = 34;

#[derive(Clone, Copy)]
struct Plan(Option<Handle>);

/// The table `plan`, which a style draws only once. There is none for a tile without an overview.
pub fn plan(graph: &mut GraphBuilder) -> Result<Option<Handle>, Error> {
    let make = |graph: &mut GraphBuilder| {
        let Some(overview) = graph.overview()? else { return Ok(Plan(None)) };
        let side = GraphBuilder::OVERVIEW_SIDE;
        let votes = graph.pass("votes").wgsl(shaders::VOTES).read("overview", overview).table([COLUMNS, side]);
        let votes = votes.reads_per_pixel(side as f32).add()?;
        let plan = graph.pass("plan").wgsl(shaders::TALLY).read("votes", votes).table([COLUMNS, 1]);
        Ok(Plan(Some(plan.channels(&["hue_shift", "tone_shift"]).reads_per_pixel(side as f32).add()?)))
    };
    Ok(graph.shared_or(make)?.0)
}
