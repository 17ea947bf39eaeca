"""Times a field of small objects against the same triangles in one mesh."""

import json
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from styles import fastest_frames

COLUMNS, ROWS = 100, 50
# Each object is a ball of so many bands, with twice as many triangles in each.
BANDS = 7
# So small a picture leaves the draws as much of the time as they can have.
SIZE = "640x360"


def ball() -> tuple[NDArray[np.float32], NDArray[np.uint32]]:
    down, around = np.meshgrid(np.linspace(0, np.pi, BANDS + 1), np.linspace(0, 2 * np.pi, BANDS + 1), indexing="ij")
    points = 0.4 * np.stack([np.sin(down) * np.cos(around), np.cos(down), np.sin(down) * np.sin(around)], axis=-1)
    corners = np.arange((BANDS + 1) ** 2).reshape(BANDS + 1, -1)[:-1, :-1].reshape(-1, 1)
    indices = corners + np.array([0, 1, BANDS + 1, BANDS + 1, 1, BANDS + 2])
    return points.reshape(-1, 3).astype(np.float32), indices.ravel().astype(np.uint32)


def write_glb(path: Path, points: NDArray[np.float32], indices: NDArray[np.uint32], parts: dict[str, Any]) -> None:
    """Accessor 0 holds the points, and accessor 1 the indices."""
    data = points.tobytes() + indices.tobytes()
    bounds = {"min": points.min(axis=0).tolist(), "max": points.max(axis=0).tolist()}
    document = parts | {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": list(range(len(parts["nodes"])))}],
        "buffers": [{"byteLength": len(data)}],
        "bufferViews": [
            {"buffer": 0, "byteLength": points.nbytes},
            {"buffer": 0, "byteOffset": points.nbytes, "byteLength": indices.nbytes},
        ],
        "accessors": [
            {"bufferView": 0, "componentType": 5126, "count": len(points), "type": "VEC3"} | bounds,
            {"bufferView": 1, "componentType": 5125, "count": len(indices), "type": "SCALAR"},
        ],
    }
    text = json.dumps(document).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(data), b"BIN") + data
    path.write_bytes(struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks)


def parts_of(places: NDArray[np.float32], meshes: int, materials: int) -> dict[str, Any]:
    colors = [[0.2 + 0.6 * n / materials, 0.4, 0.3, 1] for n in range(materials)]
    primitive = {"attributes": {"POSITION": 0}, "indices": 1}
    return {
        "materials": [{"pbrMetallicRoughness": {"baseColorFactor": color, "metallicFactor": 0}} for color in colors],
        "meshes": [{"primitives": [primitive | {"material": n % materials}]} for n in range(meshes)],
        "nodes": [{"mesh": n % meshes, "translation": place.tolist()} for n, place in enumerate(places)],
    }


def table(today: Path, scratch: Path) -> Iterator[str]:
    (points, indices), count = ball(), COLUMNS * ROWS
    places = np.array([[n % COLUMNS, 0, n // COLUMNS] for n in range(count)], dtype=np.float32)
    all_indices = (indices + len(points) * np.arange(count).reshape(-1, 1)).ravel().astype(np.uint32)
    scenes = {
        "one mesh": ((points + places[:, None]).reshape(-1, 3), all_indices, parts_of(places[:1], 1, 1)),
        f"{count:,} instances of one mesh": (points, indices, parts_of(places, 1, 1)),
        f"{count:,} meshes, in 20 materials": (points, indices, parts_of(places, count, 20)),
        f"{count:,} meshes, each with its own material": (points, indices, parts_of(places, count, count)),
    }
    paths = [scratch / f"objects{n}.glb" for n in range(len(scenes))]
    for path, scene in zip(paths, scenes.values(), strict=True):
        write_glb(path, *scene)
    times = fastest_frames([(today, [path, "--style", "none", "--size", SIZE]) for path in paths], frames=4)
    yield f"| {len(all_indices) // 3:,} triangles at {SIZE}, as | ms here | ratio |"
    yield "|---|--:|--:|"
    for name, ms in zip(scenes, times, strict=True):
        yield f"| {name} | {ms:.0f} | {ms / times[0]:.2f} |"
