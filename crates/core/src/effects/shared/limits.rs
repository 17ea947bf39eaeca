//! How large a length may get once it is scaled to the picture.

use crate::{Error, Stage};

/// The largest radius of a filter that visits every pixel of its neighbourhood. Software drivers end a
/// shader's loops after 65,535 rounds, and say nothing.
pub const MAX_VISITED_RADIUS: f32 = 96.0;

/// The same for filters whose cost grows with the radius, or not at all.
pub const MAX_RADIUS: f32 = 2048.0;

/// Refuses a length that scaling or another parameter has put out of reach.
pub fn check_length(stage: &Stage, name: &str, pixels: f32, limit: f32, remedy: &str) -> Result<(), Error> {
    if pixels <= limit {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "`{}.{name}` comes to {pixels} pixels on this picture, and can be at most {limit}; {remedy}",
        stage.id()
    )))
}

/// Checks `radius`, for a filter that reads a row and a column, or else its whole neighbourhood.
pub fn check_radius(stage: &Stage, is_separable: bool) -> Result<(), Error> {
    let limit = if is_separable { MAX_RADIUS } else { MAX_VISITED_RADIUS };
    check_length(stage, "radius", stage.number("radius"), limit, "lower it")
}
