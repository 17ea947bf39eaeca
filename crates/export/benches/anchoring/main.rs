//! Prints the tables of `docs/styles.md` on how well marks stay on surfaces. `PAINTERLY_DATA` names the models' folder.

mod bodies;
mod camera;
mod marks;

use std::path::Path;

const MEDIA: [&str; 8] = ["painterly", "oil", "gouache", "impressionist", "pastel", "watercolor", "ink", "pencil"];

fn main() {
    for name in MEDIA {
        let ratios = camera::ratios(name).map(|[all, inner]| format!("{all:.2} ({inner:.2})"));
        let jumps = camera::jumps(name).map(|share| format!("{share:.2} %"));
        println!("| `{name}` | {} | {} |", ratios.join(" | "), jumps.join(" | "));
    }
    let Some(data) = std::env::var_os("PAINTERLY_DATA") else { return };
    for (model, clip) in [("gltf/fox/fox.glb", "Walk"), ("gltf/knight/knight.glb", "Walking_A")] {
        let figures = bodies::figures(&Path::new(&data).join(model), clip, &[0.1, 0.3, 0.5], &MEDIA);
        println!("{model}, {MEDIA:?}: {figures:.2?}");
    }
}
