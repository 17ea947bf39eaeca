//! Shader compiling as a job that can be handed to another thread.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::pipelines::Pipelines;
use crate::Graph;
use crate::graph::Draw;

/// The pipelines that a style still lacks. See [`Painter::compilation_for`](crate::Painter::compilation_for).
#[derive(Debug)]
#[must_use = "nothing is compiled until it is run"]
pub struct Compilation {
    pipelines: Arc<Pipelines>,
    /// Each with the name of its pass.
    draws: Vec<(Draw, String)>,
}

impl Compilation {
    pub(super) fn of(graph: &Graph, pipelines: &Arc<Pipelines>) -> Option<Self> {
        pipelines.release_stale(graph);
        let wanted = graph.schedule.steps.iter().chain(&graph.schedule.standby);
        let missing = wanted.filter(|id| !pipelines.has(&graph.nodes[**id].program));
        let draws: Vec<_> = missing.map(|id| (graph.nodes[*id].clone(), graph.nodes.name_of(*id).to_owned())).collect();
        (!draws.is_empty()).then(|| Self { pipelines: pipelines.clone(), draws })
    }

    /// Compiles them, for the painter and all its forks, which can go on painting meanwhile.
    /// A shader's mistakes are reported when it is painted with.
    ///
    /// Some drivers finish compiling only as they first draw, so the first draw with each of these
    /// starts a new [slice](crate::Painter::paint_in_slices).
    pub fn run(self) {
        for (draw, pass) in &self.draws {
            if let Ok(pipeline) = self.pipelines.get(draw, pass) {
                pipeline.is_untried.store(true, Ordering::Relaxed);
            }
        }
    }
}
