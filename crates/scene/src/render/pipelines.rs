//! The renderer's pipelines, compiled when first drawn with.

use std::cell::RefCell;
use std::collections::HashMap;

use painterly_assets::model::{Coverage, Vertex};
use painterly_shaders::scene as shaders;
use wgpu::{BindGroupLayout, BindingType, CompareFunction, SamplerBindingType, TextureSampleType};

use super::resources::{COLOR, DEPTH, NORMALS, OCCLUSION};

/// What a material's shader has to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Variant {
    pub maps: [bool; 4],
    pub coverage: Coverage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    MeshShadow(Variant),
    MeshGeometry(Variant),
    /// With the samples per pixel.
    MeshColor(Variant, u32),
    GroundGeometry,
    BackdropColor(u32),
    Occlusion,
    OcclusionBlur,
}

pub(super) struct Pipelines {
    device: wgpu::Device,
    pub geometry_layout: BindGroupLayout,
    pub occlusion_layout: BindGroupLayout,
    pub color_layout: BindGroupLayout,
    pub material_layout: BindGroupLayout,
    pub repeating: wgpu::Sampler,
    pub clamping: wgpu::Sampler,
    pub comparing: wgpu::Sampler,
    compiled: RefCell<HashMap<Kind, wgpu::RenderPipeline>>,
}

impl Pipelines {
    pub fn new(device: &wgpu::Device) -> Self {
        let layout = |types: &[BindingType]| {
            let visibility = wgpu::ShaderStages::VERTEX_FRAGMENT;
            let entries: Vec<_> = types
                .iter()
                .zip(0..)
                .map(|(&ty, binding)| wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None })
                .collect();
            device
                .create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: Some("scene"), entries: &entries })
        };
        let uniform = BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: false,
            min_binding_size: None,
        };
        let texture = |sample_type| BindingType::Texture {
            sample_type,
            view_dimension: wgpu::TextureViewDimension::D2,
            multisampled: false,
        };
        let [loaded, sampled] = [false, true].map(|filterable| texture(TextureSampleType::Float { filterable }));
        let (filtering, comparison) =
            (BindingType::Sampler(SamplerBindingType::Filtering), BindingType::Sampler(SamplerBindingType::Comparison));
        let sampler = |mode, compare| {
            device.create_sampler(&wgpu::SamplerDescriptor {
                label: Some("scene"),
                address_mode_u: mode,
                address_mode_v: mode,
                mag_filter: wgpu::FilterMode::Linear,
                min_filter: wgpu::FilterMode::Linear,
                mipmap_filter: wgpu::MipmapFilterMode::Linear,
                compare,
                ..Default::default()
            })
        };
        Self {
            device: device.clone(),
            geometry_layout: layout(&[uniform]),
            occlusion_layout: layout(&[uniform, loaded, loaded]),
            color_layout: layout(&[uniform, texture(TextureSampleType::Depth), comparison, sampled, filtering]),
            material_layout: layout(&[vec![uniform], [sampled, filtering].repeat(4)].concat()),
            repeating: sampler(wgpu::AddressMode::Repeat, None),
            clamping: sampler(wgpu::AddressMode::ClampToEdge, None),
            comparing: sampler(wgpu::AddressMode::ClampToEdge, Some(CompareFunction::LessEqual)),
            compiled: RefCell::default(),
        }
    }

    pub fn get(&self, kind: Kind) -> wgpu::RenderPipeline {
        self.compiled.borrow_mut().entry(kind).or_insert_with(|| self.compile(kind)).clone()
    }

    fn compile(&self, kind: Kind) -> wgpu::RenderPipeline {
        use CompareFunction::{Always, GreaterEqual, Less};
        let (geometry, color, occlusion) = (&self.geometry_layout, &self.color_layout, &self.occlusion_layout);
        let (layout, source, [vertex, fragment], format, depth_compare) = match kind {
            Kind::MeshShadow(_) => (geometry, shaders::MESH, ["from_sun", "shadow"], None, Some(Less)),
            Kind::MeshGeometry(_) => {
                (geometry, shaders::MESH, ["from_eye", "geometry"], Some(NORMALS), Some(GreaterEqual))
            }
            Kind::MeshColor(..) => (color, shaders::SHADE, ["from_eye", "color"], Some(COLOR), Some(GreaterEqual)),
            Kind::GroundGeometry => (geometry, shaders::GROUND, ["cover", "geometry"], Some(NORMALS), Some(Always)),
            Kind::BackdropColor(_) => (color, shaders::BACKDROP, ["cover", "color"], Some(COLOR), Some(GreaterEqual)),
            Kind::Occlusion => (occlusion, shaders::OCCLUSION, ["cover", "occlusion"], Some(OCCLUSION), None),
            Kind::OcclusionBlur => (occlusion, shaders::OCCLUSION, ["cover", "blur"], Some(OCCLUSION), None),
        };
        let variant =
            if let Kind::MeshShadow(v) | Kind::MeshGeometry(v) | Kind::MeshColor(v, _) = kind { Some(v) } else { None };
        let samples = if let Kind::MeshColor(_, samples) | Kind::BackdropColor(samples) = kind { samples } else { 1 };
        let is_color = format == Some(COLOR);
        let coverage = variant.filter(|_| is_color).map(|variant| variant.coverage);
        let constants =
            variant.map(Variant::constants).unwrap_or_default() + &format!("const IS_DRAFT = {};", samples == 1);
        let wgsl = painterly_shaders::link([source, &constants]);

        let label = format!("scene.{fragment}");
        let label = Some(label.as_str());
        let module = self.device.create_shader_module(wgpu::ShaderModuleDescriptor {
            label,
            source: wgpu::ShaderSource::Wgsl(wgsl.into()),
        });
        let groups = [Some(layout), Some(&self.material_layout)];
        let bind_group_layouts = &groups[..if variant.is_some() { 2 } else { 1 }];
        let layout = self.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label,
            bind_group_layouts,
            immediate_size: 0,
        });
        let attributes = wgpu::vertex_attr_array![0 => Float32x3, 1 => Float32x3, 2 => Float32x2, 3 => Unorm8x4];
        let vertices = [Some(wgpu::VertexBufferLayout {
            array_stride: size_of::<Vertex>() as u64,
            step_mode: Default::default(),
            attributes: &attributes,
        })];
        let blend = (coverage == Some(Coverage::Translucent)).then_some(wgpu::BlendState::PREMULTIPLIED_ALPHA_BLENDING);
        let targets: Vec<_> =
            format.map(|format| Some(wgpu::ColorTargetState { blend, ..format.into() })).into_iter().collect();
        self.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label,
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module: &module,
                entry_point: Some(vertex),
                compilation_options: Default::default(),
                buffers: if variant.is_some() { &vertices } else { &[] },
            },
            fragment: Some(wgpu::FragmentState {
                module: &module,
                entry_point: Some(fragment),
                compilation_options: Default::default(),
                targets: &targets,
            }),
            primitive: Default::default(),
            depth_stencil: depth_compare.map(|compare| wgpu::DepthStencilState {
                format: DEPTH,
                depth_write_enabled: Some(blend.is_none()),
                depth_compare: Some(compare),
                stencil: Default::default(),
                bias: Default::default(),
            }),
            multisample: wgpu::MultisampleState { count: samples, ..Default::default() },
            multiview_mask: None,
            cache: None,
        })
    }
}

impl Variant {
    /// Without the maps that cannot cut a hole, so that depth passes share their pipelines.
    pub fn for_depth(self) -> Self {
        let has_holes = self.coverage != Coverage::Opaque;
        Self { maps: [self.maps[0] && has_holes, self.maps[1] && has_holes, false, false], ..self }
    }

    fn constants(self) -> String {
        let names =
            ["HAS_DIFFUSE_MAP", "HAS_OPACITY_MAP", "HAS_EMISSION_MAP", "HAS_NORMAL_MAP", "IS_CUTOUT", "IS_TRANSLUCENT"];
        let values =
            self.maps.into_iter().chain([Coverage::Cutout, Coverage::Translucent].map(|kind| kind == self.coverage));
        names.into_iter().zip(values).map(|(name, value)| format!("const {name} = {value};\n")).collect()
    }
}
