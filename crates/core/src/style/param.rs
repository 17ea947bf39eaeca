//! The one declaration of a parameter, from which validation, controls and docs all come.

use std::fmt;

use super::dial::DIAL_COUNT;
use super::{Dial, Stage};
use crate::Error;

/// The value of a parameter.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// For [`ParamKind::Number`] and [`ParamKind::Integer`].
    Number(f32),
    /// For [`ParamKind::Switch`].
    Switch(bool),
    /// For [`ParamKind::Choice`] and [`ParamKind::Picture`].
    Text(String),
    /// For [`ParamKind::Color`]: sRGB bytes, written `#rrggbb`.
    Color([u8; 3]),
    /// For [`ParamKind::Colors`]. As text, they have commas between them.
    Colors(Vec<[u8; 3]>),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::Switch(on) => write!(f, "{on}"),
            Self::Text(text) => f.write_str(text),
            Self::Color([r, g, b]) => write!(f, "#{r:02x}{g:02x}{b:02x}"),
            Self::Colors(colors) => {
                f.write_str(&colors.iter().map(|color| Self::Color(*color).to_string()).collect::<Vec<_>>().join(","))
            }
        }
    }
}

macro_rules! value_from {
    ($($source:ty => |$name:ident| $value:expr;)*) => {$(
        impl From<$source> for Value {
            fn from($name: $source) -> Self {
                $value
            }
        }
    )*};
}

value_from! {
    f32 => |number| Self::Number(number);
    f64 => |number| Self::Number(number as f32);
    i32 => |number| Self::Number(number as f32);
    u32 => |number| Self::Number(number as f32);
    bool => |on| Self::Switch(on);
    &str => |text| Self::Text(text.into());
    String => |text| Self::Text(text);
    [u8; 3] => |color| Self::Color(color);
    Vec<[u8; 3]> => |colors| Self::Colors(colors);
}

/// What a number measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unit {
    /// A plain factor.
    None,
    /// A length, which scales with the picture when the style has a reference height.
    Pixels,
    /// Doublings of light.
    Stops,
    /// An angle.
    Degrees,
}

/// The type of a parameter, with its range and default.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ParamKind {
    /// A continuous value. Only these can be modulated.
    #[non_exhaustive]
    Number {
        /// The least value allowed.
        min: f32,
        /// The greatest value allowed.
        max: f32,
        /// The value when a style gives none.
        default: f32,
        /// What it measures.
        unit: Unit,
    },
    /// A whole number.
    #[non_exhaustive]
    Integer {
        /// The least value allowed.
        min: u32,
        /// The greatest value allowed.
        max: u32,
        /// The value when a style gives none.
        default: u32,
    },
    /// On or off, with its default.
    Switch(bool),
    /// One of these words. The first is the default.
    Choice(&'static [&'static str]),
    /// An sRGB colour, with its default.
    Color([u8; 3]),
    /// A list of sRGB colours, which may be empty.
    #[non_exhaustive]
    Colors {
        /// How long it can be.
        most: usize,
        /// The value when a style gives none.
        default: &'static [[u8; 3]],
    },
    /// The name of a picture that the host supplies. Empty by default.
    Picture,
    /// The name of a WGSL file whose text the host supplies. Empty by default.
    Shader,
}

/// A parameter of an [`Effect`](crate::Effect).
#[derive(Clone, Copy, Debug)]
pub struct Param {
    name: &'static str,
    help: &'static str,
    kind: ParamKind,
    applies: fn(&Stage) -> bool,
    pub(super) neutral: Option<f32>,
    pulls: [Option<f32>; DIAL_COUNT],
}

impl Param {
    const fn new(name: &'static str, kind: ParamKind, help: &'static str) -> Self {
        Self { name, help, kind, applies: |_| true, neutral: None, pulls: [None; DIAL_COUNT] }
    }

    /// A continuous value within `[min, max]`.
    pub const fn number(name: &'static str, [min, max]: [f32; 2], default: f32, help: &'static str) -> Self {
        Self::new(name, ParamKind::Number { min, max, default, unit: Unit::None }, help)
    }

    /// A length in pixels: a number that scales with the style's reference height.
    pub const fn length(name: &'static str, range: [f32; 2], default: f32, help: &'static str) -> Self {
        Self::number(name, range, default, help).measured_in(Unit::Pixels)
    }

    /// A whole number within `[min, max]`.
    pub const fn integer(name: &'static str, [min, max]: [u32; 2], default: u32, help: &'static str) -> Self {
        Self::new(name, ParamKind::Integer { min, max, default }, help)
    }

    /// On or off.
    pub const fn switch(name: &'static str, default: bool, help: &'static str) -> Self {
        Self::new(name, ParamKind::Switch(default), help)
    }

    /// One of `options`, of which the first is the default.
    pub const fn choice(name: &'static str, options: &'static [&'static str], help: &'static str) -> Self {
        Self::new(name, ParamKind::Choice(options), help)
    }

    /// An sRGB colour.
    pub const fn color(name: &'static str, default: [u8; 3], help: &'static str) -> Self {
        Self::new(name, ParamKind::Color(default), help)
    }

    /// A list of at most so many sRGB colours.
    pub const fn colors(name: &'static str, most: usize, default: &'static [[u8; 3]], help: &'static str) -> Self {
        Self::new(name, ParamKind::Colors { most, default }, help)
    }

    /// The name of a picture, supplied with [`Painter::set_picture`](crate::Painter::set_picture).
    pub const fn picture(name: &'static str, help: &'static str) -> Self {
        Self::new(name, ParamKind::Picture, help)
    }

    /// The name of a WGSL file, as the effect `shader` has it.
    pub const fn shader(name: &'static str, help: &'static str) -> Self {
        Self::new(name, ParamKind::Shader, help)
    }

    /// Gives a number its unit.
    #[must_use]
    pub const fn measured_in(mut self, new_unit: Unit) -> Self {
        if let ParamKind::Number { unit, .. } = &mut self.kind {
            *unit = new_unit;
        }
        self
    }

    /// Names the value at which a number paints least. [`Input::strength`](crate::Input::strength) then
    /// multiplies its distance from there, within its range.
    #[must_use]
    pub const fn neutral_at(mut self, value: f32) -> Self {
        self.neutral = Some(value);
        self
    }

    /// Lets a dial move a number. For each unit that the dial is above 1, the number grows by `pull`, within its
    /// range, and a length by that part of itself. Unless told otherwise, lengths follow [`Dial::StrokeSize`] by 1.
    #[must_use]
    pub const fn follows(mut self, dial: Dial, pull: f32) -> Self {
        self.pulls[dial as usize] = Some(pull);
        self
    }

    pub(super) fn pull(&self, dial: Dial) -> f32 {
        let is_length = matches!(self.kind, ParamKind::Number { unit: Unit::Pixels, .. });
        self.pulls[dial as usize].unwrap_or((is_length && dial == Dial::StrokeSize).into())
    }

    /// Says when the parameter has any effect, so that a UI can hide it otherwise.
    #[must_use]
    pub const fn when(mut self, applies: fn(&Stage) -> bool) -> Self {
        self.applies = applies;
        self
    }

    /// Its key in a style file.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// One line on what it does.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// Its type, range and default.
    pub fn kind(&self) -> ParamKind {
        self.kind
    }

    /// Whether it has any effect, given the stage's other values.
    pub fn applies_to(&self, stage: &Stage) -> bool {
        (self.applies)(stage)
    }

    /// Its value when a style gives none.
    pub fn default_value(&self) -> Value {
        match self.kind {
            ParamKind::Number { default, .. } => default.into(),
            ParamKind::Integer { default, .. } => default.into(),
            ParamKind::Switch(default) => default.into(),
            ParamKind::Choice(options) => options.first().copied().unwrap_or_default().into(),
            ParamKind::Color(default) => default.into(),
            ParamKind::Colors { default, .. } => default.to_vec().into(),
            ParamKind::Picture | ParamKind::Shader => "".into(),
        }
    }

    /// The values it takes, in words: "a number from 0 to 64".
    pub fn allowed(&self) -> String {
        match self.kind {
            ParamKind::Number { min, max, .. } => format!("a number from {min} to {max}"),
            ParamKind::Integer { min, max, .. } => format!("a whole number from {min} to {max}"),
            ParamKind::Switch(_) => "true or false".into(),
            ParamKind::Choice(options) => format!("one of {}", options.join(", ")),
            ParamKind::Color(_) => "a colour written #rrggbb".into(),
            ParamKind::Colors { most, .. } => format!("a list of up to {most} colours written #rrggbb"),
            ParamKind::Picture => "the name of a picture".into(),
            ParamKind::Shader => "the name of a WGSL file".into(),
        }
    }

    /// Checks `value` against the declaration. Text is read as the declared type, as a command line needs.
    pub(crate) fn accept(&self, path: &str, value: Value) -> Result<Value, Error> {
        let typed = match &value {
            Value::Text(text) => self.parse(text),
            other => Some(other.clone()),
        };
        let fits = |value: &Value| match (self.kind, value) {
            (ParamKind::Number { min, max, .. }, Value::Number(n)) => (min..=max).contains(n),
            (ParamKind::Integer { min, max, .. }, Value::Number(n)) => {
                n.fract() == 0.0 && (min as f32..=max as f32).contains(n)
            }
            (ParamKind::Choice(options), Value::Text(text)) => options.contains(&text.as_str()),
            (ParamKind::Colors { most, .. }, Value::Colors(colors)) => colors.len() <= most,
            (ParamKind::Switch(_), Value::Switch(_))
            | (ParamKind::Color(_), Value::Color(_))
            | (ParamKind::Picture | ParamKind::Shader, Value::Text(_)) => true,
            _ => false,
        };
        typed.filter(fits).ok_or_else(|| Error::value(path, self.allowed(), format!("`{value}`")))
    }

    fn parse(&self, text: &str) -> Option<Value> {
        match self.kind {
            ParamKind::Number { .. } | ParamKind::Integer { .. } => text.trim().parse().ok().map(Value::Number),
            ParamKind::Switch(_) => text.trim().parse().ok().map(Value::Switch),
            ParamKind::Choice(_) | ParamKind::Picture | ParamKind::Shader => Some(text.into()),
            ParamKind::Color(_) => parse_color(text).map(Value::Color),
            ParamKind::Colors { .. } => {
                let colors = text.split(',').filter(|color| !color.trim().is_empty());
                colors.map(parse_color).collect::<Option<_>>().map(Value::Colors)
            }
        }
    }
}

fn parse_color(text: &str) -> Option<[u8; 3]> {
    let is_hex = |digits: &&str| digits.len() == 6 && digits.bytes().all(|b| b.is_ascii_hexdigit());
    let [_, r, g, b] = u32::from_str_radix(text.trim().strip_prefix('#').filter(is_hex)?, 16).ok()?.to_be_bytes();
    Some([r, g, b])
}
