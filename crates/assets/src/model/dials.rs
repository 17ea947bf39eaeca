//! How the parts of a model are to be painted.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

/// Factors on the style's dials of the same names. What is not set follows the object above.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Dials {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub strength: Option<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stroke_size: Option<f32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub detail: Option<f32>,
    /// Whether the painting is about it.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub subject: bool,
}

impl Dials {
    /// In the order of [`factors`](Self::factors).
    pub const NAMES: [&str; 3] = ["strength", "stroke_size", "detail"];

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn factors(self) -> [Option<f32>; 3] {
        [self.strength, self.stroke_size, self.detail]
    }

    pub fn factors_mut(&mut self) -> [&mut Option<f32>; 3] {
        [&mut self.strength, &mut self.stroke_size, &mut self.detail]
    }

    /// These, and where they are not set, those of `above`.
    pub fn or(self, above: Self) -> Self {
        Self {
            strength: self.strength.or(above.strength),
            stroke_size: self.stroke_size.or(above.stroke_size),
            detail: self.detail.or(above.detail),
            subject: self.subject || above.subject,
        }
    }

    /// Equal for equal dials, and fit for a hash map.
    pub(crate) fn key(self) -> ([Option<u32>; 3], bool) {
        (self.factors().map(|factor| factor.map(f32::to_bits)), self.subject)
    }
}

/// The dials of one model. A material's overrule an object's, and those the whole model's. Clones share the names.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ModelDials {
    #[serde(skip_serializing_if = "Dials::is_empty")]
    pub whole: Dials,
    /// By their keys, each with all that is under it.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub objects: Arc<BTreeMap<String, Dials>>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub materials: BTreeMap<String, Dials>,
}

impl ModelDials {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn all(&self) -> impl Iterator<Item = &Dials> {
        self.objects.values().chain(self.materials.values()).chain([&self.whole])
    }

    /// Makes the same change in all, and forgets those that then say nothing.
    pub fn change_all(&mut self, change: impl Fn(&mut Dials)) {
        change(&mut self.whole);
        for named in [Arc::make_mut(&mut self.objects), &mut self.materials] {
            named.values_mut().for_each(&change);
            named.retain(|_, dials| !dials.is_empty());
        }
    }
}
