//! Reads MTL line by line. A line that makes no sense is skipped, and the rest stands.

use std::io;

use glam::{Vec2, Vec3};

use crate::files::text::{self, Statements};

/// A `map_…` statement.
#[derive(Clone, Debug)]
pub(super) struct MapStatement {
    pub file: Vec<u8>,
    pub scale: Vec2,
    pub offset: Vec2,
    pub clamp: bool,
    pub bump_strength: f32,
}

/// A material as written: `None` where the file is silent.
#[derive(Clone, Debug, Default)]
pub(super) struct Definition {
    pub name: Vec<u8>,
    pub diffuse: Option<Vec3>,
    pub specular: Option<Vec3>,
    pub emission: Option<Vec3>,
    pub shininess: Option<f32>,
    pub dissolve: Option<f32>,
    pub transparency: Option<f32>,
    pub filter: Option<Vec3>,
    pub refraction: Option<f32>,
    pub illumination: Option<f32>,
    pub diffuse_map: Option<MapStatement>,
    pub opacity_map: Option<MapStatement>,
    pub emission_map: Option<MapStatement>,
    pub bump_map: Option<MapStatement>,
    pub normal_map: Option<MapStatement>,
    /// They are not drawn, but can tell what another map's alpha is for.
    pub gloss_maps: Vec<MapStatement>,
}

/// Returns the definitions, and the numbers of the lines that could not be read.
pub(super) fn read(mut statements: Statements) -> io::Result<(Vec<Definition>, Vec<usize>)> {
    let (mut definitions, mut odd_lines) = (Vec::<Definition>::new(), Vec::new());
    while let Some(statement) = statements.next()? {
        if statement.keyword == b"newmtl" {
            definitions.push(Definition { name: text::name_argument(statement.rest).to_vec(), ..Default::default() });
        } else if definitions.last_mut().is_some_and(|current| !current.apply(statement.keyword, statement.rest)) {
            odd_lines.push(statement.line);
        }
    }
    Ok((definitions, odd_lines))
}

impl Definition {
    /// Those that are drawn.
    pub fn maps(&self) -> impl Iterator<Item = &MapStatement> {
        [&self.diffuse_map, &self.opacity_map, &self.emission_map, &self.bump_map, &self.normal_map]
            .into_iter()
            .flatten()
    }

    /// Statements that are only hints, and are not missed if they cannot be read.
    fn note(&mut self, keyword: &[u8], rest: &[u8]) {
        match keyword {
            b"tf" => self.filter = color(rest),
            b"ni" => self.refraction = scalar(rest),
            b"map_ks" | b"map_ns" => self.gloss_maps.extend(map(rest)),
            _ => {}
        }
    }

    /// Returns false if the statement is one that matters here, and cannot be read.
    fn apply(&mut self, keyword: &[u8], rest: &[u8]) -> bool {
        fn set<T>(slot: &mut Option<T>, value: Option<T>) -> bool {
            value.map(|value| *slot = Some(value)).is_some()
        }
        match keyword {
            b"kd" => set(&mut self.diffuse, color(rest).map(from_bytes_if_so)),
            b"ks" => set(&mut self.specular, color(rest).map(from_bytes_if_so)),
            b"ke" => set(&mut self.emission, color(rest)),
            b"ns" => set(&mut self.shininess, scalar(rest)),
            b"d" => set(&mut self.dissolve, scalar(rest)),
            b"tr" => set(&mut self.transparency, scalar(rest)),
            b"illum" => set(&mut self.illumination, scalar(rest)),
            b"map_kd" => set(&mut self.diffuse_map, map(rest)),
            b"map_d" | b"map_opacity" => set(&mut self.opacity_map, map(rest)),
            b"map_ke" => set(&mut self.emission_map, map(rest)),
            b"bump" | b"map_bump" => set(&mut self.bump_map, map(rest)),
            b"norm" | b"map_kn" | b"map_norm" | b"map_normal" => set(&mut self.normal_map, map(rest)),
            _ => {
                self.note(keyword, rest);
                true
            }
        }
    }
}

fn bounded(word: &[u8]) -> Option<f32> {
    text::number(word).map(|number| number.clamp(-1e6, 1e6) as f32)
}

fn scalar(rest: &[u8]) -> Option<f32> {
    bounded(text::words(rest).find(|word| *word != b"-halo")?)
}

/// One value stands for all three.
fn color(rest: &[u8]) -> Option<Vec3> {
    let values: Vec<f32> = text::words(rest).take(3).map(bounded).collect::<Option<_>>()?;
    match values[..] {
        [grey] => Some(Vec3::splat(grey)),
        [r, g, b] => Some(Vec3::new(r, g, b)),
        _ => None,
    }
    .map(|color| color.max(Vec3::ZERO))
}

/// No surface reflects twice the light that it gets, so such values are from 0 to 255.
fn from_bytes_if_so(color: Vec3) -> Vec3 {
    (if color.max_element() > 2.0 { color / 255.0 } else { color }).min(Vec3::ONE)
}

fn split_word(text: &[u8]) -> (&[u8], &[u8]) {
    let (word, rest) = text.split_at(text.iter().position(u8::is_ascii_whitespace).unwrap_or(text.len()));
    (word, rest.trim_ascii_start())
}

/// Options come first, and all the rest is the file's name, spaces included. Some exporters put options last.
fn map(rest: &[u8]) -> Option<MapStatement> {
    let mut map =
        MapStatement { file: Vec::new(), scale: Vec2::ONE, offset: Vec2::ZERO, clamp: false, bump_strength: 1.0 };
    let name_and_more = map.take_options(text::name_argument(rest));
    let mut dashes = name_and_more
        .windows(2)
        .enumerate()
        .filter(|(_, pair)| pair[0].is_ascii_whitespace() && pair[1] == b'-')
        .take(16);
    let end = dashes
        .find(|(index, _)| map.clone().take_options(&name_and_more[index + 1..]).is_empty())
        .map(|(index, _)| index);
    let (name, more) = name_and_more.split_at(end.unwrap_or(name_and_more.len()));
    map.take_options(more.trim_ascii());
    map.file = name.trim_ascii().to_vec();
    (!map.file.is_empty()).then_some(map)
}

impl MapStatement {
    /// Returns what follows the options.
    fn take_options<'a>(&mut self, mut text: &'a [u8]) -> &'a [u8] {
        loop {
            let (option, mut rest) = split_word(text);
            let mut numbers = |most: usize| {
                let next = || {
                    let (word, after) = split_word(rest);
                    bounded(word).inspect(|_| rest = after)
                };
                std::iter::from_fn(next).take(most).collect::<Vec<f32>>()
            };
            let pair =
                |values: Vec<f32>, default| Vec2::from([0, 1].map(|axis| values.get(axis).copied().unwrap_or(default)));
            match option.to_ascii_lowercase().as_slice() {
                b"-s" => self.scale = pair(numbers(3), 1.0),
                b"-o" => self.offset = pair(numbers(3), 0.0),
                b"-bm" => self.bump_strength = numbers(1).first().copied().unwrap_or(1.0),
                b"-t" | b"-mm" | b"-boost" | b"-texres" => drop(numbers(3)),
                b"-clamp" => {
                    self.clamp = split_word(rest).0.eq_ignore_ascii_case(b"on");
                    rest = split_word(rest).1;
                }
                b"-blendu" | b"-blendv" | b"-cc" | b"-imfchan" | b"-type" | b"-colorspace" => rest = split_word(rest).1,
                _ => return text,
            }
            text = rest;
        }
    }
}
