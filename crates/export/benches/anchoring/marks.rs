//! What the tests of motion share.

use painterly_core::Style;

/// A pixel jumps if a channel changes by more than this, once the motion is undone.
pub const JUMP: f32 = 25.0 / 255.0;

/// The style with its marks alone, and with none. The sheet is meant to stay where it is, and so is the border.
pub fn with_and_without_marks(name: &str) -> [Style; 2] {
    let mut marked = Style::builtin(name).unwrap();
    let of_the_sheet = [
        "paper.strength",
        "impasto.canvas",
        "watercolor.granulation",
        "brush.tooth",
        "hatching.tooth",
        "outline.tooth",
        "accents.tooth",
    ];
    // These follow the whole picture, and so change a little everywhere whenever anything moves.
    let of_the_plan = ["pigments.masses", "pigments.limit"];
    for path in of_the_sheet.into_iter().chain(["watercolor.border", "detail.vignette"]).chain(of_the_plan) {
        marked.set(path, 0.0).ok();
    }
    let mut unmarked = marked.clone();
    for id in ["brush", "impasto", "watercolor", "outline", "palette", "hatching", "accents"] {
        unmarked.remove(id).ok();
    }
    [marked, unmarked]
}
