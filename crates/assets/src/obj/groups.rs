//! The objects (`o`) of an OBJ and the groups (`g`) within them, as nodes under the rig's first.

use std::collections::HashMap;

use crate::files::text;
use crate::model::Node;

/// Further ones count as a part of their parent.
const MOST_NODES: usize = 500_000;

#[derive(Debug, Default)]
pub(super) struct Groups {
    pub nodes: Vec<Node>,
    /// By parent and name, since a file may come back to a group many times.
    known: HashMap<(u32, Vec<u8>), u32>,
    object: u32,
}

impl Groups {
    /// This and the next give the node that the following faces belong to.
    pub fn start_object(&mut self, name: &[u8]) -> u32 {
        self.object = self.child(0, name);
        self.object
    }

    pub fn start_group(&mut self, name: &[u8]) -> u32 {
        self.child(self.object, name)
    }

    fn child(&mut self, parent: u32, name: &[u8]) -> u32 {
        if name.is_empty() || self.nodes.len() >= MOST_NODES {
            return parent;
        }
        *self.known.entry((parent, name.into())).or_insert_with(|| {
            self.nodes.push(Node::named(text::decode_name(name), Some(parent as usize)));
            self.nodes.len() as u32
        })
    }
}
