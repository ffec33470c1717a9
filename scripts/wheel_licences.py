"""Adds to an unpacked wheel the licences of the packages that went into it.

usage: wheel_licences.py CONDA_FOLDER UNPACKED_WHEEL
"""

import importlib.metadata
import json
import re
import shutil
import sys
from pathlib import Path
from typing import Any

# These are compiled into the module, so no file of the wheel names them.
INSIDE_THE_MODULE = ["cli11", "fmt", "libboost-headers", "libstdcxx", "nlohmann_json"]


def owner_of(library: Path, packages: dict[str, Any]) -> str:
    # auditwheel has put a hash into the name, and scripts/wheel may have added "-own".
    name = re.sub(r"(-own)?-[0-9a-f]{8}\.so", ".so", library.name)
    for package, record in packages.items():
        if f"lib/{name}" in record["files"]:
            return package
    sys.exit(f"no package of conda-forge has {name}, so its licence is not known")


def licence_files(record: dict[str, Any], conda: Path) -> list[Path]:
    """Most packages keep them in the download cache, but those of GCC install theirs."""
    cached = Path(record["extracted_package_dir"], "info", "licenses")
    files = [path for path in cached.rglob("*") if path.is_file()]
    files += [conda / name for name in record["files"] if name.startswith("share/licenses/")]
    if not files:
        sys.exit(f"the licence of {record['name']} is not in {cached}: remove {conda} and retry")
    return files


def copy_nanobind_licences(folder: Path) -> None:
    """It comes from PyPI, and holds a hash map whose licence is the first comment of a header."""
    folder.mkdir()
    for file in importlib.metadata.files("nanobind") or []:
        if file.name == "LICENSE" and "dist-info" in str(file):
            (folder / "LICENSE").write_text(file.read_text())
        elif file.name == "robin_map.h":
            (folder / "LICENSE.robin_map").write_text(file.read_text().partition("*/")[0] + "*/\n")


def main(conda: Path, wheel: Path) -> None:
    records = [json.loads(path.read_text()) for path in conda.glob("conda-meta/*.json")]
    packages = {record["name"]: record for record in records}
    bundled = {owner_of(library, packages) for library in wheel.glob("hqshapes.libs/*")}
    folder = next(wheel.glob("*.dist-info")) / "licenses"
    lines = ["Each of these packages of conda-forge names its sources in its recipe.\n"]
    for name in sorted(bundled.union(INSIDE_THE_MODULE)):
        record = packages[name]
        (folder / name).mkdir(parents=True)
        for path in licence_files(record, conda):
            shutil.copy(path, folder / name)
        lines.append(f"{name} {record['version']} {record['build']}: {record['license']}\n")
    copy_nanobind_licences(folder / "nanobind")
    (folder / "SOURCES").write_text("".join(lines))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
