//! Lays a pass's parameters out as its shader declares them, so that `struct Params` is written only in WGSL.

use naga::{ArraySize, Handle, Module, ScalarKind, Type, TypeInner};

use crate::Error;
use crate::graph::{MAX_PARAM_BYTES, Params};

const SCALAR_BYTES: usize = 4;

/// WebGL2 binds only uniforms whose size is a multiple of this.
const WEBGL_MULTIPLE: usize = 16;

#[derive(Debug, Default)]
pub(super) struct ParamLayout {
    bytes: usize,
    members: Vec<Member>,
}

/// A scalar, a vector, a matrix or an array of those.
#[derive(Debug)]
struct Member {
    path: String,
    /// The offset and the type of each of its numbers.
    scalars: Vec<(usize, ScalarKind)>,
}

fn params_type(module: &Module) -> Option<Handle<Type>> {
    let mut bound = module.global_variables.iter().filter(|(_, variable)| variable.binding.is_some());
    bound.find(|(_, variable)| variable.name.as_deref() == Some("params")).map(|(_, variable)| variable.ty)
}

impl ParamLayout {
    pub fn of(module: &Module) -> Result<Self, String> {
        let Some(ty) = params_type(module) else { return Ok(Self::default()) };
        let mut layout = Self { bytes: module.types[ty].inner.size(module.to_ctx()) as usize, members: Vec::new() };
        if layout.bytes > MAX_PARAM_BYTES {
            return Err(format!("its `struct Params` takes {} bytes, and can take {MAX_PARAM_BYTES}", layout.bytes));
        }
        layout.add(module, ty, "", 0);
        Ok(layout)
    }

    fn add(&mut self, module: &Module, ty: Handle<Type>, path: &str, offset: usize) {
        let mut add_vector = |offset: usize, length: usize, kind| {
            if self.members.last().is_none_or(|member| member.path != path) {
                self.members.push(Member { path: path.into(), scalars: Vec::new() });
            }
            let scalars = (0..length).map(|index| (offset + index * SCALAR_BYTES, kind));
            self.members.last_mut().into_iter().for_each(|member| member.scalars.extend(scalars.clone()));
        };
        match module.types[ty].inner {
            TypeInner::Scalar(scalar) => add_vector(offset, 1, scalar.kind),
            TypeInner::Vector { size, scalar } => add_vector(offset, size as usize, scalar.kind),
            TypeInner::Matrix { columns, rows, scalar } => {
                let stride = (rows as usize).next_power_of_two() * SCALAR_BYTES;
                (0..columns as usize)
                    .for_each(|column| add_vector(offset + column * stride, rows as usize, scalar.kind));
            }
            TypeInner::Array { base, size: ArraySize::Constant(length), stride } => {
                let holds_structs = matches!(module.types[base].inner, TypeInner::Struct { .. });
                for index in 0..length.get() {
                    let path = if holds_structs { format!("{path}[{index}]") } else { path.into() };
                    self.add(module, base, &path, offset + (index * stride) as usize);
                }
            }
            TypeInner::Struct { ref members, .. } => {
                for member in members {
                    let path = format!("{path}.{}", member.name.as_deref().unwrap_or_default());
                    self.add(module, member.ty, path.trim_start_matches('.'), offset + member.offset as usize);
                }
            }
            _ => {}
        }
    }

    pub fn pack(&self, values: &Params) -> Result<Vec<u8>, String> {
        let mut bytes = vec![0; self.bytes];
        for (name, value) in values {
            let member = self.members.iter().find(|member| member.path == *name).ok_or_else(|| {
                let known = self.members.iter().map(|member| &member.path);
                Error::unknown("member of its `struct Params`", name, known).to_string()
            })?;
            if member.scalars.len() != value.0.len() {
                let (declared, given) = (member.scalars.len(), value.0.len());
                return Err(format!("the count of numbers in `params.{name}` is {declared}, and it was given {given}"));
            }
            for ((offset, kind), number) in member.scalars.iter().zip(&value.0) {
                bytes[*offset..][..SCALAR_BYTES].copy_from_slice(&match kind {
                    ScalarKind::Sint => (*number as i32).to_le_bytes(),
                    ScalarKind::Uint => (*number as u32).to_le_bytes(),
                    _ => (*number as f32).to_le_bytes(),
                });
            }
        }
        match self.members.iter().find(|member| values.iter().all(|(name, _)| *name != member.path)) {
            Some(Member { path, .. }) => Err(format!("`params.{path}` has no value; give it one with `param`")),
            None => Ok(bytes),
        }
    }

    /// The shader with a `struct Params` that WebGL2 can bind, if it needs a change for that. A struct's
    /// size is a multiple of its members' alignment, so aligning the first pads the end and moves nothing.
    pub fn padded_for_webgl(&self, wgsl: &str, module: &Module) -> Option<String> {
        let ty = params_type(module).filter(|_| !self.bytes.is_multiple_of(WEBGL_MULTIPLE))?;
        let declaration = module.types.get_span(ty).to_range()?;
        let body = declaration.start + wgsl.get(declaration)?.find('{')? + 1;
        Some(format!("{} @align({WEBGL_MULTIPLE}) {}", &wgsl[..body], &wgsl[body..]))
    }
}
