//! The part of a picture that is drawn at once.

/// A rectangle of a picture: all of it, or one tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    /// It can lie outside the picture, where borders wrap.
    pub origin: [i32; 2],
    pub size: [u32; 2],
    pub picture_size: [u32; 2],
}

impl Region {
    pub fn whole(size: [u32; 2]) -> Self {
        Self { origin: [0, 0], size, picture_size: size }
    }
}
