// With depth, the camera's own motion is known exactly, even on a blank floor. The tracked motion takes its
// place only where the pictures show that something else has moved.

import painterly::graph::frame::{frame, painterly_position, picture_position};
import painterly::graph::surface::view_position;
import painterly::motion::mismatch::mismatch;
import pass::{load_tracked, painterly_shrink_of_now};

// A mismatch that a renderer's noise can cause, as a variance.
const NOISE_VARIANCE = 1e-4;
// The tracked motion wins once the camera's leaves the first multiple of its mismatch, and fully from the second.
const EVIDENCE_START = 1.5;
const EVIDENCE_FULL = 3.0;

fn shade(texel: vec2i) -> vec4f {
    let tracked = load_tracked(texel);
    let pixel = min(vec2i(painterly_position(texel)), vec2i(frame.size) - 1);
    let clip = frame.clip_before_from_view * vec4f(view_position(pixel), 1.0);
    let before = (clip.xy / max(clip.w, 1e-20) * vec2f(0.5, -0.5) + 0.5) * frame.size;
    let by_camera = clamp(before - picture_position(pixel), -frame.size, frame.size);

    let shrink = painterly_shrink_of_now();
    let centre = picture_position(pixel) / shrink;
    let ratio = mismatch(centre, by_camera / shrink)
        / (mismatch(centre, tracked.xy / shrink) + NOISE_VARIANCE);
    return vec4f(mix(by_camera, tracked.xy, smoothstep(EVIDENCE_START, EVIDENCE_FULL, ratio)), tracked.zw);
}
