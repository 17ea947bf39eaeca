//! One scene from several models, less what is hidden. It is then surveyed, lit and drawn as any other.

use std::path::Path;
use std::sync::OnceLock;

use glam::{DAffine3, DVec3};

use super::parts::Parts;
use super::{Composition, Scene, Span};
use crate::Error;
use crate::model::{
    Bounds, Camera, Clip, Contents, Extent, Hidden, Instance, Joint, Lamp, Lens, ModelDials, Node, Pose, Posed, Rig,
    Track, Up,
};

/// Of joints and morph weights together. A pose then fits a texture on any device.
const MOST_JOINTS: usize = 1_300_000;
const MOST_TRIANGLES: usize = 200_000_000;

/// A model, and its part in a composition.
pub struct Member<'a> {
    pub file: &'a Path,
    pub scene: &'a Scene,
    /// From its own file's units to the composition's. It scales alike along all axes.
    pub transform: DAffine3,
    pub clip: usize,
    pub hidden: &'a Hidden,
    pub dials: &'a ModelDials,
}

/// What a ray has met.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pick {
    pub member: usize,
    node: usize,
}

impl Scene {
    /// `None` stands for a model that is missing. The clips are those of the first model that has any, and each of
    /// them also plays the others' chosen ones.
    pub fn compose(members: &[Option<Member>], up: Up, plays_once: bool) -> Result<Self, Error> {
        let present = || members.iter().flatten();
        let first = present().next().ok_or_else(|| Error::new("".as_ref(), "there is no model to show"))?;
        let refusal = |problem: &str| Error::new(first.file, problem);
        let joints: usize = present().map(|own| own.scene.rest.joints.len() + own.scene.rest.weights.len()).sum();
        if joints > MOST_JOINTS || present().map(|own| own.scene.triangles()).sum::<usize>() > MOST_TRIANGLES {
            return Err(refusal("together, the models pass the limit of 200 million triangles or a million objects"));
        }
        let mut all = Contents {
            origin: first.scene.contents.origin.clone(),
            meshes: Vec::new(),
            materials: Vec::new(),
            rig: Rig::default(),
            extent: Extent { whole: Bounds::EMPTY, core: Bounds::EMPTY },
            area: 0.0,
            warnings: present().flat_map(|member| member.scene.warnings()).cloned().collect(),
            is_cut_short: present().any(|member| member.scene.is_cut_short()),
        };
        let spans: Vec<Span> = members
            .iter()
            .map(|member| member.as_ref().map(|member| add(&mut all, member)).unwrap_or_default())
            .collect();
        if all.rig.instances.is_empty() {
            return Err(refusal("everything is hidden, so nothing is left to paint; hide less"));
        }
        let placed = members.iter().zip(&spans).filter_map(|(member, span)| Some((member.as_ref()?, span)));
        let moving: Vec<_> = placed.filter(|(member, _)| !member.scene.clips().is_empty()).collect();
        all.rig.clips = clips(&moving, plays_once);
        all.rig.usual_clip = moving.first().map_or(0, |(member, _)| member.clip);

        let files = present().flat_map(|member| member.scene.files().iter().cloned().chain([member.file.into()]));
        let is_one_of_several = present().count() > 1 && first.scene.setting(up).room.is_none();
        Ok(Self {
            likely_up: OnceLock::from(up),
            missed: present().flat_map(|member| member.scene.missed.clone()).collect(),
            composition: Some(Composition {
                first_setting: is_one_of_several.then(|| first.scene.setting(up).clone()),
                spans,
            }),
            ..Self::new(first.file, all, files.collect())?
        })
    }

    pub fn is_composed(&self) -> bool {
        self.composition.is_some()
    }

    /// The clip that plays unless another is chosen.
    pub fn usual_clip(&self) -> usize {
        self.contents.rig.usual_clip
    }

    /// Moves the faces of one member in a pose. `shift` is in the file's units.
    pub fn shift(&self, pose: &mut Pose, member: usize, shift: DAffine3) {
        let span = self.composition.as_ref().and_then(|composition| composition.spans.get(member));
        let joints = span.map_or(0..pose.joints.len(), |span| span.joints.clone());
        let shift = self.subject.unit_sphere_from_file() * shift * self.subject.file_from_unit_sphere();
        pose.joints[joints].iter_mut().for_each(|joint| *joint = shift * *joint);
    }

    /// The nearest face along a ray in model space.
    pub fn pick(&self, pose: &Pose, origin: DVec3, direction: DVec3) -> Option<Pick> {
        let mut nearest: Option<(f64, usize)> = None;
        self.posed(pose).for_each_face(|face| {
            let is_nearer = |distance: &f64| nearest.is_none_or(|(least, _)| *distance < least);
            nearest = face.distance_along(origin, direction).filter(is_nearer).map(|own| (own, face.node)).or(nearest);
        });
        let (_, node) = nearest?;
        let Some(Composition { spans, .. }) = &self.composition else { return Some(Pick { member: 0, node }) };
        let member = spans.iter().position(|span| span.nodes.contains(&node))?;
        Some(Pick { member, node: node - spans[member].nodes.start })
    }

    /// Which of this model's objects was met, if it is the pick's member.
    pub fn picked_object(&self, pick: Pick) -> Option<usize> {
        self.objects().iter().position(|object| object.node == pick.node)
    }
}

/// Appends a member, under a node of its own that places it.
fn add(all: &mut Contents, member: &Member) -> Span {
    let own = &member.scene.contents;
    let Contents { meshes, materials, rig, .. } = all;
    let top = rig.nodes.len();
    let (first_node, first_joint, first_weight) = (top + 1, rig.joints.len(), rig.weights.len());
    let (first_instance, mut parts) = (rig.instances.len(), Parts::new(member.scene, member.hidden, member.dials));
    rig.nodes.push(Node { matrix: Some(member.transform), ..Node::named(String::new(), None) });
    rig.nodes.extend(own.rig.nodes.iter().map(|node| Node {
        parent: Some(node.parent.map_or(top, |parent| first_node + parent)),
        weights: first_weight + node.weights.start..first_weight + node.weights.end,
        ..node.clone()
    }));
    rig.joints.extend(own.rig.joints.iter().map(|joint| Joint { node: first_node + joint.node, ..*joint }));
    rig.weights.extend(&own.rig.weights);
    rig.instances.extend(own.rig.instances.iter().filter_map(|instance| {
        Some(Instance {
            mesh: parts.mesh_for(instance, first_node, meshes, materials)?,
            node: first_node + instance.node,
            first_joint: first_joint as u32 + instance.first_joint,
            first_weight: first_weight as u32 + instance.first_weight,
            ..*instance
        })
    }));

    let scale = member.transform.matrix3.x_axis.length();
    rig.cameras.extend(own.rig.cameras.iter().map(|camera| Camera {
        node: first_node + camera.node,
        lens: if let Lens::Orthographic(half) = camera.lens { Lens::Orthographic(half * scale) } else { camera.lens },
        near: camera.near * scale,
        ..camera.clone()
    }));
    let lamps = own.rig.lamps.iter().filter(|lamp| parts.is_shown(lamp.node));
    rig.lamps.extend(lamps.map(|lamp| Lamp { node: first_node + lamp.node, ..lamp.scaled(scale) }));

    // Each model's strays are its own, so that a small model far from the others is not taken for one.
    let mut pose = own.rig.rest_pose(member.transform);
    pose.joints.splice(0..0, std::iter::repeat_n(DAffine3::IDENTITY, first_joint));
    pose.weights.splice(0..0, std::iter::repeat_n(0.0, first_weight));
    let posed = Posed { meshes, instances: &rig.instances[first_instance..], pose: &pose };
    if !posed.instances.is_empty() {
        let (extent, area) = (Extent::of(|visit| posed.for_each_point(Posed::POINTS_FOR_BOUNDS, visit)), posed.area());
        all.extent =
            Extent { whole: all.extent.whole.joined(extent.whole), core: all.extent.core.joined(extent.subject(area)) };
        all.area += area;
    }
    Span { nodes: first_node..all.rig.nodes.len(), joints: first_joint..all.rig.joints.len() }
}

/// `moving` are the members that have clips.
fn clips(moving: &[(&Member, &Span)], plays_once: bool) -> Vec<Clip> {
    let [(lead, lead_span), others @ ..] = moving else { return Vec::new() };
    let with_others = |own: &Clip| {
        let chosen = others.iter().filter_map(|(member, span)| Some((member.scene.clips().get(member.clip)?, span)));
        let tracks = std::iter::once((own, lead_span)).chain(chosen).flat_map(|(clip, span)| {
            clip.tracks.iter().map(|track| Track { first_node: span.nodes.start, plays_once, ..track.clone() })
        });
        let tracks: Vec<Track> = tracks.collect();
        Clip { name: own.name.clone(), seconds: tracks.iter().map(|track| track.seconds).fold(0.0, f64::max), tracks }
    };
    lead.scene.clips().iter().map(with_others).collect()
}
