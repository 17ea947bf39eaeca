//! Painterly post-processing for any wgpu renderer.
//!
//! Make a [`Painter`], and hand it an [`Input`], an [`Output`] and a [`Style`]:
//!
//! ```
//! use painterly_core::{Camera, Error, Input, Output, Painter, Style, wgpu};
//!
//! # fn frame(device: &wgpu::Device, queue: &wgpu::Queue, encoder: &mut wgpu::CommandEncoder,
//! #     [color, depth, target]: [&wgpu::TextureView; 3], [view, projection]: [[[f32; 4]; 4]; 2]) -> Result<(), Error> {
//! // Once:
//! let mut painter = Painter::new(device, queue);
//! let style = Style::builtin("painterly")?;
//!
//! // Each frame, after the scene and before the UI:
//! let input = Input::new(color).scene_referred(true).depth(depth, Camera::new(view, projection));
//! painter.paint(encoder, &input, &Output::new(target), &style)?;
//! # Ok(()) }
//! ```
//!
//! A style lists [`Effect`]s. Each frame it becomes a [`Graph`] of passes, which the painter
//! records into your encoder. Everything runs within WebGL2's limits, with no optional feature.

#![warn(missing_docs)]

mod builtin;
mod camera;
mod effect;
mod effects;
mod error;
mod executor;
mod frame;
mod graph;
mod input;
mod output;
mod palette;
mod shader_file;
mod style;

pub use camera::Camera;
pub use effect::{BuildFn, Caption, Effect, EffectRef, Hints};
pub use effects::kuwahara::{Kernel, Sector};
pub use error::Error;
pub use executor::{Compilation, Painter};
pub use frame::{Alpha, Encoding, Frame};
pub use graph::{Content, Graph, GraphBuilder, Handle, ParamValue, Pass, PassBuilder};
pub use input::Input;
pub use output::Output;
pub use palette::palette_of;
pub use style::{Dial, Modulation, Param, ParamKind, Stage, Style, Unit, Value, Wave, strict_json};
/// The version of wgpu that this crate's types come from.
pub use wgpu;
