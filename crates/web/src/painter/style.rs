//! A style. It needs no device, and so outlasts one.

use painterly_core::Value;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Style(pub(crate) painterly_core::Style);

#[wasm_bindgen]
impl Style {
    /// From a built-in style's name, or from the text of a style file.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str) -> Result<Self, JsError> {
        let text = text.trim_start_matches('\u{feff}').trim_start();
        let read =
            if text.starts_with('{') { painterly_core::Style::from_json } else { painterly_core::Style::builtin };
        Ok(Self(read(text)?))
    }

    /// `value` is written as for the flag `--set`.
    pub fn set(&mut self, path: &str, value: &str) -> Result<(), JsError> {
        Ok(self.0.set(path, value)?)
    }

    #[wasm_bindgen(unchecked_return_type = "number | boolean | string")]
    pub fn get(&self, path: &str) -> Result<JsValue, JsError> {
        let value = self.0.get(path)?;
        Ok(match value {
            // By way of its text, so that 0.1 does not come back as 0.10000000149.
            Value::Number(_) => value.to_string().parse::<f64>()?.into(),
            Value::Switch(is_on) => (*is_on).into(),
            _ => value.to_string().into(),
        })
    }

    #[wasm_bindgen(js_name = setShader)]
    pub fn set_shader(&mut self, name: &str, text: &str) -> Result<(), JsError> {
        Ok(self.0.set_shader(name, text)?)
    }

    #[wasm_bindgen(js_name = toJson)]
    pub fn to_json(&self) -> String {
        self.0.to_json()
    }
}
