//! The viewer, as the page's script sees it. That script is `page/src/main.ts`.

use js_sys::Function;
use painterly_viewer::Page;
use wasm_bindgen::prelude::*;
use web_sys::{File, HtmlCanvasElement};

#[wasm_bindgen]
#[derive(Default)]
pub struct Viewer(Page);

#[wasm_bindgen]
impl Viewer {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Shows the viewer on a fresh canvas, calls `on_shown`, and settles when the device is lost.
    pub async fn run(&self, canvas: HtmlCanvasElement, uses_webgpu: bool, on_shown: Function) -> Result<(), JsError> {
        let backends = if uses_webgpu { wgpu::Backends::BROWSER_WEBGPU } else { wgpu::Backends::GL };
        Ok(self.0.run(canvas, backends, || drop(on_shown.call0(&JsValue::NULL))).await?)
    }

    /// Each file has its path among the others.
    pub fn open(&self, paths: Vec<String>, files: Vec<File>) {
        self.0.open(paths.into_iter().map(Into::into).zip(files).collect());
    }

    #[wasm_bindgen(js_name = followLink)]
    pub fn follow_link(&self, link: &str) {
        self.0.follow_link(link);
    }

    #[wasm_bindgen(js_name = showError)]
    pub fn show_error(&self, text: String) {
        self.0.show_error(text);
    }

    #[wasm_bindgen(js_name = hasUnsavedWork)]
    pub fn has_unsaved_work(&self) -> bool {
        self.0.has_unsaved_work()
    }
}

fn main() {}
