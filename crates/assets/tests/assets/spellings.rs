//! However an exporter writes a mesh, it reads the same.

use proptest::prelude::*;
use proptest::sample::select;

use crate::{read, seeded};

#[derive(Clone, Debug)]
struct Spelling {
    line_end: &'static str,
    gap: &'static str,
    indent: &'static str,
    comment: &'static str,
    number: fn(f64) -> String,
    counts_back: bool,
    encode: fn(&str) -> Vec<u8>,
}

const PLAIN: Spelling = Spelling {
    line_end: "\n",
    gap: " ",
    indent: "",
    comment: "",
    number: |n| n.to_string(),
    counts_back: false,
    encode: |text| text.into(),
};

fn any_spelling() -> impl Strategy<Value = Spelling> {
    let numbers: Vec<fn(f64) -> String> =
        vec![PLAIN.number, |n| format!("{n:e}"), |n| format!("{n:+.6}"), |n| format!("{n:.4}").replace('.', ",")];
    let encodings: Vec<fn(&str) -> Vec<u8>> = vec![
        PLAIN.encode,
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.chars().map(|c| c as u8).collect(),
    ];
    let layout =
        (select(vec!["\n", "\r\n", "\r"]), select(vec![" ", "\t", "   ", " \\\n "]), select(vec!["", "  ", "\t"]));
    (layout, select(vec!["", " # café", "#x"]), select(numbers), any::<bool>(), select(encodings)).prop_map(
        |((line_end, gap, indent), comment, number, counts_back, encode)| Spelling {
            line_end,
            gap,
            indent,
            comment,
            number,
            counts_back,
            encode,
        },
    )
}

/// Corners in sixteenths, which every spelling of a number holds exactly; and whether the face has UVs and normals.
type Face = (Vec<[i8; 3]>, bool, bool);

fn write(faces: &[Face], spelling: &Spelling) -> Vec<u8> {
    let mut lines: Vec<Vec<String>> = Vec::new();
    let mut total = 0;
    for (corners, has_uvs, has_normals) in faces {
        for corner in corners {
            let [x, y, z] = corner.map(|sixteenths| (spelling.number)(f64::from(sixteenths) / 16.0));
            lines.push(vec!["v".into(), x.clone(), y.clone(), z.clone()]);
            lines.push(vec!["vt".into(), x.clone(), y.clone()]);
            lines.push(vec!["vn".into(), z, x, y]);
        }
        let count = corners.len() as i64;
        let indices = (0..count).map(|index| if spelling.counts_back { index - count } else { total + index + 1 });
        let corner = |i: i64| match (has_uvs, has_normals) {
            (false, false) => format!("{i}"),
            (true, false) => format!("{i}/{i}"),
            (false, true) => format!("{i}//{i}"),
            (true, true) => format!("{i}/{i}/{i}"),
        };
        lines.push(std::iter::once("f".into()).chain(indices.map(corner)).collect());
        total += count;
    }
    let Spelling { gap, indent, comment, .. } = spelling;
    let text: String = lines.iter().map(|words| format!("{indent}{}{comment}\n", words.join(gap))).collect();
    (spelling.encode)(&text.replace('\n', spelling.line_end))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_spelling_of_a_random_mesh_reads_the_same(
        faces in prop::collection::vec((prop::collection::vec(any::<[i8; 3]>(), 3..6), any::<bool>(), any::<bool>()), 1..8),
        spelling in any_spelling(),
    ) {
        let [plain, spelled] = [&PLAIN, &spelling].map(|spelling| read(write(&faces, spelling)));
        prop_assert_eq!(plain.corners().collect::<Vec<_>>(), spelled.corners().collect::<Vec<_>>());
        prop_assert_eq!((plain.bounds(), plain.warnings()), (spelled.bounds(), spelled.warnings()));
    }
}
