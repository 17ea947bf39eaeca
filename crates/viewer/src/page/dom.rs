//! The few things that the viewer asks of a browser. Each error is the browser's own words.

use std::time::Duration;

use js_sys::{Array, Function, Promise, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, File, HtmlAnchorElement, HtmlInputElement, Response, Storage, Url, Window};

fn words(error: JsValue) -> String {
    error.dyn_ref::<js_sys::Error>().map_or_else(|| format!("{error:?}"), |error| error.message().into())
}

fn window() -> Result<Window, String> {
    web_sys::window().ok_or_else(|| "there is no window".into())
}

fn element<T: JsCast>(tag: &str) -> Result<T, String> {
    let document = window()?.document().ok_or("there is no document")?;
    Ok(document.create_element(tag).map_err(words)?.unchecked_into())
}

pub(super) async fn sleep(time: Duration) {
    let mut set_timer = |wake: Function, _| {
        web_sys::window()
            .map(|page| page.set_timeout_with_callback_and_timeout_and_arguments_0(&wake, time.as_millis() as i32));
    };
    JsFuture::from(Promise::new(&mut set_timer)).await.ok();
}

/// Whether the main pointer is a finger.
pub(super) fn has_touch_screen() -> bool {
    window().ok().and_then(|window| window.match_media("(pointer: coarse)").ok()?).is_some_and(|query| query.matches())
}

fn local_storage() -> Result<Storage, String> {
    window()?.local_storage().map_err(words)?.ok_or_else(|| "there is no storage".into())
}

/// Each key with its text.
pub(super) fn stored_items() -> Vec<(String, String)> {
    let Ok(storage) = local_storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    keys.filter_map(|key| storage.get_item(&key).ok()?.map(|text| (key, text))).collect()
}

/// `None` removes the item.
pub(super) fn store(key: &str, text: Option<&str>) -> Result<(), String> {
    let storage = local_storage()?;
    text.map_or_else(|| storage.remove_item(key), |text| storage.set_item(key, text)).map_err(words)
}

pub(super) fn download(bytes: &[u8], name: &str) -> Result<(), String> {
    /// The browser may ask the user first, and reads the bytes only then.
    const KEPT_FOR: Duration = Duration::from_secs(300);
    let blob = Blob::new_with_u8_array_sequence(&Array::of1(&Uint8Array::from(bytes))).map_err(words)?;
    let (anchor, address) =
        (element::<HtmlAnchorElement>("a")?, Url::create_object_url_with_blob(&blob).map_err(words)?);
    anchor.set_href(&address);
    anchor.set_download(name);
    anchor.click();
    wasm_bindgen_futures::spawn_local(async move {
        sleep(KEPT_FOR).await;
        Url::revoke_object_url(&address).ok();
    });
    Ok(())
}

pub(super) async fn read(blob: &Blob) -> Result<Vec<u8>, String> {
    if !painterly_assets::can_allocate(blob.size() as u64) {
        return Err("there is not enough memory".into());
    }
    Ok(Uint8Array::new(&JsFuture::from(blob.array_buffer()).await.map_err(words)?).to_vec())
}

/// `address` is relative to the page.
pub(super) async fn fetch(address: &str) -> Result<Vec<u8>, String> {
    let response: Response = JsFuture::from(window()?.fetch_with_str(address)).await.map_err(words)?.unchecked_into();
    if !response.ok() {
        return Err(format!("the server answered {}", response.status()));
    }
    read(&JsFuture::from(response.blob().map_err(words)?).await.map_err(words)?.unchecked_into()).await
}

/// Opens the browser's file dialog at once, which it allows only just after a click or a key.
pub(super) fn pick_files(allows_several: bool) -> impl Future<Output = Vec<File>> {
    let asked = element::<HtmlInputElement>("input").map(|input| {
        input.set_type("file");
        input.set_multiple(allows_several);
        let answered = Promise::new(&mut |answer: Function, _| {
            for event in ["change", "cancel"] {
                input.add_event_listener_with_callback(event, &answer).ok();
            }
        });
        input.click();
        (input, answered)
    });
    async move {
        let Ok((input, answered)) = asked else { return Vec::new() };
        JsFuture::from(answered).await.ok();
        input
            .files()
            .map(|files| (0..files.length()).filter_map(|index| files.get(index)).collect())
            .unwrap_or_default()
    }
}

/// The page's address, with this after its `#`.
pub(super) fn address_with(fragment: &str) -> String {
    let address = window().and_then(|window| window.location().href().map_err(words)).unwrap_or_default();
    format!("{}#{fragment}", address.split('#').next().unwrap_or_default())
}

/// Without a new entry in the history.
pub(super) fn set_address(address: &str) {
    let history = window().and_then(|window| window.history().map_err(words));
    history.map(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(address))).ok();
}
