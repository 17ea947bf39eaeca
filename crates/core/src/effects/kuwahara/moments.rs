//! Local means with their variance: the blur under the fixed taps, and the squares of `classic`.

use painterly_shaders::kuwahara as shaders;
use wgpu::TextureFormat;

use crate::effects::shared::AXES;
use crate::{Content, Error, GraphBuilder, Handle, PassBuilder};

/// What `moment.wgsl` reads.
#[derive(Clone, Copy)]
pub(super) struct Moments {
    pub mean: Handle,
    /// Only for pictures with alpha.
    pub spread: Option<Handle>,
    /// 0 if `mean` is a plain picture, in which each pixel stands alone and has no spread.
    pub spread_gain: f32,
}

impl Moments {
    pub fn of_single_pixels(graph: &GraphBuilder, picture: Handle) -> Self {
        Self { mean: picture, spread: (!graph.frame().is_opaque()).then_some(picture), spread_gain: 0.0 }
    }

    pub fn bind(self, pass: PassBuilder) -> PassBuilder {
        pass.read_raw("mean", self.mean).read_optional("spread", self.spread)
    }

    pub fn reads_per_tap(self) -> f32 {
        if self.spread.is_some() { 2.0 } else { 1.0 }
    }

    fn keep_ready(self, graph: &mut GraphBuilder) {
        for handle in [Some(self.mean), self.spread].into_iter().flatten() {
            graph.keep_ready(handle);
        }
    }
}

/// The pixels along one axis that a moment is taken over.
#[derive(Clone, Copy)]
pub(super) struct Span {
    first: i32,
    last: i32,
    falloff: f32,
    stride: u32,
    padding: u32,
    channel_weights: [f32; 4],
}

impl Span {
    /// A Gaussian, at a size reduced as far as it allows, so that its cost does not grow with `sigma`.
    fn gaussian(sigma: f32) -> Self {
        let stride = 1 << (sigma / 0.7).max(1.0).log2().min(3.0) as u32;
        let middle = 0.5 * (stride - 1) as f32;
        let first = (middle - 1.7 * sigma).ceil().min(-1.0) as i32;
        let falloff = -0.5 / (sigma * sigma).max(0.02);
        Self { first, last: stride as i32 - 1 - first, falloff, stride, padding: 0, channel_weights: [1.0; 4] }
    }

    /// The square of `radius + 1` pixels whose bottom right corner is the pixel, with channels weighted by brightness.
    pub fn square(radius: u32) -> Self {
        // Squares reach past the right and bottom borders. Rounding up spares a moving slider new textures.
        let padding = (radius + 1).next_multiple_of(16);
        let channel_weights = [0.299, 0.587, 0.114, 1.0];
        Self { first: -(radius as i32), last: 0, falloff: 0.0, stride: 1, padding, channel_weights }
    }
}

/// The blur under the fixed taps, for any `sigma`. It compiles all that a larger or smaller one needs.
pub(super) fn blurred(graph: &mut GraphBuilder, prefix: &str, picture: Handle, sigma: f32) -> Result<Moments, Error> {
    // Eight bits in need no more in between, and are half the bytes for each tap to read.
    let is_8_bit = picture.format().block_copy_size(None) == Some(4);
    let format = if is_8_bit { TextureFormat::Rgba8Unorm } else { TextureFormat::Rgba16Float };
    let span = Span::gaussian(sigma);
    let mut chosen = over(graph, &format!("{prefix}moments"), picture, span, format)?;
    chosen.keep_ready(graph);
    if graph.frame().is_opaque() {
        let (side, shrink) = (span.falloff.exp(), picture.shrink());
        let pass = graph.pass(&format!("{prefix}moments_3x3")).wgsl(shaders::MOMENTS_3X3).read("source", picture);
        let pass = pass.param("side_weight", side / (1.0 + 2.0 * side));
        let mean =
            pass.writes(Content::Moments, format).shrink(shrink).reach(shrink[0] as f32).reads_per_pixel(9.0).add()?;
        graph.keep_ready(mean);
        if (span.first, span.last) == (-1, 1) {
            chosen = Moments { mean, spread: None, spread_gain: 1.0 };
        }
    }
    Ok(if sigma > 0.0 { chosen } else { Moments::of_single_pixels(graph, picture) })
}

pub(super) fn over(
    graph: &mut GraphBuilder,
    part: &str,
    picture: Handle,
    span: Span,
    format: TextureFormat,
) -> Result<Moments, Error> {
    let Span { first, last, falloff, channel_weights, .. } = span;
    let has_alpha = !graph.frame().is_opaque();
    let mut moments = Moments::of_single_pixels(graph, picture);
    let (mut shrink, mut padding) = (picture.shrink(), [0, 0]);
    for (index, name) in [&format!("{part}_x"), part].into_iter().enumerate() {
        let reach = if index == 1 { (first.abs().max(last) as u32 * shrink[1]) as f32 } else { 0.0 };
        shrink[index] *= span.stride;
        padding[index] = span.padding;
        let axis = AXES[index];
        let stride = axis.map(|along| if along == 1 { span.stride } else { 1 });
        let mut add = |name: &str, content, format| {
            moments
                .bind(graph.pass(name))
                .wgsl(shaders::MOMENTS)
                .constant("IS_BOX", falloff == 0.0)
                .constant("FROM_PIXELS", index == 0)
                .constant("WRITES_SPREAD", content == Content::Scalar)
                .param("channel_weights", channel_weights)
                .param("axis", axis)
                .param("stride", stride)
                .param("first", first)
                .param("last", last)
                .param("falloff", falloff)
                .writes(content, format)
                .shrink(shrink)
                .pad(padding)
                .reach(reach)
                .reads_per_pixel((last - first + 1) as f32 * moments.reads_per_tap())
                .add()
        };
        let mean = add(name, if has_alpha { Content::Color } else { Content::Moments }, format)?;
        let spread = has_alpha.then(|| add(&format!("{name}_spread"), Content::Scalar, TextureFormat::R16Float));
        moments = Moments { mean, spread: spread.transpose()?, spread_gain: 1.0 };
    }
    Ok(moments)
}
