//! From glTF's animations to clips.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::accessor::Accessor;
use super::document::Document;
use super::schema::{self, item};
use super::tree::Tree;
use crate::model::{Channel, Clip, Interpolation, Property, Track, Transform};

/// Each accessor is read once, since the channels of a clip often share their times.
struct Numbers<'a, 'file> {
    document: &'a Document<'file>,
    known: HashMap<usize, Arc<[f32]>>,
}

impl Numbers<'_, '_> {
    fn of(&mut self, index: usize) -> Result<Arc<[f32]>, String> {
        if !self.known.contains_key(&index) {
            let accessor = Accessor::new(self.document, index)?;
            self.document.budget.charge(accessor.count, size_of::<[f32; 4]>(), "animation keys")?;
            let numbers =
                (0..accessor.count).flat_map(|key| accessor.finite::<4>(key).into_iter().take(accessor.width));
            self.known.insert(index, numbers.collect());
        }
        Ok(self.known[&index].clone())
    }
}

pub(super) fn add_clips(document: &Document, tree: &mut Tree) -> Result<(), String> {
    let mut numbers = Numbers { document, known: HashMap::new() };
    for (index, written) in document.root.animations.iter().enumerate() {
        let mut channels = Vec::new();
        for own in &written.channels {
            let keys = item(&written.samplers, own.sampler, "animation sampler")?;
            channels.extend(channel(&own.target, keys, tree, &mut numbers)?);
        }
        let last = channels.iter().filter_map(|channel| channel.times.last().copied()).fold(0.0, f32::max);
        // As the file meant it, without the digits that widening would add.
        let seconds = last.to_string().parse().unwrap_or_default();
        let name = if written.name.is_empty() { format!("animation {index}") } else { written.name.clone() };
        let track = Track { channels: channels.into(), first_node: 0, seconds, plays_once: false };
        tree.rig.clips.push(Clip { name, seconds, tracks: vec![track] });
    }
    if let Some(together) = played_together(document, tree) {
        tree.rig.usual_clip = tree.rig.clips.len();
        tree.rig.clips.push(together);
    }
    Ok(())
}

/// Blender exports one scene's motion as a clip for each object. This is the first clip of each thing that moves, if
/// there are several such things. A skeleton is one thing.
fn played_together(document: &Document, tree: &Tree) -> Option<Clip> {
    let mut things: Vec<usize> = (0..tree.rig.nodes.len()).collect();
    for skin in &document.root.skins {
        let joints = || skin.joints.iter().filter_map(|joint| tree.places.get(*joint).copied());
        let skeleton = joints().map(|joint| things[joint]).min().unwrap_or_default();
        joints().for_each(|joint| things[joint] = skeleton);
    }
    let (mut moved, mut chosen) = (HashSet::new(), Vec::new());
    for track in tree.rig.clips.iter().flat_map(|clip| &clip.tracks) {
        let own: HashSet<usize> = track.channels.iter().map(|channel| things[channel.node]).collect();
        if !own.is_empty() && own.is_disjoint(&moved) {
            moved.extend(own);
            chosen.push(track);
        }
    }
    let seconds = chosen.iter().map(|track| track.seconds).fold(0.0, f64::max);
    let channels = chosen.iter().flat_map(|track| track.channels.iter().cloned()).collect();
    let tracks = vec![Track { channels, first_node: 0, seconds, plays_once: false }];
    (chosen.len() > 1).then(|| Clip { name: "together".into(), seconds, tracks })
}

/// `None` if it moves nothing that is drawn.
fn channel(
    target: &schema::Target,
    keys: &schema::Keys,
    tree: &mut Tree,
    numbers: &mut Numbers,
) -> Result<Option<Channel>, String> {
    let Some(node) = target.node else { return Ok(None) };
    let node = *item(&tree.places, node, "node")?;
    let (times, values) = (numbers.of(keys.input)?, numbers.of(keys.output)?);
    let (interpolation, values_per_key) = match keys.interpolation.as_str() {
        "STEP" => (Interpolation::Step, 1),
        "CUBICSPLINE" => (Interpolation::CubicSpline, 3),
        _ => (Interpolation::Linear, 1),
    };
    let Some(given_width) = values.len().checked_div(times.len() * values_per_key) else { return Ok(None) };
    let (property, width) = match target.path.as_str() {
        "translation" => (Property::Translation, 3),
        "rotation" => (Property::Rotation, 4),
        "scale" => (Property::Scale, 3),
        "weights" => (Property::MorphWeights, given_width),
        _ => return Ok(None),
    };
    if given_width < width.max(1) {
        return Err("an animation has fewer values than keys".into());
    }
    if !times.is_sorted() {
        return Err("the keys of an animation are out of order".into());
    }
    // A node that moves should not have a matrix, but some do.
    let moved = &mut tree.rig.nodes[node];
    if let Some(matrix) =
        moved.matrix.take_if(|matrix| property != Property::MorphWeights && matrix.matrix3.determinant().is_normal())
    {
        let (scale, rotation, translation) = matrix.to_scale_rotation_translation();
        moved.transform = Transform { translation, rotation: rotation.normalize(), scale };
    }
    Ok(Some(Channel { node, property, interpolation, times, values, width }))
}
