"""Measures painterly against other Kuwahara filters, in every style, and on many objects."""

import argparse
import json
import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import against_peers
import many_objects
import styles
from contenders import Painterly
from cost_model import CostModel

MODES = ["anisotropic", "classic"]
PARTS = [*MODES, "styles", "profile", "objects"]


def tables(args: argparse.Namespace, ours: Painterly) -> Iterator[Iterator[str]]:
    # The model needs Mesa's drivers.
    model = CostModel(ours.scratch) if sys.platform == "linux" else None
    if set(MODES) & set(args.parts):
        yield against_peers.table(ours, args.radii, args.parts)
    if "styles" in args.parts:
        yield styles.table(ours.program, args.against, ours.picture, model)
    if "profile" in args.parts and model:
        yield styles.profile(ours.program, args.style, model)
    if "objects" in args.parts:
        yield many_objects.table(ours.program, ours.scratch)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("picture", nargs="?", type=Path, help="default: the built-in cottage in oil, at 1080p")
    parser.add_argument("--radii", nargs="+", type=int, choices=range(1, 65), metavar="R", default=[6, 12, 24])
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS, help="default: all")
    parser.add_argument("--style", default="painterly", help="the style to profile, pass by pass")
    parser.add_argument("--painterly", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--against", type=Path, metavar="PROGRAM", help="another build to time the styles beside")
    args = parser.parse_args()
    if args.picture and not args.picture.is_file():
        parser.error(f"{args.picture}: there is no such file")

    # Blender reports every render on standard output, which is kept for the tables.
    with os.fdopen(os.dup(sys.stdout.fileno()), "w") as out, tempfile.TemporaryDirectory() as folder:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        ours = Painterly(args.painterly, (args.picture or Path(folder, "cottage.png")).absolute(), Path(folder))
        if not args.picture:
            ours.call("render", "builtin:cottage", "--style", "oil", "-o", ours.picture)
        gpu = json.loads(ours.call("info", "--json"))["name"]
        print(f"painterly on {gpu}, with {os.cpu_count()} cores", file=out)
        for table in tables(args, ours):
            print(file=out)
            for line in table:
                print(line, file=out, flush=True)


if __name__ == "__main__":
    main()
