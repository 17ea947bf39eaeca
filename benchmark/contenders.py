"""Each contender filters one picture, and gives its time in seconds with its result."""

import json
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import bpy
import numpy as np
import pykuwahara
from numpy.typing import NDArray
from PIL import Image

Pixels = NDArray[np.float64]


@dataclass
class Result:
    seconds: float
    pixels: Pixels


def read(path: Path) -> Pixels:
    return np.asarray(Image.open(path).convert("RGB"), dtype=np.float64) / 255


def fastest(work: Callable[[], object], budget_seconds: float = 3) -> float:
    """Repeats quick work until the budget is spent, and runs slow work once."""
    times: list[float] = []
    while sum(times) < budget_seconds:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


class Painterly:
    def __init__(self, program: Path, picture: Path, scratch: Path) -> None:
        self.program, self.picture, self.scratch = program, picture, scratch

    def call(self, *words: str | Path) -> str:
        return subprocess.run([self.program, *words], check=True, stdout=subprocess.PIPE, text=True).stdout

    def kuwahara(self, radius: int, mode: str, quality: str) -> Result:
        style = json.dumps({"effects": [{"type": "kuwahara", "radius": radius, "mode": mode, "quality": quality}]})
        frames = "2" if quality == "exact" and mode != "classic" else "20"
        report = json.loads(self.call("bench", self.picture, "--style", style, "--frames", frames, "--json"))
        self.call("render", self.picture, "--style", style, "-o", self.scratch / "ours.png")
        return Result(report["fastest_frame_ms"] / 1000, read(self.scratch / "ours.png"))


class Blender:
    """The compositor's Kuwahara node on the CPU. Values are filtered as stored, with no colour conversion."""

    def __init__(self, pixels: Pixels, scratch: Path) -> None:
        self.scratch = scratch
        height, width = pixels.shape[:2]
        image = bpy.data.images.new("input", width, height, alpha=True, float_buffer=True)
        image.colorspace_settings.name = "Non-Color"
        image.pixels.foreach_set(np.dstack([pixels, np.ones((height, width))])[::-1].astype(np.float32).ravel())
        tree = bpy.data.node_groups.new("tree", "CompositorNodeTree")
        tree.interface.new_socket("Image", in_out="OUTPUT", socket_type="NodeSocketColor")
        source = tree.nodes.new("CompositorNodeImage")
        source.image = image
        self.node = tree.nodes.new("CompositorNodeKuwahara")
        tree.links.new(source.outputs[0], self.node.inputs[0])
        tree.links.new(self.node.outputs[0], tree.nodes.new("NodeGroupOutput").inputs[0])
        bpy.context.scene.compositing_node_group = tree
        render = bpy.context.scene.render
        render.resolution_x, render.resolution_y, render.resolution_percentage = width, height, 100
        render.compositor_device = "CPU"
        render.image_settings.file_format, render.image_settings.color_depth = "OPEN_EXR", "32"

    def kuwahara(self, radius: int, mode: str) -> Result:
        self.node.inputs["Type"].default_value = mode.capitalize()
        self.node.inputs["Size"].default_value = radius
        if mode == "anisotropic":
            # Our defaults: a hardness of 8 and a tensor sigma of 2.
            self.node.inputs["Sharpness"].default_value = (8 / 16) ** 0.5
            self.node.inputs["Uniformity"].default_value = 3 * 2
        # What a render takes without the node is not the node's cost.
        self.node.mute = True
        overhead = fastest(bpy.ops.render.render, budget_seconds=1)
        self.node.mute = False
        return Result(fastest(bpy.ops.render.render) - overhead, self.latest_render())

    def latest_render(self) -> Pixels:
        path = str(self.scratch / "blender.exr")
        bpy.data.images["Render Result"].save_render(path)
        image = bpy.data.images.load(path)
        image.colorspace_settings.name = "Non-Color"
        width, height = image.size
        pixels = np.array(image.pixels[:], dtype=np.float64).reshape(height, width, 4)[::-1, :, :3]
        bpy.data.images.remove(image)
        return pixels


def with_pykuwahara(pixels: Pixels, radius: int) -> Result:
    # It takes OpenCV's order of channels.
    bgr = np.ascontiguousarray((pixels[:, :, ::-1] * 255).round().astype(np.uint8))

    def work() -> Pixels:
        return np.asarray(pykuwahara.kuwahara(bgr, method="mean", radius=radius))

    return Result(fastest(work), work()[:, :, ::-1] / 255)
