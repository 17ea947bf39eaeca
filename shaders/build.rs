//! Turns the folders of WGSL into Rust: a constant with each file's text, and a twin of each struct
//! that a file binds as a uniform. The WGSL is therefore the only place where either is declared.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};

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
        writeln!(modules, "#[doc(hidden)] pub mod {folder} {{")?;
        for file in files {
            let (name, constant) = (stem(&file), stem(&file).to_uppercase());
            let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/{folder}/{name}.wgsl\")");
            writeln!(modules, "pub const {constant}: &str = include_str!({path});")?;
            let structs = uniform_structs(&std::fs::read_to_string(&file)?)?;
            if !structs.is_empty() {
                writeln!(modules, "pub mod {name} {{ {structs} }}")?;
            }
            writeln!(index, "(\"{folder}::{name}\", {folder}::{constant}),")?;
        }
        writeln!(modules, "}}")?;
    }
    writeln!(modules, "#[doc(hidden)] pub static FILES: &[(&str, &str)] = &[{index}];")?;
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

/// The Rust for each struct that is the type of a `var<uniform>`, and for the structs within those.
fn uniform_structs(wgsl: &str) -> Result<String> {
    let bound = wgsl.lines().filter_map(|line| line.split_once("var<uniform>")?.1.split_once(':'));
    let mut wanted: Vec<&str> = bound.map(|(_, ty)| ty.trim().trim_end_matches(';')).collect();
    let mut rust = String::new();
    while let Some(name) = wanted.pop() {
        let (_, body) = wgsl.split_once(&format!("struct {name} {{")).ok_or(format!("`{name}` is not in its file"))?;
        writeln!(rust, "#[derive(Clone, Copy, Debug, Default, encase::ShaderType)] pub struct {name} {{")?;
        // One member stands on each line.
        let code = body.lines().take_while(|line| *line != "}").filter_map(|line| line.split("//").next());
        for (member, ty) in code.filter_map(|line| line.trim().trim_end_matches(',').split_once(": ")) {
            let ty = rust_type(ty, &mut |inner| {
                if !wanted.contains(&inner) && !rust.contains(&format!("struct {inner} ")) {
                    wanted.push(inner);
                }
            });
            writeln!(rust, "pub {member}: {ty},")?;
        }
        writeln!(rust, "}}")?;
    }
    Ok(rust)
}

fn rust_type<'a>(wgsl: &'a str, on_struct: &mut dyn FnMut(&'a str)) -> String {
    if let Some((element, length)) = wgsl.strip_prefix("array<").and_then(|rest| rest.rsplit_once(", ")) {
        return format!("[{}; {}]", rust_type(element, on_struct), length.trim_end_matches('>'));
    }
    match wgsl {
        "f32" | "i32" | "u32" => wgsl.into(),
        "vec2f" | "vec3f" | "vec4f" => format!("glam::Vec{}", &wgsl[3..4]),
        "mat3x3f" | "mat4x4f" => format!("glam::Mat{}", &wgsl[3..4]),
        name => {
            on_struct(name);
            name.into()
        }
    }
}
