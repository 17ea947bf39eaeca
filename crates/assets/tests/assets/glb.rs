//! Builds small GLB files.

use serde_json::{Value, json};

pub struct Glb {
    pub json: Value,
    bytes: Vec<u8>,
}

impl Glb {
    /// One node with a square from 0 to 1 that faces +Z. Its accessors are the positions, the UVs and the indices.
    pub fn square() -> Self {
        let primitive = json!({ "attributes": { "POSITION": 0, "TEXCOORD_0": 1 }, "indices": 2, "material": 0 });
        let json = json!({
            "asset": { "version": "2.0" },
            "nodes": [{ "mesh": 0 }],
            "meshes": [{ "primitives": [primitive] }],
            "materials": [{ "pbrMetallicRoughness": { "metallicFactor": 0 } }],
        });
        let mut glb = Self { json, bytes: Vec::new() };
        glb.floats("VEC3", &[0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 1.0, 0.0, 0.0, 1.0, 0.0]);
        glb.floats("VEC2", &[0.0, 1.0, 1.0, 1.0, 1.0, 0.0, 0.0, 0.0]);
        glb.accessor("SCALAR", 5121, 6, &[0, 1, 2, 0, 2, 3]);
        glb
    }

    /// Adds an item to one of the lists at the top, and gives its index.
    pub fn push(&mut self, list: &str, item: Value) -> usize {
        let list = self.json.as_object_mut().unwrap().entry(list).or_insert(json!([])).as_array_mut().unwrap();
        list.push(item);
        list.len() - 1
    }

    pub fn view(&mut self, bytes: &[u8]) -> usize {
        let view = json!({ "buffer": 0, "byteOffset": self.bytes.len(), "byteLength": bytes.len() });
        self.bytes.extend(bytes);
        self.bytes.resize(self.bytes.len().next_multiple_of(4), 0);
        self.push("bufferViews", view)
    }

    pub fn accessor(&mut self, kind: &str, component: u32, count: usize, bytes: &[u8]) -> usize {
        let view = self.view(bytes);
        self.push("accessors", json!({ "bufferView": view, "type": kind, "componentType": component, "count": count }))
    }

    pub fn floats(&mut self, kind: &str, numbers: &[f32]) -> usize {
        let width = [("SCALAR", 1), ("VEC2", 2), ("VEC3", 3), ("VEC4", 4), ("MAT4", 16)]
            .iter()
            .find(|own| own.0 == kind)
            .unwrap()
            .1;
        self.accessor(
            kind,
            5126,
            numbers.len() / width,
            &Vec::from_iter(numbers.iter().flat_map(|own| own.to_le_bytes())),
        )
    }

    pub fn primitive(&mut self) -> &mut Value {
        &mut self.json["meshes"][0]["primitives"][0]
    }

    /// Adds a clip with one channel.
    pub fn animate(&mut self, node: usize, path: &str, interpolation: &str, times: &[f32], values: &[f32]) {
        let kind =
            [("rotation", "VEC4"), ("weights", "SCALAR")].iter().find(|own| own.0 == path).map_or("VEC3", |own| own.1);
        let sampler = json!({ "input": self.floats("SCALAR", times), "output": self.floats(kind, values), "interpolation": interpolation });
        let channel = json!({ "sampler": 0, "target": { "node": node, "path": path } });
        self.push("animations", json!({ "name": path, "samplers": [sampler], "channels": [channel] }));
    }

    /// Node 1 holds the square's bottom edge. Node 2 holds its top edge, and stands at the middle of the left one.
    pub fn skin(&mut self) {
        self.push("nodes", json!({ "children": [2] }));
        self.push("nodes", json!({ "translation": [0, 0.5, 0] }));
        let unbound = |y: f32| [1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, y, 0.0, 1.0];
        let matrices = self.floats("MAT4", &[unbound(0.0), unbound(-0.5)].concat());
        self.json["nodes"][0]["skin"] =
            self.push("skins", json!({ "joints": [1, 2], "inverseBindMatrices": matrices })).into();
        // A joint without weight may be any number.
        let joints = self.accessor("VEC4", 5121, 4, &[0, 99, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0]);
        let weights = self.accessor("VEC4", 5121, 4, &[255, 0, 0, 0, 255, 0, 0, 0, 0, 255, 0, 0, 255, 0, 0, 0]);
        self.primitive()["attributes"]["JOINTS_0"] = joints.into();
        self.primitive()["attributes"]["WEIGHTS_0"] = weights.into();
    }

    /// One sparse target, which moves the top right corner by 1 to the right.
    pub fn morph(&mut self) {
        let (indices, values) = (self.view(&[2]), self.view([1f32, 0.0, 0.0].map(f32::to_le_bytes).as_flattened()));
        let sparse = json!({ "count": 1, "indices": { "bufferView": indices, "componentType": 5121 }, "values": { "bufferView": values } });
        let target =
            self.push("accessors", json!({ "type": "VEC3", "componentType": 5126, "count": 4, "sparse": sparse }));
        self.primitive()["targets"] = json!([{ "POSITION": target }]);
    }

    pub fn texture(&mut self, file: &[u8]) -> usize {
        let view = self.view(file);
        let image = self.push("images", json!({ "bufferView": view }));
        self.push("textures", json!({ "source": image }))
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut json = self.json.clone();
        json.as_object_mut().unwrap().entry("buffers").or_insert(json!([{ "byteLength": self.bytes.len() }]));
        let text = format!("{json}    ");
        let text = &text.as_bytes()[..text.len() / 4 * 4];
        let length = |bytes: usize| (bytes as u32).to_le_bytes();
        let header = [*b"glTF", length(2), length(28 + text.len() + self.bytes.len()), length(text.len()), *b"JSON"];
        [header.as_flattened(), text, &length(self.bytes.len()), b"BIN\0", &self.bytes].concat()
    }
}
