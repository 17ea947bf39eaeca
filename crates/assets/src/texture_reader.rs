//! Reads the textures of one scene, whatever its format, and reduces them so that together they fit in memory.

use std::path::Path;
use std::sync::Arc;

use crate::files::{Companions, Opened};
use crate::model::{Role, Texture};
use crate::picture::{Header, Metadata, Picture, read};
use crate::{Error, can_allocate};

const MAX_PIXELS: u64 = 1_000_000_000;
/// As many as two textures of 8K have, or 32 of 2K. With their mipmaps they take 0.7 GB.
const MOST_KEPT_PIXELS: u64 = 1 << 27;
/// With mipmaps, and once more for a driver that shares the program's memory.
const BYTES_PER_KEPT_PIXEL: u64 = 11;
/// While it is decoded and converted.
const BYTES_PER_READ_PIXEL: u64 = 8;
/// For a software driver, and the frame.
const OTHER_BYTES: u64 = 1_000_000_000;
const LEAST_REDUCED_SIDE: u32 = 256;

pub(crate) struct TextureReader<'a> {
    companions: &'a Companions<'a>,
    /// A texture is halved until it is within this.
    longest_side: u32,
}

fn area(size: [u32; 2]) -> u64 {
    size.map(u64::from).iter().product()
}

/// The longest side at which textures of these sizes have at most so many pixels together.
fn longest_side(sizes: &[[u32; 2]], fits: impl Fn(u64) -> bool) -> u32 {
    let within = |limit: u32, size: &[u32; 2]| {
        let halvings = size[0].max(size[1]).div_ceil(limit).next_power_of_two();
        area(size.map(|side| side.div_ceil(halvings)))
    };
    let mut limits = (LEAST_REDUCED_SIDE.ilog2()..=15).rev().map(|power| 1 << power);
    limits.find(|limit| fits(sizes.iter().map(|size| within(*limit, size)).sum())).unwrap_or(LEAST_REDUCED_SIDE)
}

impl<'a> TextureReader<'a> {
    /// It looks at the headers of all that will be read, and refuses a scene with too much.
    pub fn new(companions: &'a Companions, headers: impl Iterator<Item = Header>) -> Result<Self, String> {
        // One that is too large by itself is left out when its turn comes.
        let sizes: Vec<_> =
            headers.map(|header| header.size).filter(|size| area(*size) <= Picture::MAX_PIXELS).collect();
        let total: u64 = sizes.iter().copied().map(area).sum();
        if total > MAX_PIXELS {
            let megapixels = total.div_ceil(1_000_000);
            return Err(format!("its textures have {megapixels} megapixels, over the limit of 1000; scale them down"));
        }
        let for_reading = BYTES_PER_READ_PIXEL * sizes.iter().copied().map(area).max().unwrap_or(0);
        if !can_allocate(for_reading) {
            return Err("there is not enough memory to read its largest texture; scale that down".into());
        }
        let fits = |kept: u64| {
            let is_slight = kept <= MOST_KEPT_PIXELS / 16;
            is_slight || (kept <= MOST_KEPT_PIXELS && can_allocate(BYTES_PER_KEPT_PIXEL * kept + OTHER_BYTES))
        };
        Ok(Self { companions, longest_side: longest_side(&sizes, fits) })
    }

    /// It tells `warn` what is wrong with the picture, or why it is left out.
    pub fn read(
        &self,
        path: &Path,
        file: Result<Opened, Error>,
        metadata: Metadata,
        mut warn: impl FnMut(String),
    ) -> Option<Picture> {
        if !self.companions.wants_pixels || !self.companions.refused.borrow().is_empty() {
            return None;
        }
        let picture = file.and_then(|file| read(path, file, metadata));
        let picture = picture.inspect_err(|error| warn(format!("a texture was left out: {error}"))).ok()?;
        picture.warnings().iter().for_each(|warning| warn(format!("the texture `{}`: {warning}", path.display())));
        self.companions.is_any_cut_short.update(|any| any || picture.is_cut_short());
        Some(picture)
    }

    pub fn texture(&self, picture: Picture, role: Role) -> Arc<Texture> {
        Texture::new(picture, role, self.longest_side).into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_largest_textures_are_halved_and_only_as_far_as_needed() {
        let side_for = |sizes: &[[u32; 2]]| longest_side(sizes, |pixels| pixels <= MOST_KEPT_PIXELS);
        assert!(side_for(&[[8192; 2]; 2]) >= 8192);
        assert_eq!(side_for(&[[8192; 2], [8192; 2], [1024; 2]]), 4096);
        assert_eq!(side_for(&[[8192; 2]; 14]), 2048);
        assert_eq!(side_for(&[[5000, 3000]; 30]), 4096);
    }
}
