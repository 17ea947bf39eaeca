//! What all views share: compiled pipelines, and the layouts and samplers that go with them.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use wgpu::util::{BufferInitDescriptor, DeviceExt};

use super::param_layout::ParamLayout;
use super::viewport_copies::ViewportPipelines;
use crate::graph::{Access, DEPTH_FORMAT, Draw, Program, QUADS_PER_INSTANCE, SAMPLER_BINDINGS, validate};
use crate::{Effect, Graph};

type Outcome = Result<Arc<Pipeline>, String>;

#[derive(Debug)]
pub(super) struct Pipeline {
    pub pipeline: wgpu::RenderPipeline,
    pub inputs_layout: wgpu::BindGroupLayout,
    pub param_layout: ParamLayout,
    /// Whether it was compiled ahead, and has not been drawn with yet.
    pub is_untried: AtomicBool,
}

#[derive(Debug)]
struct Entry {
    outcome: Outcome,
    /// A hash of its WGSL, to tell whether an edit of the built-in files concerns it.
    text_hash: u64,
    /// The effects that use it. `None` once one of them lives as long as the program.
    owners: Option<Vec<Weak<Effect>>>,
}

#[derive(Debug)]
pub(super) struct Pipelines {
    device: wgpu::Device,
    pub uniforms_layout: wgpu::BindGroupLayout,
    /// Two triangles for each quadrilateral of an instance, as 16-bit indices.
    pub quad_indices: wgpu::Buffer,
    /// The bilinear and the nearest one.
    clamping: [wgpu::Sampler; 2],
    wrapping: [wgpu::Sampler; 2],
    /// Failures are kept too, so that a broken shader is not parsed again every frame.
    compiled: Mutex<HashMap<Program, Entry>>,
    /// That of the built-in files, when `compiled` was last looked through.
    edition: AtomicU64,
    pub for_viewports: ViewportPipelines,
}

impl Pipelines {
    pub fn new(device: &wgpu::Device) -> Self {
        let uniform = |binding| {
            let ty = wgpu::BufferBindingType::Uniform;
            layout_entry(binding, wgpu::BindingType::Buffer { ty, has_dynamic_offset: true, min_binding_size: None })
        };
        let samplers = |mode| {
            [wgpu::FilterMode::Linear, wgpu::FilterMode::Nearest].map(|filter| {
                device.create_sampler(&wgpu::SamplerDescriptor {
                    label: Some("painterly.sampler"),
                    address_mode_u: mode,
                    address_mode_v: mode,
                    mag_filter: filter,
                    min_filter: filter,
                    ..Default::default()
                })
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
                entries: &[0, 1, 2].map(uniform),
            }),
            clamping: samplers(wgpu::AddressMode::ClampToEdge),
            wrapping: samplers(wgpu::AddressMode::Repeat),
            compiled: Mutex::default(),
            edition: AtomicU64::default(),
            for_viewports: ViewportPipelines::default(),
        }
    }

    pub fn samplers(&self, wrap: bool) -> impl Iterator<Item = wgpu::BindGroupEntry<'_>> {
        let samplers = if wrap { &self.wrapping } else { &self.clamping };
        let entry =
            |(binding, sampler)| wgpu::BindGroupEntry { binding, resource: wgpu::BindingResource::Sampler(sampler) };
        SAMPLER_BINDINGS.into_iter().zip(samplers).map(entry)
    }

    fn compiled(&self) -> MutexGuard<'_, HashMap<Program, Entry>> {
        self.compiled.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn count(&self) -> usize {
        self.compiled().values().filter(|entry| entry.outcome.is_ok()).count()
    }

    pub fn has(&self, program: &Program) -> bool {
        self.compiled().contains_key(program)
    }

    /// Drops the pipelines whose files have been edited, and those whose effects have all been dropped, after the graph's
    /// effects have claimed those that they use.
    pub fn release_stale(&self, graph: &Graph) {
        let (mut compiled, edition) = (self.compiled(), painterly_shaders::edition(""));
        if self.edition.swap(edition, Ordering::Relaxed) != edition {
            compiled.retain(|program, entry| entry.text_hash == text_hash(program));
        }
        if compiled.values().all(|entry| entry.owners.is_none()) {
            return;
        }
        for (_, Draw { program, owner, .. }) in graph.nodes.draws() {
            for program in program.siblings().iter().chain([program]) {
                let Some(entry) = compiled.get_mut(program) else { continue };
                entry.owners = entry.owners.take().zip(owner.clone()).map(|(mut owners, owner)| {
                    owners.retain(|other| other.strong_count() > 0 && !other.ptr_eq(&owner));
                    owners.into_iter().chain([owner]).collect()
                });
            }
        }
        let is_alive = |owners: &Vec<Weak<Effect>>| owners.iter().any(|owner| owner.strong_count() > 0);
        compiled.retain(|_, entry| entry.owners.as_ref().is_none_or(is_alive));
    }

    /// No lock is held while it compiles, so one thread can compile while another paints.
    pub fn get(&self, Draw { program, owner, .. }: &Draw, pass: &str) -> Outcome {
        if let Some(known) = self.compiled().get(program) {
            return known.outcome.clone();
        }
        let owners = owner.clone().map(|owner| vec![owner]);
        let compile = |program: Program| {
            let text_hash = text_hash(&program);
            let outcome = self.compile(&program, &format!("painterly.{pass}")).map(Arc::new);
            self.compiled()
                .entry(program)
                .or_insert(Entry { outcome, text_hash, owners: owners.clone() })
                .outcome
                .clone()
        };
        program.siblings().into_iter().for_each(|sibling| drop(compile(sibling)));
        compile(program.clone())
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

        let kinds = [wgpu::SamplerBindingType::Filtering, wgpu::SamplerBindingType::NonFiltering];
        let sampler = |(binding, kind)| layout_entry(binding, wgpu::BindingType::Sampler(kind));
        let mut entries: Vec<_> = SAMPLER_BINDINGS.into_iter().zip(kinds).map(sampler).collect();
        entries.extend(program.bound_inputs().zip(1..).map(|(input, binding)| {
            let sample_type = match input.access {
                Access::Integer => wgpu::TextureSampleType::Uint,
                access => wgpu::TextureSampleType::Float { filterable: access == Access::Filtered },
            };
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
        let target =
            |format| Some(wgpu::ColorTargetState { blend: program.blend, ..wgpu::ColorTargetState::from(format) });
        let targets: Vec<_> = program.formats.iter().copied().map(target).collect();
        let depth_stencil = program.depth_test.map(|compare| wgpu::DepthStencilState {
            format: DEPTH_FORMAT,
            depth_write_enabled: Some(true),
            depth_compare: Some(compare),
            stencil: Default::default(),
            bias: Default::default(),
        });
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
                targets: &targets,
            }),
            primitive: Default::default(),
            depth_stencil,
            multisample: Default::default(),
            multiview_mask: None,
            cache: None,
        });
        Ok(Pipeline { pipeline, inputs_layout, param_layout, is_untried: AtomicBool::new(false) })
    }
}

fn text_hash(program: &Program) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(program.assemble(&[]))
}

fn layout_entry(binding: u32, ty: wgpu::BindingType) -> wgpu::BindGroupLayoutEntry {
    wgpu::BindGroupLayoutEntry { binding, visibility: wgpu::ShaderStages::VERTEX_FRAGMENT, ty, count: None }
}
