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
        self.shortcuts.iter().map(|(_, values)| values.len().max(1)).fold(1, usize::saturating_mul)
    }

    /// The others that its shortcuts lead to. They are compiled with it, so that a slider does not stall.
    pub fn siblings(&self) -> Vec<Self> {
        let mut all = vec![self.clone()];
        for &(index, values) in &self.shortcuts {
            let with = |mut program: Self, value: &u32| {
                program.constants[index].1 = value.to_string();
                program
            };
            all = all.iter().flat_map(|program| values.iter().map(|value| with(program.clone(), value))).collect();
        }
        all.retain(|program| program != self);
        all
    }

    pub fn wgsl(&self) -> String {
        // The pass's own code comes first, so that a compiler's line numbers are those of its file.
        let mut parts: Vec<Cow<str>> = self.sources.iter().rev().cloned().collect();
        let switches = [("WRAP", self.wrap.to_string()), ("OPAQUE", self.opaque.to_string())];
        for (name, value) in switches.iter().chain(&self.constants) {
            parts.push(format!("const {name} = {value};").into());
        }
        if self.has_params {
            parts.push("@group(0) @binding(1) var<uniform> params: Params;".into());
        }
        let (mut binding, own_code) = (0, shaders::link(self.sources.iter().map(AsRef::as_ref)));
        for input in &self.inputs {
            binding += u32::from(input.access != Access::Absent);
            parts.push(input.wgsl(binding, &own_code).into());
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

impl ProgramInput {
    pub fn absent(name: &'static str) -> Self {
        Self { name, access: Access::Absent, opaque: false }
    }

    fn wgsl(&self, binding: u32, own_code: &str) -> String {
        use shaders::graph::{INPUT, INPUT_ABSENT, INPUT_FILTERED, INPUT_LOADED, INPUT_PICKED, INPUT_UNFILTERED};
        let code = || own_code.lines().filter_map(|line| line.split("//").next());
        let mentions = |prefix| {
            let name = format!("{prefix}_{}", self.name);
            code().any(|line| line.contains(&name))
        };
        let template = match self.access {
            Access::Absent => INPUT_ABSENT.to_owned(),
            Access::Integer => shaders::graph::INPUT_INTEGER.to_owned(),
            Access::Unfiltered => [INPUT, INPUT_PICKED, INPUT_UNFILTERED].concat(),
            Access::Filtered if mentions("sample") || mentions("texture") => {
                [INPUT, INPUT_LOADED, INPUT_FILTERED].concat()
            }
            Access::Filtered => [INPUT, INPUT_PICKED, INPUT_FILTERED].concat(),
        };
        template
            .replace("$binding", &binding.to_string())
            .replace("$opaque", &self.opaque.to_string())
            .replace("$NAME", &self.name.to_uppercase())
            .replace("$name", self.name)
    }
}
