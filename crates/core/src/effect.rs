//! The declaration of an effect: its name, its parameters, and the function that adds its passes.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use crate::{Error, GraphBuilder, Handle, Param, Stage};

/// Adds an effect's passes to a graph: takes the picture so far, returns the picture after the effect.
/// The stage's values are those of this frame: modulated, and with lengths scaled.
pub type BuildFn = fn(&mut GraphBuilder, &Stage, Handle) -> Result<Handle, Error>;

type BuildClosure = dyn Fn(&mut GraphBuilder, &Stage, Handle) -> Result<Handle, Error> + Send + Sync;

enum Build {
    Function(BuildFn),
    Closure(Box<BuildClosure>),
}

/// One of an effect's passes in plain words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Caption {
    /// What follows the dot in the pass's name. It is empty for the effect's result.
    pub part: &'static str,
    /// A word or two.
    pub title: &'static str,
    /// What the pass shows.
    pub sentence: &'static str,
}

/// What a stage's settings mean to a renderer that wants to save work, or to an editor.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hints {
    /// A parameter and a value for it that are faster, and good enough while things move.
    pub draft: Option<(&'static str, &'static str)>,
    /// Whether it smooths jagged edges away.
    pub smooths: bool,
    /// Whether its marks cover the picture fully.
    pub covers: bool,
    /// Whether it has [finishing layers](crate::Input::finish).
    pub has_finish: bool,
    /// Whether it lives on bare paper, and so wants a light setting behind a model.
    pub wants_light_ground: bool,
    /// Whether that setting may have some colour.
    pub lays_washes: bool,
    /// Whether it only draws lines over the picture, which a layered file keeps apart.
    pub draws: bool,
    /// Whether it is the sheet that is painted on.
    pub is_sheet: bool,
    /// Whether it belongs at the end of a style.
    pub is_last: bool,
    /// The passes that explain it, in order.
    pub captions: &'static [Caption],
}

/// A kind of effect: its parameters, and the function that adds its passes.
///
/// ```
/// use painterly_core::{Effect, Param, Style};
///
/// static FADE: Effect = Effect::new(
///     "fade",
///     "Mixes the picture with white",
///     &[Param::number("amount", [0.0, 1.0], 0.5, "How far")],
///     |graph, stage, picture| {
///         let wgsl = "struct Params { amount: f32 }
///             fn shade(pixel: vec2i) -> vec4f {
///                 let color = load_source(pixel);
///                 return mix(color, color.aaaa, params.amount);
///             }";
///         graph.pass("mix").wgsl(wgsl).read("source", picture).params_of(stage, &["amount"]).add()
///     },
/// );
///
/// let mut style = Style::builtin("painterly")?;
/// style.insert(style.position("paper")?, &FADE)?;
/// style.set("fade.amount", 0.2)?;
/// # Ok::<(), painterly_core::Error>(())
/// ```
pub struct Effect {
    name: Cow<'static, str>,
    help: Cow<'static, str>,
    params: Cow<'static, [Param]>,
    build: Build,
    pub(crate) hints: fn(&Stage) -> Hints,
    pub(crate) is_masked: bool,
}

/// An effect as a style holds it: a `&'static Effect`, or an `Arc<Effect>` for one that was made at run time.
#[derive(Clone, Debug)]
pub enum EffectRef {
    /// It lives as long as the program.
    Static(&'static Effect),
    /// Its pipelines are released after it has been dropped.
    Owned(Arc<Effect>),
}

impl Effect {
    /// Declares an effect. `type`, `id` and `enabled` cannot be the names of its parameters.
    pub const fn new(name: &'static str, help: &'static str, params: &'static [Param], build: BuildFn) -> Self {
        Self::of(Cow::Borrowed(name), Cow::Borrowed(help), Cow::Borrowed(params), Build::Function(build))
    }

    /// The same at run time, as for a shader that is read from a file. Put it in an `Arc` to add it to a style.
    pub fn from_closure(
        name: String,
        help: String,
        params: Vec<Param>,
        build: impl Fn(&mut GraphBuilder, &Stage, Handle) -> Result<Handle, Error> + Send + Sync + 'static,
    ) -> Self {
        Self::of(name.into(), help.into(), params.into(), Build::Closure(Box::new(build)))
    }

    const fn of(name: Cow<'static, str>, help: Cow<'static, str>, params: Cow<'static, [Param]>, build: Build) -> Self {
        Self { name, help, params, build, hints: |_| Hints::default(), is_masked: true }
    }

    pub(crate) fn build(&self, graph: &mut GraphBuilder, stage: &Stage, picture: Handle) -> Result<Handle, Error> {
        match &self.build {
            Build::Function(build) => build(graph, stage, picture),
            Build::Closure(build) => build(graph, stage, picture),
        }
    }

    /// Gives it [hints](Stage::hints).
    #[must_use]
    pub const fn with_hints(mut self, hints: fn(&Stage) -> Hints) -> Self {
        self.hints = hints;
        self
    }

    /// Makes the effect apply everywhere, whatever the input's mask says, as `tonemap` does.
    #[must_use]
    pub const fn unmasked(mut self) -> Self {
        self.is_masked = false;
        self
    }

    /// Refuses a declaration whose styles could be saved, but not read again.
    pub(crate) fn check(&self) -> Result<(), Error> {
        self.params.iter().enumerate().try_for_each(|(index, param)| {
            let (name, path) = (param.name(), format!("{}.{}", self.name, param.name()));
            if ["type", "id", "enabled"].contains(&name)
                || self.params[..index].iter().any(|other| other.name() == name)
            {
                return Err(Error::value(&path, "a parameter with a name of its own", "a name that is taken"));
            }
            param.accept(&path, param.default_value()).map(drop)
        })
    }

    /// Its `type` in a style file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// One line on what it does.
    pub fn help(&self) -> &str {
        &self.help
    }

    /// Its parameters, in the order a UI would show them.
    pub fn params(&self) -> &[Param] {
        &self.params
    }
}

impl PartialEq for Effect {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl fmt::Debug for Effect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Effect").field(&self.name).finish()
    }
}

impl std::ops::Deref for EffectRef {
    type Target = Effect;

    fn deref(&self) -> &Effect {
        match self {
            Self::Static(effect) => effect,
            Self::Owned(effect) => effect,
        }
    }
}

impl From<&'static Effect> for EffectRef {
    fn from(effect: &'static Effect) -> Self {
        Self::Static(effect)
    }
}

impl From<Arc<Effect>> for EffectRef {
    fn from(effect: Arc<Effect>) -> Self {
        Self::Owned(effect)
    }
}
