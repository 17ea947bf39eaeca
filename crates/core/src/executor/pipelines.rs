//! What all views share: compiled pipelines, and the layouts and samplers that go with them.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use wgpu::util::{BufferInitDescriptor, DeviceExt};

use super::param_layout::ParamLayout;
use crate::graph::{Access, Program, QUADS_PER_INSTANCE};

#[derive(Debug)]
pub(super) struct Pipeline {
    pub pipeline: wgpu::RenderPipeline,
    pub inputs_layout: wgpu::BindGroupLayout,
    pub param_layout: ParamLayout,
}

#[derive(Debug)]
pub(super) struct Pipelines {
    device: wgpu::Device,
    pub uniforms_layout: wgpu::BindGroupLayout,
    /// Two triangles for each quadrilateral of an instance, as 16-bit indices.
    pub quad_indices: wgpu::Buffer,
    clamping: wgpu::Sampler,
    wrapping: wgpu::Sampler,
    /// Failures are kept too, so that a broken shader is not parsed again every frame.
    compiled: Mutex<HashMap<Program, Result<Arc<Pipeline>, String>>>,
}

impl Pipelines {
    pub fn new(device: &wgpu::Device) -> Self {
        let uniform = |binding| {
            let ty = wgpu::BufferBindingType::Uniform;
            layout_entry(binding, wgpu::BindingType::Buffer { ty, has_dynamic_offset: true, min_binding_size: None })
        };
        let sampler = |mode| {
            device.create_sampler(&wgpu::SamplerDescriptor {
                label: Some("painterly.bilinear"),
                address_mode_u: mode,
                address_mode_v: mode,
                mag_filter: wgpu::FilterMode::Linear,
                min_filter: wgpu::FilterMode::Linear,
                ..Default::default()
            })
        };
        let indices =
            (0..QUADS_PER_INSTANCE as u16).flat_map(|quad| [0, 1, 2, 2, 1, 3].map(|corner| 4 * quad + corner));
        let contents: Vec<u8> = indices.flat_map(u16::to_le_bytes).collect();
        let (label, usage) = (Some("painterly.quads"), wgpu::BufferUsages::INDEX);
        Self {
            device: device.clone(),
            quad_indices: device.create_buffer_init(&BufferInitDescriptor { label, contents: &contents, usage }),
            uniforms_layout: device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
                label: Some("painterly.uniforms"),
                entries: &[uniform(0), uniform(1)],
            }),
            clamping: sampler(wgpu::AddressMode::ClampToEdge),
            wrapping: sampler(wgpu::AddressMode::Repeat),
            compiled: Mutex::default(),
        }
    }

    pub fn sampler(&self, wrap: bool) -> &wgpu::Sampler {
        if wrap { &self.wrapping } else { &self.clamping }
    }

    pub fn count(&self) -> usize {
        self.compiled.lock().unwrap_or_else(PoisonError::into_inner).values().flatten().count()
    }

    pub fn get(&self, program: &Program, pass: &str) -> Result<Arc<Pipeline>, String> {
        let mut compiled = self.compiled.lock().unwrap_or_else(PoisonError::into_inner);
        compiled.get(program).cloned().unwrap_or_else(|| {
            let result = self.compile(program, &format!("painterly.{pass}")).map(Arc::new);
            compiled.insert(program.clone(), result.clone());
            result
        })
    }

    fn compile(&self, program: &Program, label: &str) -> Result<Pipeline, String> {
        let wgsl = program.wgsl();
        let parsed = validate(&wgsl, program)?;
        let param_layout = ParamLayout::of(&parsed)?;
        let padded = param_layout.padded_for_webgl(&wgsl, &parsed);
        // A struct that sets its own alignment cannot take another.
        let wgsl = padded.filter(|padded| naga::front::wgsl::parse_str(padded).is_ok()).unwrap_or(wgsl);
        let label = Some(label);
        let source = wgpu::ShaderSource::Wgsl(wgsl.into());
        let module = self.device.create_shader_module(wgpu::ShaderModuleDescriptor { label, source });

        let mut entries = vec![layout_entry(0, wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering))];
        entries.extend(program.bound_inputs().zip(1..).map(|(input, binding)| {
            let sample_type = wgpu::TextureSampleType::Float { filterable: input.access == Access::Filtered };
            let view_dimension = wgpu::TextureViewDimension::D2;
            layout_entry(binding, wgpu::BindingType::Texture { sample_type, view_dimension, multisampled: false })
        }));
        let inputs_layout =
            self.device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label, entries: &entries });
        let layout = self.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label,
            bind_group_layouts: &[Some(&self.uniforms_layout), Some(&inputs_layout)],
            immediate_size: 0,
        });
        let one = wgpu::BlendFactor::One;
        let add = wgpu::BlendComponent { src_factor: one, dst_factor: one, operation: wgpu::BlendOperation::Add };
        let blend = program.accumulates.then_some(wgpu::BlendState { color: add, alpha: add });
        let pipeline = self.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label,
            layout: Some(&layout),
            vertex: wgpu::VertexState {
                module: &module,
                entry_point: Some("vertex"),
                compilation_options: Default::default(),
                buffers: &[],
            },
            fragment: Some(wgpu::FragmentState {
                module: &module,
                entry_point: Some("fragment"),
                compilation_options: Default::default(),
                targets: &[Some(wgpu::ColorTargetState { blend, ..program.format.into() })],
            }),
            primitive: Default::default(),
            depth_stencil: None,
            multisample: Default::default(),
            multiview_mask: None,
            cache: None,
        });
        Ok(Pipeline { pipeline, inputs_layout, param_layout })
    }
}

fn layout_entry(binding: u32, ty: wgpu::BindingType) -> wgpu::BindGroupLayoutEntry {
    wgpu::BindGroupLayoutEntry { binding, visibility: wgpu::ShaderStages::VERTEX_FRAGMENT, ty, count: None }
}

/// wgpu would report a bad shader to the host's error handler, which panics by default.
fn validate(wgsl: &str, program: &Program) -> Result<naga::Module, String> {
    use naga::valid::{Capabilities, ValidationFlags, Validator};
    if let Some(path) = painterly_shaders::unknown_import(wgsl) {
        let known = painterly_shaders::FILES.iter().map(|(path, _)| path);
        return Err(crate::Error::unknown("file to import", path, known).to_string());
    }
    let module = naga::front::wgsl::parse_str(wgsl).map_err(|error| error.emit_to_string(wgsl))?;
    let mut validator = Validator::new(ValidationFlags::all(), Capabilities::empty());
    validator.validate(&module).map_err(|error| error.emit_to_string(wgsl))?;

    let bound = module.global_variables.iter().filter(|(_, variable)| variable.binding.is_some());
    // Besides the inputs there are the frame, the sampler and the parameters.
    if bound.count() != program.bound_inputs().count() + 2 + usize::from(program.has_params) {
        return Err("it declares bindings of its own; use `read` and `param`".into());
    }
    if module.overrides.iter().any(|(_, constant)| constant.init.is_none()) {
        return Err("it has an `override` without a value; use `constant`".into());
    }
    Ok(module)
}
