//! Local means with their variance: the blur under the fixed taps, and the squares of `classic`.

use painterly_shaders::kuwahara as shaders;
use wgpu::TextureFormat;

use crate::effects::shared::AXES;
use crate::{Content, Error, GraphBuilder, Handle, PassBuilder};

/// The values of `STEPS` in `moments.wgsl`.
const UNROLLED_STEPS: &[u32] = &[4, 6, 0];

/// What `moment.wgsl` reads.
#[derive(Clone, Copy)]
pub(super) struct Moments {
    pub mean: Handle,
    /// Only for pictures with alpha.
    pub spread: Option<Handle>,
    /// Not if `mean` is a plain picture, in which each pixel stands alone.
    pub has_spreads: bool,
}

impl Moments {
    pub fn of_single_pixels(graph: &GraphBuilder, picture: Handle) -> Self {
        Self { mean: picture, spread: (!graph.frame().is_opaque()).then_some(picture), has_spreads: false }
    }

    pub fn bind(self, pass: PassBuilder) -> PassBuilder {
        pass.read_raw("mean", self.mean).read_optional("spread", self.spread)
    }

    /// Adds these up into new ones, with a shader that imports `sums.wgsl`. `describe` says the rest.
    pub fn summed(
        self,
        graph: &mut GraphBuilder,
        part: &str,
        format: TextureFormat,
        describe: impl for<'g> Fn(PassBuilder<'g>) -> PassBuilder<'g>,
    ) -> Result<Self, Error> {
        let has_alpha = !graph.frame().is_opaque();
        let mut add = |name: &str, content, format| {
            let pass = self.bind(graph.pass(name)).constant("FROM_PIXELS", !self.has_spreads);
            describe(pass.constant("WRITES_SPREAD", content == Content::Scalar).writes(content, format)).add()
        };
        let mean = add(part, if has_alpha { Content::Color } else { Content::Moments }, format)?;
        let spread = has_alpha.then(|| add(&format!("{part}_spread"), Content::Scalar, TextureFormat::R16Float));
        Ok(Self { mean, spread: spread.transpose()?, has_spreads: true })
    }
}

/// The pixels along one axis that a moment is taken over.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub first: i32,
    pub last: i32,
    pub falloff: f32,
    pub stride: u32,
    pub channel_weights: [f32; 4],
}

impl Span {
    /// A Gaussian, at a size reduced as far as it allows, so that its cost does not grow with `sigma`.
    fn gaussian(sigma: f32) -> Self {
        let stride = 1 << (sigma / 0.7).max(1.0).log2().min(3.0) as u32;
        let middle = 0.5 * (stride - 1) as f32;
        let first = (middle - 1.7 * sigma).ceil().min(-1.0) as i32;
        let falloff = -0.5 / (sigma * sigma).max(0.02);
        Self { first, last: stride as i32 - 1 - first, falloff, stride, channel_weights: [1.0; 4] }
    }

    /// Makes a pass take this span of `source`, along the axis with the index `along`.
    pub fn describe<'g>(self, pass: PassBuilder<'g>, source: Moments, along: usize) -> PassBuilder<'g> {
        let Self { first, last, falloff, stride, channel_weights } = self;
        let (count, mut shrink) = ((last - first + 1) as u32, source.mean.shrink());
        let steps = UNROLLED_STEPS.iter().copied().find(|steps| count <= *steps).unwrap_or(0);
        shrink[along] *= stride;
        pass.wgsl(shaders::MOMENTS)
            .shortcut("STEPS", steps, UNROLLED_STEPS)
            .param("channel_weights", channel_weights)
            .param("axis", AXES[along])
            .param("stride", AXES[along].map(|step| if step == 1 { stride } else { 1 }))
            .param("first", first)
            .param("last", last)
            .param("falloff", falloff)
            .shrink(shrink)
            .reads_per_pixel(count as f32)
    }
}

/// The blur under the fixed taps, for any `sigma`. It compiles all that a larger or smaller one needs.
pub(super) fn blurred(graph: &mut GraphBuilder, prefix: &str, picture: Handle, sigma: f32) -> Result<Moments, Error> {
    // Eight bits in need no more in between, and are half the bytes for each tap to read.
    let is_8_bit = picture.format().block_copy_size(None) == Some(4);
    let format = if is_8_bit { TextureFormat::Rgba8Unorm } else { TextureFormat::Rgba16Float };
    let (span, pixels) = (Span::gaussian(sigma), Moments::of_single_pixels(graph, picture));
    let reach = (span.last as u32 * picture.shrink()[1]) as f32;
    let rows = pixels.summed(graph, &format!("{prefix}moments_x"), format, |pass| span.describe(pass, pixels, 0))?;
    let separable =
        rows.summed(graph, &format!("{prefix}moments"), format, |pass| span.describe(pass, rows, 1).reach(reach))?;
    let (mut chosen, mut alternatives) =
        (separable, Vec::from_iter(separable.spread.into_iter().chain([separable.mean])));
    if graph.frame().is_opaque() {
        let (side, shrink) = (span.falloff.exp(), picture.shrink());
        let pass = graph.pass(&format!("{prefix}moments_3x3")).wgsl(shaders::MOMENTS_3X3).read("source", picture);
        let pass = pass.param("side_weight", side / (1.0 + 2.0 * side));
        let mean = pass.writes(Content::Moments, format).shrink(shrink).reach(shrink[0] as f32).add()?;
        alternatives.push(mean);
        if (span.first, span.last) == (-1, 1) {
            chosen.mean = mean;
        }
    }
    let chosen = if sigma > 0.0 { chosen } else { pixels };
    Ok(Moments { mean: graph.one_of(chosen.mean, &alternatives), ..chosen })
}
