//! Assembles a pass's shader: its own code, bindings for its inputs, entry points, and all that those import.

use std::borrow::Cow;

use painterly_shaders as shaders;
use wgpu::TextureFormat;

use crate::{Alpha, Encoding};

/// Everything that tells one pipeline from another. Continuous parameters are never part of it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Program {
    pub sources: Vec<Cow<'static, str>>,
    /// Names with WGSL literals.
    pub constants: Vec<(&'static str, String)>,
    /// The constants that a slider can change, by their indices, with all the values that they take.
    pub shortcuts: Vec<(usize, &'static [u32])>,
    pub inputs: Vec<ProgramInput>,
    pub has_params: bool,
    pub wrap: bool,
    pub opaque: bool,
    /// Whether the last two inputs, the unpainted picture and the mask, fade the result.
    pub masked: bool,
    /// Whether the sources have entry points of their own, in place of `shade`.
    pub has_entry_points: bool,
    /// Of its targets, by their `@location`.
    pub formats: Vec<TextureFormat>,
    pub blend: Option<wgpu::BlendState>,
    pub depth_test: Option<wgpu::CompareFunction>,
    /// Set when the pass draws straight into the host's target.
    pub delivery: Option<(Encoding, Alpha)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ProgramInput {
    pub name: &'static str,
    pub access: Access,
    /// Whether alpha reads as 1, which lets the compiler drop a quarter of the arithmetic.
    pub opaque: bool,
    /// How it is read in the variant that a slider can lead to, if there is one.
    pub other_access: Option<Access>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Access {
    /// An optional input that this frame lacks. It reads as zero.
    Absent,
    /// A texture of the host's, in a format that may not be filterable.
    Unfiltered,
    Filtered,
    Integer,
}

impl Program {
    pub fn bound_inputs(&self) -> impl Iterator<Item = &ProgramInput> {
        self.inputs.iter().filter(|input| input.access != Access::Absent)
    }

    pub fn combinations(&self) -> usize {
        let inputs = self.inputs.iter().map(|input| 1 + usize::from(input.other_access.is_some()));
        self.shortcuts.iter().map(|(_, values)| values.len().max(1)).chain(inputs).fold(1, usize::saturating_mul)
    }

    /// Its other variants. They are compiled with it, so that a slider does not stall.
    pub fn siblings(&self) -> Vec<Self> {
        let mut all = vec![self.clone()];
        for &(index, values) in &self.shortcuts {
            let with = |mut program: Self, value: &u32| {
                program.constants[index].1 = value.to_string();
                program
            };
            all = all.iter().flat_map(|program| values.iter().map(|value| with(program.clone(), value))).collect();
        }
        for (index, input) in self.inputs.iter().enumerate() {
            let Some(access) = input.other_access else { continue };
            for mut program in all.clone() {
                program.inputs[index] = ProgramInput { access, other_access: Some(input.access), ..*input };
                all.push(program);
            }
        }
        all.retain(|program| program != self);
        all
    }

    /// A load is fastest through the nearest sampler, but OpenGL gives a texture only one. So an input that
    /// turns out to meet both samplers is loaded without.
    pub fn wgsl(&self) -> String {
        let wgsl = self.assemble(&[]);
        let twice_sampled = twice_sampled(&wgsl).unwrap_or_default();
        if twice_sampled.is_empty() { wgsl } else { self.assemble(&twice_sampled) }
    }

    pub fn assemble(&self, twice_sampled: &[u32]) -> String {
        // The pass's own code comes first, so that a compiler's line numbers are those of its file.
        let mut parts: Vec<Cow<str>> = self.sources.iter().rev().cloned().collect();
        let switches = [("WRAP", self.wrap.to_string()), ("OPAQUE", self.opaque.to_string())];
        for (name, value) in switches.iter().chain(&self.constants) {
            parts.push(format!("const {name} = {value};").into());
        }
        if self.has_params {
            parts.push("@group(0) @binding(1) var<uniform> params: Params;".into());
        }
        let mut binding = 0;
        for input in &self.inputs {
            binding += u32::from(input.access != Access::Absent);
            parts.push(input.wgsl(binding, twice_sampled.contains(&binding)).into());
        }
        parts.extend([shaders::common::COLOR, shaders::graph::FRAME].map(Cow::from));
        if !self.has_entry_points {
            parts.push(self.entry_points().into());
        }
        shaders::link(parts.iter().map(AsRef::as_ref))
    }

    fn entry_points(&self) -> String {
        let mut value = String::from("shade(pixel)");
        if self.masked {
            let mask = "select(1.0, saturate(harmless(load_painterly_mask(pixel)).r), HAS_PAINTERLY_MASK)";
            value = format!("mix(load_painterly_unpainted(pixel), {value}, frame.coverage * {mask})");
        }
        let (pixel, value) = match self.delivery {
            Some((encoding, alpha)) => {
                let (linear, straight) = (encoding == Encoding::Linear, alpha == Alpha::Straight);
                let opaque = alpha == Alpha::Opaque;
                (
                    "position.xy - frame.target_origin",
                    format!("painterly_deliver({value}, {linear}, {straight}, {opaque})"),
                )
            }
            None => ("position.xy", value),
        };
        let is_half =
            matches!(self.formats[0], TextureFormat::R16Float | TextureFormat::Rg16Float | TextureFormat::Rgba16Float);
        let value = if is_half { format!("painterly_for_half_float({value})") } else { value };
        let is_integer = self.formats[0].sample_type(None, None) == Some(wgpu::TextureSampleType::Uint);
        let result = if is_integer { "vec4u" } else { "vec4f" };
        format!(
            "@vertex fn vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {{
    return painterly_corner(index);
}}

@fragment fn fragment(@builtin(position) position: vec4f) -> @location(0) {result} {{
    let pixel = vec2i({pixel});
    return {value};
}}
"
        )
    }
}

/// The bindings of the textures that the entry points read through two samplers. `None` if the shader is broken.
fn twice_sampled(wgsl: &str) -> Option<Vec<u32>> {
    let (module, analysis) = shaders::compile(wgsl).ok()?;
    let entry_points = (0..module.entry_points.len()).map(|index| analysis.get_entry_point(index));
    let pairs: Vec<_> = entry_points.flat_map(|entry_point| &entry_point.sampling_set).collect();
    let shared = pairs.iter().filter(|pair| pairs.iter().any(|other| other.image == pair.image && other != *pair));
    shared.map(|pair| Some(module.global_variables[pair.image].binding?.binding)).collect()
}

impl ProgramInput {
    pub fn absent(name: &'static str) -> Self {
        Self { name, access: Access::Absent, opaque: false, other_access: None }
    }

    fn wgsl(&self, binding: u32, is_twice_sampled: bool) -> String {
        use shaders::graph::{INPUT, INPUT_ABSENT, INPUT_FILTERED, INPUT_LOADED, INPUT_PICKED, INPUT_UNFILTERED};
        let parts: &[&str] = match self.access {
            Access::Absent => &[INPUT_ABSENT],
            Access::Integer => &[shaders::graph::INPUT_INTEGER],
            Access::Unfiltered => &[INPUT, INPUT_PICKED, INPUT_UNFILTERED],
            Access::Filtered if is_twice_sampled => &[INPUT, INPUT_LOADED, INPUT_FILTERED],
            Access::Filtered => &[INPUT, INPUT_PICKED, INPUT_FILTERED],
        };
        let template: String = parts.iter().map(|part| shaders::edited(part)).collect();
        template
            .replace("$binding", &binding.to_string())
            .replace("$opaque", &self.opaque.to_string())
            .replace("$NAME", &self.name.to_uppercase())
            .replace("$name", self.name)
    }
}
