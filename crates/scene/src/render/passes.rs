//! Records the renderer's passes.

use painterly_assets::Scene;
use painterly_assets::model::Coverage;
use wgpu::{Color, CommandEncoder, LoadOp, Operations, RenderPass, RenderPassColorAttachment, StoreOp, TextureView};

use super::batches::Draw;
use super::gpu_scene::{GpuScene, Seen};
use super::pipelines::{Kind, Pipelines};
use super::targets::{FrameBuffer, Glass, Resolved, Targets};
use super::uniforms::BackdropKind;
use super::variant::{Shading, Variant};

/// What is more opaque than this is drawn as solid, even in a translucent material. The shader has the same.
const NEARLY_SOLID: f32 = 0.98;

type Attachment<'a> = Option<RenderPassColorAttachment<'a>>;

fn onto(view: &TextureView, load: LoadOp<Color>) -> Attachment<'_> {
    Some(RenderPassColorAttachment {
        view,
        depth_slice: None,
        resolve_target: None,
        ops: Operations { load, store: StoreOp::Store },
    })
}

fn cleared(view: &TextureView) -> Attachment<'_> {
    onto(view, LoadOp::Clear(Color::TRANSPARENT))
}

fn resolving(target: &Resolved, clear: Color) -> Attachment<'_> {
    let Some(view) = &target.multisampled else { return onto(&target.view, LoadOp::Clear(clear)) };
    let ops = Operations { load: LoadOp::Clear(clear), store: StoreOp::Discard };
    Some(RenderPassColorAttachment { view, depth_slice: None, resolve_target: Some(&target.view), ops })
}

fn begin<'a>(
    encoder: &'a mut CommandEncoder,
    label: &str,
    colors: &[Attachment],
    depth: Option<(&TextureView, LoadOp<f32>, StoreOp)>,
    inputs: &wgpu::BindGroup,
) -> RenderPass<'a> {
    let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        label: Some(label),
        color_attachments: colors,
        depth_stencil_attachment: depth.map(|(view, load, store)| wgpu::RenderPassDepthStencilAttachment {
            view,
            depth_ops: Some(Operations { load, store }),
            stencil_ops: None,
        }),
        ..Default::default()
    });
    pass.set_bind_group(0, inputs, &[]);
    pass
}

#[derive(Clone, Copy)]
pub(super) struct Passes<'a> {
    pub scene: &'a Scene,
    pub gpu_scene: &'a GpuScene,
    pub seen: &'a [Seen<'a>],
    pub pipelines: &'a Pipelines,
    pub shading: Shading,
    pub backdrop: BackdropKind,
    /// Whether a part of a room is cut away, and whether all is drawn unlit.
    pub is_cut: bool,
    pub is_flat: bool,
}

impl Passes<'_> {
    pub fn draw_shadows(&self, encoder: &mut CommandEncoder, map: &TextureView, frame: &FrameBuffer) {
        let mut pass =
            begin(encoder, "scene.shadows", &[], Some((map, LoadOp::Clear(1.0), StoreOp::Store)), &frame.alone);
        self.draw_meshes(&mut pass, |draw| self.opacity(draw) >= 0.5, |variant| Kind::MeshShadow(variant.for_depth()));
    }

    pub fn draw_view(&self, encoder: &mut CommandEncoder, targets: &Targets, frame: &FrameBuffer) {
        // Depth and normals have a pass of their own: multisampled depth cannot be read everywhere,
        // and occlusion has to be known before shading.
        let colors: Vec<_> = std::iter::once(&targets.normals).chain(&targets.rest_positions).map(cleared).collect();
        let (depth, has_rest) =
            ((&targets.depth, LoadOp::Clear(0.0), StoreOp::Store), targets.rest_positions.is_some());
        let mut pass = begin(encoder, "scene.geometry", &colors, Some(depth), &frame.alone);
        self.cover(&mut pass, Kind::GroundGeometry(has_rest));
        self.draw_meshes(
            &mut pass,
            |draw| self.opacity(draw) >= 0.5,
            |variant| Kind::MeshGeometry(variant.for_depth(), has_rest),
        );
        drop(pass);

        for (kind, target, inputs) in [
            (Kind::Occlusion, &targets.raw_occlusion, &targets.for_occlusion),
            (Kind::OcclusionBlur, &targets.occlusion, &targets.for_occlusion_blur),
        ] {
            self.cover(&mut begin(encoder, "scene.occlusion", &[cleared(target)], None, inputs), kind);
        }

        let backdrop = Kind::Backdrop(self.backdrop, self.shading);
        self.cover(
            &mut begin(encoder, "scene.backdrop", &[cleared(&targets.backdrop)], None, &targets.for_backdrop),
            backdrop,
        );

        self.draw_color(encoder, targets);
        if let (Some(glass), Some(depth)) = (&targets.glass, &targets.color_depth) {
            self.draw_glass(encoder, targets, glass, depth);
        }
    }

    fn draw_color(&self, encoder: &mut CommandEncoder, targets: &Targets) {
        let (samples, colors) = (targets.needs.samples, [resolving(&targets.color, Color::TRANSPARENT)]);
        let store = if targets.glass.is_some() { StoreOp::Store } else { StoreOp::Discard };
        let own_depth = targets.color_depth.as_ref().map(|depth| (depth, LoadOp::Clear(0.0), store));
        let depth = own_depth.unwrap_or((&targets.depth, LoadOp::Load, StoreOp::Store));
        let mut pass = begin(encoder, "scene.color", &colors, Some(depth), &targets.for_color);
        // The shared depth holds the ground too, so it cannot tell where the backdrop shows.
        let backdrop = Kind::BackdropColor { kind: self.backdrop, samples, is_first: own_depth.is_none() };
        if own_depth.is_none() {
            self.cover(&mut pass, backdrop);
        }
        self.draw_meshes(
            &mut pass,
            |draw| self.opacity(draw) >= NEARLY_SOLID,
            |variant| Kind::MeshColor(variant, self.shading, samples),
        );
        if own_depth.is_some() {
            self.cover(&mut pass, backdrop);
        }
    }

    fn draw_glass(&self, encoder: &mut CommandEncoder, targets: &Targets, glass: &Glass, depth: &TextureView) {
        // Alpha starts at 1: all that lies behind shows through.
        let colors = [resolving(&glass.color, Color::BLACK), resolving(&glass.weight, Color::BLACK)];
        let depth = (depth, LoadOp::Load, StoreOp::Discard);
        let mut pass = begin(encoder, "scene.glass", &colors, Some(depth), &targets.for_color);
        let is_glass = |draw: &Draw| draw.variant.coverage == Coverage::Translucent;
        self.draw_meshes(&mut pass, is_glass, |variant| Kind::MeshGlass(variant, self.shading, targets.needs.samples));
        drop(pass);
        let colors = [onto(&targets.color.view, LoadOp::Load)];
        self.cover(&mut begin(encoder, "scene.glass_over_color", &colors, None, &glass.inputs), Kind::GlassOverColor);
    }

    /// The most that any of its pixels can have.
    fn opacity(&self, draw: &Draw) -> f32 {
        let is_translucent = draw.variant.coverage == Coverage::Translucent;
        if is_translucent { self.scene.materials()[draw.material].drawn_opacity() } else { 1.0 }
    }

    fn draw_meshes(&self, pass: &mut RenderPass, is_wanted: impl Fn(&Draw) -> bool, kind: impl Fn(Variant) -> Kind) {
        let mut before: Option<&Seen> = None;
        for seen in self.seen.iter().filter(|seen| is_wanted(seen.draw)) {
            let mut variant = seen.draw.variant;
            if before.is_none_or(|before| before.draw.variant != variant) {
                (variant.is_cut, variant.is_unlit) = (self.is_cut, variant.is_unlit || self.is_flat);
                pass.set_pipeline(&self.pipelines.get(kind(variant)));
            }
            self.gpu_scene.record(pass, seen, before.replace(seen));
        }
    }

    fn cover(&self, pass: &mut RenderPass, kind: Kind) {
        pass.set_pipeline(&self.pipelines.get(kind));
        pass.draw(0..3, 0..1);
    }
}
