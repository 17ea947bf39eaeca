//! The WGSL of painterly, as text. It is an implementation detail of `painterly-core`,
//! `painterly-scene` and `painterly-viewer`, and makes no promise of compatibility.
//!
//! An effect's files are fragments: the core adds the bindings, `load_…` functions and entry
//! points around them. `Pass::wgsl` in the core shows the whole.

macro_rules! embed {
    ($($folder:ident { $($name:ident = $file:literal),* $(,)? })*) => {$(
        #[doc(hidden)]
        pub mod $folder {
            $(pub const $name: &str = include_str!(concat!(stringify!($folder), "/", $file, ".wgsl"));)*
        }
    )*};
}

embed! {
    common {
        BLUR_ALONG = "blur_along", COLOR = "color", GAUSSIAN = "gaussian", HALVE = "halve", NOISE = "noise",
        ANCHORED = "anchored", WINDOW = "window",
    }
    graph {
        COPY = "copy", DEPTH = "depth", FRAME = "frame", NORMALS = "normals", RECEIVE = "receive", SURFACE = "surface",
        INPUT = "input", INPUT_ABSENT = "input_absent", INPUT_FILTERED = "input_filtered",
        INPUT_UNFILTERED = "input_unfiltered",
    }
    kuwahara {
        TENSOR = "tensor", ORIENTATION = "orientation", FLOW = "flow", MOMENT = "moment", MOMENTS = "moments",
        SECTORS = "sectors", EXACT = "exact", TAPS = "taps", CLASSIC = "classic",
        MOMENTS_3X3 = "moments_3x3", MERGE_COLOR = "merge_color", MERGE_TENSOR = "merge_tensor",
    }
    neighbours { SELECT = "select" }
    snn { MEAN = "mean", MEDIAN = "median" }
    edges { EDGES = "edges" }
    sharpen { PUSH = "push", SYMMETRIC = "symmetric", UNSHARP = "unsharp" }
    blur { LINE = "line", PLAIN = "plain" }
    brush {
        CELLS = "cells", FACET = "facet", ANCHORS = "anchors", SHAPES = "shapes", STROKES = "strokes", RESOLVE = "resolve",
    }
    impasto { SMEAR = "smear", LIGHT = "light" }
    watercolor { PIGMENT = "pigment", WASH = "wash", DRY = "dry" }
    outline { BREAKS = "breaks", HATCH = "hatch", INK = "ink" }
    palette { PALETTE = "palette" }
    tonemap { OPERATORS = "operators", TONEMAP = "tonemap" }
    paper { HEIGHT = "height", PAPER = "paper" }
    viewer { DISPLAY = "display", READINGS = "readings" }
    scene {
        FRAME = "frame", MESH = "mesh", LIGHT = "light", SHADOW = "shadow", SHADE = "shade", GROUND = "ground",
        BACKDROP = "backdrop", OCCLUSION = "occlusion",
    }
}
