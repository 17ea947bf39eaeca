"""Models what a steady frame costs on a Steam Deck, with AMD's shader compiler and no GPU.

A shader costs the compiler's estimate of busy cycles for a wave of 64, times the vertices or the fragments that the
software driver drew with it. So overdraw counts, and what the depth test hides does not. The compiler guesses that a
loop of unknown length goes round eight times. Blending, bandwidth and the rasteriser are left out.
"""

import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# RDNA 2, with 16 SIMDs at 1.6 GHz.
THREAD_CYCLES_PER_MS = 64 * 16 * 1.6e6


@dataclass
class PassCost:
    name: str
    # Of its dearest fragment shader.
    instructions: int = 0
    # Fragments for each pixel of its target.
    overdraw: float = 0
    ms: float = 0
    # If each pipeline drew each pixel of the target once, and vertices were free.
    flat_ms: float = 0
    # On the software driver.
    software_ms: float = 0

    def add(self, use: dict[str, Any]) -> None:
        vertex_ms, fragment_ms = (
            use[key]["Inverse Throughput"] / THREAD_CYCLES_PER_MS for key in ("vertex", "fragment")
        )
        self.instructions = max(self.instructions, use["fragment"]["Instructions"])
        self.overdraw += use["fragments"] / use["pixels"]
        self.ms += use["vertices"] * vertex_ms + use["fragments"] * fragment_ms
        self.flat_ms += use["pixels"] * fragment_ms
        self.software_ms += use["ns"] / 1e6


class CostModel:
    def __init__(self, scratch: Path) -> None:
        self.log, library, manifest = scratch / "cost.jsonl", scratch / "cost_driver.so", scratch / "cost_driver.json"
        source = Path(__file__).with_name("cost_driver.c")
        subprocess.run(["cc", "-O1", "-shared", "-fPIC", "-o", library, source, "-ldl", "-lpthread"], check=True)
        driver = {"api_version": "1.3.0", "library_path": str(library)}
        manifest.write_text(json.dumps({"file_format_version": "1.0.0", "ICD": driver}))
        # With WGPU_DEBUG, passes carry their names.
        own = {"VK_ICD_FILENAMES": manifest, "GPU_COST": self.log, "WGPU_BACKEND": "vulkan", "WGPU_DEBUG": 1}
        self.environment = os.environ | {name: str(value) for name, value in own.items()}

    def steady_frame(self, program: Path, *words: str | Path) -> list[PassCost]:
        """`words` are the arguments of `painterly bench`."""
        self.log.write_text("")
        command = [program, "bench", *words, "--frames", "1"]
        subprocess.run(command, env=self.environment, check=True, stdout=subprocess.DEVNULL)
        uses = [json.loads(line) for line in self.log.read_text().splitlines()]
        # The last two frames are steady, so a frame is the longest ending that comes twice.
        names = [use["pass"] for use in uses]
        count = max(n for n in range(1, len(names) // 2 + 1) if names[-n:] == names[-2 * n : -n])
        passes: dict[str, PassCost] = {}
        for use in uses[-count:]:
            passes.setdefault(use["pass"], PassCost(use["pass"])).add(use)
        return list(passes.values())
