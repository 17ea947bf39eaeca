//! Paints a texture without a window.
//!
//! `cargo run -p painterly-core --example headless`

mod common;

use painterly_core::{Input, Output, Painter, Style, wgpu};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (device, queue) = common::open_device()?;
    let picture = common::landscape(&device, &queue);
    let target = common::texture(&device, wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC);

    let mut painter = Painter::new(&device, &queue);
    let mut style = Style::builtin("oil")?;
    style.set("brush.size", 60.0)?;

    let mut encoder = device.create_command_encoder(&Default::default());
    painter.paint(&mut encoder, &Input::new(&picture), &Output::new(&target), &style)?;
    common::submit_and_save((&device, &queue), encoder, &target, "headless.png")
}
