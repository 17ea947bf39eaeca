//! Reads the parameters of a shader file: the members of its `struct Params`, and the comment on each.
//!
//! ```wgsl
//! radius: f32, // 0..32 px = 4 How far it reaches
//! ```

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use naga::{Module, Scalar, ScalarKind, TypeInner, VectorSize};

use crate::{Param, Value};

/// The comment that opens the file, as far as its first line goes.
pub(super) fn summary(text: &str) -> Option<String> {
    Some(text.trim_start().lines().next()?.strip_prefix("//")?.trim().trim_end_matches('.').into())
}

/// A mistake comes with its line.
pub(super) fn params(text: &str, module: &Module) -> Result<Vec<Param>, (usize, String)> {
    let found = module.types.iter().find(|(_, ty)| ty.name.as_deref() == Some("Params"));
    let Some((handle, naga::Type { inner: TypeInner::Struct { members, .. }, .. })) = found else {
        return Ok(Vec::new());
    };
    let start = module.types.get_span(handle).to_range().map_or(0, |range| range.start);
    let lines: Vec<_> = text.lines().map(|line| line.split_once("//").unwrap_or((line, ""))).collect();
    let mut line = text.get(..start).unwrap_or_default().matches('\n').count();
    let mut params = Vec::new();
    for member in members {
        let name = member.name.as_deref().unwrap_or_default();
        let declares = |code: &str| code.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == name);
        line += lines.iter().skip(line).position(|(code, _)| declares(code)).unwrap_or(0);
        let above = lines[..line].last().filter(|(code, _)| code.trim().is_empty());
        let comments =
            lines.get(line).into_iter().chain(above).map(|(_, comment)| comment.trim_start_matches('/').trim());
        let comment = comments.into_iter().find(|comment| !comment.is_empty()).unwrap_or_default();
        let param = param_of(interned(name), &module.types[member.ty].inner, comment);
        params.push(param.map_err(|problem| (line + 1, format!("`{name}` {problem}")))?);
    }
    Ok(params)
}

fn param_of(name: &'static str, ty: &TypeInner, comment: &str) -> Result<Param, String> {
    let Annotation { range, is_length, default, help } = Annotation::read(comment)
        .ok_or("has a comment that cannot be read; write it as in `// 0..10 = 2 What it does`")?;
    let help = interned(help);
    let checked =
        |param: Param| default.map_or(Ok(param.default_value()), |default| param.accept(name, default.into()));
    let bad_default = |param: Param| format!("needs a default that is {}", param.allowed());
    let number = |[min, max]: [f32; 2], param: Param| match checked(param) {
        Ok(Value::Number(default)) if min < max => Ok(default),
        _ if min >= max => Err("needs a range whose second number is the greater".to_owned()),
        _ => Err(bad_default(param)),
    };
    match *ty {
        TypeInner::Scalar(Scalar::F32) => {
            let range @ [min, max] = range.unwrap_or([0.0, 1.0]);
            let default = number(range, Param::number(name, range, 0.5 * (min + max), help))?;
            Ok(if is_length {
                Param::length(name, range, default, help)
            } else {
                Param::number(name, range, default, help)
            })
        }
        TypeInner::Scalar(_) if matches!(default, Some("true" | "false")) => {
            Ok(Param::switch(name, default == Some("true"), help))
        }
        TypeInner::Scalar(Scalar { kind: ScalarKind::Sint | ScalarKind::Uint, .. }) => {
            let range = range.unwrap_or([0.0, 16.0]);
            if is_length || range.iter().any(|end| *end < 0.0 || end.fract() != 0.0) {
                return Err("needs a range of whole numbers from 0 up, without `px`; or else make it an `f32`".into());
            }
            let whole @ [min, _] = range.map(|end| end as u32);
            Ok(Param::integer(name, whole, number(range, Param::integer(name, whole, min.max(1), help))? as u32, help))
        }
        TypeInner::Vector { size: VectorSize::Tri, scalar: Scalar::F32 } => {
            let white = Param::color(name, [255; 3], help);
            let Ok(Value::Color(color)) = checked(white) else { return Err(bad_default(white)) };
            Ok(Param::color(name, color, help))
        }
        _ => Err("must be an `f32`, an `i32`, a `u32`, or a `vec3f` for a colour".into()),
    }
}

/// `[MIN..MAX] [px] [= DEFAULT] [HELP]`
struct Annotation<'a> {
    range: Option<[f32; 2]>,
    is_length: bool,
    default: Option<&'a str>,
    help: &'a str,
}

impl<'a> Annotation<'a> {
    fn read(comment: &'a str) -> Option<Self> {
        let word = |text: &'a str| {
            let text = text.trim_start();
            text.split_at(text.find([' ', '\t', '=', ',', ';']).unwrap_or(text.len()))
        };
        let (mut range, mut rest) = (None, comment);
        if let Some((min, after)) =
            comment.split_once("..").and_then(|(min, after)| Some((min.trim().parse().ok()?, after)))
        {
            let (max, after) = word(after);
            let after = &comment[comment.len() - after.len() - if max.ends_with("px") { 2 } else { 0 }..];
            (range, rest) = (Some([min, max.trim_end_matches("px").parse().ok()?]), after);
        }
        let is_length = word(rest).0 == "px";
        rest = if is_length { word(rest).1 } else { rest };
        let (default, help) = rest.trim_start().strip_prefix('=').map(word).unzip();
        let help = help.unwrap_or(rest).trim_start_matches([',', ';', ':', ' ']).trim_end_matches('.');
        let is_finite = range.iter().flatten().all(|end: &f32| end.is_finite());
        is_finite.then_some(Self { range, is_length, default, help })
    }
}

/// A `Param` holds static text. Each distinct text is kept once, so a reload adds only what is new in it.
fn interned(text: &str) -> &'static str {
    static KNOWN: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    let text = known.get(text).copied().unwrap_or_else(|| String::leak(text.into()));
    known.insert(text);
    text
}
