//! `painterly info`: what a file holds, or which GPU is in use, as JSON or as text made from it.

use painterly_assets::{Depth, Passes, Picture, Scene, Source, Up};
use painterly_export::{Footage, open_gpu};
use painterly_frames::Gpu;
use serde_json::{Value, json};

use crate::args::InfoArgs;
use crate::{opening, terminal};

pub fn run(args: &InfoArgs) -> anyhow::Result<()> {
    let footage = args.file.as_deref().filter(|path| Footage::can_open(path)).map(|path| Footage::open(path, None));
    let footage = footage.transpose()?;
    let is_video_or_sequence = args.file.as_deref().is_some_and(Footage::is_video_or_sequence);
    let source = match footage.as_ref().filter(|_| is_video_or_sequence) {
        Some(footage) => Some(footage.first_frame()?),
        None => args.file.as_deref().map(|path| opening::source_quietly(path, &args.allow.access())).transpose()?,
    };
    let mut facts = match source {
        Some(Source::Scene(scene)) => of_scene(&scene),
        Some(Source::Picture(picture)) => of_picture(&picture),
        None => of_gpu(&open_gpu()?),
    };
    if let Some(footage) = footage {
        (facts["frames"], facts["fps"]) = (json!(footage.frame_count()), json!(footage.fps()));
        facts["warnings"].as_array_mut().into_iter().for_each(|all| all.extend(footage.warning().map(Value::from)));
        if is_video_or_sequence {
            facts["kind"] = json!("footage");
        }
    }
    terminal::print(&if args.json { serde_json::to_string_pretty(&facts)? } else { as_text(&facts) })
}

/// As the file wrote it, without the digits that widening to 64 bits would add.
fn short(number: f32) -> f64 {
    number.to_string().parse().unwrap_or_default()
}

fn of_scene(scene: &Scene) -> Value {
    let materials = scene.materials().iter().map(|material| {
        json!({
            "name": material.name,
            "diffuse": material.diffuse.map(short),
            "diffuse_texture": material.diffuse_texture().map(|path| path.to_string_lossy()),
            "opacity": short(material.opacity),
        })
    });
    let animations = scene.clips().iter().map(|clip| json!({ "name": clip.name, "seconds": clip.seconds }));
    json!({
        "kind": "scene",
        "triangles": scene.triangles(),
        "area": scene.area(),
        "bounds": { "min": scene.bounds().min, "max": scene.bounds().max },
        "up": if scene.likely_up() == Up::Z { "z" } else { "y" },
        "objects": scene.objects().iter().map(|object| json!({ "name": object.name })).collect::<Vec<_>>(),
        "materials": materials.collect::<Vec<_>>(),
        "animations": animations.collect::<Vec<_>>(),
        "cameras": scene.cameras().iter().map(|camera| json!({ "name": camera.name })).collect::<Vec<_>>(),
        "warnings": scene.warnings(),
    })
}

fn of_picture(picture: &Picture) -> Value {
    let [width, height] = picture.size();
    let bits = match picture.depth() {
        Depth::Eight => 8,
        Depth::Sixteen => 16,
        Depth::Float => 32,
    };
    let Passes { geometry, motion, .. } = picture.passes();
    let has_normals = geometry.as_ref().is_some_and(|geometry| geometry.normals.is_some());
    let passes = [("depth", geometry.is_some()), ("normals", has_normals), ("motion", motion.is_some())];
    json!({
        "kind": "picture",
        "width": width,
        "height": height,
        "bits": bits,
        "alpha": !picture.is_opaque(),
        "dpi": picture.resolution(),
        "passes": passes.iter().filter(|(_, is_there)| *is_there).map(|(name, _)| name).collect::<Vec<_>>(),
        "warnings": picture.warnings(),
    })
}

pub fn of_gpu(gpu: &Gpu) -> Value {
    let info = gpu.adapter.get_info();
    json!({
        "kind": "gpu",
        "name": info.name,
        "backend": info.backend.to_str(),
        "driver": format!("{} {}", info.driver, info.driver_info).trim(),
        "software": gpu.is_software(),
        "max_texture_size": gpu.max_texture_side(),
    })
}

/// A line for each fact, and one for each item of a list that is not of numbers.
pub fn as_text(facts: &Value) -> String {
    let mut lines = Vec::new();
    for (key, value) in facts.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null()) {
        let key = key.replace('_', " ");
        match value.as_array().filter(|items| !items.first().is_some_and(Value::is_number)) {
            Some(items) => {
                lines.push(format!("{key:18}{}", items.len()));
                lines.extend(items.iter().map(|item| format!("  {}", in_one_line(item))));
            }
            None => lines.push(format!("{key:18}{}", in_one_line(value))),
        }
    }
    lines.join("\n")
}

fn in_one_line(value: &Value) -> String {
    match value {
        Value::String(text) => terminal::printable(text),
        Value::Array(items) => items.iter().map(in_one_line).collect::<Vec<_>>().join(" "),
        Value::Object(fields) => {
            let present = fields.iter().filter(|(_, value)| !value.is_null());
            present
                .map(|(key, value)| format!("{} {}", key.replace('_', " "), in_one_line(value)))
                .collect::<Vec<_>>()
                .join(", ")
        }
        Value::Number(number) if number.is_f64() => {
            // Rounded only where that leaves enough digits: a tiny model's bounds must not turn to zeros.
            let exact = number.as_f64().unwrap_or_default();
            if exact.abs() >= 1.0 { (exact * 1e3).round() / 1e3 } else { exact }.to_string()
        }
        other => other.to_string(),
    }
}
