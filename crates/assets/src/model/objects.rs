//! The parts of a model that a user can name, and hide.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Contents;

/// A node that has faces, or has some under it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Object {
    pub name: String,
    /// Its name, with `#2` after it for the second of that name, and so on.
    pub key: String,
    /// An earlier object.
    pub parent: Option<usize>,
    /// Whether it is a joint of a skeleton, with no faces of its own.
    pub is_bone: bool,
    pub(crate) node: usize,
}

/// What is left out of a model. Clones share the names.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Hidden {
    pub whole: bool,
    /// By their keys, each with all that is under it.
    pub objects: Arc<BTreeSet<String>>,
    pub materials: BTreeSet<String>,
}

impl Hidden {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

pub(crate) fn list_objects(Contents { rig, meshes, .. }: &Contents) -> Vec<Object> {
    let mut has_faces = vec![false; rig.nodes.len()];
    rig.instances.iter().for_each(|instance| has_faces[instance.node] = true);
    meshes.iter().flat_map(|mesh| &mesh.owners).for_each(|owner| has_faces[*owner as usize] = true);
    let mut holds_faces = has_faces.clone();
    for (index, node) in rig.nodes.iter().enumerate().rev() {
        if let Some(parent) = node.parent {
            holds_faces[parent] |= holds_faces[index];
        }
    }
    let joints: HashSet<usize> = rig.joints.iter().map(|joint| joint.node).collect();
    let (mut objects, mut counts) = (Vec::new(), HashMap::new());
    // For each node, its own object, or else the nearest above it.
    let mut nearest: Vec<Option<usize>> = Vec::with_capacity(rig.nodes.len());
    for (index, node) in rig.nodes.iter().enumerate() {
        let parent = node.parent.and_then(|parent| nearest[parent]);
        // A nameless top with all under it is only the model itself.
        let is_top = index == 0 && rig.nodes.iter().skip(1).all(|other| other.parent.is_some());
        if !holds_faces[index] || (node.name.is_empty() && (is_top || !has_faces[index])) {
            nearest.push(parent);
            continue;
        }
        let name = if node.name.is_empty() { format!("node {index}") } else { node.name.clone() };
        let count = *counts.entry(name.clone()).and_modify(|count| *count += 1).or_insert(1);
        let key = if count > 1 { format!("{name}#{count}") } else { name.clone() };
        nearest.push(Some(objects.len()));
        objects.push(Object { name, key, parent, is_bone: !has_faces[index] && joints.contains(&index), node: index });
    }
    objects
}
