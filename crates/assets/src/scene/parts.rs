//! Copies a model's meshes and materials into a composition, less what is hidden, and with their dials.

use std::collections::HashMap;

use super::Scene;
use crate::model::{Dials, Hidden, Instance, Material, Mesh, ModelDials};

pub(super) struct Parts<'a> {
    scene: &'a Scene,
    /// Every different set of dials that a node has.
    dials: Vec<Dials>,
    /// For each node, which of those it has. `None` if it is hidden, and likewise for each material.
    nodes: Vec<Option<usize>>,
    materials: Vec<Option<Dials>>,
    /// Where the copies are, by the original and its set of dials. A mesh of which nothing is left has none.
    mesh_copies: HashMap<(usize, usize), Option<usize>>,
    material_copies: HashMap<(usize, usize), usize>,
}

impl<'a> Parts<'a> {
    pub fn new(scene: &'a Scene, hidden: &Hidden, given: &ModelDials) -> Self {
        let keys: HashMap<usize, &String> = scene.objects().iter().map(|object| (object.node, &object.key)).collect();
        let (mut dials, mut known) = (vec![given.whole], HashMap::from([(given.whole.key(), 0)]));
        let mut nodes: Vec<Option<usize>> = Vec::new();
        for (index, node) in scene.contents.rig.nodes.iter().enumerate() {
            let (above, key) = (node.parent.map_or((!hidden.whole).then_some(0), |own| nodes[own]), keys.get(&index));
            nodes.push(above.filter(|_| key.is_none_or(|key| !hidden.objects.contains(*key))).map(|above| {
                let Some(own) = key.and_then(|key| given.objects.get(*key)) else { return above };
                let own = own.or(dials[above]);
                *known.entry(own.key()).or_insert_with(|| {
                    dials.push(own);
                    dials.len() - 1
                })
            }));
        }
        let of_material = |Material { name, .. }: &Material| {
            (!hidden.materials.contains(name)).then(|| given.materials.get(name).copied().unwrap_or_default())
        };
        let materials = scene.materials().iter().map(of_material).collect();
        Self { scene, dials, nodes, materials, mesh_copies: HashMap::new(), material_copies: HashMap::new() }
    }

    pub fn is_shown(&self, node: usize) -> bool {
        self.nodes[node].is_some()
    }

    /// The place of an instance's mesh among `meshes`, to which it is added if need be.
    pub fn mesh_for(
        &mut self,
        instance: &Instance,
        first_node: usize,
        meshes: &mut Vec<Mesh>,
        materials: &mut Vec<Material>,
    ) -> Option<usize> {
        let set = self.nodes[instance.node]?;
        *self.mesh_copies.entry((instance.mesh, set)).or_insert_with(|| {
            let mut mesh = self.scene.meshes()[instance.mesh].regrouped(|material, owner| {
                let (own, set) = (self.materials[material]?, owner.map_or(Some(set), |owner| self.nodes[owner])?);
                Some(*self.material_copies.entry((material, set)).or_insert_with(|| {
                    materials
                        .push(Material { dials: own.or(self.dials[set]), ..self.scene.materials()[material].clone() });
                    materials.len() - 1
                }))
            });
            mesh.owners.iter_mut().for_each(|owner| *owner += first_node as u32);
            (!mesh.indices.is_empty()).then(|| {
                meshes.push(mesh);
                meshes.len() - 1
            })
        })
    }
}
