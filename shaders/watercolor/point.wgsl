// The mark of a pointed brush.

// Its width, from 0 to about 1, at a place from −1 to 1 along it. Its belly lies toward the end that `lean` names.
fn pointed(along: f32, lean: f32) -> f32 {
    let body = max(1.0 - along * along, 0.0);
    return mix(sqrt(body), body * body, saturate(0.35 - 0.9 * along * lean)) * (0.85 + 0.15 * cos(6.0 * along * lean));
}
