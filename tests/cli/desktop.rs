//! The real window, on an X server of its own.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use image::{GenericImageView, Rgb, RgbImage};

use crate::{Folder, succeed, wait_for};

pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        self.0.kill().ok();
        self.0.wait().ok();
    }
}

pub struct Desktop {
    pub viewer: Running,
    pub server: Running,
    display: String,
    pub folder: Folder,
}

impl Desktop {
    /// The window is 1280×800, and the picture takes the 950 pixels left of the panel.
    pub fn open(folder: Folder, words: &str) -> Self {
        Self::start(folder.command(words), folder)
    }

    pub fn start(mut command: Command, folder: Folder) -> Self {
        // Without `-noreset`, the server restarts whenever xdotool leaves, and drops a viewer that is just connecting.
        let mut server = Running(
            folder
                .tool("Xvfb", "-displayfd 1 -screen 0 1280x800x24 -fbdir . -nolisten tcp -noreset")
                .stdout(Stdio::piped())
                .spawn()
                .unwrap(),
        );
        let display = format!(":{}", BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap());
        command.env("DISPLAY", &display).env("WINIT_X11_SCALE_FACTOR", "1").env_remove("WAYLAND_DISPLAY");
        let desktop = Self { viewer: Running(command.spawn().unwrap()), server, display, folder };
        // The title has the file's name once that is read.
        desktop.wait_for_title(".-.painterly");
        desktop
    }

    pub fn has_title(&self, pattern: &str) -> bool {
        let mut find = self.folder.tool("xdotool", &format!("search --name {pattern} windowfocus"));
        find.env("DISPLAY", &self.display).output().unwrap().status.success()
    }

    pub fn wait_for_title(&self, pattern: &str) {
        wait_for(pattern, || self.has_title(pattern).then_some(()));
    }

    pub fn wait_for_exit(&mut self) -> std::process::ExitStatus {
        wait_for("the end", || self.viewer.0.try_wait().unwrap())
    }

    pub fn act(&self, words: &str) {
        succeed(self.folder.tool("xdotool", words).env("DISPLAY", &self.display));
    }

    pub fn drag(&self, from: [u32; 2], to: [u32; 2]) {
        let ([x, y], [to_x, to_y]) = (from, to);
        self.act(&format!(
            "mousemove {x} {y} sleep 0.5 mousedown 1 sleep 0.5 mousemove {to_x} {to_y} sleep 0.5 mouseup 1"
        ));
    }

    pub fn picture(&self) -> image::DynamicImage {
        self.screen().crop_imm(0, 0, 950, 800)
    }

    /// The server keeps it in a file that ends with the pixels.
    pub fn screen(&self) -> image::DynamicImage {
        let bytes = std::fs::read(self.folder.path("Xvfb_screen0")).unwrap();
        let pixels = &bytes[bytes.len() - 1280 * 800 * 4..];
        RgbImage::from_fn(1280, 800, |x, y| Rgb([2, 1, 0].map(|channel| pixels[4 * (y * 1280 + x) as usize + channel])))
            .into()
    }

    pub fn wait_for_greys(&self, what: &str, expected: [(u32, u8); 2]) {
        wait_for(what, || {
            expected.iter().all(|(x, grey)| self.picture().get_pixel(*x, 300)[0].abs_diff(*grey) <= 2).then_some(())
        });
    }
}
