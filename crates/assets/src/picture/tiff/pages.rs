//! The pages of a TIFF. Its thumbnails and masks are listed in the same way, and are no pages.

use std::collections::HashSet;

use super::tags;
use crate::picture::ifd::Directory;

pub(in crate::picture) struct Pages {
    /// Where each one's directory starts. There is at least one.
    pub starts: Vec<usize>,
    /// Whether the list leads past the end of the file.
    pub is_cut_short: bool,
}

impl Pages {
    pub fn has_several(&self) -> bool {
        self.starts.len() + usize::from(self.is_cut_short) > 1
    }
}

/// `file` must be at its first directory.
pub(in crate::picture) fn pages(file: &mut Directory) -> Pages {
    let (first, mut starts, mut seen) = (file.start(), Vec::new(), HashSet::new());
    let mut next = Some(first);
    while let Some(start) = next.filter(|start| *start != 0 && seen.insert(*start)) {
        next = file.go_to(start).and_then(|()| file.next_start());
        let is_page = file.number(tags::SUBFILE_KIND).unwrap_or(0) & (tags::REDUCED | tags::MASK) == 0
            && file.number(tags::OLD_SUBFILE_KIND) != Some(tags::OLD_REDUCED);
        starts.extend((next.is_some() && is_page).then_some(start));
    }
    Pages { starts: if starts.is_empty() { vec![first] } else { starts }, is_cut_short: next.is_none() }
}
