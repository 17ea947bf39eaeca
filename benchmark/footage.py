"""Measures how much a painted film boils: the change between frames that is left once the motion is undone."""

import argparse
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[np.float32]

# A photo is seen through a window of this size, and moves by so many pixels and degrees in each frame.
WINDOW = (960, 540)
SLIDE = (1.7, 0.6)
TURN = 0.15
PHOTO_FRAMES = 120
BORDER = 8
# A pixel counts if the flows forward and back agree within this many pixels, and a frame if this part of its pixels do.
AGREEMENT = 1.0
LEAST_SHARE = 0.3
# A larger mean error in the source is a cut.
CUT_ERROR = 20.0
# In grey levels.
JUMP = 25


@dataclass
class Step:
    """For each pixel of a frame: where it was in the frame before, and whether that is known."""

    before: Pixels
    is_known: NDArray[np.bool_]

    def change(self, earlier: Path, later: Path) -> Pixels:
        warped = cv2.remap(read(earlier), self.before[..., 0], self.before[..., 1], cv2.INTER_LINEAR)
        return np.asarray(np.abs(warped - read(later)), np.float32)

    def error(self, earlier: Path, later: Path) -> Pixels:
        return np.asarray(self.change(earlier, later).mean(axis=-1), np.float32)


def read(path: Path) -> Pixels:
    return np.asarray(cv2.imread(str(path)), np.float32)


def grid(width: int, height: int) -> Pixels:
    return np.stack(np.meshgrid(np.arange(width), np.arange(height)), axis=-1).astype(np.float32)


def inside(places: Pixels) -> NDArray[np.bool_]:
    height, width = places.shape[:2]
    return np.asarray(((places > BORDER) & (places < np.array([width, height]) - BORDER - 1)).all(axis=-1))


def slide(photo: Path, folder: Path) -> Iterator[Step]:
    """Writes the frames, and gives their true motion."""
    pixels = read(photo)
    middle = np.array(pixels.shape[1::-1]) / 2
    poses = []
    for number in range(PHOTO_FRAMES):
        moment = number - PHOTO_FRAMES / 2
        pose = np.vstack([cv2.getRotationMatrix2D(tuple(middle), TURN * moment, 1), [0, 0, 1]])
        pose[:2, 2] += np.array(WINDOW) / 2 - middle + moment * np.array(SLIDE)
        frame = cv2.warpAffine(pixels, pose[:2], WINDOW, flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REFLECT)
        cv2.imwrite(str(folder / f"{number:04}.png"), frame.clip(0, 255).round().astype(np.uint8))
        poses.append(pose)
    for earlier, later in pairwise(poses):
        back = earlier @ np.linalg.inv(later)
        before = (grid(*WINDOW) @ back[:2, :2].T + back[:2, 2]).astype(np.float32)
        yield Step(before, inside(before))


def unpack(video: Path, folder: Path) -> Iterator[Step]:
    """Writes the frames, no higher than the window, and gives their motion as OpenCV's DIS flow finds it."""
    scale = f"scale=-2:'min(ih,{WINDOW[1]})'"
    command = ["ffmpeg", "-v", "error", "-i", f"file:{video}", "-vf", scale, "-start_number", "0", "%04d.png"]
    subprocess.run(command, cwd=folder, check=True)
    flow = cv2.DISOpticalFlow.create(cv2.DISOPTICAL_FLOW_PRESET_MEDIUM)
    frames = [cv2.imread(str(path), cv2.IMREAD_GRAYSCALE) for path in sorted(folder.iterdir())]
    for earlier, later in pairwise(frames):
        back, forward = flow.calc(later, earlier, None), flow.calc(earlier, later, None)
        before = grid(*back.shape[1::-1]) + back
        round_trip = back + cv2.remap(forward, before[..., 0], before[..., 1], cv2.INTER_LINEAR)
        yield Step(before, inside(before) & (np.linalg.norm(round_trip, axis=-1) < AGREEMENT))


def mean_error(steps: dict[int, Step], folder: Path) -> float:
    frames = sorted(folder.iterdir())
    return float(np.mean([step.error(*frames[n : n + 2])[step.is_known].mean() for n, step in steps.items()]))


def jumps(steps: dict[int, Step], folder: Path) -> float:
    """The pixels in a hundred of which a channel jumps."""
    frames = sorted(folder.iterdir())
    changes = (step.change(*frames[n : n + 2])[step.is_known].max(axis=-1) for n, step in steps.items())
    return 100 * float(np.mean([(change > JUMP).mean() for change in changes]))


def paint(program: Path, pattern: Path, style: str, output: Path) -> Path:
    command: list[str | Path] = [program, "render", pattern, "--style", style, "--set", "paper.enabled=false"]
    subprocess.run([*command, "-o", output], check=True, stdout=subprocess.DEVNULL)
    return output.parent


def compare(path: Path, styles: list[str], ours: Path, scratch: Path) -> None:
    source = scratch / "source"
    source.mkdir()
    is_photo = cv2.haveImageReader(str(path))
    steps = dict(enumerate(slide(path, source) if is_photo else unpack(path.absolute(), source)))
    frames = sorted(source.iterdir())
    steps = {
        n: step
        for n, step in steps.items()
        if step.is_known.mean() > LEAST_SHARE and step.error(*frames[n : n + 2]).mean() < CUT_ERROR
    }
    unpainted = mean_error(steps, source)
    for index, style in enumerate(styles):
        film = paint(ours, source / "{frame}.png", style, scratch / f"carried{index}" / "{frame}.png")
        carried = mean_error(steps, film)
        figures = [unpainted, carried, jumps(steps, film) - jumps(steps, source)]
        print(f"| {path.name} | {style} | {' | '.join(f'{figure:.2f}' for figure in figures)} % |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark-footage", description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, help="videos, and photos to slide and turn")
    parser.add_argument("--styles", nargs="+", default=["painterly", "oil", "gouache"])
    parser.add_argument("--painterly", type=Path, required=True, help=argparse.SUPPRESS)
    args = parser.parse_args()
    for path in args.files:
        if not path.is_file():
            parser.error(f"{path}: there is no such file")
    print("| input | style | unpainted | painted | added jumps |")
    print("|---|---|--:|--:|--:|", flush=True)
    for path in args.files:
        with tempfile.TemporaryDirectory() as scratch:
            compare(path, args.styles, args.painterly, Path(scratch))


if __name__ == "__main__":
    main()
