//! Tells from their names which of a file's channels hold colour, depth and so on.

use exr::meta::header::Header;

/// In lower case, and the likeliest first.
const COLOR: [&str; 7] = ["", "rgba", "rgb", "combined", "beauty", "image", "color"];
const DEPTH: [&str; 4] = ["depth", "z", "zdepth", "pz"];
const NORMALS: [&str; 4] = ["normal", "n", "normals", "worldnormal"];
const POSITION: [&str; 4] = ["position", "p", "pworld", "worldposition"];
/// Other names leave it open which way the vectors point.
const MOTION: [&str; 3] = ["vector", "speed", "backward"];

const RGB: [[&str; 3]; 2] = [["r", "g", "b"], ["red", "green", "blue"]];
const XYZ: [[&str; 3]; 3] = [["x", "y", "z"], RGB[0], RGB[1]];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Channel {
    pub part: usize,
    pub index: usize,
}

/// A channel's name in lower case, as in `viewlayer.normal.x`.
struct Named {
    channel: Channel,
    layer: String,
    pass: String,
    component: String,
}

impl Named {
    fn new(channel: Channel, part_name: &str, name: &str) -> Self {
        // A part's name stands in for a prefix that its channels lack.
        let whole = if name.contains('.') { name.to_lowercase() } else { format!("{part_name}.{name}").to_lowercase() };
        let mut words = whole.rsplit('.').filter(|word| !["left", "right", "main"].contains(word));
        let [component, pass] = [(); 2].map(|()| words.next().unwrap_or_default().to_owned());
        Self { channel, layer: words.collect(), pass, component }
    }

    fn is_data(&self) -> bool {
        [&DEPTH[..], &NORMALS, &POSITION, &MOTION].concat().contains(&self.pass.as_str())
    }
}

pub(super) struct Choice {
    pub color: [Channel; 3],
    pub alpha: Option<Channel>,
    pub depth: Option<Channel>,
    pub normals: Option<[Channel; 3]>,
    pub position: Option<[Channel; 3]>,
    pub motion: Option<[Channel; 2]>,
}

struct Names(Vec<Named>);

impl Names {
    /// The channels of `first`'s pass that have one of these sets of components, if `first` is the first of them.
    fn set_from<const N: usize>(&self, first: &Named, spellings: &[[&str; N]]) -> Option<[Channel; N]> {
        let is_beside = |other: &&Named| other.layer == first.layer && other.pass == first.pass;
        let find = |component: &&str| self.0.iter().filter(is_beside).find(|other| other.component == *component);
        let components = spellings.iter().find(|components| components[0] == first.component)?;
        let rest = components[1..].iter().map(|component| Some(find(component)?.channel));
        std::iter::once(Some(first.channel)).chain(rest).collect::<Option<Vec<_>>>()?.try_into().ok()
    }

    /// From the view layer of the colour, if that has it.
    fn pass<const N: usize>(&self, passes: &[&str], spellings: &[[&str; N]], color: &Named) -> Option<[Channel; N]> {
        let is_color = |named: &Named| named.layer == color.layer && named.pass == color.pass;
        let named = self.0.iter().filter(|named| passes.contains(&named.pass.as_str()) && !is_color(named));
        let sets = named.filter_map(|named| Some((named.layer != color.layer, self.set_from(named, spellings)?)));
        sets.min_by_key(|(is_foreign, _)| *is_foreign).map(|(_, set)| set)
    }

    fn color(&self) -> Option<(&Named, [Channel; 3])> {
        let candidates = self.0.iter().map(|named| {
            let (rgb, vector) = (self.set_from(named, &RGB), self.set_from(named, &XYZ));
            let by_name = COLOR.iter().position(|name| *name == named.pass).unwrap_or(COLOR.len());
            let is_aside = ["a", "alpha", "z"].contains(&named.component.as_str());
            let rank =
                (named.is_data(), rgb.is_none(), by_name, vector.is_none(), is_aside, named.layer != "composite");
            (rank, named, vector.unwrap_or([named.channel; 3]))
        });
        candidates.min_by_key(|(rank, ..)| *rank).map(|(_, named, channels)| (named, channels))
    }
}

/// `None` if the file has no flat channel.
pub(super) fn choose(headers: &[Header]) -> Option<Choice> {
    /// Choosing compares every channel with every other.
    const MOST_CHANNELS: usize = 4096;
    let flat = headers.iter().enumerate().filter(|(_, header)| !header.deep);
    let named = flat.flat_map(|(part, header)| {
        let part_name = header.own_attributes.layer_name.as_ref().map(ToString::to_string).unwrap_or_default();
        let channels = header.channels.list.iter().enumerate();
        channels.map(move |(index, channel)| Named::new(Channel { part, index }, &part_name, &channel.name.to_string()))
    });
    let names = Names(named.take(MOST_CHANNELS).collect());
    let (first, color) = names.color()?;
    let others = || names.0.iter().filter(|named| !color.contains(&named.channel));
    let beside = |components: &[&str]| {
        let is_beside = |named: &&Named| named.layer == first.layer && named.pass == first.pass;
        others()
            .filter(is_beside)
            .find(|named| components.contains(&named.component.as_str()))
            .map(|named| named.channel)
    };
    let bare_z = || others().find(|named| named.pass.is_empty() && named.component == "z").map(|named| named.channel);
    let depth = names.pass(&DEPTH, &[["z"], ["v"], ["r"], ["y"], ["x"], ["red"]], first).map(|[depth]| depth);
    Some(Choice {
        color,
        alpha: beside(&["a", "alpha"]),
        depth: depth.or_else(|| beside(&["z"])).or_else(bare_z),
        normals: names.pass(&NORMALS, &XYZ, first),
        position: names.pass(&POSITION, &XYZ, first),
        motion: names.pass(&MOTION, &[["x", "y"], ["r", "g"], ["u", "v"]], first),
    })
}
