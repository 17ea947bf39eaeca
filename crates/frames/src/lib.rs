//! A source, a shot and a look give a frame. The window, the exports and the benchmark all paint here.
//!
//! Nothing in this crate waits or starts a thread, because a browser cannot block and a window should
//! not. The [`FrameRenderer`] records and submits a [`Request`] at once, and hands back a [`Pending`]
//! result, which its caller collects later. It uses only the public API of `painterly-core`.
//!
//! This crate serves the `painterly` program. For embedding, use `painterly-core`.

mod camera_move;
mod choose;
mod display;
mod encoding;
mod error;
mod fit;
mod format;
mod gpu;
mod layer_textures;
mod likeness;
mod look;
mod mask;
mod names;
mod options;
mod painting;
mod palette;
pub mod parse;
mod pending;
mod pixels;
mod preparation;
mod project;
mod raw;
mod readback;
mod renderer;
mod request;
mod shader_folder;
mod sheet;
mod shot;
mod source_textures;
mod style_painter;
mod tiles;
mod timer;
mod touch_ups;

pub use camera_move::{CameraMove, Ease, Key, Viewpoint, rounded};
pub use choose::{camera_word, choose_camera, choose_clip, clip_word};
pub use display::{PassDisplay, PassDrawing, ScreenPlacement, begin_pass, legend};
pub use encoding::{Resolution, encode_page, encode_picture, over_white};
pub use error::Error;
pub use fit::Fit;
pub use format::Format;
pub use gpu::Gpu;
pub use likeness::{psnr, ssim};
pub use look::{Look, is_shader};
pub use mask::Mask;
pub use names::{check_file_name, check_style_name, without_folders};
pub use options::{ShotOptions, setting_text};
pub use painting::{Painting, PassTexture};
pub use palette::{palette_of_picture, read_palette};
pub use pending::Pending;
pub use pixels::{resize, shrunk_to};
pub use preparation::{Preparation, Prepared};
pub use project::{Changes, Film, Model, ObjectChange, Placement, Project, ProjectFile, Setup, Sources, is_project};
pub use raw::RawPass;
pub use readback::Texels;
pub use renderer::{FrameRenderer, PaintOptions};
pub use request::Request;
pub use shader_folder::ShaderFolder;
pub use sheet::Sheet;
pub use shot::{FilmFrame, Shot};
pub use tiles::Limits;
pub use timer::PassTimes;
pub use touch_ups::{Canvas, Map, Stroke, Tool, TouchUps};
