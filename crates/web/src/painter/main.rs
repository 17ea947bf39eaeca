//! The core, as the npm package sees it. That package is in `package/`, and moves pictures in and out.

mod engine;
mod style;

fn main() {}
