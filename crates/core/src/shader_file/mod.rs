//! Makes an effect of the text of a WGSL file.

mod annotations;

use std::sync::Arc;

use painterly_shaders::Mistake;

use crate::graph::Program;
use crate::{Effect, Error, Frame, Graph, GraphBuilder, Handle, Param, ParamKind, PassBuilder, Stage, Style, Unit};

/// A shader cannot say how far it reads. It is taken to be this many pixels, and twice its lengths and whole numbers.
const LEAST_REACH: f32 = 32.0;

impl Style {
    /// The longest shader file that is taken, in bytes.
    pub const MAX_SHADER_BYTES: usize = 1 << 18;

    /// The files that its `shader` effects name, each once. [Supply](Self::set_shader) them before painting.
    pub fn shader_names(&self) -> Vec<&str> {
        let mut names: Vec<_> = self.stages().iter().filter_map(Stage::shader_name).collect();
        names.sort_unstable();
        names.dedup();
        names
    }

    /// Supplies the text of the file `name` to each `shader` effect that names it. Call it again when the file changes:
    /// values that were set are kept, and the others follow the file's defaults. On an error, the style stays as it was.
    ///
    /// ```
    /// # use painterly_core::Style;
    /// let mut style = Style::from_json(r#"{"effects": [{"type": "shader", "file": "dim.wgsl", "gain": 0.8}]}"#)?;
    /// let text = "
    ///     struct Params {
    ///         gain: f32, // 0..2 = 0.5 How bright
    ///     }
    ///     fn shade(pixel: vec2i) -> vec4f { return load_source(pixel) * vec4f(vec3f(params.gain), 1.0); }";
    /// style.set_shader("dim.wgsl", text)?;
    /// assert_eq!(style.stage("shader")?.number("gain"), 0.8);
    /// # Ok::<(), painterly_core::Error>(())
    /// ```
    pub fn set_shader(&mut self, name: &str, text: &str) -> Result<(), Error> {
        if !self.shader_names().contains(&name) {
            return Err(Error::unknown("shader in this style", name, self.shader_names()));
        }
        if text.len() > Self::MAX_SHADER_BYTES {
            return Err(Error::Limit("a shader may be at most 256 kB long; check that this is a WGSL file".into()));
        }
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        self.load_shader(name, &Arc::new(effect_of(name, text)?))
    }
}

fn effect_of(name: &str, text: String) -> Result<Effect, Error> {
    let failed = |line, message| Error::Shader { file: name.into(), line, message };
    // With `params` bound, unless there is no struct to bind.
    let program = trial_program(&text)?;
    let compile = |has_params| painterly_shaders::compile(&Program { has_params, ..program.clone() }.wgsl());
    let lacks_struct = |mistake: &Mistake| mistake.line.is_none() && mistake.message.contains("`Params`");
    let compiled = compile(true).or_else(|mistake| if lacks_struct(&mistake) { compile(false) } else { Err(mistake) });
    let (module, info) = compiled.map_err(|mistake| match mistake.file {
        Some(_) => failed(None, mistake.to_string()),
        None if mistake.line.is_none() => {
            failed(None, format!("{}; define `fn shade(pixel: vec2i) -> vec4f`", mistake.message))
        }
        None => failed(mistake.line, mistake.message),
    })?;
    let own = annotations::params(&text, &module).map_err(|(line, message)| failed(Some(line), message))?;
    let fragment = info.get_entry_point(module.entry_points.len() - 1);
    let mut used = module.global_variables.iter().filter(|(handle, _)| !fragment[*handle].is_empty());
    let reads_height = used.any(|(_, variable)| variable.name.as_deref() == Some("texture_height"));

    let (waiting, file, help) = (Effect::named("shader")?, name.to_owned(), annotations::summary(&text));
    let params = [waiting.params(), &own].concat();
    let build = move |graph: &mut GraphBuilder, stage: &Stage, source| {
        if stage.text("file") != file {
            return waiting.build(graph, stage, source);
        }
        let height = graph.published("paint_height").filter(|_| reads_height);
        let radius: f32 = own.iter().filter(|param| is_distance(param)).map(|param| stage.number(param.name())).sum();
        let names: Vec<_> = own.iter().map(Param::name).collect();
        let pass = describe(graph, &text, source, height).params_of(stage, &names);
        pass.reach(LEAST_REACH + 2.0 * radius).reads_per_pixel((2.0 * radius.min(64.0) + 3.0).powi(2)).add()
    };
    let effect = Effect::from_closure("shader".into(), help.unwrap_or_else(|| waiting.help().into()), params, build);
    effect.check().map_err(|error| failed(None, error.to_string())).map(|()| effect)
}

fn is_distance(param: &Param) -> bool {
    matches!(param.kind(), ParamKind::Number { unit: Unit::Pixels, .. })
        || matches!(param.kind(), ParamKind::Integer { .. } if param.name() != "seed")
}

fn describe<'g>(graph: &'g mut GraphBuilder, text: &str, source: Handle, height: Option<Handle>) -> PassBuilder<'g> {
    graph.pass("color").surface().wgsl(text.to_owned()).read("source", source).read_optional("height", height)
}

/// The program that the text makes when all its inputs are there.
fn trial_program(text: &str) -> Result<Program, Error> {
    let (text, mut style) = (text.to_owned(), Style::new());
    let build = move |graph: &mut GraphBuilder, _: &Stage, source| describe(graph, &text, source, Some(source)).add();
    let effect = Arc::new(Effect::from_closure("trial".into(), String::new(), Vec::new(), build));
    style.push(effect)?;
    let graph = Graph::new(&style, &Frame::new([1, 1], wgpu::TextureFormat::Rgba8Unorm))?;
    Ok(graph.nodes.draws().last().map(|(_, draw)| draw.program.clone()).unwrap_or_default())
}
