//! Finds the mistakes in a pass's shader. wgpu would report them to the host's error handler, which panics by default.

use naga::{Binding, Function, Handle, Module, ScalarKind, ShaderStage, Type, TypeInner};

use super::Program;

/// As in `frame.wgsl`. A pass's inputs lie between them.
pub(crate) const SAMPLER_BINDINGS: [u32; 2] = [0, 31];

/// A value that goes into an entry point, or comes out of one, at a `@location`.
#[derive(PartialEq)]
struct Varying<'m> {
    location: u32,
    binding: &'m Binding,
    ty: &'m TypeInner,
}

pub(crate) fn validate(wgsl: &str, program: &Program) -> Result<Module, String> {
    let (module, _) = painterly_shaders::compile(wgsl).map_err(|mistake| mistake.to_string())?;
    let bound = module.global_variables.iter().filter(|(_, variable)| variable.binding.is_some());
    // Besides the inputs there are the frame, the scales, the samplers and the parameters.
    if bound.count() != program.bound_inputs().count() + 2 + SAMPLER_BINDINGS.len() + usize::from(program.has_params) {
        return Err("it declares bindings of its own; use `read` and `param`".into());
    }
    check_entry_points(&module, program)?;
    if module.overrides.iter().any(|(_, constant)| constant.init.is_none()) {
        return Err("it has an `override` without a value; use `constant`".into());
    }
    Ok(module)
}

/// A pass with geometry writes its own.
fn check_entry_points(module: &Module, program: &Program) -> Result<(), String> {
    let find = |name: &str, stage| {
        let entry = module.entry_points.iter().find(|entry| entry.name == name && entry.stage == stage);
        entry.map(|entry| &entry.function).ok_or(format!("it has no entry point `@{name} fn {name}`"))
    };
    let (vertex, fragment) = (find("vertex", ShaderStage::Vertex)?, find("fragment", ShaderStage::Fragment)?);
    if !inputs(module, vertex).is_empty() {
        return Err("`vertex` takes a `@location`, but there are no vertex buffers; use `vertex_index`".into());
    }
    let handed_on = outputs(module, vertex);
    if let Some(Varying { location, .. }) = inputs(module, fragment).iter().find(|input| !handed_on.contains(input)) {
        return Err(format!("`fragment` takes `@location({location})`; have `vertex` give it, declared alike"));
    }
    let is_depth = |binding: Option<&Binding>| binding == Some(&Binding::BuiltIn(naga::BuiltIn::FragDepth));
    let sets_depth = fragment.result.as_ref().is_some_and(|result| match &module.types[result.ty].inner {
        TypeInner::Struct { members, .. } => members.iter().any(|member| is_depth(member.binding.as_ref())),
        _ => is_depth(result.binding.as_ref()),
    });
    if sets_depth && program.depth_test.is_none() {
        return Err("`fragment` gives a depth, but there is no depth buffer; use `depth_test`".into());
    }
    let written = outputs(module, fragment);
    if handed_on.iter().any(|varying| varying.location >= 15) || written.iter().any(|output| output.location >= 4) {
        return Err("a `@location` is too high; `vertex` can give 0 to 14, and `fragment` 0 to 3".into());
    }
    for (location, format) in (0..).zip(&program.formats) {
        let Some(output) = written.iter().find(|output| output.location == location) else {
            return Err(format!("that output is read, but `fragment` writes nothing to `@location({location})`"));
        };
        let is_integer = format.sample_type(None, None) == Some(wgpu::TextureSampleType::Uint);
        let (kind, remedy) = if is_integer { (ScalarKind::Uint, "vec4u") } else { (ScalarKind::Float, "vec4f") };
        if count_of(kind, output.ty) < if program.blend.is_some_and(reads_alpha) { 4 } else { format.components() } {
            return Err(format!("`@location({location})` does not fill a {format:?}; make it a `{remedy}`"));
        }
    }
    Ok(())
}

fn reads_alpha(blend: wgpu::BlendState) -> bool {
    use wgpu::BlendFactor::{OneMinusSrcAlpha, SrcAlpha, SrcAlphaSaturated};
    let factors = [blend.color.src_factor, blend.color.dst_factor, blend.alpha.src_factor, blend.alpha.dst_factor];
    factors.iter().any(|factor| matches!(factor, SrcAlpha | OneMinusSrcAlpha | SrcAlphaSaturated))
}

fn count_of(kind: ScalarKind, ty: &TypeInner) -> u8 {
    match ty.vector_size_and_scalar() {
        Some((size, scalar)) if scalar.kind == kind => size.map_or(1, |size| size as u8),
        _ => 0,
    }
}

fn inputs<'m>(module: &'m Module, function: &'m Function) -> Vec<Varying<'m>> {
    function.arguments.iter().flat_map(|argument| varyings(module, argument.ty, argument.binding.as_ref())).collect()
}

fn outputs<'m>(module: &'m Module, function: &'m Function) -> Vec<Varying<'m>> {
    function.result.iter().flat_map(|result| varyings(module, result.ty, result.binding.as_ref())).collect()
}

fn varyings<'m>(module: &'m Module, ty: Handle<Type>, binding: Option<&'m Binding>) -> Vec<Varying<'m>> {
    match (&module.types[ty].inner, binding) {
        (TypeInner::Struct { members, .. }, _) => {
            members.iter().flat_map(|member| varyings(module, member.ty, member.binding.as_ref())).collect()
        }
        (ty, Some(binding @ Binding::Location { location, .. })) => vec![Varying { location: *location, binding, ty }],
        _ => Vec::new(),
    }
}
