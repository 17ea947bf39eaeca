mod gpu;
mod picture;
mod scene;

pub use gpu::{Gpu, gpu};
use painterly_core::{Effect, Style};
pub use picture::{Picture, grey, random};
pub use scene::{Lens, Shot};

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
