mod gpu;
mod picture;
mod scene;

pub use gpu::{Gpu, gpu};
use painterly_core::{Effect, ParamKind, Style, Value};
pub use picture::{Picture, grey, random};
pub use scene::{Lens, Shot};

/// The built-in styles that make marks.
pub const MEDIA: [&str; 8] = ["painterly", "watercolor", "oil", "gouache", "ink", "pastel", "pencil", "impressionist"];

/// A style of one effect, from words such as `kuwahara radius=3 quality=exact`.
pub fn effect(words: &str) -> Style {
    let mut words = words.split_whitespace();
    let mut style = Style::new();
    let id = style.push(Effect::named(words.next().unwrap()).unwrap()).unwrap();
    for (name, value) in words.map(|word| word.split_once('=').unwrap()) {
        style.set(&format!("{id}.{name}"), value).unwrap();
    }
    style
}

/// Each effect at its defaults, and with each option of each choice and switch.
pub fn variants() -> Vec<Style> {
    let more = [
        "kuwahara quality=exact",
        "kuwahara quality=fast levels=2",
        "snn two_pass=true",
        "tonemap levels=4",
        "paper picture=own",
        "outline hatching=0.5",
        "outline sweep=8",
    ];
    let mut styles = Vec::new();
    for base in Effect::builtin().iter().map(|effect| effect.name()).chain(more).map(effect) {
        let stage = &base.stages()[0];
        for param in stage.effect().params() {
            let values: Vec<Value> = match param.kind() {
                ParamKind::Choice(options) => options.iter().map(|option| (*option).into()).collect(),
                ParamKind::Switch(default) => vec![(!default).into()],
                _ => vec![],
            };
            for value in values {
                styles.push(base.clone());
                styles.last_mut().unwrap().set(&format!("{}.{}", stage.id(), param.name()), value).unwrap();
            }
        }
        styles.push(base);
    }
    styles
}
