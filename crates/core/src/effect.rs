//! The declaration of an effect: its name, its parameters, and the function that adds its passes.

use crate::{Error, GraphBuilder, Handle, Param, Stage};

/// Adds an effect's passes to a graph: takes the picture so far, returns the picture after the effect.
/// The stage's values are those of this frame: modulated, and with lengths scaled.
pub type BuildFn = fn(&mut GraphBuilder, &Stage, Handle) -> Result<Handle, Error>;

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
#[derive(Debug)]
pub struct Effect {
    name: &'static str,
    help: &'static str,
    params: &'static [Param],
    pub(crate) build: BuildFn,
    pub(crate) is_masked: bool,
}

impl Effect {
    /// Declares an effect. `type`, `id` and `enabled` cannot be the names of its parameters.
    pub const fn new(name: &'static str, help: &'static str, params: &'static [Param], build: BuildFn) -> Self {
        Self { name, help, params, build, is_masked: true }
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
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// One line on what it does.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// Its parameters, in the order a UI would show them.
    pub fn params(&self) -> &'static [Param] {
        self.params
    }
}

impl PartialEq for Effect {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
