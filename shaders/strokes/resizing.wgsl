// An object's own stroke size chooses among the fixed layers. Where strokes are to be twice as large, each layer does
// the work of the next finer one, and the finest is left out.

import painterly::strokes::cells::Layer;
import pass::params;

// A layer is left out from so many levels past the finest, and fully from the second. The same for too broad a level.
const TOO_FINE = vec2f(0.2, 0.9);
const TOO_BROAD = vec2f(-1.2, -2.0);

fn resized(layer: Layer, size_stops: f32) -> Layer {
    var acting = layer;
    if size_stops != 0.0 && layer.is_requested == 0u {
        let first = params.layers[0];
        acting.level += size_stops;
        let always = mix(first.always, params.layers[1].always, acting.level - first.level);
        acting.always = clamp(always, layer.always, first.always);
        // Whatever the size, something has to cover the ground.
        let is_first = layer.level == first.level && first.always > 0.0;
        acting.presence *= select(1.0 - smoothstep(TOO_FINE.x, TOO_FINE.y, acting.level - params.finest), 1.0, is_first)
            * smoothstep(TOO_BROAD.y, TOO_BROAD.x, acting.level);
    }
    return acting;
}
