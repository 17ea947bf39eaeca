//! Makes the demo scenes: `cargo run -p painterly-scenes --example generate [FOLDER]`.
//!
//! Everything is procedural and seeded, so a run gives the files that are in the repository.

mod boat;
mod cottage;
mod model;
mod noise;
mod plants;
mod puppet;
mod rooster;
mod shapes;
mod still_life;

use std::error::Error;
use std::path::PathBuf;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = std::env::args_os().nth(1).map_or(env!("CARGO_MANIFEST_DIR").into(), PathBuf::from);
    for (name, model) in [("still-life", still_life::build()), ("cottage", cottage::build()), ("boat", boat::build())] {
        model.save(&folder.join(name), name)?;
        println!("{}", folder.join(name).display());
    }
    rooster::build().save(&folder.join("rooster/rooster.glb"))
}
