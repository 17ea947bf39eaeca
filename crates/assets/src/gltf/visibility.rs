//! Which nodes are in the scene, and which of those show what they hold.

use super::document::Document;
use super::schema::{Node, Root, item};

/// Unreal's prefixes and Godot's suffixes, for meshes that those engines never draw.
const HULL_PREFIXES: [&str; 4] = ["UBX_", "UCP_", "UCX_", "USP_"];
const HULL_SUFFIXES: [&str; 3] = ["colonly", "convcolonly", "occonly"];

#[derive(Clone, Copy, Default)]
pub(super) struct Visibility {
    pub is_in_scene: bool,
    /// By `KHR_node_visibility`, itself or through a parent. That hides meshes and lamps, but no camera.
    is_hidden: bool,
    is_hull: bool,
}

impl Visibility {
    pub fn shows_lamp(self) -> bool {
        self.is_in_scene && !self.is_hidden
    }

    pub fn shows_mesh(self) -> bool {
        self.shows_lamp() && !self.is_hull
    }
}

/// Its own name, or else its mesh's.
pub(super) fn name_of<'a>(root: &'a Root, node: &'a Node) -> &'a str {
    let mesh = node.mesh.and_then(|mesh| root.meshes.get(mesh));
    mesh.filter(|_| node.name.is_empty()).map_or(&node.name, |mesh| &mesh.name)
}

fn is_named_as_hull(name: &str) -> bool {
    // A copy has a number after its name.
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit() || "._ ".contains(letter)).to_lowercase();
    HULL_PREFIXES.iter().any(|prefix| name.starts_with(prefix))
        || stem.rsplit_once(['-', '_', '$']).is_some_and(|(_, suffix)| HULL_SUFFIXES.contains(&suffix))
}

/// For each of the file's nodes. `order` has each with its parent, and after it.
pub(super) fn of_nodes(document: &Document, order: &[(usize, Option<usize>)]) -> Result<Vec<Visibility>, String> {
    let root = &document.root;
    // Without a scene that names any, all nodes are shown.
    let scene = root.scene.map_or(Ok(root.scenes.first()), |index| item(&root.scenes, index, "scene").map(Some))?;
    let tops = scene.map_or(&[][..], |scene| &scene.nodes);
    let mut all = vec![Visibility { is_in_scene: tops.is_empty(), ..Default::default() }; order.len()];
    for &top in tops {
        item(&root.nodes, top, "node")?;
        all[top].is_in_scene = true;
    }
    for &(index, parent) in order {
        let (node, above) = (&root.nodes[index], parent.map(|parent| all[parent]).unwrap_or_default());
        all[index] = Visibility {
            is_in_scene: all[index].is_in_scene || above.is_in_scene,
            is_hidden: above.is_hidden || node.extensions.visibility.visible == Some(false),
            is_hull: node.mesh.is_some() && is_named_as_hull(name_of(root, node)),
        };
    }
    // Whoever opens a file of hulls alone wants to see them.
    if !all.iter().zip(&root.nodes).any(|(own, node)| own.shows_mesh() && node.mesh.is_some()) {
        all.iter_mut().for_each(|own| own.is_hull = false);
    }
    if all.iter().any(|own| own.shows_lamp() && own.is_hull) {
        document.warn("the meshes that are named as a game's collision hulls were left out");
    }
    Ok(all)
}
