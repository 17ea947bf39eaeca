//! The pictures that `painterly compare` is asked for: each style, at each value, in each pass.

use painterly_assets::Access;
use painterly_frames::Sheet;
use painterly_frames::{Error, Look, Request, without_folders};

use crate::args::CompareArgs;
use crate::opening;

const MOST_PICTURES: usize = 1024;

#[derive(Clone)]
pub struct Cell {
    /// What sets it apart, from the outermost choice inward.
    words: Vec<String>,
    pub look: Look,
    pub pass: Option<String>,
}

impl Cell {
    pub fn label(&self) -> String {
        self.words.join(", ")
    }
}

/// One `--vary`.
struct Axis<'a> {
    path: &'a str,
    values: Vec<&'a str>,
}

pub struct Comparisons<'a> {
    /// The last choice changes fastest.
    pub cells: Vec<Cell>,
    pub columns: usize,
    axes: Vec<Axis<'a>>,
    pub pass_count: usize,
}

impl<'a> Comparisons<'a> {
    /// `request_for` gives the frame that a look would paint.
    pub fn new(args: &'a CompareArgs, access: &Access, request_for: impl Fn(&Look) -> Request) -> Result<Self, Error> {
        let axes: Vec<_> = args.vary.iter().map(|vary| Axis::new(vary)).collect::<Result<_, _>>()?;
        let mut counts: Vec<usize> = axes.iter().map(|axis| axis.values.len()).collect();
        counts = [vec![args.styles.len()], counts, vec![args.passes.len()]].concat();
        counts.retain(|count| *count > 1);
        if counts.iter().fold(1, |product: usize, count| product.saturating_mul(*count)) > MOST_PICTURES {
            return Err(Error::Usage(format!("that is over the limit of {MOST_PICTURES} pictures; give fewer values")));
        }
        let mut cells = styles(args, access)?;
        for axis in &axes {
            let varied = cells.iter().flat_map(|cell| axis.values.iter().map(|value| axis.apply(value, cell, access)));
            cells = varied.collect::<Result<_, _>>()?;
        }
        let mut passes = args.passes.clone();
        if passes.is_empty() && axes.is_empty() && args.styles.is_empty() {
            let graph = request_for(&cells[0].look).graph()?;
            passes = args
                .pass
                .clone()
                .map_or_else(|| graph.passes().map(|pass| pass.name().into()).collect(), |one| vec![one]);
        }
        if !passes.is_empty() {
            let in_pass = |cell: &Cell, name: &String| {
                let words = [&cell.words[..], std::slice::from_ref(name)].concat();
                Cell { words, look: cell.look.clone(), pass: Some(name.clone()) }
            };
            cells = cells.iter().flat_map(|cell| passes.iter().map(move |name| in_pass(cell, name))).collect();
        }
        let columns = if let [_, .., last] = counts[..] { last } else { Sheet::usual_columns(cells.len()) };
        Ok(Self { cells, columns, axes, pass_count: passes.len().max(1) })
    }

    /// A sentence for each parameter of which two values change nothing, given a hash of each picture.
    pub fn idle_values(&self, hashes: &[u64]) -> Vec<String> {
        let (mut sentences, mut step) = (Vec::new(), self.pass_count);
        for Axis { path, values } in self.axes.iter().rev() {
            let with_value = |value: usize| (0..hashes.len()).filter(move |index| index / step % values.len() == value);
            let pictures: Vec<Vec<_>> =
                (0..values.len()).map(|value| with_value(value).map(|at| hashes[at]).collect()).collect();
            let is_twin = |value: &usize| pictures.iter().filter(|other| **other == pictures[*value]).count() > 1;
            let twins: Vec<_> = (0..values.len()).filter(is_twin).map(|value| values[value]).collect();
            let reasons: Vec<_> = self.cells.iter().filter_map(|cell| cell.look.idleness_of(path)).collect();
            if let Some(reason) = reasons.first() {
                let (part, all) = (reasons.len(), self.cells.len());
                let extent = if part == all { String::new() } else { format!(" in {part} of the {all} pictures") };
                sentences.push(format!("varying `{path}` does nothing{extent}, since {reason}"));
            } else if !twins.is_empty() {
                let place = if self.cells[0].pass.is_some() { "in this pass and at this size" } else { "at this size" };
                let twins = twins.join(" and ");
                sentences.push(format!("varying `{path}` does nothing {place}: {twins} give the same picture"));
            }
            step *= values.len();
        }
        sentences
    }
}

impl<'a> Axis<'a> {
    fn new(vary: &'a str) -> Result<Self, Error> {
        let no_values = || Error::Usage(format!("`{vary}` has no values; write it as in --vary stroke_size=0.5,1,2"));
        let (path, values) = vary.split_once('=').ok_or_else(no_values)?;
        Ok(Self { path: path.trim(), values: values.split(',').collect() })
    }

    fn apply(&self, value: &str, cell: &Cell, access: &Access) -> Result<Cell, Error> {
        let mut cell = cell.clone();
        cell.look.assign(&format!("{}={value}", self.path))?;
        cell.look.read_pictures(access)?;
        cell.words.push(format!("{} = {}", self.path, without_folders(value)));
        Ok(cell)
    }
}

fn styles(args: &CompareArgs, access: &Access) -> Result<Vec<Cell>, Error> {
    let is_named = !args.styles.is_empty();
    let names = if is_named { args.styles.clone() } else { vec![args.look.name().into()] };
    let open = |name: &std::path::PathBuf| {
        let mut look = opening::look(name, &args.look.assignments()?)?;
        look.read_pictures(access)?;
        if args.vary.is_empty() {
            opening::warn_of_idle(&look, &args.look.set);
        }
        let word = look.origin().map_or("style".into(), |_| without_folders(&name.to_string_lossy()).into());
        Ok(Cell { words: Vec::from_iter(is_named.then_some(word)), look, pass: args.pass.clone() })
    };
    names.iter().map(open).collect()
}
