//! Puts the Rust blocks of `docs/embedding.md` together into programs, as the page tells its reader to.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;

const PAGE: &str = "../../docs/embedding.md";
/// Three parts of the first program.
const SIZE: &str = "(1280, 720)";
const STYLE: &str = r#"let style = Style::builtin("oil")?;"#;
const AFTER_PAINTING: &str = "let buffer =";

/// What the page's fragments take to be at hand.
const AT_HAND: &str = r#"
    use painterly_core::{Camera, Frame, Graph};
    let (color_view, depth_view, vectors_view, target_view) = (&source, &source, &source, &target);
    let (view, projection) = (glam::Mat4::IDENTITY, glam::Mat4::IDENTITY);
    let (input, output) = (Input::new(&source), Output::new(&target));
    let (mut style, next_style, mut compiling) = (style, Style::builtin("none")?, None);
    let (number, seconds) = (0, 0.0);
"#;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={PAGE}");
    let page = std::fs::read_to_string(PAGE)?;
    let mut blocks = page.split("```rust\n").skip(1).filter_map(|rest| rest.split("```").next());
    let first = blocks.next().filter(|first| [SIZE, STYLE, AFTER_PAINTING].iter().all(|part| first.contains(part)));
    let first = first.ok_or("the page's first program has changed")?;
    let first = first.replace(SIZE, "(128, 72)").replace("fn main", "pub fn main");

    let (mut effects, mut declaration, mut with_effect, mut fragments) = (Vec::new(), "", STYLE, String::new());
    for block in blocks {
        match block.split_once("fn build") {
            Some((before, build)) => {
                declaration = if before.is_empty() { declaration } else { before };
                effects.push(format!("{declaration}fn build{build}"));
            }
            None if block.contains("haze::HAZE") => with_effect = block,
            None => write!(fragments, "{{ let input = input.clone(); {block} }}")?,
        }
    }
    let waits = "compiling.map(|thread| thread.join().unwrap());";
    let mut programs =
        vec![first.clone(), first.replace(AFTER_PAINTING, &format!("{AT_HAND}{fragments}{waits}{AFTER_PAINTING}"))];
    programs.extend(effects.iter().map(|haze| format!("mod haze {{ {haze} }} {}", first.replace(STYLE, with_effect))));

    let (mut code, mut mains) = (String::new(), String::new());
    for (index, program) in programs.iter().enumerate() {
        writeln!(code, "#[allow(unused, clippy::all)] mod program{index} {{ {program} }}")?;
        write!(mains, "program{index}::main,")?;
    }
    writeln!(code, "const PROGRAMS: &[Program] = &[{mains}];")?;
    Ok(std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join("programs.rs"), code)?)
}
