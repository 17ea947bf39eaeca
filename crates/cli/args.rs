//! The command line. Scripts rely on these names, so they only ever grow.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::builder::{PathBufValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, value_parser};
use painterly_assets::Access;
use painterly_core::{Style, Value};
use painterly_export::{Animation, ConfigFolder, Existing, FrameNumber};
use painterly_frames::{Error, Look, ShaderFolder, read_palette};

use crate::opening;
use crate::shot_args::ShotArgs;
use crate::values::{self, within};

/// Turns 3D scenes, photos and footage into paintings.
///
/// A FILE is a scene (glTF, OBJ, STL or PLY, or a ZIP with one in it), a picture, a video, a sequence such as
/// shot/{frame}.exr, a project (.painterly), or one of builtin:still-life, builtin:cottage, builtin:boat and builtin:rooster.
#[derive(Parser)]
#[command(name = "painterly", version, args_conflicts_with_subcommands = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// What to open in the viewer [default: the built-in scenes]
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Taken only to say that it needs a command.
    #[arg(short, long, hide = true)]
    pub output: Option<PathBuf>,
    /// The pass to show first
    #[arg(long, value_name = "NAME")]
    pub pass: Option<String>,
    #[command(flatten)]
    pub allow: AllowArgs,
    #[command(flatten)]
    pub look: LookArgs,
    #[command(flatten)]
    pub shot: ShotArgs,
}

#[derive(Subcommand)]
pub enum Command {
    /// Paint without a window
    Render(RenderArgs),
    /// Write one labelled sheet of passes, styles or varied parameters, or print how far they differ
    Compare(CompareArgs),
    /// Print a style as complete JSON
    Style(StyleArgs),
    /// List the built-in styles, and those that you have saved
    Styles(StylesArgs),
    /// Say what a file holds and what was repaired; with no file, the GPU in use
    Info(InfoArgs),
    /// Paint whole frames, waiting for each, and report times and texture bytes
    Bench(BenchArgs),
    /// Paint every style on this GPU, compare with what is expected, and print a report for a bug
    Check(CheckArgs),
}

#[derive(Args)]
pub struct RenderArgs {
    /// Scenes, pictures, videos, folders of them, sequences such as shot/{frame}.exr, or a project [default: builtin:still-life]
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Where to write: .png, .jpg, .webp, .tif, .exr, .psd (in layers), .gif, .mp4 or .webm. {name} and {frame} are filled in
    #[arg(short, long, value_name = "OUT")]
    pub output: PathBuf,
    /// Write one pass, as the viewer shows it
    #[arg(long, value_name = "NAME")]
    pub pass: Option<String>,
    /// Write the pass's own numbers instead, as the named channels of an .exr
    #[arg(long, requires = "pass")]
    pub raw: bool,
    /// Mark pictures with this many pixels to the inch, for printing [default: the source's own]
    #[arg(long, value_name = "N", value_parser = within(1.0, 65535.0))]
    pub dpi: Option<f64>,
    /// Also write the project that the flags describe
    #[arg(long, value_name = "FILE")]
    pub save_project: Option<PathBuf>,
    /// Leave every output that exists and is not empty, to resume a job
    #[arg(long)]
    pub skip_existing: bool,
    #[command(flatten)]
    pub overwrite: OverwriteArgs,
    /// Paint in tiles of at most this many pixels a side [default: what the GPU allows]
    #[arg(long, value_name = "PIXELS", value_parser = value_parser!(u32).range(16..))]
    pub tile_size: Option<u32>,
    #[command(flatten)]
    pub allow: AllowArgs,
    #[command(flatten)]
    pub look: LookArgs,
    #[command(flatten)]
    pub shot: ShotArgs,
    /// Spin the scene once around over the frames
    #[arg(long, conflicts_with = "camera", help_heading = "Animation")]
    pub turntable: bool,
    /// Number of frames [default: 1; 120 for a turntable; all of a video or a clip]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=i64::from(Animation::MAX_FRAMES)), help_heading = "Animation")]
    pub frames: Option<u32>,
    /// Frames per second [default: 30, or a video's own]
    #[arg(long, value_parser = within(0.01, 1000.0), help_heading = "Animation")]
    pub fps: Option<f64>,
    /// Show each painting for this many frames, as hand-painted films do with 2 or 3 [default: 1]
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=1000), help_heading = "Animation")]
    pub hold: Option<u32>,
    /// Paint each frame of footage as a still, so that marks stay with the screen
    #[arg(long, help_heading = "Animation")]
    pub fixed_marks: bool,
    /// Paint only these frames. They count from 0, or as a sequence's files do, and both ends are included
    #[arg(long, value_name = "A..B", value_parser = values::frame_range, help_heading = "Animation")]
    pub frame_range: Option<RangeInclusive<FrameNumber>>,
}

#[derive(Args)]
pub struct CompareArgs {
    /// A scene, a picture or footage [default: builtin:still-life]
    pub file: Option<PathBuf>,
    /// Where to write the sheet: .png, .jpg, .webp or .tif
    #[arg(short, long, value_name = "OUT", required_unless_present = "json")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub overwrite: OverwriteArgs,
    /// These passes [default: every pass]
    #[arg(long, value_name = "A,B", value_delimiter = ',', conflicts_with = "pass")]
    pub passes: Vec<String>,
    /// These styles
    #[arg(long, value_name = "A,B", value_delimiter = ',', conflicts_with = "style")]
    pub styles: Vec<PathBuf>,
    /// One parameter at several values, as in stroke_size=0.5,1,2. A second one makes a grid
    #[arg(long, value_name = "PATH=A,B")]
    pub vary: Vec<String>,
    /// Add each picture's difference from the first
    #[arg(long)]
    pub diff: bool,
    /// Show and measure only this part of each picture, enlarged
    #[arg(long, value_name = "X,Y,W,H", value_parser = values::crop)]
    pub crop: Option<[u32; 4]>,
    /// Print each picture's time, and its PSNR and SSIM against the first
    #[arg(long)]
    pub json: bool,
    /// With --styles or --vary: show this pass in place of the result
    #[arg(long, value_name = "NAME")]
    pub pass: Option<String>,
    #[command(flatten)]
    pub allow: AllowArgs,
    #[command(flatten)]
    pub look: LookArgs,
    #[command(flatten)]
    pub shot: ShotArgs,
}

#[derive(Args)]
pub struct StyleArgs {
    /// A built-in or saved style, or a style file [default: painterly]
    #[arg(value_name = "NAME|FILE", conflicts_with = "style")]
    pub name: Option<PathBuf>,
    /// Name the built-in styles
    #[arg(long)]
    pub list: bool,
    /// Describe every effect and its parameters, as Markdown
    #[arg(long, conflicts_with = "list")]
    pub effects: bool,
    /// Print its passes, and what each reads, as Graphviz DOT
    #[arg(long, conflicts_with_all = ["list", "effects"])]
    pub graph: bool,
    /// Print the whole shader of one of its passes
    #[arg(long, value_name = "PASS", conflicts_with_all = ["list", "effects", "graph"])]
    pub wgsl: Option<String>,
    #[command(flatten)]
    pub allow: AllowArgs,
    #[command(flatten)]
    pub look: LookArgs,
}

#[derive(Args)]
pub struct StylesArgs {
    /// Print JSON, with the file of each saved style
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct InfoArgs {
    /// A scene, a picture or footage
    pub file: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub allow: AllowArgs,
}

#[derive(Args)]
pub struct BenchArgs {
    /// A scene, a picture or footage [default: builtin:still-life]
    pub file: Option<PathBuf>,
    /// Frames to time, after one that compiles the shaders
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = value_parser!(u32).range(1..=1_000_000))]
    pub frames: u32,
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub allow: AllowArgs,
    #[command(flatten)]
    pub look: LookArgs,
    #[command(flatten)]
    pub shot: ShotArgs,
}

#[derive(Args)]
pub struct CheckArgs {
    /// Print JSON
    #[arg(long)]
    pub json: bool,
    /// Write what this GPU paints to a picture, in the form of the built-in references
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub overwrite: OverwriteArgs,
}

#[derive(Args)]
pub struct OverwriteArgs {
    /// Replace a file that painterly did not write, or that has been changed since. An input is never replaced
    #[arg(long)]
    overwrite: bool,
}

#[derive(Args)]
pub struct AllowArgs {
    /// Let models, styles and projects read files from this folder too, besides their own and the working folder. Repeatable
    #[arg(long, value_name = "FOLDER", value_parser = PathBufValueParser::new().try_map(values::folder))]
    allow: Vec<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Style")]
pub struct LookArgs {
    /// A built-in or saved style (see `painterly styles`), a style file, a style's JSON itself, or a .wgsl file
    /// [default: painterly]
    #[arg(long, value_name = "NAME|FILE")]
    pub style: Option<PathBuf>,
    /// Change a parameter of the style, as in kuwahara.radius=9, or one of its dials: strength, stroke_size,
    /// detail and color. Repeatable
    #[arg(long, value_name = "PATH=VALUE")]
    pub set: Vec<String>,
    /// The colours to paint with: those of a picture, a list such as '#203050,#e08030,#f0e0b0', or none
    #[arg(long, value_name = "FILE|COLORS")]
    pub palette: Option<PathBuf>,
    /// Take the built-in shaders from a copy of the source's shaders/. The viewer reloads them when they change
    #[arg(long, value_name = "FOLDER", value_parser = PathBufValueParser::new().try_map(values::folder).map(ShaderFolder))]
    pub shaders: Option<ShaderFolder>,
}

impl OverwriteArgs {
    pub fn existing(&self) -> Existing {
        if self.overwrite { Existing::Overwrite } else { Existing::ReplaceOwn }
    }
}

impl AllowArgs {
    /// With what has been allowed in the viewer.
    pub fn access(&self) -> Access {
        ConfigFolder::access(ConfigFolder::of_user().as_ref(), self.allow.clone())
    }
}

impl LookArgs {
    pub fn name(&self) -> &Path {
        self.style.as_deref().unwrap_or("painterly".as_ref())
    }

    /// Those of `--set`, after one for any palette.
    pub fn assignments(&self) -> Result<Vec<String>, Error> {
        let colors = self.palette.as_deref().map(read_palette).transpose()?;
        let palette = colors.map(|colors| format!("{}={}", Style::PALETTE, Value::Colors(colors)));
        Ok(palette.into_iter().chain(self.set.clone()).collect())
    }

    pub fn load_shaders(&self) -> Result<(), Error> {
        self.shaders.iter().try_for_each(|folder| folder.load(&[]))
    }

    /// With its files read, and with any folder of shaders in use. A project's own is used unless another is named.
    pub fn open(&self, own: Option<Look>, access: &Access) -> Result<Look, Error> {
        self.load_shaders()?;
        let assignments = &self.assignments()?;
        let mut look = match own.filter(|_| self.style.is_none()) {
            Some(own) => opening::assigned(own, "of the project", assignments)?,
            None => opening::look(self.name(), assignments)?,
        };
        look.read_pictures(access)?;
        opening::warn_of_idle(&look, &self.set);
        Ok(look)
    }
}
