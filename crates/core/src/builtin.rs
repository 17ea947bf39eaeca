//! The effects and the styles that come with the crate, by name.

use crate::{Effect, Error, Style, effects};

const STYLES: &[(&str, &str)] = &[
    ("painterly", include_str!("../styles/painterly.json")),
    ("watercolor", include_str!("../styles/watercolor.json")),
    ("oil", include_str!("../styles/oil.json")),
    ("gouache", include_str!("../styles/gouache.json")),
    ("ink", include_str!("../styles/ink.json")),
    ("pastel", include_str!("../styles/pastel.json")),
    ("pencil", include_str!("../styles/pencil.json")),
    ("impressionist", include_str!("../styles/impressionist.json")),
    ("kuwahara", include_str!("../styles/kuwahara.json")),
    ("none", include_str!("../styles/none.json")),
];

impl Effect {
    /// The effects that come with the crate.
    pub fn builtin() -> &'static [&'static Effect] {
        effects::ALL
    }

    /// The built-in effect with this name.
    pub fn named(name: &str) -> Result<&'static Effect, Error> {
        let found = effects::ALL.iter().copied().find(|effect| effect.name() == name);
        found.ok_or_else(|| Error::unknown("effect", name, effects::ALL.iter().map(|effect| effect.name())))
    }
}

impl Style {
    /// The names that [`Style::builtin`] takes. The first is the one to start with.
    pub fn builtin_names() -> impl Iterator<Item = &'static str> {
        STYLES.iter().map(|(name, _)| *name)
    }

    /// This style with a first stage that changes nothing, and that [`Dial::Color`](crate::Dial::Color) acts on.
    pub fn with_color_grade(mut self) -> Result<Self, Error> {
        let id = self.insert(0, Effect::named("tonemap")?)?;
        self.set(&format!("{id}.operator"), "none").map(|()| self)
    }

    /// One of the styles that come with the crate.
    pub fn builtin(name: &str) -> Result<Self, Error> {
        match STYLES.iter().find(|(known, _)| *known == name) {
            Some((_, json)) => Self::from_json(json),
            None => Err(Error::unknown("built-in style", name, Self::builtin_names())),
        }
    }
}
