//! What the host hands over to be painted: textures, and facts about them.

use wgpu::{TextureFormat, TextureView};

use crate::{Alpha, Camera, Encoding, Frame};

/// The picture to paint, and what is known about it.
///
/// Every view shows the top mip level of one 2D layer, has one sample per pixel and
/// `TEXTURE_BINDING` usage, and is as large as the colour view. With a [viewport](Self::viewport), it may be multisampled.
#[derive(Clone, Debug)]
#[must_use]
pub struct Input<'a> {
    pub(crate) color: &'a TextureView,
    pub(crate) depth: Option<(&'a TextureView, Camera)>,
    pub(crate) normals: Option<&'a TextureView>,
    pub(crate) rest_positions: Option<&'a TextureView>,
    pub(crate) albedo: Option<&'a TextureView>,
    pub(crate) mask: Option<&'a TextureView>,
    pub(crate) detail: Option<&'a TextureView>,
    pub(crate) dials: Option<&'a TextureView>,
    pub(crate) dials_depth: Option<&'a TextureView>,
    pub(crate) motion: Option<(&'a TextureView, [f32; 2])>,
    pub(crate) overview: Option<&'a TextureView>,
    pub(crate) origin: [i32; 2],
    pub(crate) wanted: Option<[[u32; 2]; 2]>,
    /// Its top left pixel. Its size is the frame's.
    pub(crate) viewport: Option<[u32; 2]>,
    /// If the input is a tile.
    picture_size: Option<[u32; 2]>,
    encoding: Option<Encoding>,
    frame: Frame,
}

impl<'a> Input<'a> {
    /// An opaque, display-referred picture, with the [`Encoding`] that is usual for its format.
    pub fn new(color: &'a TextureView) -> Self {
        let texture = color.texture();
        let frame = Frame::new([texture.width(), texture.height()], texture.format());
        Self {
            color,
            depth: None,
            normals: None,
            rest_positions: None,
            albedo: None,
            mask: None,
            detail: None,
            dials: None,
            dials_depth: None,
            motion: None,
            overview: None,
            origin: [0; 2],
            wanted: None,
            viewport: None,
            picture_size: None,
            encoding: None,
            frame,
        }
    }

    /// The view's format, if it differs from its texture's. wgpu does not tell.
    pub fn format(mut self, format: TextureFormat) -> Self {
        self.frame.format = format;
        self
    }

    /// How the values read from the view stand for light, if not as usual for its format.
    pub fn encoding(mut self, encoding: Encoding) -> Self {
        self.encoding = Some(encoding);
        self
    }

    /// What the alpha channel means.
    pub fn alpha(mut self, alpha: Alpha) -> Self {
        self.frame.alpha = alpha;
        self
    }

    /// Whether the colours are unbounded light from a renderer, which `tonemap` gives a curve by default.
    pub fn scene_referred(mut self, scene_referred: bool) -> Self {
        self.frame.scene_referred = scene_referred;
        self
    }

    /// The depth buffer (or a float texture with its values) and the camera that drew it.
    /// With these, marks stick to surfaces.
    pub fn depth(mut self, depth: &'a TextureView, camera: Camera) -> Self {
        self.depth = Some((depth, camera));
        self
    }

    /// World-space normals: signed in a float or `Snorm` format, `n * 0.5 + 0.5` in a `Unorm` one.
    /// Used only with depth, from which they are otherwise rebuilt.
    pub fn normals(mut self, normals: &'a TextureView) -> Self {
        self.normals = Some(normals);
        self
    }

    /// Each pixel's position before its object moved, in world units, best as 32-bit floats. Marks
    /// are anchored to these instead of to world positions, so they stay on moving objects. Used only with depth.
    pub fn rest_positions(mut self, rest_positions: &'a TextureView) -> Self {
        self.rest_positions = Some(rest_positions);
        self
    }

    /// Each surface's own colour, without light, as linear values that are premultiplied by alpha. Alpha is 1 on the
    /// subject, and 0 on its setting. With it, washes and hatching tell a shadow from a dark colour.
    pub fn albedo(mut self, albedo: &'a TextureView) -> Self {
        self.albedo = Some(albedo);
        self
    }

    /// Scales the painting by the first channel: 0 leaves a pixel unpainted, though still tone-mapped.
    pub fn mask(mut self, mask: &'a TextureView) -> Self {
        self.mask = Some(mask);
        self
    }

    /// Says in its first channel where the painting should be fine (1) and where broad (0). At ½ the style decides.
    pub fn detail(mut self, detail: &'a TextureView) -> Self {
        self.detail = Some(detail);
        self
    }

    /// Gives each object dials of its own, which multiply the style's. Red, green and blue are a quarter of the
    /// [`Dial`](crate::Dial)s for strength, stroke size and detail. Alpha is 1 on the subject and 0 elsewhere, or
    /// ½ where the style decides. Clear the map to `(¼, ¼, ¼, ½)`, and draw the objects without blending.
    pub fn dials(mut self, dials: &'a TextureView) -> Self {
        self.dials = Some(dials);
        self
    }

    /// The depth buffer of a map of dials into which only the objects that have any were drawn. Their dials then
    /// count where it agrees with the scene's depth, and so not where they are hidden. Used only with depth.
    pub fn dials_depth(mut self, depth: &'a TextureView) -> Self {
        self.dials_depth = Some(depth);
        self
    }

    /// How painted the picture is: 0 is the source, 1 the style as it stands, and 2 bolder. At most 3.
    /// It multiplies the style's [own](crate::Dial::Strength). Once it is given, changing either compiles no shader.
    pub fn strength(mut self, strength: f32) -> Self {
        self.frame.strength = Some(strength);
        self
    }

    /// Asks for the finishing layers, which sharpen a picture at rest, and would flicker in motion. They cover by
    /// `amount`, from 0 to 1, so that they can fade in. They cost as much at any amount.
    pub fn finish(mut self, amount: f32) -> Self {
        self.frame.finish = Some(amount);
        self
    }

    /// Whether reads past one border come from the opposite one, so that a seamless texture stays seamless.
    pub fn wrap(mut self, wrap: bool) -> Self {
        self.frame.wrap = wrap;
        self
    }

    /// The moment at which the style's modulation is read, in seconds.
    pub fn time(mut self, seconds: f64) -> Self {
        self.frame.time = seconds;
        self
    }

    /// Says that this is frame `number` of a film, so that marks travel with the picture. The painter
    /// estimates the motion, unless it is [given](Self::motion), and finds cuts while it does.
    ///
    /// It carries on from frame `number − 1` if it has just painted that, and otherwise starts afresh: skip
    /// a number to make a cut. The latest frame can be painted again. A tile, or a picture that
    /// [wraps](Self::wrap), is painted as a still, since its marks have to agree with those across its border.
    pub fn film_frame(mut self, number: u32) -> Self {
        self.frame.film_frame = Some(number);
        self
    }

    /// Motion vectors: the first two channels, times `scale`, lead from each pixel to where it was in the
    /// frame before, in pixels, with y down. Used only in a [frame of a film](Self::film_frame).
    pub fn motion(mut self, vectors: &'a TextureView, scale: [f32; 2]) -> Self {
        self.motion = Some((vectors, scale));
        self
    }

    /// Takes only this rectangle of each view as the picture, in pixels from the top left, as on a split screen.
    /// The camera is that of the rectangle.
    ///
    /// The rectangle is copied first. The views may therefore be multisampled, and the colour may be the output too.
    pub fn viewport(mut self, origin: [u32; 2], size: [u32; 2]) -> Self {
        (self.viewport, self.frame.size) = (Some(origin), size);
        self
    }

    /// Says that the input is the part of a larger picture whose top left pixel is at `origin`.
    /// [`Graph::margin`](crate::Graph::margin) and [`Graph::alignment`](crate::Graph::alignment) say how to cut tiles.
    pub fn tile(mut self, origin: [i32; 2], picture_size: [u32; 2]) -> Self {
        self.origin = origin;
        self.picture_size = Some(picture_size);
        self
    }

    /// For a tile: a small copy of the whole picture, a few hundred pixels a side, with the colour's encoding and alpha.
    /// Only a style that [reads it](crate::Graph::reads_overview) needs one.
    pub fn overview(mut self, overview: &'a TextureView) -> Self {
        self.overview = Some(overview);
        self
    }

    /// Says that only this rectangle of the result will be used, such as a tile's inner part, in the
    /// input's own pixels. Work that it does not need is skipped, and the rest of the output is undefined.
    pub fn wanted(mut self, origin: [u32; 2], size: [u32; 2]) -> Self {
        self.wanted = Some([origin, size]);
        self
    }

    /// This input as plain data.
    pub fn frame(&self) -> Frame {
        let has_depth = self.depth.is_some();
        let picture_size = self.picture_size.unwrap_or(self.frame.size);
        let is_whole = self.frame.size == picture_size && !self.frame.wrap;
        let film_frame = self.frame.film_frame.filter(|_| is_whole);
        Frame {
            picture_size,
            film_frame,
            has_motion: film_frame.is_some() && self.motion.is_some(),
            encoding: self.encoding.unwrap_or(Encoding::usual_for(self.frame.format)),
            has_depth,
            has_normals: has_depth && self.normals.is_some(),
            has_rest_positions: has_depth && self.rest_positions.is_some(),
            has_albedo: self.albedo.is_some(),
            has_mask: self.mask.is_some(),
            has_detail: self.detail.is_some(),
            has_dials: self.dials.is_some(),
            has_dials_depth: has_depth && self.dials.and(self.dials_depth).is_some(),
            overview_size: self.overview.map(|view| [view.texture().width(), view.texture().height()]),
            ..self.frame.clone()
        }
    }
}
