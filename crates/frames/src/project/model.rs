//! One source of a project, and where it stands among the others.

use std::path::PathBuf;

use glam::{DAffine3, DVec3};
use painterly_assets::model::{Hidden, ModelDials, rotation};
use painterly_assets::{Scene, Source, Up};
use serde::{Deserialize, Serialize};

use crate::camera_move::rounded;

/// A model this many times larger or smaller than the first is taken to have other units.
const MOST_LIKELY_RATIO: f64 = 15.0;
/// Between a model that lands and the others, as a part of its radius.
const GAP: f64 = 0.2;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Model {
    pub file: PathBuf,
    /// Without one, the first model stays as its file has it, and another lands beside the rest.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub placement: Option<Placement>,
    /// Its clip, by name or by index. For the first model that has clips, the shot's own option overrules this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub animation: Option<String>,
    #[serde(default, skip_serializing_if = "Hidden::is_empty")]
    pub hidden: Hidden,
    #[serde(default, skip_serializing_if = "ModelDials::is_empty")]
    pub dials: ModelDials,
}

impl Model {
    pub fn new(file: PathBuf) -> Self {
        Self { file, placement: None, animation: None, hidden: Hidden::default(), dials: ModelDials::default() }
    }

    /// Whether it is shown just as its file has it.
    pub fn is_plain(&self) -> bool {
        *self == Self::new(self.file.clone())
    }

    pub(super) fn stem(&self) -> String {
        let stem = || self.file.file_stem().unwrap_or_default().to_string_lossy().into();
        Source::builtin_name(&self.file).map_or_else(stem, Into::into)
    }
}

/// Where a model landed, and what the user has done with it since. The scene has the first model's units and axes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Placement {
    #[serde(rename = "move")]
    pub offset: [f64; 3],
    /// In degrees, about the up axis, and anticlockwise from above.
    pub turn: f64,
    pub scale: f64,
    /// This and the foot, the point of its underside that it turns about, are in its own file's terms.
    pub up: Up,
    pub foot: [f64; 3],
    /// Where its foot landed.
    pub landing: [f64; 3],
    /// The length of its file's unit in the scene.
    pub unit: f64,
}

fn upright(up: Up) -> DAffine3 {
    DAffine3::from_mat4(up.world_from_model().as_dmat4())
}

impl Placement {
    pub const SCALES: std::ops::RangeInclusive<f64> = 1e-6..=1e6;

    /// As its file has it.
    pub fn standing(scene: &Scene, up: Up) -> Self {
        let (bounds, axis) = (scene.subject(), if up == Up::Z { 2 } else { 1 });
        // A figure's origin is mostly between its feet, whereas a spear would pull the middle of its bounds away.
        let is_central = |side: usize| bounds.centre()[side].abs() <= 0.4 * (bounds.max[side] - bounds.min[side]);
        let mut foot = if (0..3).all(|side| side == axis || is_central(side)) { DVec3::ZERO } else { bounds.centre() };
        foot[axis] = bounds.min[axis];
        let foot = rounded(foot.into(), scene);
        Self { offset: [0.0; 3], turn: 0.0, scale: 1.0, up, foot, landing: foot, unit: 1.0 }
    }

    /// On the ground, to the right of `others` as the first view has them. The first of those gives the size to keep to.
    pub(super) fn beside(scene: &Scene, others: &[(&Scene, Self)], up: Up) -> Self {
        let mut own = Self::standing(scene, scene.likely_up());
        let Some((first, first_placement)) = others.first() else { return own };
        let ratio = first.subject().radius() * first_placement.unit * first_placement.scale / scene.subject().radius();
        if !(MOST_LIKELY_RATIO.recip()..=MOST_LIKELY_RATIO).contains(&ratio) {
            own.unit = format!("{ratio:.2e}").parse().unwrap_or(ratio);
        }
        let right = (rotation(first.setting(up).azimuth, 0.0) * glam::Vec3::X).as_dvec3();
        let right = upright(up).inverse().transform_vector3(right);
        // How far a model reaches from its foot, to the left and to the right.
        let reaches = |scene: &Scene, placement: &Self| {
            let (matrix, foot) = (placement.matrix(up), placement.position());
            let points =
                scene.surface().samples.iter().map(|sample| scene.subject().to_file_units(sample.position.into()));
            let along = points.map(|point| (matrix.transform_point3(point) - foot).dot(right));
            along.fold([0.0_f64; 2], |[left, right], along| [left.max(-along), right.max(along)])
        };
        let origin = first_placement.position();
        let edge =
            others.iter().map(|(scene, other)| (other.position() - origin).dot(right) + reaches(scene, other)[1]);
        let own_width = reaches(scene, &own)[0] + GAP * own.unit * scene.subject().radius();
        own.landing = rounded((origin + right * (edge.fold(0.0, f64::max) + own_width)).into(), first);
        own
    }

    /// Of its foot.
    pub fn position(&self) -> DVec3 {
        DVec3::from(self.landing) + DVec3::from(self.offset)
    }

    /// From its own file's units to those of a scene that stands on `up`.
    pub fn matrix(&self, up: Up) -> DAffine3 {
        DAffine3::from_translation(self.position())
            * upright(up).inverse()
            * DAffine3::from_rotation_y(self.turn.to_radians())
            * upright(self.up)
            * DAffine3::from_scale(DVec3::splat(self.unit * self.scale))
            * DAffine3::from_translation(-DVec3::from(self.foot))
    }
}
