"""Times painterly's Kuwahara filter beside Blender's and pykuwahara, in turn, on one picture."""

import argparse
import json
import math
import os
import sys
import tempfile
from pathlib import Path
from typing import TextIO

import numpy as np

from contenders import Blender, Painterly, Result, read, with_pykuwahara


def print_rows(out: TextIO, mode: str, radius: int, results: dict[str, Result], exact: Result) -> None:
    for name, result in results.items():
        error = float(np.mean((result.pixels.clip(0, 1) - exact.pixels) ** 2))
        psnr = f"{-10 * math.log10(error):.1f}" if error > 0 else ""
        ratio = results["Blender"].seconds / result.seconds
        print(
            f"| {mode} | {radius} | {name} | {1000 * result.seconds:.0f} | {ratio:.1f} | {psnr} |", file=out, flush=True
        )


def compare(out: TextIO, ours: Painterly, radii: list[int]) -> None:
    pixels = read(ours.picture)
    blender = Blender(pixels, ours.scratch)
    gpu = json.loads(ours.call("info", "--json"))["name"]
    print(f"{pixels.shape[1]}x{pixels.shape[0]}; painterly on {gpu}; the peers on {os.cpu_count()} cores\n", file=out)
    print("| mode | radius | filter | ms | times Blender's speed | dB from exact |", file=out)
    print("|---|--:|---|--:|--:|--:|", file=out, flush=True)
    for radius in radii:
        results = {"Blender": blender.kuwahara(radius, "anisotropic")}
        results |= {quality: ours.kuwahara(radius, "anisotropic", quality) for quality in ("exact", "balanced", "fast")}
        print_rows(out, "anisotropic", radius, results, results["exact"])
    for radius in radii:
        results = {
            "Blender": blender.kuwahara(radius, "classic"),
            "pykuwahara": with_pykuwahara(pixels, radius),
            "painterly": ours.kuwahara(radius, "classic", "exact"),
        }
        print_rows(out, "classic", radius, results, results["painterly"])


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("picture", nargs="?", type=Path, help="default: the built-in cottage in oil, at 1080p")
    parser.add_argument("--radii", nargs="+", type=int, choices=range(1, 65), metavar="R", default=[6, 12, 24])
    parser.add_argument("--painterly", type=Path, required=True, help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.picture and not args.picture.is_file():
        parser.error(f"{args.picture}: there is no such file")

    # Blender reports every render on standard output, which is kept for the table.
    with os.fdopen(os.dup(sys.stdout.fileno()), "w") as out, tempfile.TemporaryDirectory() as folder:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        ours = Painterly(args.painterly, (args.picture or Path(folder, "cottage.png")).absolute(), Path(folder))
        if not args.picture:
            ours.call("render", "builtin:cottage", "--style", "oil", "-o", ours.picture)
        compare(out, ours, args.radii)


if __name__ == "__main__":
    main()
