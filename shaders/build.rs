//! Turns the folders of WGSL into Rust: a constant with each file's text, and a twin of each struct
//! in a `uniforms.wgsl`. The WGSL is therefore the only place where either is declared.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};

use naga::{ArraySize, Handle, Module, Scalar, Type, TypeInner};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=.");
    let (mut modules, mut index) = (String::new(), String::new());
    for folder in sorted_entries(Path::new("."))?.into_iter().filter(|path| path.is_dir()) {
        let mut files = sorted_entries(&folder)?;
        files.retain(|file| file.extension().is_some_and(|extension| extension == "wgsl"));
        if files.is_empty() {
            continue;
        }
        let folder = stem(&folder);
        writeln!(modules, "pub mod {folder} {{")?;
        for file in files {
            let (name, constant) = (stem(&file), stem(&file).to_uppercase());
            let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/{folder}/{name}.wgsl\")");
            writeln!(modules, "pub const {constant}: &str = include_str!({path});")?;
            if name == "uniforms" {
                writeln!(modules, "pub mod {name} {{ {} }}", twins(&std::fs::read_to_string(&file)?)?)?;
            }
            writeln!(index, "(\"{folder}::{name}\", {folder}::{constant}),")?;
        }
        writeln!(modules, "}}")?;
    }
    writeln!(modules, "pub static FILES: &[(&str, &str)] = &[{index}];")?;
    Ok(std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join("files.rs"), modules)?)
}

fn sorted_entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = folder.read_dir()?.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

/// The Rust for each struct of a file that imports nothing.
fn twins(wgsl: &str) -> Result<String> {
    let module = naga::front::wgsl::parse_str(wgsl).map_err(|error| error.emit_to_string(wgsl))?;
    let mut rust = String::new();
    for (handle, ty) in module.types.iter() {
        let TypeInner::Struct { members, .. } = &ty.inner else { continue };
        let name = rust_type(&module, handle)?;
        writeln!(rust, "#[derive(Clone, Copy, Debug, Default, encase::ShaderType)] pub struct {name} {{")?;
        for member in members {
            writeln!(rust, "pub {}: {},", member.name.as_deref().unwrap_or_default(), rust_type(&module, member.ty)?)?;
        }
        writeln!(rust, "}}")?;
    }
    Ok(rust)
}

fn rust_type(module: &Module, handle: Handle<Type>) -> Result<String> {
    let Type { name, inner } = &module.types[handle];
    Ok(match *inner {
        TypeInner::Scalar(Scalar::F32) => "f32".into(),
        TypeInner::Scalar(Scalar::I32) => "i32".into(),
        TypeInner::Scalar(Scalar::U32) => "u32".into(),
        TypeInner::Vector { size, scalar: Scalar::F32 } => format!("glam::Vec{}", size as u8),
        TypeInner::Matrix { columns, rows, .. } if columns == rows => format!("glam::Mat{}", rows as u8),
        TypeInner::Array { base, size: ArraySize::Constant(length), .. } => {
            format!("[{}; {length}]", rust_type(module, base)?)
        }
        TypeInner::Struct { .. } => name.as_deref().unwrap_or_default().trim_start_matches("painterly_").into(),
        _ => return Err(format!("{inner:?} has no twin in Rust").into()),
    })
}
