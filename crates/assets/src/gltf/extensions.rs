//! Which extensions are understood, and which of the others a file can be drawn without.

use super::document::Document;
use crate::files::text;

const UNDERSTOOD: [&str; 18] = [
    "EXT_mesh_gpu_instancing",
    "EXT_meshopt_compression",
    "EXT_texture_avif",
    "EXT_texture_webp",
    "KHR_draco_mesh_compression",
    "KHR_lights_punctual",
    "KHR_materials_emissive_strength",
    "KHR_materials_ior",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_sheen",
    "KHR_materials_specular",
    "KHR_materials_transmission",
    "KHR_materials_unlit",
    "KHR_mesh_quantization",
    "KHR_meshopt_compression",
    "KHR_node_visibility",
    "KHR_texture_basisu",
    "KHR_texture_transform",
];

/// An extension with one of these in its name leaves the geometry readable.
const ONLY_LOOKS: [&str; 7] = ["_materials_", "_texture_", "_lights_", "_technique", "_animation_", "_audio", "_node_"];

pub(super) fn check(document: &Document) -> Result<(), String> {
    let (used, required) = (&document.root.extensions_used, &document.root.extensions_required);
    let is_unknown = |name: &&String| !UNDERSTOOD.contains(&name.as_str());
    if let Some(name) =
        required.iter().filter(is_unknown).find(|name| !ONLY_LOOKS.iter().any(|word| name.contains(word)))
    {
        return Err(format!(
            "it cannot be drawn without the extension {}, which painterly lacks",
            text::display(name.as_bytes())
        ));
    }
    for name in required.iter().chain(used).filter(is_unknown) {
        document.warn(format!("the extension {} is not supported, and was ignored", text::display(name.as_bytes())));
    }
    Ok(())
}
