//! What the export dialog asks, and the size and the file that follow from the answers.

use std::ops::RangeInclusive;
use std::path::PathBuf;

use painterly_frames::Fit;
use painterly_scene::Background;
use serde::{Deserialize, Serialize};

use super::paths::{typed_path, usual_folder};
use super::storage::IS_IN_BROWSER;

pub(crate) const CM_PER_INCH: f64 = 2.54;
pub(crate) const RATES: RangeInclusive<f64> = 1.0..=240.0;
pub(crate) const RESOLUTIONS: RangeInclusive<f64> = 30.0..=2400.0;
pub(crate) const PAPER_SIDES_CM: RangeInclusive<f64> = 1.0..=500.0;
pub(crate) const PIXEL_SIDES: RangeInclusive<u32> = 16..=65_535;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Picture,
    Animation,
    Sheet,
    TouchUps,
}

impl Kind {
    /// The extension of each format that it can have, and how that is offered. The first is the default.
    pub fn formats(self) -> &'static [(&'static str, &'static str)] {
        const STILLS: [(&str, &str); 6] = [
            ("png", "PNG"),
            ("jpg", "JPEG"),
            ("webp", "WebP"),
            ("tif", "TIFF"),
            ("exr", "OpenEXR"),
            ("psd", "PSD, in layers"),
        ];
        match self {
            Self::Picture if IS_IN_BROWSER => &STILLS[..5],
            Self::Picture => &STILLS,
            Self::Animation => &[("gif", "GIF"), ("mp4", "MP4"), ("webm", "WebM"), ("png", "Numbered PNGs")],
            Self::Sheet => &STILLS[..4],
            Self::TouchUps => &STILLS[..1],
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum SizeChoice {
    #[serde(rename = "360p")]
    Small,
    #[serde(rename = "720p")]
    Hd,
    #[serde(rename = "1080p")]
    FullHd,
    #[serde(rename = "4k")]
    UltraHd,
    Print,
    Custom,
    #[default]
    #[serde(other)]
    AsShown,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct OutputChoices {
    /// An extension.
    pub format: String,
    pub size: SizeChoice,
}

/// The answers that are remembered.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct ExportChoices {
    /// Empty for the usual one.
    pub folder: String,
    pub picture: OutputChoices,
    pub animation: OutputChoices,
    pub sheet: OutputChoices,
    pub transparent: bool,
    pub fps: f64,
    pub paper_cm: [f64; 2],
    pub dpi: f64,
    pub pixels: [u32; 2],
}

impl Default for ExportChoices {
    fn default() -> Self {
        Self {
            folder: String::new(),
            picture: OutputChoices::default(),
            animation: OutputChoices::default(),
            sheet: OutputChoices::default(),
            transparent: false,
            fps: 30.0,
            paper_cm: [29.7, 21.0],
            dpi: 300.0,
            pixels: [2048, 2048],
        }
    }
}

impl ExportChoices {
    pub fn folder(&self) -> PathBuf {
        match self.folder.trim() {
            // The browser decides where a download goes.
            _ if IS_IN_BROWSER => PathBuf::new(),
            "" => usual_folder(),
            typed => typed_path(typed),
        }
    }

    /// For those that come from a file.
    pub fn within_limits(self) -> Self {
        let within = |value: f64, range: RangeInclusive<f64>| value.clamp(*range.start(), *range.end());
        Self {
            fps: within(self.fps, RATES),
            paper_cm: self.paper_cm.map(|side| within(side, PAPER_SIDES_CM)),
            dpi: within(self.dpi, RESOLUTIONS),
            pixels: self.pixels.map(|side| side.clamp(*PIXEL_SIDES.start(), *PIXEL_SIDES.end())),
            ..self
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ExportForm {
    pub kind: Kind,
    /// Without its extension.
    pub name: String,
    /// Until then, it is kept free of existing files.
    pub is_name_typed: bool,
    /// Whether the dialog has said that its files exist, so that exporting is a yes to replacing them.
    pub replaces: bool,
    pub choices: ExportChoices,
    /// The moment of the first frame.
    pub start: f64,
    /// `None` is the whole of the clip, or the rest of the footage.
    pub seconds: Option<f64>,
    /// For footage, which has its own rate unless one is set here.
    pub footage_fps: Option<f64>,
    pub turns: bool,
    /// Whether an EXR of a pass is to hold its own numbers.
    pub wants_raw: bool,
    /// The picture's own size, or the size that the scene had on screen.
    pub shown_size: [u32; 2],
    /// Whether the picture can take any shape, as a scene without touch-ups can.
    pub is_shape_free: bool,
    /// Whether such a scene's width and height are changed together all the same.
    pub keeps_shape: bool,
}

impl ExportForm {
    pub fn output(&self) -> &OutputChoices {
        match self.kind {
            Kind::Animation => &self.choices.animation,
            Kind::Sheet => &self.choices.sheet,
            Kind::Picture | Kind::TouchUps => &self.choices.picture,
        }
    }

    pub fn output_mut(&mut self) -> &mut OutputChoices {
        match self.kind {
            Kind::Animation => &mut self.choices.animation,
            Kind::Sheet => &mut self.choices.sheet,
            Kind::Picture | Kind::TouchUps => &mut self.choices.picture,
        }
    }

    /// Its extension, and how it is offered.
    pub fn format(&self) -> (&'static str, &'static str) {
        let formats = self.kind.formats();
        *formats.iter().find(|(extension, _)| *extension == self.output().format).unwrap_or(&formats[0])
    }

    pub fn can_be_transparent(&self) -> bool {
        matches!(self.kind, Kind::Picture | Kind::Animation) && !["jpg", "mp4"].contains(&self.format().0)
    }

    /// What lies behind a scene in this export, if `own` does on screen.
    pub fn background(&self, own: Background) -> Background {
        match (self.can_be_transparent(), self.choices.transparent) {
            (true, true) => Background::Transparent,
            (true, false) if own == Background::Transparent => Background::Studio,
            _ => own,
        }
    }

    pub fn can_be_raw(&self) -> bool {
        self.kind == Kind::Picture && self.format().0 == "exr"
    }

    pub fn is_turntable(&self) -> bool {
        self.kind == Kind::Animation && self.turns
    }

    pub fn has_size(&self) -> bool {
        matches!(self.kind, Kind::Picture | Kind::Animation)
    }

    pub fn size(&self) -> [u32; 2] {
        self.size_for(if self.has_size() { self.output().size } else { SizeChoice::AsShown })
    }

    pub fn size_for(&self, choice: SizeChoice) -> [u32; 2] {
        let is_upright = |[width, height]: [u32; 2]| height > width;
        let fit = Fit::inside(match choice {
            SizeChoice::AsShown => return self.shown_size,
            SizeChoice::Small => Fit::HD.map(|side| side / 2),
            SizeChoice::Hd => Fit::HD,
            SizeChoice::FullHd => Fit::FULL_HD,
            SizeChoice::UltraHd => Fit::ULTRA_HD,
            SizeChoice::Custom => self.choices.pixels,
            SizeChoice::Print => {
                let sheet @ [width, height] =
                    self.choices.paper_cm.map(|side| (side / CM_PER_INCH * self.choices.dpi).round() as u32);
                // The sheet is turned to suit a picture that has its own shape.
                if self.is_shape_free || is_upright(sheet) == is_upright(self.shown_size) {
                    sheet
                } else {
                    [height, width]
                }
            }
        });
        if self.is_shape_free { fit.filled(self.shown_size) } else { fit.scaled(self.shown_size) }
    }

    /// Sets the custom width (axis 0) or height.
    pub fn set_side(&mut self, axis: usize, pixels: u32) {
        let [width, height] = [0, 1].map(|own| (own == axis).then_some(pixels));
        if self.is_shape_free && !self.keeps_shape {
            self.choices.pixels[axis] = pixels;
        } else if self.is_shape_free {
            self.choices.pixels = Fit::new(width, height).scaled(self.choices.pixels);
        } else {
            // The other side is left a pixel of room, so that its rounding does not change the one that was asked for.
            self.choices.pixels = Fit::new(width, height).scaled(self.shown_size);
            self.choices.pixels[1 - axis] += 1;
        }
    }

    pub fn folder(&self) -> PathBuf {
        self.choices.folder()
    }

    /// The name less the format's extension, which may have been typed too.
    pub fn stem(&self) -> &str {
        let name = self.name.trim();
        name.rsplit_once('.').filter(|(_, typed)| self.format_named(typed).is_some()).map_or(name, |(stem, _)| stem)
    }

    fn format_named(&self, typed: &str) -> Option<&'static str> {
        let typed = typed.to_ascii_lowercase().replace("jpeg", "jpg").replace("tiff", "tif");
        self.kind.formats().iter().map(|(extension, _)| *extension).find(|extension| *extension == typed)
    }

    /// An extension that is typed after the name picks the format.
    pub fn follow_typed_extension(&mut self) {
        if let Some(format) = self.name.trim().rsplit_once('.').and_then(|(_, typed)| self.format_named(typed)) {
            self.output_mut().format = format.into();
        }
    }

    pub fn path(&self) -> PathBuf {
        self.folder().join(format!("{}.{}", self.stem(), self.format().0))
    }
}

#[derive(Default)]
pub(crate) struct Exports {
    /// While the export dialog is open. Another dialog may lie over it.
    pub form: Option<ExportForm>,
    /// How much of the running export is done.
    pub progress: Option<f32>,
    pub quits_after: bool,
    /// Whether the running export is one from the dialog, which the user may not wait for.
    pub is_unattended: bool,
}
