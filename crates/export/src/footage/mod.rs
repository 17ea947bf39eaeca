//! A video, an animated picture or a sequence of pictures, read one frame at a time.
//!
//! A picture's *place* counts from 0. A frame's *number* is what users call it: it counts from 0 too, except in a
//! sequence, where it is that in the file's name. A picture that is held has several frames.

mod flipbook;
mod reader;
mod source;

pub use reader::FootageReader;
pub use source::Footage;
