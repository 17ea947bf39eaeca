//! The picture without the marks and the steps that effects have made in it. Those are no edges of the subject.

use crate::{GraphBuilder, Handle};

#[derive(Clone, Copy)]
struct Unmarked(Handle);

#[derive(Clone, Copy)]
struct Simplified;

#[derive(Clone, Copy)]
struct Flattening {
    from: Handle,
    to: Handle,
}

/// Says that no marks have been made in `picture`.
pub fn note_unmarked(graph: &mut GraphBuilder, picture: Handle) {
    graph.share(Unmarked(picture));
}

/// Says that `to` is `from` with less detail, and no new edges.
pub fn note_simplified(graph: &mut GraphBuilder, from: Handle, to: Handle) {
    graph.share(Simplified);
    if graph.shared().is_some_and(|Unmarked(picture)| picture == from) {
        note_unmarked(graph, to);
    }
}

/// Whether an effect has taken the photograph's fine detail away.
pub fn is_simplified(graph: &GraphBuilder) -> bool {
    graph.shared::<Simplified>().is_some()
}

/// Says that `to` is `from` cut into steps.
pub fn note_flattened(graph: &mut GraphBuilder, from: Handle, to: Handle) {
    graph.share(Flattening { from, to });
}

/// The best picture in which to look for the edges of `picture`.
pub fn for_edges(graph: &GraphBuilder, picture: Handle) -> Handle {
    let unflattened = graph.shared::<Flattening>().filter(|step| step.to == picture).map(|step| step.from);
    graph.shared().map(|Unmarked(unmarked)| unmarked).or(unflattened).unwrap_or(picture)
}

/// Whether `picture` is the one that was studied, or that with less detail.
pub fn is_unmarked(graph: &GraphBuilder, picture: Handle) -> bool {
    graph.shared().is_some_and(|Unmarked(unmarked)| unmarked == picture)
}
