//! Files that hold many frames. `open` picks the writer; videos are in `video`.

mod apng;
mod gif;
mod open;
mod pages;
mod webp;
mod writer;

pub(crate) use open::{Movie, MovieSettings};
