"""Runs clang-tidy on C++ files: tidy.py BUILD_FOLDER FILE...

Nearly all of clang-tidy's time goes to the headers of Eigen, VTK, Qt and GoogleTest. So the sources of each CMake
target are checked together, through one generated file that includes them all.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


@dataclass
class Unit:
    name: str
    flags: list[str]
    files: list[Path] = field(default_factory=list)


def includes_of(path: Path) -> list[str]:
    return re.findall(r'^#include "(.+)"', path.read_text(), re.MULTILINE)


def targets_of(build: Path) -> dict[str, Unit]:
    """The sources of each target, and the flags that matter to their meaning."""
    targets: dict[str, Unit] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        name = re.findall(r"CMakeFiles/([^/]+)\.dir/", words[words.index("-o") + 1])[0]
        flags = [word for previous, word in zip(words, words[1:])
                 if previous == "-isystem" or re.match(r"-(D|I|isystem|std=|fPIC|Wall|Wextra)", word)]
        target = targets.setdefault(name, Unit(name, []))
        target.flags = max(target.flags, flags, key=len)
        source = Path(entry["file"])
        target.files += [Path(path) for path in includes_of(source)] if source.parent.name == "Unity" else [source]
    return targets


def units_of(files: list[Path], targets: dict[str, Unit]) -> list[Unit]:
    def owner(path: Path) -> Unit:
        """The target that builds `path`, or else the one with the nearest source."""
        def nearness(source: Path) -> tuple[bool, int, int]:
            return source == path, len(Path(os.path.commonpath([source, path])).parts), -len(source.parts)
        return max(targets.values(), key=lambda target: max(map(nearness, target.files)))

    included = [name for path in files for name in includes_of(path)]
    units: dict[str, Unit] = {}
    for path in files:
        if path.suffix == ".h" and any(str(path).endswith("/" + name) for name in included):
            continue
        target = owner(path)
        # Highway compiles a kernel by including its file again, and a source outside any target may have a main().
        alone = "hwy/foreach_target.h" in path.read_text() or (path.suffix != ".h" and path not in target.files)
        name = "_".join(path.relative_to(ROOT).with_suffix("").parts) if alone else target.name
        units.setdefault(name, Unit(name, target.flags)).files.append(path)
    return sorted(units.values(), key=lambda unit: -sum(path.stat().st_size for path in unit.files))


def check(unit: Unit, folder: Path) -> bool:
    source = folder / f"{unit.name}.cxx"
    source.write_text("".join(f'#include "{path}" // NOLINT(bugprone-suspicious-include)\n' for path in unit.files))
    start = time.monotonic()
    ours = f"^{re.escape(str(ROOT))}/(Filters|Plugin|Python|tests|benchmarks|examples)/"
    result = subprocess.run(
        ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", f"--header-filter={ours}", str(source), "--",
         *unit.flags, f"-I{folder}", "-std=c++17", "-DHWY_COMPILE_ONLY_STATIC"],
        capture_output=True, text=True)
    print(f"  {unit.name}: {len(unit.files)} files, {time.monotonic() - start:.0f} s", flush=True)
    if result.returncode != 0:
        print(result.stdout or result.stderr, flush=True)
    return result.returncode == 0


def write_released_headers(folder: Path) -> None:
    """What the first release's paths lead to. The test that includes them all gets them from an install."""
    lines = (ROOT / "Filters/Core/compatibility/released_headers.txt").read_text().splitlines()
    headers = [header for line in lines if line[:1].isalpha() for header in line.split("|")[1].split()]
    (folder / "every_released_header.h").write_text("".join(f'#include "{header}"\n' for header in headers))


def main(build: str, *files: str) -> int:
    folder = Path(build).resolve() / "tidy"
    folder.mkdir(exist_ok=True)
    write_released_headers(folder)
    units = units_of([Path(name).resolve() for name in files], targets_of(Path(build)))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        passed = list(pool.map(lambda unit: check(unit, folder), units))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
