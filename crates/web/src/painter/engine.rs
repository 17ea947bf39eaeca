//! A painter on the host's device, with the textures that pictures go in and out through.

use std::collections::HashMap;
use std::pin::pin;
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Context, Poll, Waker};

use painterly_core::{Alpha, Camera, Input, Output, Painter};
use wasm_bindgen::prelude::*;
use web_sys::{HtmlCanvasElement, OffscreenCanvas};
use wgpu::{TextureFormat, TextureUsages, TextureView};

use crate::style::Style;

/// What a texture is for. Colours are 8-bit sRGB, and depth is 32-bit floats.
#[wasm_bindgen]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Color,
    Depth,
    Dials,
    DialsDepth,
    Painting,
    /// One that a style names, such as its paper.
    Picture,
}

/// What is known about one frame.
#[wasm_bindgen(getter_with_clone)]
#[derive(Default)]
pub struct Facts {
    /// Colours are then premultiplied.
    #[wasm_bindgen(js_name = hasAlpha)]
    pub has_alpha: bool,
    pub seconds: f64,
    #[wasm_bindgen(js_name = filmFrame)]
    pub film_frame: Option<u32>,
    #[wasm_bindgen(js_name = isFinished)]
    pub is_finished: bool,
    /// If there is depth: the view matrix and then the projection, by columns.
    pub matrices: Option<Vec<f32>>,
    pub focus: Option<f32>,
    #[wasm_bindgen(js_name = hasDials)]
    pub has_dials: bool,
}

#[wasm_bindgen]
impl Facts {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    fn camera(&self) -> Option<Camera> {
        let [view, projection] = self.matrices.as_ref()?.as_chunks::<4>().0.as_chunks::<4>().0.try_into().ok()?;
        Some(Camera::new(view, projection).focus(self.focus.unwrap_or(f32::NAN)))
    }
}

#[wasm_bindgen]
pub struct Engine {
    device: wgpu::Device,
    queue: wgpu::Queue,
    painter: Painter,
    textures: HashMap<Role, TextureView>,
    /// The first that WebGL2 has had. WebGPU reports its errors to the host itself.
    error: Arc<Mutex<Option<String>>>,
}

#[wasm_bindgen]
impl Engine {
    /// On the device that `navigator.gpu` gives, as that stands during this call.
    #[wasm_bindgen(js_name = onWebGpu, unchecked_return_type = "Promise<Engine>")]
    pub fn on_webgpu() -> js_sys::Promise {
        let instance = instance(wgpu::Backends::BROWSER_WEBGPU);
        wasm_bindgen_futures::future_to_promise(async move { Ok(Self::open(&instance, None).await?.into()) })
    }

    /// In the WebGL2 context that the canvas already has.
    #[wasm_bindgen(js_name = onWebGl)]
    pub fn on_webgl(
        #[wasm_bindgen(unchecked_param_type = "HTMLCanvasElement | OffscreenCanvas")] canvas: JsValue,
    ) -> Result<Self, JsError> {
        let instance = instance(wgpu::Backends::GL);
        let surface = instance.create_surface(match canvas.dyn_into::<OffscreenCanvas>() {
            Ok(canvas) => wgpu::SurfaceTarget::OffscreenCanvas(canvas),
            Err(canvas) => wgpu::SurfaceTarget::Canvas(canvas.unchecked_into::<HtmlCanvasElement>()),
        })?;
        // The host must not draw in between, and with WebGL2 there is nothing to wait for.
        let Poll::Ready(engine) =
            pin!(Self::open(&instance, Some(&surface))).poll(&mut Context::from_waker(Waker::noop()))
        else {
            return Err(JsError::new("WebGL2 did not answer"));
        };
        let engine = engine?;
        let first_error = engine.error.clone();
        engine.device.on_uncaptured_error(Arc::new(move |error| {
            first_error.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(error.to_string());
        }));
        Ok(engine)
    }

    async fn open(instance: &wgpu::Instance, surface: Option<&wgpu::Surface<'_>>) -> Result<Self, JsError> {
        let options = wgpu::RequestAdapterOptions { compatible_surface: surface, ..Default::default() };
        let adapter = instance.request_adapter(&options).await?;
        let required_limits = if surface.is_some() { adapter.limits() } else { Default::default() };
        let (device, queue) =
            adapter.request_device(&wgpu::DeviceDescriptor { required_limits, ..Default::default() }).await?;
        let painter = Painter::new(&device, &queue);
        Ok(Self { device, queue, painter, textures: HashMap::new(), error: Arc::default() })
    }

    /// Replaces the texture for a role. With WebGPU it gives that texture; with WebGL2, it is the only one made.
    #[wasm_bindgen(js_name = makeTexture, unchecked_return_type = "GPUTexture | undefined")]
    pub fn make_texture(&mut self, role: Role, width: u32, height: u32) -> Result<JsValue, JsError> {
        let limit = self.device.limits().max_texture_dimension_2d;
        if ![width, height].iter().all(|side| (1..=limit).contains(side)) {
            return Err(JsError::new(&format!("a picture has from 1 to {limit} pixels a side, not {width}×{height}")));
        }
        let copied = TextureUsages::COPY_SRC | TextureUsages::COPY_DST;
        let texture = self.device.create_texture(&wgpu::TextureDescriptor {
            label: Some("painterly"),
            size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: match role {
                Role::Depth | Role::DialsDepth => TextureFormat::R32Float,
                _ => TextureFormat::Rgba8Unorm,
            },
            usage: TextureUsages::RENDER_ATTACHMENT | TextureUsages::TEXTURE_BINDING | copied,
            view_formats: &[],
        });
        let view = texture.create_view(&Default::default());
        self.mark_as_written(&view);
        self.textures.insert(role, view);
        self.check().map(|()| texture.as_webgpu().map_or(JsValue::UNDEFINED, Into::into))
    }

    /// wgpu clears a texture before it is first read, unless it has seen it written. It does not see the host's writes.
    fn mark_as_written(&self, view: &TextureView) {
        let mut encoder = self.device.create_command_encoder(&Default::default());
        let ops = wgpu::Operations::default();
        let attachment = wgpu::RenderPassColorAttachment { view, depth_slice: None, resolve_target: None, ops };
        encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(attachment)],
            ..Default::default()
        });
        self.queue.submit([encoder.finish()]);
    }

    /// Hands the latest [`Role::Picture`] to the painter, under this name.
    #[wasm_bindgen(js_name = namePicture)]
    pub fn name_picture(&mut self, name: &str) -> Result<(), JsError> {
        let view = self.texture(Role::Picture)?.clone();
        Ok(self.painter.set_picture(name, &view)?)
    }

    /// Lets go of the passes' textures, and keeps the pipelines and the pictures.
    #[wasm_bindgen(js_name = forgetPasses)]
    pub fn forget_passes(&mut self) {
        self.painter = self.painter.fork();
    }

    pub fn paint(&mut self, style: &Style, facts: Facts) -> Result<(), JsError> {
        let (color, painting) = (self.texture(Role::Color)?.clone(), self.texture(Role::Painting)?.clone());
        let alpha = if facts.has_alpha { Alpha::Premultiplied } else { Alpha::Opaque };
        let mut input = Input::new(&color).alpha(alpha).time(facts.seconds);
        if let Some((depth, camera)) = self.textures.get(&Role::Depth).zip(facts.camera()) {
            input = input.depth(depth, camera);
        }
        let dials = self.textures.get(&Role::Dials).zip(self.textures.get(&Role::DialsDepth));
        if let Some((dials, depth)) = dials.filter(|_| facts.has_dials) {
            input = input.dials(dials).dials_depth(depth);
        }
        if facts.is_finished {
            input = input.finish(1.0);
        }
        if let Some(number) = facts.film_frame {
            input = input.film_frame(number);
        }
        let mut encoder = self.device.create_command_encoder(&Default::default());
        self.painter.paint(&mut encoder, &input, &Output::new(&painting), &style.0)?;
        self.queue.submit([encoder.finish()]);
        self.check()
    }

    fn texture(&self, role: Role) -> Result<&TextureView, JsError> {
        self.textures.get(&role).ok_or_else(|| JsError::new("a texture has to be made before it is used"))
    }

    fn check(&self) -> Result<(), JsError> {
        let error = self.error.lock().unwrap_or_else(PoisonError::into_inner).take();
        error.map_or(Ok(()), |cause| Err(JsError::new(&format!("the GPU refused the work ({cause})"))))
    }
}

fn instance(backends: wgpu::Backends) -> wgpu::Instance {
    wgpu::Instance::new(wgpu::InstanceDescriptor { backends, ..wgpu::InstanceDescriptor::new_without_display_handle() })
}
