//! Writes the JavaScript that loads a program, as `wasm-bindgen --target web` does. That tool has to match the lock
//! file's version exactly, and takes much longer to build.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, program, folder] = &std::env::args_os().collect::<Vec<_>>()[..] else {
        return Err("give a .wasm file, and the folder to write to".into());
    };
    let mut bindings = Bindgen::new();
    bindings.input_path(program).web(true)?.typescript(true).omit_default_module_path(false).remove_name_section(true);
    Ok(bindings.generate(folder)?)
}
