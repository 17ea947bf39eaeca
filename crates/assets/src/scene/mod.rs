//! The scene as a whole: what a file holds, in model space, and what the survey has found out about it.

pub(crate) mod composition;
mod parts;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use glam::{DVec3, Vec3};

use crate::Error;
use crate::model::{
    Bounds, Camera, Clip, Contents, Instance, Lamp, Material, Mesh, Object, Part, Pose, Posed, Up, list_objects,
};
use crate::survey::{self, Hull, Setting, Surface};

const FAINTEST_FRAMED: f32 = 0.1;
/// A clip's hull is taken from so many poses, with about so many points in each.
const POSES_FOR_HULL: u32 = 48;
const POINTS_PER_POSE: usize = 20_000;
const POINTS_FOR_STILL_HULL: usize = 2_000_000;
const POINTS_PER_INSTANCE: usize = 16;
/// How far a hull's points may lie, in radii of the subject. Strays stay out of it, and so does a body that a broken
/// key throws to infinity.
const REACH_WITHOUT_STRAYS: f64 = 1e4;
const REACH_OF_CLIP: f64 = 3.0;
const REACH_OF_STILL: f64 = 1.001;

/// Triangles and their materials, ready to draw.
#[derive(Debug)]
pub struct Scene {
    contents: Contents,
    /// The other files on disk that were read.
    files: Vec<PathBuf>,
    pub(crate) missed: Vec<PathBuf>,
    /// `None` for a file as it was read.
    composition: Option<Composition>,
    subject: Bounds,
    rest: Pose,
    /// These are worked out when first asked for. Each pair is for the two axes that can be up.
    objects: OnceLock<Vec<Object>>,
    surface: OnceLock<Surface>,
    likely_up: OnceLock<Up>,
    settings: [OnceLock<Setting>; 2],
    /// For each clip; or one, if there is no clip.
    hulls: Vec<[OnceLock<Hull>; 2]>,
    named_subject_hulls: Vec<[OnceLock<Hull>; 2]>,
}

/// Where one member's things are among those of all.
#[derive(Debug, Default)]
struct Span {
    nodes: Range<usize>,
    joints: Range<usize>,
}

#[derive(Debug)]
struct Composition {
    spans: Vec<Span>,
    /// That of the first model, if there are several.
    first_setting: Option<Setting>,
}

impl Scene {
    pub(crate) fn new(path: &Path, contents: Contents, files: Vec<PathBuf>) -> Result<Self, Error> {
        if !contents.extent.whole.has_size() || !contents.area.is_finite() {
            return Err(Error::new(path, "none of its faces has any size; check the scale of the export"));
        }
        let without_strays = Some(contents.extent.subject(contents.area)).filter(|own| *own != contents.extent.whole);
        let subject = without_strays.or_else(|| survey::subject_within(&contents)).unwrap_or(contents.extent.whole);
        let for_each_clip = || (0..contents.rig.clips.len().max(1)).map(|_| Default::default()).collect();
        Ok(Self {
            rest: contents.rig.rest_pose(subject.unit_sphere_from_file()),
            hulls: for_each_clip(),
            named_subject_hulls: for_each_clip(),
            contents,
            files,
            missed: Vec::new(),
            composition: None,
            subject,
            objects: OnceLock::new(),
            surface: OnceLock::new(),
            likely_up: OnceLock::new(),
            settings: Default::default(),
        })
    }

    pub fn meshes(&self) -> &[Mesh] {
        &self.contents.meshes
    }

    pub fn instances(&self) -> &[Instance] {
        &self.contents.rig.instances
    }

    /// Those that faces use, in the order in which they were first named.
    pub fn materials(&self) -> &[Material] {
        &self.contents.materials
    }

    pub fn clips(&self) -> &[Clip] {
        &self.contents.rig.clips
    }

    /// Each comes after its parent.
    pub fn objects(&self) -> &[Object] {
        self.objects.get_or_init(|| list_objects(&self.contents))
    }

    /// Where the files that it names and lacks are most likely to turn up.
    pub fn missed_files(&self) -> &[PathBuf] {
        &self.missed
    }

    pub fn cameras(&self) -> &[Camera] {
        &self.contents.rig.cameras
    }

    pub fn lamps(&self) -> &[Lamp] {
        &self.contents.rig.lamps
    }

    /// What was repaired, left out or not found.
    pub fn warnings(&self) -> &[String] {
        &self.contents.warnings
    }

    pub(crate) fn files(&self) -> &[PathBuf] {
        &self.files
    }

    pub(crate) fn is_cut_short(&self) -> bool {
        self.contents.is_cut_short
    }

    /// Counting every instance.
    pub fn triangles(&self) -> usize {
        self.posed(&self.rest).triangles()
    }

    /// In the file's units.
    pub fn area(&self) -> f64 {
        self.contents.area
    }

    pub fn bounds(&self) -> Bounds {
        self.contents.extent.whole
    }

    /// The bounds without far-off strays, a wide floor or a sky. Model space is these, [normalised](Bounds::normalise).
    pub fn subject(&self) -> Bounds {
        self.subject
    }

    /// The pose that the file was saved in, in model space.
    pub fn rest_pose(&self) -> &Pose {
        &self.rest
    }

    /// The pose at a moment of a clip, in model space. If there is no such clip, it is the saved pose.
    pub fn pose(&self, clip: usize, time: f64) -> Pose {
        self.contents.rig.pose(self.clips().get(clip), time, self.subject.unit_sphere_from_file())
    }

    fn posed<'a>(&'a self, pose: &'a Pose) -> Posed<'a> {
        Posed { meshes: self.meshes(), instances: self.instances(), pose }
    }

    /// Each triangle's corners as a position (in a sphere of radius 1), a normal, a UV and a colour.
    pub fn corners(&self) -> impl Iterator<Item = ([f32; 3], [f32; 3], [f32; 2], [u8; 4])> {
        self.instances().iter().flat_map(move |instance| {
            let mesh = &self.meshes()[instance.mesh];
            mesh.indices.iter().map(move |index| {
                let (vertex, position) =
                    (mesh.vertices[*index as usize], self.rest.position(instance, mesh, *index as usize));
                let position = self.bounds().normalise(self.subject.to_file_units(position)).as_vec3();
                (
                    position.into(),
                    self.rest.normal(instance, mesh, *index as usize).into(),
                    vertex.uv.into(),
                    vertex.color,
                )
            })
        })
    }

    /// Points spread evenly over the subject, in its saved pose.
    pub fn surface(&self) -> &Surface {
        self.surface.get_or_init(|| {
            // The area of a tiny model underflows in the file's units.
            let is_known = self.subject == self.bounds() && self.area().is_normal();
            let area = is_known.then(|| self.area() / self.subject.radius() / self.subject.radius());
            Surface::new(self.posed(&self.rest), self.materials(), area)
        })
    }

    /// The axis that points up, by the format, the exporter and the shape. It is Y unless there is good reason.
    pub fn likely_up(&self) -> Up {
        *self.likely_up.get_or_init(|| survey::likely_up(&self.contents.origin, &self.subject, || self.surface()))
    }

    /// Whether it seems to be a scan, whose colours already have light and shade in them.
    pub fn is_scan(&self) -> bool {
        survey::is_scan(&self.contents)
    }

    /// Its front, its ground and its walls, if it stands on this axis.
    pub fn setting(&self, up: Up) -> &Setting {
        self.settings[up as usize].get_or_init(|| {
            let mut setting = Setting::new(self.surface(), &self.contents.origin, up);
            if let Some(first) = self.composition.as_ref().and_then(|composition| composition.first_setting.as_ref()) {
                // Moving one of several models must not turn the camera, or change the backdrop.
                (setting.azimuth, setting.genre) = (first.azimuth, first.genre);
            }
            setting
        })
    }

    /// The space that the subject takes up during a clip, if it stands on this axis.
    pub fn hull(&self, up: Up, clip: usize) -> &Hull {
        let clip = clip.min(self.hulls.len() - 1);
        self.hulls[clip][up as usize].get_or_init(|| {
            let points = self.outline(up, self.poses_of(clip));
            if self.clips().is_empty() { Hull::about_origin(&points) } else { Hull::about_middle(&points) }
        })
    }

    /// Spread over a clip; or the saved pose, if there is no such clip.
    fn poses_of(&self, clip: usize) -> impl Iterator<Item = Pose> {
        // With very many instances, even their landmarks are too many to take in every pose.
        let steps =
            POSES_FOR_HULL.min((POINTS_FOR_STILL_HULL / (POINTS_PER_INSTANCE * self.instances().len())) as u32).max(1);
        let seconds = self.clips().get(clip).map(|clip| clip.seconds);
        let moment = move |step: u32| seconds.unwrap_or(0.0) * f64::from(step) / f64::from(steps);
        (0..=seconds.map_or(0, |_| steps)).map(move |step| self.pose(clip, moment(step)))
    }

    /// Whether any part has dials of its own.
    pub fn has_dials(&self) -> bool {
        self.materials().iter().any(|material| !material.dials.is_empty())
    }

    /// Whether the user has said which parts the painting is about.
    pub fn has_named_subject(&self) -> bool {
        self.materials().iter().any(|material| material.dials.subject)
    }

    /// The upright points of those parts in a pose, or else of the whole scene.
    pub fn subject_points(&self, up: Up, pose: &Pose) -> Vec<Vec3> {
        if !self.has_named_subject() {
            return self.outline(up, [pose]);
        }
        let mut points = Vec::new();
        self.posed(pose).for_each_face(|face| {
            if self.materials()[face.material].dials.subject {
                points.extend(face.corners.map(|corner| up.upright(corner.as_vec3())));
            }
        });
        points
    }

    /// The space that those points take up during a clip.
    pub fn subject_hull(&self, up: Up, clip: usize) -> &Hull {
        if !self.has_named_subject() {
            return self.hull(up, clip);
        }
        self.named_subject_hulls[clip.min(self.hulls.len() - 1)][up as usize].get_or_init(|| {
            let extremes = |pose: Pose| Hull::about_middle(&self.subject_points(up, &pose)).extremes;
            Hull::about_middle(&self.poses_of(clip).flat_map(extremes).collect::<Vec<_>>())
        })
    }

    /// The same for one moment of a clip, if there is such a clip.
    pub fn hull_at(&self, up: Up, clip: usize, time: f64) -> Option<Hull> {
        self.clips().get(clip).map(|_| Hull::about_middle(&self.outline(up, [self.pose(clip, time)])))
    }

    /// The upright points that a camera has to take in, for all of these poses.
    fn outline(&self, up: Up, poses: impl IntoIterator<Item = impl std::borrow::Borrow<Pose>>) -> Vec<Vec3> {
        let moves = !self.clips().is_empty();
        let landmarks = self.posed(&self.rest).landmarks(if moves { POINTS_PER_POSE } else { POINTS_FOR_STILL_HULL });
        let reach = match (self.subject == self.bounds(), moves) {
            (true, _) => REACH_WITHOUT_STRAYS,
            (false, true) => REACH_OF_CLIP,
            (false, false) => REACH_OF_STILL,
        };
        // A shaft of light or a trail of smoke is drawn, but is no part of the subject.
        let is_faint = |part: &Part| self.materials()[part.material].drawn_opacity() < FAINTEST_FRAMED;
        let is_solid = |instance: &&Instance| !self.meshes()[instance.mesh].parts.iter().all(is_faint);
        let solid: Vec<Instance> = self.instances().iter().filter(is_solid).copied().collect();
        let instances = if solid.is_empty() { self.instances() } else { &solid };
        let mut points = Vec::new();
        let mut add = |point: DVec3| points.extend((point.length() <= reach).then(|| up.upright(point.as_vec3())));
        for pose in poses {
            Posed { instances, ..self.posed(pose.borrow()) }.for_each_landmark(landmarks.as_deref(), &mut add);
        }
        points
    }
}
