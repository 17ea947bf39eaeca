use crate::{Error, Style};

const BUILTIN: &[(&str, &str)] = &[
    ("painterly", include_str!("../../styles/painterly.json")),
    ("watercolor", include_str!("../../styles/watercolor.json")),
    ("oil", include_str!("../../styles/oil.json")),
    ("gouache", include_str!("../../styles/gouache.json")),
    ("ink", include_str!("../../styles/ink.json")),
    ("none", include_str!("../../styles/none.json")),
];

impl Style {
    /// The names that [`Style::builtin`] takes. The first is the one to start with.
    pub fn builtin_names() -> impl Iterator<Item = &'static str> {
        BUILTIN.iter().map(|(name, _)| *name)
    }

    /// One of the styles that come with the crate.
    pub fn builtin(name: &str) -> Result<Self, Error> {
        match BUILTIN.iter().find(|(known, _)| *known == name) {
            Some((_, json)) => Self::from_json(json),
            None => Err(Error::unknown("built-in style", name, Self::builtin_names())),
        }
    }
}
