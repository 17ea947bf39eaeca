//! Which kind of Kuwahara filter a stage asks for.

use crate::Stage;

pub(super) fn is_round(stage: &Stage) -> bool {
    stage.text("mode") != "classic"
}

pub(super) fn is_anisotropic(stage: &Stage) -> bool {
    stage.text("mode") == "anisotropic"
}

pub(super) fn is_exact(stage: &Stage) -> bool {
    stage.text("quality") == "exact"
}
