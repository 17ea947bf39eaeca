//! The WGSL of painterly, as text. It serves the other painterly crates; a host imports the files through `painterly-core`.
//!
//! `FOLDER/FILE.wgsl` is the constant `FOLDER::FILE`. If the file binds a struct as a uniform, the
//! module `FOLDER::file` has the same struct in Rust. `build.rs` writes both.
//!
//! Each file starts by importing the names that it uses, and `link` follows those imports:
//!
//! ```wgsl
//! import painterly::common::noise::{randoms, scramble};   // from common/noise.wgsl
//! import pass::{load_source, params};                     // from the Rust that builds the pass
//! ```

mod files {
    include!(concat!(env!("OUT_DIR"), "/files.rs"));
}
mod link;

use encase::{ShaderType, UniformBuffer, internal::WriteInto};

pub use files::*;
#[doc(hidden)]
pub use link::{link, unknown_import};

/// The bytes of a uniform buffer that holds `value`.
#[doc(hidden)]
pub fn uniform_bytes(value: &(impl ShaderType + WriteInto)) -> Vec<u8> {
    let mut buffer = UniformBuffer::new(Vec::new());
    buffer.write(value).expect("a Vec grows to fit");
    buffer.into_inner()
}
