// The mark of a pointed brush.

// Its width, from 0 to about 1, at a place from −1 to 1 along it. Its belly lies toward the end that `lean` names.
fn pointed(along: f32, lean: f32) -> f32 {
    return pow(max(1.0 - along * along, 1e-5), 0.7) * (0.9 + 0.4 * along * lean);
}
