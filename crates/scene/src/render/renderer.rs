//! Keeps what was last drawn, and draws again only what a change affects.

use std::sync::Arc;

use glam::DAffine3;
use painterly_assets::model::{Coverage, Pose};
use painterly_assets::{Scene, Up};
use painterly_shaders::scene::uniforms::Frame;
use painterly_shaders::uniform_bytes;

use super::culling::Frustum;
use super::cutaway::Cutaway;
use super::gpu_pose;
use super::gpu_scene::GpuScene;
use super::passes::Passes;
use super::pipelines::Pipelines;
use super::recording::{Recording, Slices};
use super::resources::{COLOR, upload_levels, write_level};
use super::shadows::{self, MAP_COUNT, ShadowView};
use super::targets::{Lasting, Needs, Targets};
use super::uniforms::{self, BackdropKind, OCCLUSION_REACH};
use super::variant::Shading;
use crate::light::{Dome, Lamp, LightRig, OwnLight};
use crate::{Backdrop, BackdropPicture, Light, Matrices, Omitted, Region, SceneView};

const SAMPLES: u32 = 4;

/// A rendered region.
#[derive(Clone, Debug)]
pub struct Rendered {
    /// Scene-referred light through the sRGB curve, then premultiplied. Edges are antialiased in
    /// that form, in which a bright highlight does not swamp its pixel.
    pub color: wgpu::TextureView,
    pub depth: wgpu::TextureView,
    /// World space, as `n * 0.5 + 0.5`.
    pub normals: wgpu::TextureView,
    pub matrices: Matrices,
}

/// A rendered region, with all that a painter can use.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drawn {
    pub rendered: Rendered,
    /// Each surface's own colour. The ground and the backdrop are clear.
    pub albedo: wgpu::TextureView,
    /// In a scene with clips: where each pixel's surface is in the saved pose, in world space.
    pub rest_positions: Option<wgpu::TextureView>,
    /// If any part has dials of its own: the map of those, in the form that the core takes.
    pub dials: Option<wgpu::TextureView>,
}

/// A clip, and a time within it.
type Moment = (usize, f64);

/// A view at a moment, in a region, and whether as a draft.
type ViewKey = (SceneView, Moment, Region, bool);

/// All that a shadow map depends on. The last says whether the subject is left out.
type ShadowKey = (ShadowView, Cutaway, Up, Moment, bool);

/// Textures, and what they hold.
struct View {
    targets: Targets,
    holds: Option<(ViewKey, Drawn)>,
}

/// Draws one scene, and nothing again that has not changed. Submit each encoder before the next
/// call of [`draw`](Self::draw).
pub struct Renderer {
    device: wgpu::Device,
    queue: wgpu::Queue,
    scene: Arc<Scene>,
    gpu_scene: GpuScene,
    pipelines: Pipelines,
    lasting: Lasting,
    /// Without antialiasing and with it, so that two looks that differ in it can be on show at once.
    views: [Option<View>; 2],
    dome: Option<(Arc<Dome>, wgpu::TextureView)>,
    backdrop: Option<(BackdropPicture, wgpu::TextureView)>,
    own_light: Option<OwnLight>,
    pose: Option<(Moment, Arc<Pose>)>,
    /// Those of the pose and of the shadows.
    shifts: Vec<(usize, DAffine3)>,
    shadows_drawn_for: [Option<ShadowKey>; MAP_COUNT],
    draw_counts: [usize; 2],
    latest_work: [usize; 2],
    is_draft: bool,
    is_antialiased: bool,
}

impl Renderer {
    pub fn new(device: &wgpu::Device, queue: &wgpu::Queue, scene: Arc<Scene>) -> Self {
        let pipelines = Pipelines::new(device);
        Self {
            device: device.clone(),
            queue: queue.clone(),
            gpu_scene: GpuScene::new(device, queue, &scene, &pipelines),
            scene,
            lasting: Lasting::new(device, queue, &pipelines),
            pipelines,
            views: Default::default(),
            dome: None,
            backdrop: None,
            own_light: None,
            pose: None,
            shifts: Vec::new(),
            shadows_drawn_for: Default::default(),
            draw_counts: [0, 0],
            latest_work: [0, 0],
            is_draft: false,
            is_antialiased: true,
        }
    }

    pub fn holds(&self, scene: &Arc<Scene>) -> bool {
        Arc::ptr_eq(scene, &self.scene)
    }

    /// Changes the scene, and keeps the pipelines.
    pub fn set_scene(&mut self, scene: Arc<Scene>) {
        if !self.holds(&scene) {
            self.gpu_scene = GpuScene::new(&self.device, &self.queue, &scene, &self.pipelines);
            (self.scene, self.pose, self.shadows_drawn_for) = (scene, None, Default::default());
            self.own_light = None;
            self.invalidate();
        }
    }

    /// Without antialiasing and soft shadows, a draft is much quicker on a slow device.
    pub fn set_draft(&mut self, is_draft: bool) {
        self.is_draft = is_draft;
    }

    /// Antialiasing can be turned off under paint that hides it.
    pub fn set_antialiased(&mut self, is_antialiased: bool) {
        self.is_antialiased = is_antialiased;
    }

    fn is_multisampled(&self) -> bool {
        self.is_antialiased && !self.is_draft
    }

    /// Makes the next call draw the view again, as a benchmark needs.
    pub fn invalidate(&mut self) {
        self.views.iter_mut().flatten().for_each(|view| view.holds = None);
    }

    /// How often a shadow map has been drawn, and how often the view.
    pub fn draw_counts(&self) -> [usize; 2] {
        self.draw_counts
    }

    /// The draw calls that one pass over the latest view took, and their triangles.
    pub fn latest_work(&self) -> [usize; 2] {
        self.latest_work
    }

    /// Compiles what `view` needs, and draws nothing.
    pub fn compile(&mut self, view: &SceneView, time: f64, region: Region) {
        let draw_counts = self.draw_counts;
        self.draw(&mut self.device.create_command_encoder(&Default::default()), view, time, region);
        self.invalidate();
        (self.draw_counts, self.shadows_drawn_for) = (draw_counts, Default::default());
    }

    /// The pixels around a tile that its ambient occlusion depends on. A tile's origin must be even.
    pub fn margin(picture_height: u32) -> u32 {
        (OCCLUSION_REACH * picture_height as f32).ceil() as u32 + 12
    }

    fn key_of(&self, view: &SceneView, time: f64, region: Region) -> ViewKey {
        let moment = (view.clip, self.scene.clips().get(view.clip).map_or(0.0, |clip| clip.looped(time)));
        (view.clone(), moment, region, self.is_draft)
    }

    /// What [`draw`](Self::draw) would give, if it has nothing to draw.
    pub fn drawn(&self, view: &SceneView, time: f64, region: Region) -> Option<&Drawn> {
        let (held, drawn) = self.views[usize::from(self.is_multisampled())].as_ref()?.holds.as_ref()?;
        (*held == self.key_of(view, time, region)).then_some(drawn)
    }

    /// `time` is the moment in the view's clip, in seconds.
    pub fn draw(&mut self, encoder: &mut wgpu::CommandEncoder, view: &SceneView, time: f64, region: Region) -> Drawn {
        let held = self.drawn(view, time, region).cloned();
        held.unwrap_or_else(|| {
            self.record(encoder, &mut Slices::of_at_most(usize::MAX), self.key_of(view, time, region))
        })
    }

    /// As [`draw`](Self::draw), in slices of at most so many triangles. Submit all of them, in order.
    pub fn draw_in_slices(
        &mut self,
        view: &SceneView,
        time: f64,
        region: Region,
        most_triangles: usize,
    ) -> Vec<wgpu::CommandBuffer> {
        let (mut encoder, mut slices) =
            (self.device.create_command_encoder(&Default::default()), Slices::of_at_most(most_triangles));
        self.record(&mut encoder, &mut slices, self.key_of(view, time, region));
        slices.finished.into_iter().chain([encoder.finish()]).collect()
    }

    fn record(&mut self, encoder: &mut wgpu::CommandEncoder, slices: &mut Slices, wanted: ViewKey) -> Drawn {
        let (scene, (view, moment, region)) = (self.scene.clone(), (&wanted.0, wanted.1, wanted.2));
        if self.shifts != view.shifts {
            (self.shifts, self.pose, self.shadows_drawn_for) = (view.shifts.clone(), None, Default::default());
        }
        let (pose, up) = (self.pose_at(moment), view.up());
        let matrices = view.matrices(&scene, &pose, region.picture_size);
        let rig = match &view.environment {
            Some(environment) => LightRig::of_environment(environment, view.lighting.sun),
            None => LightRig::new(&scene, self.own_lamps(view, &pose), up, view.light, view.lighting.sun),
        };
        let shadows = shadows::views(&rig.lamps[0], scene.hull(up, view.clip), &matrices);
        let frame = uniforms::with_light(uniforms::frame(&scene, view, &matrices, region), &rig, &shadows);
        // The file's own lamps and cameras are meant for its walls as they are.
        let room = scene.setting(up).room.as_ref();
        let sun_cutaway = Cutaway::for_sun(room.filter(|_| !rig.is_own), -rig.lamps[0].axis);
        let cutaway = Cutaway::for_eye(room.filter(|_| view.camera.is_none()), frame.world_from_view.w_axis.truncate());

        let targets = self.take_targets(region, &rig.dome, &view.backdrop);
        let suns = if rig.is_own { 0 } else { rig.lamps.len() };
        let unaimed = Passes {
            scene: &scene,
            seen: &[],
            shading: Shading { suns, has_finer_shadows: shadows.len() > 1, is_draft: self.is_draft },
            backdrop: BackdropKind::of(&scene, view),
            is_cut: sun_cutaway != Cutaway::NONE,
            is_flat: view.light == Light::Flat && view.environment.is_none(),
        };
        let mut recording =
            Recording { device: &self.device, gpu_scene: &self.gpu_scene, pipelines: &self.pipelines, encoder, slices };
        let (has_subject, omits_shadow) = (scene.has_named_subject(), view.omitted == Omitted::SubjectAndShadow);
        let seen_from = |frame: &Frame, omits_subject: bool| {
            let frustum = Frustum::new(frame.clip_from_world * frame.world_from_model);
            let mut seen = self.gpu_scene.seen(&frustum, &pose.joints);
            seen.retain(|own| !omits_subject || (has_subject && !scene.materials()[own.draw.material].dials.subject));
            seen
        };
        for (index, shadow) in shadows.into_iter().enumerate() {
            let key = (shadow, sun_cutaway, up, moment, omits_shadow);
            if self.shadows_drawn_for[index].replace(key) != Some(key) {
                let (map, own) = &self.lasting.shadow_layers[index];
                let from_lamp =
                    uniforms::with_cutaway(Frame { clip_from_world: shadow.clip_from_world, ..frame }, sun_cutaway);
                self.queue.write_buffer(&own.buffer, 0, &uniform_bytes(&from_lamp));
                recording.record(&Passes { seen: &seen_from(&from_lamp, omits_shadow), ..unaimed }.shadows(map, own));
                self.draw_counts[0] += 1;
            }
        }
        let seen = &seen_from(&frame, view.omitted != Omitted::Nothing);
        self.queue.write_buffer(&self.lasting.frame.buffer, 0, &uniform_bytes(&uniforms::with_cutaway(frame, cutaway)));
        for pass in (Passes { seen, is_cut: cutaway != Cutaway::NONE, ..unaimed }).view(&targets, &self.lasting.frame) {
            recording.record(&pass);
        }
        self.latest_work = [0, 1].map(|kind| seen.iter().map(|seen| seen.work()[kind]).sum());
        self.draw_counts[1] += 1;

        let Targets { color, depth, normals, albedo, rest_positions, dials, .. } = &targets;
        let rendered = Rendered { color: color.view.clone(), depth: depth.clone(), normals: normals.clone(), matrices };
        let drawn =
            Drawn { rendered, albedo: albedo.clone(), rest_positions: rest_positions.clone(), dials: dials.clone() };
        self.views[usize::from(self.is_multisampled())] = Some(View { targets, holds: Some((wanted, drawn.clone())) });
        drawn
    }

    /// The file's lamps if the view is lit by them. They are uploaded too.
    fn own_lamps(&mut self, view: &SceneView, pose: &Pose) -> Vec<Lamp> {
        if view.light != Light::File {
            return Vec::new();
        }
        self.own_light.take_if(|light| light.up != view.up());
        let lamps =
            self.own_light.get_or_insert_with(|| OwnLight::new(&self.scene, view.up())).lamps(&self.scene, pose);
        let mut rows: Vec<_> = lamps.iter().map(Lamp::texels).collect();
        rows.resize(Lamp::MOST, Default::default());
        write_level(&self.queue, self.lasting.lamp_table.texture(), 0, bytemuck::cast_slice(&rows));
        lamps
    }

    fn pose_at(&mut self, moment: Moment) -> Arc<Pose> {
        let held = self.pose.take().filter(|(held, _)| *held == moment);
        let made = || {
            let mut pose = self.scene.pose(moment.0, moment.1);
            self.shifts.iter().for_each(|(member, shift)| self.scene.shift(&mut pose, *member, *shift));
            gpu_pose::rewrite_pose(&self.queue, &self.gpu_scene.pose, &pose);
            (moment, pose.into())
        };
        let pose = held.unwrap_or_else(made);
        self.pose.insert(pose).1.clone()
    }

    fn uploaded(&mut self, backdrop: &Backdrop) -> Option<wgpu::TextureView> {
        let held = self.backdrop.take();
        let Backdrop::Picture(picture) = backdrop else { return None };
        let levels = std::iter::once((picture.size, bytemuck::cast_slice(&picture.texels)));
        let upload = || (picture.clone(), upload_levels(&self.device, &self.queue, COLOR, levels));
        let held = held.filter(|(held, _)| held == picture).unwrap_or_else(upload);
        Some(self.backdrop.insert(held).1.clone())
    }

    fn take_targets(&mut self, region: Region, dome: &Arc<Dome>, backdrop: &Backdrop) -> Targets {
        let held = self.dome.take().filter(|(held, _)| Arc::ptr_eq(held, dome));
        let levels = dome.levels.iter().map(|(size, texels)| (*size, bytemuck::cast_slice(texels)));
        let dome = held.unwrap_or_else(|| (dome.clone(), upload_levels(&self.device, &self.queue, COLOR, levels)));
        let needs = Needs {
            size: region.size,
            backdrop_shrink: uniforms::backdrop_shrink(region),
            samples: if self.is_multisampled() { SAMPLES } else { 1 },
            has_rest_positions: !self.scene.clips().is_empty(),
            has_dials: self.scene.has_dials(),
            has_glass: self.scene.materials().iter().any(|material| material.coverage == Coverage::Translucent),
            dome: self.dome.insert(dome).1.clone(),
            picture: self.uploaded(backdrop),
        };
        for view in &mut self.views {
            view.take_if(|view| view.targets.needs != Needs { samples: view.targets.needs.samples, ..needs.clone() });
        }
        let targets = self.views[usize::from(self.is_multisampled())].take().map(|view| view.targets);
        targets.unwrap_or_else(|| Targets::new(&self.device, needs, &self.pipelines, &self.lasting))
    }
}
