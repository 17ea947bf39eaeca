//! What a host can find out about the passes of a graph.

use wgpu::TextureFormat;

use super::{Content, Draw, Graph, Image, ImageId};

/// A named picture in a [`Graph`], and how it is made.
#[derive(Clone, Copy, Debug)]
pub struct Pass<'g> {
    pub(super) graph: &'g Graph,
    pub(super) id: ImageId,
}

impl<'g> Pass<'g> {
    fn image(self) -> &'g Image {
        &self.graph.nodes[self.id]
    }

    fn draw(self) -> Option<&'g Draw> {
        self.graph.nodes.writer_of(self.id).map(|draw| &self.graph.nodes[draw])
    }

    /// `ID` for an effect's output, `ID.PART` for its inner passes, and `input` for the source.
    pub fn name(self) -> &'g str {
        self.image().name.as_deref().unwrap_or_default()
    }

    /// The names of the passes that it reads.
    pub fn inputs(self) -> Vec<&'g str> {
        let reads = self.draw().into_iter().flat_map(|draw| &draw.reads);
        reads.filter_map(|input| self.graph.nodes[*input].name.as_deref()).collect()
    }

    /// The format of its texture.
    pub fn format(self) -> TextureFormat {
        self.image().format
    }

    /// The size of its texture.
    pub fn size(self) -> [u32; 2] {
        self.image().size
    }

    /// How many of the input's pixels lie in one of this pass's, along x and y.
    pub fn shrink(self) -> [u32; 2] {
        self.image().shrink
    }

    /// What its numbers mean.
    pub fn content(self) -> Content {
        self.image().content
    }

    /// The names of the channels that mean something, from the first.
    pub fn channels(self) -> &'static [&'static str] {
        let Image { channels, content, format, .. } = *self.image();
        let names = if channels.is_empty() { content.channels() } else { channels };
        &names[..names.len().min(format.components().into())]
    }

    /// Whether it is drawn. It is not if nothing reads or keeps it, or if it is the host's texture as it stands.
    pub fn runs(self) -> bool {
        self.graph.schedule.slots[self.id.0].is_some() || self.id == self.graph.output
    }

    /// Whether its effect [says](super::PassBuilder::idle) that it changes nothing, at this size and with these values.
    pub fn is_idle(self) -> bool {
        self.draw().is_some_and(|draw| draw.is_idle)
    }

    /// Whether it is drawn once and kept until its parameters change.
    pub fn is_cached(self) -> bool {
        self.draw().is_some_and(|draw| draw.is_cached)
    }

    /// Texture reads for each of its own pixels, as its effect declares them. A draw's first target has them all.
    pub fn reads_per_pixel(self) -> f32 {
        self.draw().filter(|draw| draw.writes[0] == self.id).map_or(0.0, |draw| draw.reads_per_pixel)
    }

    /// Its complete shader, with the entry points `vertex` and `fragment`.
    pub fn wgsl(self) -> Option<String> {
        self.draw().map(|draw| draw.program.wgsl())
    }
}
