//! PLY, as text and in both byte orders. `header` reads what the file holds, `rows` reads its values, and
//! `read` knows what the usual names of properties mean.

mod header;
mod read;
mod rows;

pub(crate) use read::read;
