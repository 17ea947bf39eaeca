"""Fails on a dependency in the wrong direction, or on modules that import each other in a ring."""

import re
import sys
import tomllib
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

# Each crate may use those that it lists, and whatever they may use.
USES = {
    "painterly": ["painterly-viewer", "painterly-export"],
    "bevy_painterly": ["painterly-core"],
    "painterly-web": ["painterly-viewer"],
    "painterly-viewer": ["painterly-export"],
    "painterly-export": ["painterly-frames"],
    "painterly-frames": ["painterly-scene", "painterly-core"],
    "painterly-scene": ["painterly-assets", "painterly-shaders"],
    "painterly-core": ["painterly-shaders"],
    "painterly-assets": ["painterly-scenes"],
    "painterly-shaders": [],
    "painterly-scenes": [],
    "painterly-manual": [],
}
KEPT_FROM = {
    "painterly-assets": {"wgpu", "winit", "egui"},
    "painterly-core": {"winit", "egui", "image", "pollster"},
    "painterly-frames": {"winit", "egui", "pollster", "tempfile"},
    "painterly-export": {"winit"},
}
# A style holds effects, an effect builds a graph, and a graph is built from a style.
ONE_UNIT = {"painterly-core": {"effect", "graph", "style"}}

Module = tuple[str, ...]


def allowed(crate: str) -> set[str]:
    return {crate}.union(*map(allowed, USES[crate]))


def wrong_dependencies(crate: str, dependencies: set[str]) -> Iterator[str]:
    own = {name for name in dependencies if name.startswith("painterly")}
    for name in sorted((own - allowed(crate)) | (dependencies & KEPT_FROM.get(crate, set()))):
        yield f"{crate} must not depend on {name}"


def code_of(file: Path) -> str:
    """Without strings, comments, or the tests at its end."""
    text = re.sub(r"""r#".*?"#|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])'|//[^\n]*""", "", file.read_text(), flags=re.DOTALL)
    return re.split(r"#\[cfg\(test\)\]\s*mod \w+ \{", text)[0]


def read_modules(file: Path, module: Module = ()) -> dict[Module, str]:
    found = {module: code_of(file)}
    folder = file.parent if not module or file.name == "mod.rs" else file.with_suffix("")
    for test_only, name in re.findall(r"(#\[cfg\(test\)\]\s*)?(?:pub(?:\(\w+\))? )?mod (\w+);", found[module]):
        child = folder / f"{name}.rs"
        if not test_only:
            found |= read_modules(child if child.exists() else folder / name / "mod.rs", (*module, name))
    return found


def expand(tree: str) -> Iterator[Module]:
    """The paths in the argument of a `use`."""
    prefix: list[str] = []
    open_braces: list[int] = []
    for token in [*re.findall(r"\bas \w+|\w+|[{},*]", tree), ","]:
        if token == "{":
            open_braces.append(len(prefix))
        elif token in ",}":
            depth = open_braces[-1] if open_braces else 0
            if len(prefix) > depth:
                yield tuple(prefix)
            del prefix[depth:]
            if token == "}":
                open_braces.pop()
                del prefix[open_braces[-1] if open_braces else 0 :]
        elif not token.startswith("as "):
            prefix.append(token)


class Crate:
    def __init__(self, root: Path) -> None:
        self.code = read_modules(root)

    def paths(self, module: Module, *, exported: bool) -> Iterator[Module]:
        """What a module passes on with `pub use`, or else what it uses itself."""
        use = r"(pub(?:\(\w+\))? )?\buse ([^;]+);"
        for visibility, tree in re.findall(use, self.code[module]):
            if bool(visibility) == exported:
                yield from expand(tree)
        if not exported:
            for path in re.findall(r"(?<![:\w])\w+(?:::\w+)+", re.sub(use, "", self.code[module])):
                yield tuple(path.split("::"))

    def home(self, module: Module, path: Module) -> Module | None:
        """The module that defines what `path` names, or None if another crate does."""
        if path[0] not in ("crate", "self", "super") and (*module, path[0]) not in self.code:
            return None
        for step in path:
            if step in ("crate", "self", "super"):
                module = {"crate": (), "self": module, "super": module[:-1]}[step]
            elif (*module, step) in self.code:
                module = (*module, step)
            else:
                passed_on = (other for other in self.paths(module, exported=True) if other[-1] == step)
                return next((self.home(module, other) for other in passed_on), module)
        return module

    def imports(self) -> Iterator[tuple[Module, Module]]:
        for module in self.code:
            homes = (self.home(module, path) for path in self.paths(module, exported=False))
            yield from ((module, home) for home in homes if home is not None)


def rings(imports: list[tuple[Module, Module]], one_unit: set[str]) -> Iterator[str]:
    """Among files, and among folders of every depth."""
    for depth in range(1, 1 + max((len(module) for pair in imports for module in pair), default=0)):
        sorter: TopologicalSorter[str] = TopologicalSorter()
        for pair in imports:
            user, used = ("+".join(sorted(one_unit)) if one_unit & set(m[:1]) else "::".join(m[:depth]) for m in pair)
            if user != used:
                sorter.add(user or "the root", used or "the root")
        try:
            sorter.prepare()
        except CycleError as ring:
            yield " imports ".join(reversed(ring.args[1]))


def problems(workspace: Path) -> Iterator[str]:
    members = tomllib.loads((workspace / "Cargo.toml").read_text())["workspace"]["members"]
    for folder in [workspace, *(workspace / member for member in [*members, "crates/bevy"])]:
        manifest = tomllib.loads((folder / "Cargo.toml").read_text())
        name = manifest["package"]["name"]
        tables = [manifest, *manifest.get("target", {}).values()]
        yield from wrong_dependencies(name, {used for table in tables for used in table.get("dependencies", {})})
        target = manifest.get("lib") or manifest.get("bin", [{}])[0]
        imports = list(Crate(folder / target.get("path", "src/lib.rs")).imports())
        yield from (f"{name} has a ring: {ring}" for ring in rings(imports, ONE_UNIT.get(name, set())))


if __name__ == "__main__":
    sys.exit("\n".join(problems(Path(sys.argv[1]))) or None)
