"""Times the filter and the styles: on this machine's driver, and by the model of a handheld GPU."""

import json
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

from cost_model import CostModel, PassCost

STYLES = "none painterly watercolor oil gouache ink pastel pencil impressionist kuwahara"
Words = Sequence[str | Path]


def fastest_frames(runs: Sequence[tuple[Path, Words]], frames: int, rounds: int = 3) -> list[float]:
    """The milliseconds of each run's fastest frame. The runs take turns, so that a busy spell hits them all."""

    def once(program: Path, words: Words) -> float:
        command = [program, "bench", *words, "--frames", str(frames), "--json"]
        return float(json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)["fastest_frame_ms"])

    return [min(times) for times in zip(*([once(*run) for run in runs] for _ in range(rounds)), strict=True)]


def modelled(passes: list[PassCost]) -> str:
    core = [cost for cost in passes if cost.name.startswith("painterly.")]
    sums = [sum(cost.ms for cost in passes), sum(cost.ms for cost in core), sum(cost.flat_ms for cost in core)]
    return "{:.1f}, {:.1f}, {:.1f}".format(*sums)


def row(name: str, programs: list[Path], words: Words, model: CostModel | None, frames: int) -> str:
    """`programs` holds this build, and perhaps another."""
    times = fastest_frames([(program, words) for program in programs], frames)
    costs = [modelled(model.steady_frame(program, *words)) if model else "" for program in programs]
    before = [f"{times[1]:.0f}", f"{times[0] / times[1]:.2f}"] if len(programs) > 1 else ["", ""]
    return "| " + " | ".join([name, f"{times[0]:.0f}", *before, *[*costs, ""][:2]]) + " |"


def table(today: Path, other: Path | None, picture: Path, model: CostModel | None) -> Iterator[str]:
    programs = [today, other.absolute()] if other else [today]
    yield "Modelled times are those of the whole frame, of the core, and of the core without overdraw.\n"
    yield "| | ms here | the other's | ratio | ms modelled | the other's |"
    yield "|---|--:|--:|--:|--:|--:|"
    for quality in ["balanced", "fast", "exact"]:
        words: Words = [picture, "--style", json.dumps({"effects": [{"type": "kuwahara", "quality": quality}]})]
        # The model cannot know how long the loop of `exact` is.
        is_exact = quality == "exact"
        yield row(f"`{quality}`, radius 6", programs, words, None if is_exact else model, 2 if is_exact else 8)
    for style in STYLES.split():
        yield row(f"`{style}`", programs, ["--style", style, "--size", "1920x1080"], model, 3)


def profile(today: Path, style: str, model: CostModel) -> Iterator[str]:
    yield "| pass | ms here | ms modelled | instructions | fragments a texel |"
    yield "|---|--:|--:|--:|--:|"
    for cost in model.steady_frame(today, "--style", style, "--size", "1920x1080"):
        name = cost.name.removeprefix("painterly.")
        yield f"| `{name}` | {cost.software_ms:.0f} | {cost.ms:.2f} | {cost.instructions} | {cost.overdraw:.1f} |"
