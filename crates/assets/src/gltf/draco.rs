//! Primitives that Draco has compressed.

use draco_core::{DecodeLimits, DecoderBuffer, MeshDecoder};

use super::accessor::Accessor;
use super::document::Document;
use super::schema::{self, item};

/// About what the decoder needs for one face or one point, with its tables.
const BYTES_PER_ITEM: usize = 64;

pub(super) struct Decoded<'a> {
    mesh: draco_core::Mesh,
    written: &'a schema::Draco,
}

impl<'a> Decoded<'a> {
    pub fn new(document: &Document, written: &'a schema::Draco) -> Result<Self, String> {
        let (bytes, _) = document.view(written.buffer_view)?;
        let most_items = document.budget.left() / BYTES_PER_ITEM as u64;
        let limits = DecodeLimits::default().with_max_points(most_items).with_max_faces(most_items);
        let mut buffer = DecoderBuffer::new(bytes).with_limits(limits.with_max_decoded_bytes(document.budget.left()));
        let mut mesh = draco_core::Mesh::new();
        let decoded = MeshDecoder::new().decode(&mut buffer, &mut mesh);
        decoded.map_err(|error| format!("its Draco data cannot be decoded ({error})"))?;
        document.budget.charge(mesh.num_points(), BYTES_PER_ITEM, "compressed vertices")?;
        document.budget.charge(mesh.num_faces(), size_of::<[u32; 3]>(), "compressed triangles")?;
        Ok(Self { mesh, written })
    }

    pub fn triangles(&self) -> Vec<[u32; 3]> {
        self.mesh.faces().iter().map(|face| face.map(|point| point.0)).collect()
    }

    /// `None` if that attribute is stored in the plain way.
    pub fn attribute(
        &self,
        document: &Document,
        name: &str,
        accessor: usize,
    ) -> Result<Option<Accessor<'static>>, String> {
        let Some(id) = self.written.attributes.get(name) else { return Ok(None) };
        let attribute = self.mesh.attribute_by_unique_id(*id).ok_or_else(|| format!("its Draco data lacks {name}"))?;
        let width = usize::from(attribute.num_components()).clamp(1, 4);
        let numbers = attribute.read_f32s(self.mesh.num_points(), width);
        Accessor::of_floats(numbers, width, item(&document.root.accessors, accessor, "accessor")?).map(Some)
    }
}
