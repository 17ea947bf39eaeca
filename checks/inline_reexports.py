"""Copies into a crate's rustdoc JSON the items that it re-exports from the workspace's other crates.

cargo-semver-checks looks at one crate at a time, and would report each such item as removed.
Usage: inline_reexports.py FOLDER_OF_JSON CRATE
"""

import json
import sys
from pathlib import Path
from typing import Any

Json = Any

# The keys under which rustdoc writes an item's number, or a list of them.
ID_KEYS = {"id", "items", "impls", "variants", "fields", "tuple", "implementations"}
IDS_PER_CRATE = 10_000_000


def renumbered(value: Json, offset: int, is_id: bool = False) -> Json:
    if isinstance(value, dict):
        return {key: {} if key == "links" else renumbered(item, offset, key in ID_KEYS) for key, item in value.items()}
    if isinstance(value, list):
        return [renumbered(item, offset, is_id) for item in value]
    return value + offset if is_id and isinstance(value, int) else value


def merge(docs: Json, other: Json, offset: int) -> None:
    """Adds all of `other`. Only what a `use` then points at becomes part of the API."""
    for table in ("index", "paths"):
        docs[table] |= {str(int(key) + offset): renumbered(item, offset) for key, item in other[table].items()}
    for number, crate in other["external_crates"].items():
        docs["external_crates"][str(int(number) + offset)] = crate
    for table in ("index", "paths"):
        for key in other[table]:
            entry = docs[table][str(int(key) + offset)]
            entry["crate_id"] += offset if entry["crate_id"] else 0


def inlined(folder: Path, crate: str) -> Json:
    docs = json.loads((folder / f"{crate}.json").read_text())
    uses = [item["inner"]["use"] for item in docs["index"].values() if "use" in item["inner"]]
    offsets: dict[str, int] = {}
    for use in uses:
        path = docs["paths"].get(str(use["id"]), {}).get("path", [crate])
        if path[0] == crate or not path[0].startswith("painterly_"):
            continue
        other = json.loads((folder / f"{path[0]}.json").read_text())
        if path[0] not in offsets:
            offsets[path[0]] = IDS_PER_CRATE * (len(offsets) + 1)
            merge(docs, other, offsets[path[0]])
        use["id"] = offsets[path[0]] + next(int(key) for key, item in other["paths"].items() if item["path"] == path)
    return docs


if __name__ == "__main__":
    json.dump(inlined(Path(sys.argv[1]), sys.argv[2]), sys.stdout)
