//! The WGSL of painterly, as text. It serves the other painterly crates; a host imports the files through `painterly-core`.
//!
//! `FOLDER/FILE.wgsl` is the constant `FOLDER::FILE`. The module `FOLDER::uniforms` has the structs of
//! `FOLDER/uniforms.wgsl` in Rust. `build.rs` writes both.
//!
//! Each file starts by importing the names that it uses, and `link` follows those imports:
//!
//! ```wgsl
//! import painterly::common::noise::{randoms, scramble};   // from common/noise.wgsl
//! import pass::{load_source, params};                     // from the Rust that builds the pass
//! ```

mod edits;
mod files {
    include!(concat!(env!("OUT_DIR"), "/files.rs"));
}
mod link;
mod mistakes;

use encase::{ShaderType, UniformBuffer, internal::WriteInto};

pub use edits::{Edits, edited, edition, replace_edits};
pub use files::*;
pub use link::link;
pub use mistakes::{Mistake, compile};

/// The bytes of a uniform buffer that holds `value`.
pub fn uniform_bytes(value: &(impl ShaderType + WriteInto)) -> Vec<u8> {
    let mut buffer = UniformBuffer::new(Vec::new());
    buffer.write(value).expect("a Vec grows to fit");
    buffer.into_inner()
}
