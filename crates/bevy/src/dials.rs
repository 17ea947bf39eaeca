//! Draws the core's map of dials. Each mesh that has dials gets a stand-in of one flat colour, which only a helper
//! of each painted camera sees. The core compares the two cameras' depths, so that hidden parts do not count.

use std::collections::HashMap;

use bevy::asset::embedded_asset;
use bevy::camera::visibility::{NoFrustumCulling, RenderLayers};
use bevy::camera::{CameraUpdateSystems, Hdr, RenderTarget};
use bevy::core_pipeline::prepass::DepthPrepass;
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::ecs::entity::EntityHashMap;
use bevy::mesh::MeshVertexBufferLayoutRef;
use bevy::mesh::morph::MeshMorphWeights;
use bevy::mesh::skinning::SkinnedMesh;
use bevy::pbr::{MaterialPipeline, MaterialPipelineKey, PbrPlugin};
use bevy::prelude::*;
use bevy::render::render_resource::{
    AsBindGroup, Extent3d, RenderPipelineDescriptor, SpecializedMeshPipelineError, TextureFormat,
};
use bevy::shader::ShaderRef;

use crate::component::{DialsCamera, Painterly};

/// The render layer of the stand-ins.
const LAYER: usize = 61;

/// Dials for an entity and all under it, which multiply those of the style. An entity further down may have its own.
///
/// ```
/// # use bevy_painterly::PainterlyDials;
/// let unpainted = PainterlyDials { strength: 0.0, ..Default::default() };
/// ```
#[derive(Clone, Component, Copy, Debug, PartialEq)]
pub struct PainterlyDials {
    /// From 0, which leaves it unpainted, to 2.
    pub strength: f32,
    /// From 0.25 to 3.
    pub stroke_size: f32,
    /// From 0 to 2.
    pub detail: f32,
    /// Whether the painting is about it. It is then painted more finely, and all else more loosely.
    pub subject: bool,
}

impl Default for PainterlyDials {
    fn default() -> Self {
        Self { strength: 1.0, stroke_size: 1.0, detail: 1.0, subject: false }
    }
}

impl PainterlyDials {
    fn texel(self, has_subject: bool) -> Vec4 {
        let subject = if has_subject { self.subject.into() } else { 0.5 };
        (0.25 * Vec3::new(self.strength, self.stroke_size, self.detail)).extend(subject)
    }
}

#[derive(AsBindGroup, Asset, Clone, TypePath)]
struct Flat {
    #[uniform(0)]
    texel: Vec4,
}

impl Material for Flat {
    fn fragment_shader() -> ShaderRef {
        "embedded://bevy_painterly/dials.wesl".into()
    }

    fn enable_shadows() -> bool {
        false
    }

    /// The mesh's own material may show both sides.
    fn specialize(
        _: &MaterialPipeline,
        descriptor: &mut RenderPipelineDescriptor,
        _: &MeshVertexBufferLayoutRef,
        _: MaterialPipelineKey<Self>,
    ) -> Result<(), SpecializedMeshPipelineError> {
        descriptor.primitive.cull_mode = None;
        Ok(())
    }
}

#[derive(Component)]
struct StandIn;

pub(crate) fn plugin(app: &mut App) {
    if app.is_plugin_added::<PbrPlugin>() {
        embedded_asset!(app, "dials.wesl");
        app.add_plugins(MaterialPlugin::<Flat>::default());
        let systems = (follow_meshes, follow_cameras).before(CameraUpdateSystems).before(TransformSystems::Propagate);
        app.add_systems(PostUpdate, systems);
    }
}

type MeshParts = (Ref<'static, Mesh3d>, Option<Ref<'static, SkinnedMesh>>, Option<Ref<'static, MeshMorphWeights>>);

fn follow_meshes(
    mut commands: Commands,
    dialled: Query<(Entity, &PainterlyDials)>,
    (parents, children): (Query<&ChildOf>, Query<&Children>),
    meshes: Query<MeshParts, Without<StandIn>>,
    mut materials: ResMut<Assets<Flat>>,
    // Each mesh's stand-in, with its colour.
    mut stand_ins: Local<EntityHashMap<(Entity, Vec4)>>,
) {
    let has_subject = dialled.iter().any(|(_, dials)| dials.subject);
    let (mut earlier, mut shared) = (std::mem::take(&mut *stand_ins), HashMap::new());
    for (top, dials) in &dialled {
        let is_own = |entity: &Entity| parents.iter_ancestors(*entity).find(|own| dialled.contains(*own)) == Some(top);
        let under = children.iter_descendants(top).filter(|entity| !dialled.contains(*entity)).filter(is_own);
        for entity in under.chain([top]) {
            let Ok((mesh, skin, weights)) = meshes.get(entity) else { continue };
            // The game may have despawned it with the mesh's other children.
            let known = earlier.remove(&entity).filter(|(stand_in, _)| parents.contains(*stand_in));
            let mut stand_in = match known {
                Some((stand_in, _)) => commands.entity(stand_in),
                None => commands.spawn((StandIn, ChildOf(entity), RenderLayers::layer(LAYER), NoFrustumCulling)),
            };
            let texel = dials.texel(has_subject);
            if known.is_none_or(|(_, before)| before != texel) {
                let material = shared.entry(top).or_insert_with(|| materials.add(Flat { texel }));
                stand_in.insert(MeshMaterial3d(material.clone()));
            }
            copy_if_changed(&mut stand_in, Some(mesh), known.is_none());
            copy_if_changed(&mut stand_in, skin, known.is_none());
            copy_if_changed(&mut stand_in, weights, known.is_none());
            stand_ins.insert(entity, (stand_in.id(), texel));
        }
    }
    earlier.values().for_each(|(stand_in, _)| commands.entity(*stand_in).try_despawn());
}

fn copy_if_changed<T: Clone + Component>(to: &mut EntityCommands, component: Option<Ref<T>>, is_new: bool) {
    if let Some(component) = component.filter(|component| is_new || component.is_changed()) {
        to.insert(T::clone(&component));
    }
}

type CameraParts = (Entity, &'static Camera, &'static Projection, Option<&'static DialsCamera>, Has<Painterly>);
type HelperParts = (&'static mut Camera, &'static mut Projection, &'static RenderTarget);

/// A helper stays once it is there, since the core's shaders differ with a map and without one.
fn follow_cameras(
    mut commands: Commands,
    dialled: Query<&PainterlyDials>,
    cameras: Query<CameraParts, (With<Camera3d>, Without<StandIn>)>,
    mut helpers: Query<HelperParts, With<StandIn>>,
    mut images: ResMut<Assets<Image>>,
) {
    let [r, g, b, a] = PainterlyDials::default().texel(dialled.iter().any(|dials| dials.subject)).to_array();
    for (entity, camera, projection, helper, is_painted) in &cameras {
        let Some(size) = camera.physical_target_size().filter(|size| size.min_element() > 0) else { continue };
        let Some((mut own, mut lens, target)) = helper.and_then(|helper| helpers.get_mut(helper.0).ok()) else {
            if is_painted && !dialled.is_empty() {
                let map = images.add(Image::new_target_texture(size.x, size.y, TextureFormat::Rgba8Unorm, None));
                let plain = (Hdr, Msaa::Off, Tonemapping::None, DebandDither::Disabled, DepthPrepass);
                let placed = (StandIn, ChildOf(entity), RenderLayers::layer(LAYER), RenderTarget::from(map));
                let helper =
                    commands.spawn((Camera3d::default(), Camera { is_active: false, ..default() }, plain, placed));
                let helper = DialsCamera(helper.id());
                commands.entity(entity).insert(helper);
            }
            continue;
        };
        let map = target.as_image().filter(|map| images.get(*map).is_some_and(|map| map.size() != size));
        if let Some(mut map) = map.and_then(|map| images.get_mut(map)) {
            map.resize(Extent3d { width: size.x, height: size.y, ..default() });
        }
        (own.is_active, own.order) = (camera.is_active && is_painted, camera.order - 1);
        (own.viewport, own.sub_camera_view) = (camera.viewport.clone(), camera.sub_camera_view);
        (own.clear_color, *lens) = (Color::linear_rgba(r, g, b, a).into(), projection.clone());
    }
}
