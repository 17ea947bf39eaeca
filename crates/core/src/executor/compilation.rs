//! Shader compiling as a job that can be handed to another thread.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use super::pipelines::Pipelines;
use crate::Graph;
use crate::graph::Program;

/// The pipelines that a style still lacks. See [`Painter::compilation_for`](crate::Painter::compilation_for).
#[derive(Debug)]
#[must_use = "nothing is compiled until it is run"]
pub struct Compilation {
    pipelines: Arc<Pipelines>,
    /// Each with the name of its pass.
    programs: Vec<(Program, String)>,
}

impl Compilation {
    pub(super) fn of(graph: &Graph, pipelines: &Arc<Pipelines>) -> Option<Self> {
        let wanted = graph.schedule.steps.iter().map(|step| step.pass).chain(graph.schedule.standby.iter().copied());
        let drawn =
            wanted.map(|index| &graph.passes[index]).filter_map(|pass| Some((&pass.draw()?.program, pass.name())));
        let missing = drawn.filter(|(program, _)| !pipelines.has(program));
        let programs: Vec<_> = missing.map(|(program, name)| (program.clone(), name.to_owned())).collect();
        (!programs.is_empty()).then(|| Self { pipelines: pipelines.clone(), programs })
    }

    /// Compiles them, for the painter and all its forks, which can go on painting meanwhile.
    /// A shader's mistakes are reported when it is painted with.
    ///
    /// Some drivers finish compiling only as they first draw, so the first draw with each of these
    /// starts a new [slice](crate::Painter::paint_in_slices).
    pub fn run(self) {
        for (program, pass) in &self.programs {
            if let Ok(pipeline) = self.pipelines.get(program, pass) {
                pipeline.is_untried.store(true, Ordering::Relaxed);
            }
        }
    }
}
