//! Each file says where every name that it uses comes from.

use std::collections::BTreeSet;

use painterly_shaders::{FILES, compile, link};

/// What attributes and address spaces take, which naga's lists of names leave out.
const ENUMERANTS: [&str; 9] = [
    "position",
    "vertex_index",
    "instance_index",
    "front_facing",
    "frag_depth",
    "flat",
    "either",
    "uniform",
    "private",
];

/// Each word of the code, with the characters before and after it.
fn words(wgsl: &str) -> Vec<(char, &str, char)> {
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let lines = wgsl.lines().filter(|line| !line.starts_with("import ")).filter_map(|line| line.split("//").next());
    let mut found = Vec::new();
    for line in lines {
        for word in line.split(|c| !is_word(c)).filter(|word| word.starts_with(|c: char| c.is_ascii_alphabetic())) {
            let start = word.as_ptr() as usize - line.as_ptr() as usize;
            let (before, after) = (line[..start].chars().last(), line[start + word.len()..].chars().next());
            found.push((before.unwrap_or(' '), word, after.unwrap_or(' ')));
        }
    }
    found
}

fn declared(wgsl: &str) -> BTreeSet<&str> {
    let words = words(wgsl);
    let keywords = ["fn", "struct", "const", "alias", "let", "var"];
    let named = words.windows(2).filter(|pair| keywords.contains(&pair[0].1)).map(|pair| pair[1].1);
    named.chain(words.iter().filter(|(_, _, after)| *after == ':').map(|(_, word, _)| *word)).collect()
}

/// Each name with the path that it is imported from.
fn imports(wgsl: &str) -> Vec<(&str, &str)> {
    let lines = wgsl.lines().filter_map(|line| line.strip_prefix("import ")?.strip_suffix(';')?.rsplit_once("::"));
    lines.flat_map(|(path, names)| names.trim_matches(['{', '}']).split(", ").map(move |name| (name, path))).collect()
}

fn is_part_of_wgsl(word: &str) -> bool {
    use naga::keywords::wgsl::{BUILTIN_IDENTIFIERS, RESERVED};
    let is_short_type = (word.starts_with("vec") || word.starts_with("mat")) && word[3..].starts_with(['2', '3', '4']);
    is_short_type || [RESERVED, BUILTIN_IDENTIFIERS, &ENUMERANTS].iter().any(|list| list.contains(&word))
}

#[test]
fn every_file_imports_what_it_uses_and_nothing_else() {
    // Those with a `$` are templates, which the graph fills in.
    for (path, wgsl) in FILES.iter().filter(|(_, wgsl)| !wgsl.contains('$')) {
        assert!(wgsl.starts_with("// "), "{path} does not open by saying what it does");
        assert!(wgsl.lines().all(|line| line.chars().count() <= 120), "{path} has a line of over 120 columns");
        let (own, imports) = (declared(wgsl), imports(wgsl));
        let is_stroke_library = ["strokes::", "brush::"].iter().any(|folder| path.starts_with(folder));
        let reads_params = imports.contains(&("params", "pass")) && !is_stroke_library;
        assert!(!reads_params || own.contains("Params"), "{path} reads the `Params` of another file");
        let is_name = |(before, word, _): &(char, &str, char)| !['.', '@'].contains(before) && !is_part_of_wgsl(word);
        let used: BTreeSet<&str> = words(wgsl).into_iter().filter(is_name).map(|(_, word, _)| word).collect();
        for name in used.difference(&own) {
            assert!(imports.iter().any(|(imported, _)| imported == name), "{path} uses `{name}` without importing it");
        }
        for (name, from) in imports {
            assert!(used.contains(name), "{path} imports `{name}` and does not use it");
            if let Some(from) = from.strip_prefix("painterly::") {
                let home = FILES.iter().find(|(other, _)| *other == from);
                assert!(home.is_some_and(|(_, wgsl)| declared(wgsl).contains(name)), "{path}: no `{name}` in {from}");
            }
        }
    }
}

#[test]
fn a_file_is_linked_once_however_it_is_reached_and_lines_keep_their_numbers() {
    let own = "import painterly::common::noise::hash;\nimport painterly::common::noise::{randoms};\nconst A = 1;";
    let linked = link([own, painterly_shaders::common::NOISE]);
    assert_eq!((linked.matches("fn scramble(").count(), linked.matches("fn inside(").count()), (1, 1));
    assert_eq!(linked.lines().nth(2), Some("const A = 1;"));
    let mistake = compile(&link(["\nimport painterly::common::nois::hash;"])).unwrap_err();
    assert!(mistake.line == Some(2) && mistake.message.contains("`common::nois`"), "{mistake:?}");
}
