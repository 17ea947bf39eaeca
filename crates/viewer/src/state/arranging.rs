//! Picking, moving, hiding, directing and removing the models of a scene.

use std::sync::Arc;

use egui::Vec2;
use glam::{DVec3, Vec3};
use painterly_assets::Scene;
use painterly_assets::model::Dials;
use painterly_frames::{Placement, Setup, choose_clip, clip_word};
use painterly_scene::Matrices;

use super::document::{Document, Selection};

/// Takes points in the file's units to the frame.
pub(crate) struct Projection<'a> {
    document: &'a Document,
    matrices: Matrices,
}

impl Projection<'_> {
    /// From 0 to 1 across the frame. `None` behind the eye.
    pub fn of(&self, point: DVec3) -> Option<Vec2> {
        let world = self.document.view.as_ref()?.orbit.to_world(self.document.scene()?, point.into());
        let clip = self.matrices.clip_from_view * self.matrices.view_from_world * world.extend(1.0);
        (clip.w > 0.0).then(|| egui::vec2(0.5 + 0.5 * clip.x / clip.w, 0.5 - 0.5 * clip.y / clip.w))
    }

    /// The length in the file's units that is as high as the frame, at the depth of `point`.
    pub fn height_at(&self, point: DVec3) -> Option<f64> {
        let scene = self.document.scene()?;
        let world = self.document.view.as_ref()?.orbit.to_world(scene, point.into());
        let depth = -self.matrices.view_from_world.transform_point3(world).z;
        Some(f64::from(2.0 * depth / self.matrices.clip_from_view.y_axis.y) * scene.subject().radius())
    }
}

impl Document {
    /// That of one model. `None` if its file is missing.
    pub fn scene_of(&self, model: usize) -> Option<&Scene> {
        self.sources.get(&self.setup.models.get(model)?.file)?.as_ref()?.scene()
    }

    pub fn projection(&self) -> Option<Projection<'_>> {
        let (scene, view, (time, size)) = (self.scene()?, self.view.as_ref()?, self.shown_at);
        let pose = view.camera.map(|_| scene.pose(view.clip, time));
        Some(Projection {
            document: self,
            matrices: view.matrices(scene, pose.as_ref().unwrap_or(scene.rest_pose()), size),
        })
    }

    /// What shows at a point, which runs from 0 to 1 across the frame.
    pub fn pick(&self, point: Vec2) -> Option<Selection> {
        let (scene, view) = (self.scene()?, self.view.as_ref()?);
        let Matrices { view_from_world, clip_from_view, .. } = self.projection()?.matrices;
        let model_from_view = (view_from_world * view.orbit.up.world_from_model()).inverse();
        let [across, up] =
            [(2.0 * point.x - 1.0) / clip_from_view.x_axis.x, (1.0 - 2.0 * point.y) / clip_from_view.y_axis.y];
        let direction = model_from_view.transform_vector3(Vec3::new(across, up, -1.0));
        let pose = scene.pose(view.clip, self.shown_at.0);
        let pick = scene.pick(&pose, model_from_view.w_axis.truncate().into(), direction.into())?;
        Some(Selection { model: pick.member, object: self.scene_of(pick.member)?.picked_object(pick) })
    }

    pub fn placement(&self, model: usize) -> Option<Placement> {
        let scene = self.scene_of(model)?;
        Some(
            self.setup.models[model]
                .placement
                .unwrap_or_else(|| Placement::standing(scene, self.setup.options.up_of(scene))),
        )
    }

    /// From then on the camera and the light stay as they are, and no longer follow the scene's shape.
    pub fn place(&mut self, model: usize, placement: Placement) {
        if self.placement(model).is_some_and(|before| before != placement) {
            self.setup.options = self.settled();
            self.setup.models[model].placement = Some(placement);
        }
    }

    fn is_lead(&self, model: usize) -> bool {
        Setup::lead(&self.setup.scenes(&self.sources)) == Some(model)
    }

    pub fn clip_of(&self, model: usize) -> Option<usize> {
        let (scene, own) = (self.scene_of(model)?, &self.setup.models[model].animation);
        let name = self.setup.options.animation.as_ref().filter(|_| self.is_lead(model)).or(own.as_ref());
        Some(name.and_then(|name| choose_clip(scene, name).ok()).unwrap_or(0))
    }

    pub fn set_clip_of(&mut self, model: usize, clip: usize) {
        let word = self.scene_of(model).and_then(|scene| clip_word(scene, clip));
        *if self.is_lead(model) {
            &mut self.setup.options.animation
        } else {
            &mut self.setup.models[model].animation
        } = word;
    }

    /// `objects` are indices among that model's.
    pub fn set_hidden(&mut self, model: usize, objects: impl IntoIterator<Item = usize>, is_hidden: bool) {
        let Some(Some(source)) = self.sources.get(&self.setup.models[model].file) else { return };
        let keys = objects.into_iter().filter_map(|object| Some(&source.scene()?.objects().get(object)?.key));
        let hidden = Arc::make_mut(&mut self.setup.models[model].hidden.objects);
        keys.for_each(|key| _ = if is_hidden { hidden.insert(key.clone()) } else { hidden.remove(key) });
    }

    /// Those that a model or one of its objects has itself, and those that it takes from what it lies under.
    pub fn dials_of(&self, Selection { model, object }: Selection) -> [Dials; 2] {
        let (given, objects) = (&self.setup.models[model].dials, self.scene_of(model).map_or(&[][..], Scene::objects));
        let upward = std::iter::successors(object.filter(|own| *own < objects.len()), |own| objects[*own].parent);
        let mut all =
            upward.map(|own| given.objects.get(&objects[own].key).copied().unwrap_or_default()).chain([given.whole]);
        [all.next().unwrap_or_default(), all.fold(Dials::default(), Dials::or)]
    }

    pub fn set_dials(&mut self, Selection { model, object }: Selection, dials: Dials) {
        let key = object.and_then(|object| Some(self.scene_of(model)?.objects().get(object)?.key.clone()));
        let given = &mut self.setup.models[model].dials;
        match key {
            Some(key) if dials.is_empty() => _ = Arc::make_mut(&mut given.objects).remove(&key),
            Some(key) => _ = Arc::make_mut(&mut given.objects).insert(key, dials),
            None => given.whole = dials,
        }
    }

    /// The last one stays.
    pub fn remove_model(&mut self, model: usize) {
        if self.setup.models.len() > 1 {
            let was_lead = self.is_lead(model);
            self.setup.options.animation.take_if(|_| was_lead);
            self.setup.models.remove(model);
            self.selection = None;
        }
    }
}
