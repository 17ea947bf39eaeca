//! Works out a camera from the points of the world that its pixels show, by the direct linear transform
//! (Abdel-Aziz and Karara 1971). If they all lie in one plane, it follows Zhang 2000.

use glam::{DMat3, DMat4, DVec2, DVec3, DVec4};

use super::camera::{Camera, USUAL_FOCAL_LENGTH, from_rows};

/// A point of the world, and its place in the picture, from −1 to 1 and up.
#[derive(Clone, Copy)]
pub(super) struct Sighting {
    pub point: DVec3,
    pub place: DVec2,
}

const LEAST_SIGHTINGS: usize = 12;
/// Each round leaves out what the last one missed by this many times the median, such as the mixed points of an edge.
const ROUNDS: usize = 4;
const OUTLIER_MEDIANS: f64 = 4.0;
/// In pixels: a miss that is never too much, and the median miss of a fit that has failed.
const FAIR_MISS: f64 = 0.3;
const FAILED_MISS: f64 = 2.0;
/// A camera is orthographic if the distance to it varies by less than this part over the scene.
const LEAST_PERSPECTIVE: f64 = 1e-4;

/// The rows x, y and w of a projection.
type Rows = [DVec4; 3];

pub(super) fn camera(sightings: &[Sighting], size: [u32; 2]) -> Option<Camera> {
    if sightings.len() < LEAST_SIGHTINGS {
        return None;
    }
    let (local_from_world, aspect) = (local_axes(sightings)?, f64::from(size[0]) / f64::from(size[1]));
    let to_local = |seen: &Sighting| Sighting { point: local_from_world.transform_point3(seen.point), ..*seen };
    let local: Vec<Sighting> = sightings.iter().map(to_local).collect();
    let flat: Vec<Sighting> = local.iter().map(|seen| Sighting { point: seen.point.with_z(0.0), ..*seen }).collect();
    let half_size = 0.5 * DVec2::from(size.map(f64::from));
    let camera_of = |rows: Rows| {
        let rows = if rows[2].truncate().length() < LEAST_PERSPECTIVE { [rows[0], rows[1], DVec4::W] } else { rows };
        split(rows.map(|row| local_from_world.transpose() * row), sightings, aspect)
    };
    let in_space = robust_rows(&local, half_size).and_then(camera_of);
    in_space.or_else(|| camera_of(off_the_plane(robust_rows(&flat, half_size)?, aspect)))
}

/// Axes about the points' middle, in units of their spread, with z the one along which they spread least.
fn local_axes(sightings: &[Sighting]) -> Option<DMat4> {
    let count = sightings.len() as f64;
    let middle = sightings.iter().map(|seen| seen.point).sum::<DVec3>() / count;
    let outer = |v: DVec3| DMat3::from_cols(v * v.x, v * v.y, v * v.z);
    let DMat3 { x_axis: x, y_axis: y, z_axis: z } = sightings.iter().map(|seen| outer(seen.point - middle)).sum();
    let normal = [y.cross(z), z.cross(x), x.cross(y)].into_iter().max_by(|a, b| a.length().total_cmp(&b.length()))?;
    let normal = normal.try_normalize()?;
    let across = normal.any_orthonormal_vector();
    let axes = DMat3::from_cols(across, normal.cross(across), normal).transpose() / ((x.x + y.y + z.z) / count).sqrt();
    Some(DMat4::from_mat3(axes) * DMat4::from_translation(-middle))
}

fn robust_rows(sightings: &[Sighting], half_size: DVec2) -> Option<Rows> {
    let mut weights = vec![1.0; sightings.len()];
    let mut fitted = None;
    for _ in 0..ROUNDS {
        let rows = least_squares(sightings, &weights);
        let project = |seen: &Sighting| rows.map(|row| row.dot(seen.point.extend(1.0)));
        let miss_of = |seen: &Sighting| {
            let [x, y, w] = project(seen);
            ((DVec2::new(x, y) / w - seen.place) * half_size).length()
        };
        let mut misses: Vec<f64> = sightings.iter().map(miss_of).collect();
        let median = *misses.select_nth_unstable_by(sightings.len() / 2, f64::total_cmp).1;
        // The equations' errors grow with the distance, which the weights undo.
        let is_fair = |seen: &Sighting| miss_of(seen) <= FAIR_MISS.max(OUTLIER_MEDIANS * median);
        weights = sightings.iter().map(|seen| if is_fair(seen) { project(seen)[2].powi(-2) } else { 0.0 }).collect();
        fitted = (median < FAILED_MISS).then_some(rows);
    }
    fitted
}

/// With w = 1 at the origin, each sighting gives two equations for the other eleven numbers.
fn least_squares(sightings: &[Sighting], weights: &[f64]) -> Rows {
    const UNKNOWNS: usize = 11;
    /// Settles at 0 whatever the sightings leave open.
    const DAMPING: f64 = 1e-12;
    let mut system = [[0.0; UNKNOWNS + 1]; UNKNOWNS];
    for (Sighting { point, place }, weight) in sightings.iter().zip(weights) {
        for axis in 0..2 {
            let mut equation = [0.0; UNKNOWNS + 1];
            equation[4 * axis..][..4].copy_from_slice(&point.extend(1.0).to_array());
            equation[8..].copy_from_slice(&(-place[axis] * point).extend(place[axis]).to_array());
            for (row, factor) in system.iter_mut().zip(equation) {
                row.iter_mut().zip(equation).for_each(|(sum, term)| *sum += weight * factor * term);
            }
        }
    }
    // Normal equations are positive definite, so Gauss and Jordan need no pivoting.
    for pivot in 0..UNKNOWNS {
        system[pivot][pivot] += DAMPING;
        let unit = system[pivot].map(|value| value / system[pivot][pivot]);
        system = system.map(|row| std::array::from_fn(|column| row[column] - row[pivot] * unit[column]));
        system[pivot] = unit;
    }
    let found = system.map(|row| row[UNKNOWNS]);
    [DVec4::from_slice(&found), DVec4::from_slice(&found[4..]), DVec3::from_slice(&found[8..]).extend(1.0)]
}

/// Fills in the column that a plane leaves open, for square pixels and a lens in the middle of the picture.
fn off_the_plane([x, y, w]: Rows, aspect: f64) -> Rows {
    let [first, second] = [0, 1].map(|axis| DVec2::new(x[axis], y[axis] / aspect));
    if w.x.hypot(w.y) < LEAST_PERSPECTIVE {
        // As complex numbers, the squares of the three axes that an orthographic camera sees add up to 0 (Gauss).
        let square = -(first.rotate(first) + second.rotate(second));
        let third = DVec2::from_angle(0.5 * square.to_angle()) * square.length().sqrt();
        return [x.with_z(third.x), y.with_z(third.y * aspect), DVec4::W];
    }
    // Seen from the camera, the plane's two axes must be square to each other, and of one length.
    let in_picture = DVec2::new(2.0 * first.dot(second), first.length_squared() - second.length_squared());
    let in_depth = DVec2::new(2.0 * w.x * w.y, w.x * w.x - w.y * w.y);
    let focal_length = (-in_picture.dot(in_depth) / in_depth.length_squared()).sqrt();
    let focal_length = if focal_length.is_normal() { focal_length } else { 2.0 * USUAL_FOCAL_LENGTH };
    let [first, second] = [(first / focal_length).extend(w.x), (second / focal_length).extend(w.y)];
    let third = second.cross(first) / first.length();
    [x.with_z(third.x * focal_length), y.with_z(third.y * focal_length * aspect), w.with_z(third.z)]
}

/// Into a rigid view and a lens. `None` if no real lens is like that.
fn split(rows: Rows, sightings: &[Sighting], aspect: f64) -> Option<Camera> {
    let [x, y, w] = rows.map(DVec4::truncate);
    let ahead = w.try_normalize().or(y.cross(x).try_normalize())?;
    let up = y.reject_from(ahead).try_normalize()?;
    let right = x.reject_from(ahead).reject_from(up).try_normalize()?;
    // An orthographic eye can be anywhere, as long as all lies well ahead of it.
    let (nearest, furthest) = sightings
        .iter()
        .map(|seen| seen.point.dot(ahead))
        .fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
    let last_row = if w == DVec3::ZERO { ahead.extend(furthest - 2.0 * nearest + 1.0 / x.length()) } else { rows[2] };
    let eye = from_rows([rows[0], rows[1], last_row, DVec4::W]).inverse().w_axis.truncate();
    let axis = |direction: DVec3| direction.extend(-direction.dot(eye));
    let view = from_rows([axis(right), axis(up), axis(-ahead), DVec4::W]);
    let camera = Camera::checked(view, from_rows([rows[0], rows[1], DVec4::W, rows[2]]) * view.inverse())?;
    let DMat4 { x_axis, y_axis, z_axis, .. } = camera.clip_from_view;
    let is_square = (0.4..2.5).contains(&(x_axis.x * aspect / y_axis.y)) && y_axis.x.abs() < 0.02 * x_axis.x;
    (is_square && z_axis.x.hypot(z_axis.y) < 4.0).then_some(camera)
}
