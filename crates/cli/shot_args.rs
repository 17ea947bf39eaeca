//! The flags that say what is in the picture, and how it is seen.

use std::path::PathBuf;

use clap::{Args, value_parser};
use painterly_assets::Picture;
use painterly_export::files_named_by;
use painterly_frames::{Changes, Error, Fit, ObjectChange, ShotOptions, parse};
use painterly_scene::{Background, Light};

use crate::values::{self, Size, UpChoice};

const LONGEST_SIDE: i64 = Picture::MAX_SIDE as i64;

#[derive(Args)]
#[command(next_help_heading = "Picture and camera")]
pub struct ShotArgs {
    /// WxH, to which a picture is stretched; or 720p, 1080p or 4k, inside which it is fitted
    /// [default: 1080p for a scene; a picture's own]
    #[arg(long, value_name = "WxH|NAME", value_parser = values::size, conflicts_with_all = ["width", "height"])]
    size: Option<Size>,
    /// The width. The height keeps the shape
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=LONGEST_SIDE))]
    width: Option<u32>,
    /// The height. The width keeps the shape
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=LONGEST_SIDE))]
    height: Option<u32>,
    /// The camera's direction: 0 looks from +Z, 90 from +X [default: a three-quarter view]
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true, value_parser = parse::azimuth)]
    azimuth: Option<f32>,
    /// The camera's height above the horizon [default: 22]
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true, value_parser = parse::elevation)]
    elevation: Option<f32>,
    /// Vertical field of view [default: 30]
    #[arg(long, value_name = "DEGREES", value_parser = parse::fov)]
    fov: Option<f32>,
    /// At 1 the scene just fits; at 2 the camera is half as far
    #[arg(long, value_parser = parse::zoom)]
    zoom: Option<f32>,
    /// Frame the subject with this share of the picture free on each side of its tighter axis
    #[arg(long, value_name = "PERCENT", allow_hyphen_values = true, value_parser = parse::margin, conflicts_with_all = ["zoom", "camera", "target"])]
    margin: Option<f32>,
    /// The point to look at, in the file's units
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = parse::point)]
    target: Option<[f64; 3]>,
    /// Where the camera stands, in the file's units. It looks at --target
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = parse::point)]
    #[arg(conflicts_with_all = ["azimuth", "elevation", "zoom"])]
    eye: Option<[f64; 3]>,
    /// Look through one of the file's cameras [default: the first, unless a flag above moves the camera]
    #[arg(long, value_name = "NAME|INDEX", conflicts_with_all = ["azimuth", "elevation", "fov", "zoom", "target", "eye"])]
    camera: Option<String>,
    /// The clip to play [default: the first]
    #[arg(long, value_name = "NAME|INDEX")]
    animation: Option<String>,
    /// The file's axis that points up
    #[arg(long, value_name = "auto|y|z", default_value = "auto", value_parser = values::up)]
    up: UpChoice,
    /// daylight, studio, evening, overcast, file (its own lamps) or flat (none) [default: what suits the file]
    #[arg(long, value_name = "NAME", value_parser = parse::light)]
    light: Option<Light>,
    /// A panorama that lights the scene and stands behind it
    #[arg(long, value_name = "FILE")]
    environment: Option<PathBuf>,
    /// The setting behind a model: auto, wall, table, meadow, sky, haze, washes, paper, or a picture [default: auto]
    #[arg(long, value_name = "NAME|FILE")]
    backdrop: Option<PathBuf>,
    /// What lies behind a scene: a CSS colour, transparent, or studio for the backdrop [default: studio]
    #[arg(long, value_name = "COLOR", value_parser = parse::background)]
    background: Option<Background>,
    /// Leave out the ground, and the shadow on it
    #[arg(long)]
    no_ground: bool,
    /// Put a ground even under a scene that brings its own
    #[arg(long, conflicts_with = "no_ground")]
    ground: bool,
    /// The sun's azimuth and elevation, in degrees [default: left of the default view]
    #[arg(long, value_name = "AZ,EL", allow_hyphen_values = true, value_parser = parse::sun)]
    sun: Option<[f32; 2]>,
    /// A picture that scales the painting per pixel: black leaves it unpainted. For a film, it may hold {frame}.
    /// Equal numbers go together, but picture 1 goes with frame 0 if there is no picture 0
    #[arg(long, value_name = "FILE")]
    mask: Option<PathBuf>,
    /// A picture that is bright where the painting should be fine, and dark where it should be broad. It may hold {frame}
    #[arg(long, value_name = "FILE")]
    detail: Option<PathBuf>,
    /// How painted the picture is: 0 is the source, 1 the style as saved, 2 bolder, 3 the most [default: 1]
    #[arg(long, value_name = "X", allow_hyphen_values = true, value_parser = parse::strength)]
    strength: Option<f32>,
    /// The finishing layers of strokes: auto lays them on a still, and on no frame of an animation
    #[arg(long, value_name = "auto|on|off", default_value = "auto", hide_possible_values = true)]
    finish: Finish,
    /// Join a picture's opposite borders, so that a seamless texture stays seamless
    #[arg(long)]
    wrap: bool,
    /// The moment in the clip, and at which modulation is read [default: 0]
    #[arg(long, value_name = "SECONDS", allow_hyphen_values = true, value_parser = parse::time)]
    pub time: Option<f64>,
    /// Play each clip once, and hold its last key
    #[arg(long)]
    once: bool,
    /// Put another model into the scene, on the ground beside the others. Repeatable
    #[arg(long, value_name = "FILE", help_heading = "Composing")]
    add: Vec<PathBuf>,
    /// For the model whose file has the stem NAME: move=X,Y,Z, turn=DEGREES, scale=FACTOR or animation=NAME.
    /// For any object or material: strength, stroke_size or detail, as a factor on the style's. Repeatable
    #[arg(long, value_name = "NAME:KEY=VALUE", value_parser = ObjectChange::parse, help_heading = "Composing")]
    object: Vec<ObjectChange>,
    /// Leave out a model, an object or a material (see `painterly info`). NAME may hold *. Repeatable
    #[arg(long, value_name = "NAME", help_heading = "Composing")]
    hide: Vec<String>,
    /// The model, object or material that the painting is about: it gets finer, and the rest looser. Repeatable
    #[arg(long, value_name = "NAME", help_heading = "Composing")]
    subject: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Finish {
    Auto,
    On,
    Off,
}

impl ShotArgs {
    pub fn changes(&self) -> Changes {
        Changes {
            added: self.add.clone(),
            objects: self.object.clone(),
            hidden: self.hide.clone(),
            subjects: self.subject.clone(),
        }
    }

    pub fn options(&self) -> Result<ShotOptions, Error> {
        let mut options = ShotOptions::default();
        (options.azimuth, options.elevation) = (self.azimuth, self.elevation);
        (options.fov, options.zoom, options.margin) = (self.fov, self.zoom, self.margin);
        match self.size {
            Some(Size::Exact(size)) => options.size = Some(size),
            Some(Size::Named(size)) => options.fit = Fit::inside(size),
            None => options.fit = Fit::new(self.width, self.height),
        }
        (options.target, options.up) = (self.target, self.up.0);
        (options.eye, options.camera, options.animation) = (self.eye, self.camera.clone(), self.animation.clone());
        (options.sun, options.background, options.light) = (self.sun, self.background, self.light);
        options.ground = (self.ground || self.no_ground).then_some(self.ground);
        (options.time, options.wrap, options.once) = (self.time, self.wrap, self.once);
        // With a time or a clip, the picture may be one of a series, whose camera must hold still.
        options.frames_pose = self.time.is_none() && self.animation.is_none();
        options.finish = (self.finish != Finish::Auto).then_some(self.finish == Finish::On);
        options.strength = self.strength;
        // A word that could not be a file's name is taken for a set's.
        let backdrop = match self.backdrop.as_ref().map(|given| (given, parse::backdrop(&given.to_string_lossy()))) {
            Some((given, Err(_))) if given.extension().is_some() || given.is_file() => Some(given.clone()),
            Some((_, named)) => {
                let unknown = |error| Error::Usage(format!("for --backdrop, {error}, or a picture"));
                options.backdrop = Some(named.map_err(unknown)?);
                None
            }
            None => None,
        };
        let Self { environment, mask, detail, .. } = self;
        for (name, file) in [("environment", environment), ("backdrop", &backdrop), ("mask", mask), ("detail", detail)]
        {
            file.iter().try_for_each(|file| options.open_picture(name, file, &files_named_by))?;
        }
        Ok(options)
    }
}
