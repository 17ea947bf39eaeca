"""Times painterly's Kuwahara filter beside Blender's and pykuwahara, in turn, on one picture."""

import math
from collections.abc import Iterator

import numpy as np

from contenders import Blender, Painterly, Result, read, with_pykuwahara


def rows(mode: str, radius: int, results: dict[str, Result], exact: Result) -> Iterator[str]:
    for name, result in results.items():
        error = float(np.mean((result.pixels.clip(0, 1) - exact.pixels) ** 2))
        psnr = f"{-10 * math.log10(error):.1f}" if error > 0 else ""
        ratio = results["Blender"].seconds / result.seconds
        yield f"| {mode} | {radius} | {name} | {1000 * result.seconds:.0f} | {ratio:.1f} | {psnr} |"


def table(ours: Painterly, radii: list[int], modes: list[str]) -> Iterator[str]:
    pixels = read(ours.picture)
    blender = Blender(pixels, ours.scratch)
    yield "| mode | radius | filter | ms | times Blender's speed | dB from exact |"
    yield "|---|--:|---|--:|--:|--:|"
    for radius in radii if "anisotropic" in modes else []:
        results = {"Blender": blender.kuwahara(radius, "anisotropic")}
        results |= {quality: ours.kuwahara(radius, "anisotropic", quality) for quality in ("exact", "balanced", "fast")}
        yield from rows("anisotropic", radius, results, results["exact"])
    for radius in radii if "classic" in modes else []:
        results = {
            "Blender": blender.kuwahara(radius, "classic"),
            "pykuwahara": with_pykuwahara(pixels, radius),
            "painterly": ours.kuwahara(radius, "classic", "exact"),
        }
        yield from rows("classic", radius, results, results["painterly"])
