//! The renderer's pipelines, compiled when first drawn with.

use std::cell::RefCell;
use std::collections::HashMap;

use painterly_assets::model::{Coverage, Influence, Slot, Vertex};
use painterly_shaders::scene as shaders;
use wgpu::{
    BindGroupLayout, BindingType, BlendFactor, CompareFunction, SamplerBindingType, TextureSampleType,
    TextureViewDimension,
};

use super::resources::{ALBEDO, COLOR, DEPTH, DIALS, GLASS_WEIGHT, NORMALS, OCCLUSION, REST_POSITIONS};
use super::uniforms::BackdropKind;
use super::variant::{Shading, Variant};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    MeshShadow(Variant),
    /// With whether rest positions are drawn too.
    MeshGeometry(Variant, bool),
    GroundGeometry(bool),
    MeshDials(Variant),
    Occlusion,
    OcclusionBlur,
    Backdrop(BackdropKind, Shading),
    /// With the samples per pixel.
    MeshColor(Variant, Shading, u32),
    MeshFilter(Variant, u32),
    MeshGlass(Variant, Shading, u32),
    BackdropColor {
        kind: BackdropKind,
        samples: u32,
        is_first: bool,
    },
    GlassOverColor,
}

/// For each instance: where its joints and its morph weights start among the pose's texels, and its count of targets.
pub(super) type InstanceRecord = [u32; 3];

/// Adds up colours, and multiplies alpha by what each layer lets through. WebGL2 has one blend for all targets.
const GATHERING: wgpu::BlendState = wgpu::BlendState {
    color: wgpu::BlendComponent {
        src_factor: BlendFactor::One,
        dst_factor: BlendFactor::One,
        operation: wgpu::BlendOperation::Add,
    },
    alpha: wgpu::BlendComponent { src_factor: BlendFactor::Zero, ..wgpu::BlendComponent::OVER },
};

const MULTIPLYING: wgpu::BlendState = {
    let (src_factor, dst_factor) = (BlendFactor::Dst, BlendFactor::Zero);
    let component = wgpu::BlendComponent { src_factor, dst_factor, operation: wgpu::BlendOperation::Add };
    wgpu::BlendState { color: component, alpha: component }
};

/// Brings what is not solid a hair nearer, so that a label that lies in a wall is drawn whole on top of it.
const DECAL_BIAS: wgpu::DepthBiasState = wgpu::DepthBiasState { constant: 32, slope_scale: 0.1, clamp: 0.0 };

/// The vertices, the instances, the second UVs and the influences.
const VERTEX_BUFFERS: [(usize, wgpu::VertexStepMode, &[wgpu::VertexAttribute]); 4] = {
    use wgpu::VertexStepMode::{Instance, Vertex as PerVertex};
    [
        (
            size_of::<Vertex>(),
            PerVertex,
            &wgpu::vertex_attr_array![0 => Float32x3, 1 => Float32x3, 2 => Float32x2, 3 => Unorm8x4],
        ),
        (size_of::<InstanceRecord>(), Instance, &wgpu::vertex_attr_array![4 => Uint32x3]),
        (size_of::<glam::Vec2>(), PerVertex, &wgpu::vertex_attr_array![5 => Float32x2]),
        (size_of::<Influence>(), PerVertex, &wgpu::vertex_attr_array![6 => Uint16x4, 7 => Float32x4]),
    ]
};

pub(super) struct Pipelines {
    device: wgpu::Device,
    /// Group 0, for the passes that read nothing, two textures, or the light.
    pub geometry_layout: BindGroupLayout,
    pub screen_layout: BindGroupLayout,
    pub color_layout: BindGroupLayout,
    /// Groups 1 and 2, for meshes.
    pub material_layout: BindGroupLayout,
    pub pose_layout: BindGroupLayout,
    compiled: RefCell<HashMap<Kind, wgpu::RenderPipeline>>,
}

/// What differs from one pipeline to the next.
struct Recipe<'a> {
    layout: &'a BindGroupLayout,
    source: &'static str,
    fragment: &'static str,
    formats: &'static [wgpu::TextureFormat],
    depth_compare: Option<CompareFunction>,
    writes_depth: bool,
    blend: Option<wgpu::BlendState>,
    samples: u32,
    /// `None` for a triangle that covers the target.
    mesh: Option<Variant>,
    /// WGSL, besides the mesh's.
    constants: String,
}

impl Pipelines {
    pub fn new(device: &wgpu::Device) -> Self {
        use wgpu::ShaderStages as Stages;
        let layout = |types: &[BindingType], textures_in: Stages| {
            let entry = |(&ty, binding)| {
                let visibility =
                    if matches!(ty, BindingType::Buffer { .. }) { Stages::VERTEX_FRAGMENT } else { textures_in };
                wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None }
            };
            let entries: Vec<_> = types.iter().zip(0..).map(entry).collect();
            device
                .create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some("scene"), entries: &entries })
        };
        let uniform = BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: false,
            min_binding_size: None,
        };
        let texture =
            |sample_type, view_dimension| BindingType::Texture { sample_type, view_dimension, multisampled: false };
        let [loaded, sampled] =
            [false, true].map(|filterable| texture(TextureSampleType::Float { filterable }, TextureViewDimension::D2));
        let shadow_maps = texture(TextureSampleType::Depth, TextureViewDimension::D2Array);
        let [filtering, nearest, comparison] =
            [SamplerBindingType::Filtering, SamplerBindingType::NonFiltering, SamplerBindingType::Comparison]
                .map(BindingType::Sampler);
        Self {
            device: device.clone(),
            geometry_layout: layout(&[uniform], Stages::FRAGMENT),
            screen_layout: layout(&[uniform, loaded, loaded, nearest], Stages::FRAGMENT),
            color_layout: layout(
                &[uniform, shadow_maps, comparison, sampled, filtering, sampled, filtering, sampled, loaded, sampled],
                Stages::FRAGMENT,
            ),
            material_layout: layout(
                &[vec![uniform], [sampled, filtering].repeat(Slot::COUNT)].concat(),
                Stages::FRAGMENT,
            ),
            pose_layout: layout(&[loaded; 3], Stages::VERTEX),
            compiled: RefCell::default(),
        }
    }

    pub fn get(&self, kind: Kind) -> wgpu::RenderPipeline {
        self.compiled.borrow_mut().entry(kind).or_insert_with(|| self.compile(self.recipe(kind))).clone()
    }

    fn recipe(&self, kind: Kind) -> Recipe<'_> {
        use CompareFunction::{Always, GreaterEqual, Less};
        let plain = |layout, source, fragment, formats, depth_compare| Recipe {
            layout,
            source,
            fragment,
            formats,
            depth_compare,
            writes_depth: true,
            blend: None,
            samples: 1,
            mesh: None,
            constants: String::new(),
        };
        let geometry = |source, has_rest, compare| match has_rest {
            true => plain(
                &self.geometry_layout,
                source,
                "geometry_with_rest",
                &[NORMALS, ALBEDO, REST_POSITIONS],
                Some(compare),
            ),
            false => plain(&self.geometry_layout, source, "geometry", &[NORMALS, ALBEDO], Some(compare)),
        };
        let lit = |source, fragment, formats, samples, constants| Recipe {
            samples,
            constants,
            ..plain(&self.color_layout, source, fragment, formats, Some(GreaterEqual))
        };
        match kind {
            Kind::MeshShadow(variant) => {
                Recipe { mesh: Some(variant), ..plain(&self.geometry_layout, shaders::MESH, "shadow", &[], Some(Less)) }
            }
            Kind::MeshGeometry(variant, has_rest) => {
                Recipe { mesh: Some(variant), ..geometry(shaders::MESH, has_rest, GreaterEqual) }
            }
            Kind::GroundGeometry(has_rest) => geometry(shaders::GROUND, has_rest, Always),
            Kind::MeshDials(variant) => Recipe {
                mesh: Some(variant),
                writes_depth: false,
                ..plain(&self.geometry_layout, shaders::MESH, "dials", &[DIALS], Some(GreaterEqual))
            },
            Kind::Occlusion => plain(&self.screen_layout, shaders::OCCLUSION, "occlusion", &[OCCLUSION], None),
            Kind::OcclusionBlur => plain(&self.screen_layout, shaders::OCCLUSION, "blur", &[OCCLUSION], None),
            Kind::Backdrop(kind, shading) => Recipe {
                constants: kind.constant() + &shading.constants(),
                ..plain(&self.color_layout, shaders::BACKDROP, "backdrop", &[COLOR], None)
            },
            Kind::MeshColor(variant, shading, samples) => {
                Recipe { mesh: Some(variant), ..lit(shaders::SHADE, "color", &[COLOR], samples, shading.constants()) }
            }
            Kind::MeshFilter(variant, samples) => Recipe {
                mesh: Some(variant),
                writes_depth: false,
                blend: Some(MULTIPLYING),
                ..lit(shaders::SHADE, "tint", &[COLOR], samples, Shading::default().constants())
            },
            Kind::MeshGlass(variant, shading, samples) => Recipe {
                mesh: Some(variant),
                writes_depth: false,
                blend: Some(GATHERING),
                ..lit(shaders::SHADE, "glass", &[COLOR, GLASS_WEIGHT], samples, shading.constants())
            },
            Kind::BackdropColor { kind, samples, is_first } => Recipe {
                depth_compare: Some(if is_first { Always } else { GreaterEqual }),
                writes_depth: false,
                ..lit(shaders::BEHIND, "color", &[COLOR], samples, kind.constant() + &Shading::default().constants())
            },
            Kind::GlassOverColor => {
                let blend = Some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
                Recipe { blend, ..plain(&self.screen_layout, shaders::GLASS, "over_color", &[COLOR], None) }
            }
        }
    }

    fn compile(
        &self,
        Recipe { layout, source, fragment, formats, depth_compare, writes_depth, blend, samples, mesh, constants }: Recipe,
    ) -> wgpu::RenderPipeline {
        let has_rest = format!("const HAS_REST = {};", formats.contains(&REST_POSITIONS));
        let constants = mesh.map(Variant::constants).unwrap_or_default() + &constants + &has_rest;
        let wgsl = painterly_shaders::link([source, shaders::FRAME, &constants]);
        let label = format!("scene.{fragment}");
        let label = Some(label.as_str());
        let module = self.device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label,
            source: wgpu::ShaderSource::Wgsl(wgsl.into()),
        });
        let groups = [Some(layout), Some(&self.material_layout), Some(&self.pose_layout)];
        let bind_group_layouts = if mesh.is_some() { &groups[..] } else { &groups[..1] };
        let layout = self.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label,
            bind_group_layouts,
            immediate_size: 0,
        });
        let buffers = VERTEX_BUFFERS.map(|(stride, step_mode, attributes)| {
            let step_mode =
                if mesh.is_some_and(|mesh| mesh.is_merged) { wgpu::VertexStepMode::Vertex } else { step_mode };
            Some(wgpu::VertexBufferLayout { array_stride: stride as u64, step_mode, attributes })
        });
        let targets: Vec<_> =
            formats.iter().map(|format| Some(wgpu::ColorTargetState { blend, ..(*format).into() })).collect();
        let may_be_decal = mesh.is_some_and(|mesh| mesh.coverage != Coverage::Opaque);
        self.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label,
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module: &module,
                entry_point: Some(if mesh.is_some() { "place" } else { "cover" }),
                compilation_options: Default::default(),
                buffers: if mesh.is_some() { &buffers } else { &[] },
            },
            fragment: Some(wgpu::FragmentState {
                module: &module,
                entry_point: Some(fragment),
                compilation_options: Default::default(),
                targets: &targets,
            }),
            primitive: wgpu::PrimitiveState {
                cull_mode: mesh.and_then(|variant| variant.culled),
                ..Default::default()
            },
            depth_stencil: depth_compare.map(|compare| wgpu::DepthStencilState {
                format: DEPTH,
                depth_write_enabled: Some(writes_depth),
                depth_compare: Some(compare),
                stencil: Default::default(),
                bias: if may_be_decal && compare == CompareFunction::GreaterEqual {
                    DECAL_BIAS
                } else {
                    Default::default()
                },
            }),
            multisample: wgpu::MultisampleState { count: samples, ..Default::default() },
            multiview_mask: None,
            cache: None,
        })
    }
}

/// Finds the first mistake in the renderer's shaders, which may have been edited. Constants only pick among branches
/// that are all compiled, so one set of them does.
pub fn check_shaders() -> Result<(), painterly_shaders::Mistake> {
    use shaders::{BACKDROP, BEHIND, GLASS, GROUND, MESH, SHADE};
    let constants = [Variant::default().constants(), Shading::default().constants(), BackdropKind::Color.constant()];
    let constants = constants.concat() + "const HAS_REST = true;";
    [MESH, GROUND, shaders::OCCLUSION, BACKDROP, SHADE, BEHIND, GLASS].into_iter().try_for_each(|source| {
        painterly_shaders::compile(&painterly_shaders::link([source, shaders::FRAME, &constants])).map(drop)
    })
}
