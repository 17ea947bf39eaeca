//! Says what each of the renderer's passes draws.

use painterly_assets::Scene;
use painterly_assets::model::{Coverage, Dials};
use wgpu::{Color, LoadOp, StoreOp, TextureView};

use super::batches::Draw;
use super::gpu_materials::dials_texel;
use super::gpu_scene::Seen;
use super::pipelines::Kind;
use super::recording::{Attachment, Pass, cleared, onto, resolving};
use super::targets::{FrameUniforms, Glass, Targets};
use super::uniforms::BackdropKind;
use super::variant::{Shading, Variant};

/// What is more opaque than this is drawn as solid, even in a translucent material. The shader has the same.
const NEARLY_SOLID: f32 = 0.98;
/// What is less opaque than this casts no shadow and leaves no depth. The shader has the same.
const HALF_SOLID: f32 = 0.5;

#[derive(Clone, Copy)]
pub(super) struct Passes<'a> {
    pub scene: &'a Scene,
    pub seen: &'a [Seen<'a>],
    pub shading: Shading,
    pub backdrop: BackdropKind,
    /// Whether a part of a room is cut away, and whether all is drawn unlit.
    pub is_cut: bool,
    pub is_flat: bool,
}

fn covering<'a>(label: &'static str, target: Attachment<'a>, inputs: &'a wgpu::BindGroup, kind: Kind) -> Pass<'a> {
    Pass { label, colors: vec![target], depth: None, inputs, steps: vec![(kind, None)] }
}

impl<'a> Passes<'a> {
    pub fn shadows(self, map: &'a TextureView, frame: &'a FrameUniforms) -> Pass<'a> {
        let steps =
            self.meshes(|draw| self.opacity(draw) >= HALF_SOLID, |variant| Kind::MeshShadow(variant.for_depth()));
        let depth = Some((map, LoadOp::Clear(1.0), StoreOp::Store));
        Pass { label: "scene.shadows", colors: Vec::new(), depth, inputs: &frame.alone, steps }
    }

    pub fn view(self, targets: &'a Targets, frame: &'a FrameUniforms) -> Vec<Pass<'a>> {
        let backdrop = Kind::Backdrop(self.backdrop, self.shading);
        let mut passes = vec![
            self.geometry(targets, frame),
            covering("scene.occlusion", cleared(&targets.raw_occlusion), &targets.for_occlusion, Kind::Occlusion),
            covering("scene.occlusion", cleared(&targets.occlusion), &targets.for_occlusion_blur, Kind::OcclusionBlur),
            covering("scene.backdrop", cleared(&targets.backdrop), &targets.for_backdrop, backdrop),
            self.color(targets),
        ];
        passes.extend(targets.dials.as_ref().map(|map| self.dials(map, targets, frame)));
        if let (Some(glass), Some(depth)) = (&targets.glass, &targets.color_depth) {
            let color = onto(&targets.color.view, LoadOp::Load);
            passes.push(self.glass(targets, glass, depth));
            passes.push(covering("scene.glass_over_color", color, &glass.inputs, Kind::GlassOverColor));
        }
        passes
    }

    /// Depth, normals and albedo have a pass of their own: multisampled depth cannot be read everywhere,
    /// and occlusion has to be known before shading.
    fn geometry(self, targets: &'a Targets, frame: &'a FrameUniforms) -> Pass<'a> {
        let has_rest = targets.rest_positions.is_some();
        let kind = |variant: Variant| Kind::MeshGeometry(variant.for_geometry(), has_rest);
        let mut steps = self.meshes(|draw| self.opacity(draw) >= HALF_SOLID, kind);
        steps.insert(0, (Kind::GroundGeometry(has_rest), None));
        let colors =
            [&targets.normals, &targets.albedo].into_iter().chain(&targets.rest_positions).map(cleared).collect();
        let depth = Some((&targets.depth, LoadOp::Clear(0.0), StoreOp::Store));
        Pass { label: "scene.geometry", colors, depth, inputs: &frame.alone, steps }
    }

    /// Only what has dials of its own is drawn, where the depth shows it to be in front.
    fn dials(self, map: &'a TextureView, targets: &'a Targets, frame: &'a FrameUniforms) -> Pass<'a> {
        let has_subject = self.scene.has_named_subject();
        let [r, g, b, a] = dials_texel(Dials::default(), has_subject).to_array().map(f64::from);
        let has_dials = |draw: &Draw| !self.scene.materials()[draw.material].dials.is_empty();
        let steps = self.meshes(has_dials, |variant| Kind::MeshDials(variant.for_depth()));
        let (colors, depth) = (vec![onto(map, LoadOp::Clear(Color { r, g, b, a }))], &targets.depth);
        let depth = Some((depth, LoadOp::Load, StoreOp::Store));
        Pass { label: "scene.dials", colors, depth, inputs: &frame.alone, steps }
    }

    fn color(self, targets: &'a Targets) -> Pass<'a> {
        let (samples, colors) = (targets.needs.samples, vec![resolving(&targets.color, Color::TRANSPARENT)]);
        let store = if targets.glass.is_some() { StoreOp::Store } else { StoreOp::Discard };
        let own_depth = targets.color_depth.as_ref().map(|depth| (depth, LoadOp::Clear(0.0), store));
        let kind = |variant| Kind::MeshColor(variant, self.shading, samples);
        let mut steps = self.meshes(|draw| self.opacity(draw) >= NEARLY_SOLID, kind);
        // The shared depth holds the ground too, so it cannot tell where the backdrop shows.
        let is_first = own_depth.is_none();
        steps.insert(
            if is_first { 0 } else { steps.len() },
            (Kind::BackdropColor { kind: self.backdrop, samples, is_first }, None),
        );
        let filters = |draw: &Draw| self.scene.materials()[draw.material].filters();
        steps.extend(self.meshes(filters, |variant| Kind::MeshFilter(variant.for_depth(), samples)));
        let depth = own_depth.or(Some((&targets.depth, LoadOp::Load, StoreOp::Store)));
        Pass { label: "scene.color", colors, depth, inputs: &targets.for_color, steps }
    }

    fn glass(self, targets: &'a Targets, glass: &'a Glass, depth: &'a TextureView) -> Pass<'a> {
        // Alpha starts at 1: all that lies behind shows through.
        let colors = vec![resolving(&glass.color, Color::BLACK), resolving(&glass.weight, Color::BLACK)];
        let is_glass = |draw: &Draw| draw.variant.coverage == Coverage::Translucent;
        let steps = self.meshes(is_glass, |variant| Kind::MeshGlass(variant, self.shading, targets.needs.samples));
        let depth = Some((depth, LoadOp::Load, StoreOp::Discard));
        Pass { label: "scene.glass", colors, depth, inputs: &targets.for_color, steps }
    }

    /// The most that any of its pixels can have.
    fn opacity(self, draw: &Draw) -> f32 {
        let is_translucent = draw.variant.coverage == Coverage::Translucent;
        if is_translucent { self.scene.materials()[draw.material].drawn_opacity() } else { 1.0 }
    }

    fn meshes(
        self,
        is_wanted: impl Fn(&Draw) -> bool,
        kind: impl Fn(Variant) -> Kind,
    ) -> Vec<(Kind, Option<&'a Seen<'a>>)> {
        let step = |seen: &'a Seen<'a>| {
            let mut variant = seen.draw.variant.wound(seen.is_mirrored);
            (variant.is_cut, variant.is_unlit) = (self.is_cut, variant.is_unlit || self.is_flat);
            (kind(variant), Some(seen))
        };
        self.seen.iter().filter(|seen| is_wanted(seen.draw)).map(step).collect()
    }
}
