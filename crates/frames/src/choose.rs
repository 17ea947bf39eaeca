//! Finds one of a scene's clips or cameras by what a user calls it: its name, or else its index.

use painterly_assets::Scene;

use crate::Error;

const MOST_LISTED: usize = 100;

/// Each item has one or more names.
fn choose<const N: usize>(items: &[[&str; N]], wanted: &str, kind: &str) -> Result<usize, Error> {
    let named =
        |matches: &dyn Fn(&str) -> bool| (0..N).find_map(|name| items.iter().position(|item| matches(item[name])));
    let found = named(&|name| name == wanted)
        .or_else(|| wanted.parse().ok().filter(|index| *index < items.len()))
        .or_else(|| named(&|name| name.to_lowercase() == wanted.to_lowercase()));
    found.ok_or_else(|| {
        let listed = items.iter().take(MOST_LISTED).enumerate().map(|(index, item)| format!("{index} {:?}", item[0]));
        let remedy = match items.len() {
            0 => "it has none at all".into(),
            _ => format!("give a name or an index from: {}", listed.collect::<Vec<_>>().join(", ")),
        };
        Error::Usage(format!("the scene has no {kind} {wanted:?}; {remedy}"))
    })
}

pub fn choose_clip(scene: &Scene, wanted: &str) -> Result<usize, Error> {
    choose(&scene.clips().iter().map(|clip| [clip.name.as_str()]).collect::<Vec<_>>(), wanted, "animation")
}

pub fn choose_camera(scene: &Scene, wanted: &str) -> Result<usize, Error> {
    let names = scene.cameras().iter().map(|camera| [camera.name.as_str(), &camera.node_name]);
    choose(&names.collect::<Vec<_>>(), wanted, "camera")
}

/// What a flag takes for an item: its name if that is plain and finds it, or else its index.
fn word_for(index: usize, name: &str, find: impl Fn(&str) -> Result<usize, Error>) -> Option<String> {
    let is_plain = name.starts_with(char::is_alphanumeric) && !name.contains(char::is_control);
    let words = is_plain.then(|| name.to_owned()).into_iter().chain([index.to_string(), format!("+{index}")]);
    words.into_iter().find(|word| find(word).is_ok_and(|found| found == index))
}

pub fn clip_word(scene: &Scene, clip: usize) -> Option<String> {
    word_for(clip, &scene.clips().get(clip)?.name, |word| choose_clip(scene, word))
}

pub fn camera_word(scene: &Scene, camera: usize) -> Option<String> {
    word_for(camera, &scene.cameras().get(camera)?.name, |word| choose_camera(scene, word))
}
