#!/usr/bin/env python3
"""Checks our crates, with every feature, against other releases than those in Cargo.lock.

    .ci/dependencies.py oldest    each direct dependency at the lower bound in our manifests
    .ci/dependencies.py newest    everything at its latest release

It checks a copy of tests/crates/versions in target/, so the checkout's lock file stays as it is.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
SCRATCH = ROOT / "target" / "dependencies"
OUR_CRATES = ("immutable-core", "immutable-derive", "immutable-report")

Package = dict[str, Any]


def our_packages() -> dict[str, Package]:
    command = ["cargo", "metadata", "--no-deps", "--format-version", "1"]
    metadata = json.loads(subprocess.check_output(command, cwd=ROOT))
    return {package["name"]: package for package in metadata["packages"] if package["name"] in OUR_CRATES}


def lower_bound(requirement: str) -> str:
    """The oldest version that a requirement allows: 1.4.0 for ^1.4."""
    if not requirement.startswith("^"):
        sys.exit(f"cannot find the lower bound of `{requirement}`")
    numbers = requirement.removeprefix("^").split(".")
    return ".".join(numbers + ["0"] * (3 - len(numbers)))


def pins(packages: dict[str, Package]) -> str:
    """The manifest of a crate that holds each direct dependency at its lower bound.

    Two of our crates that give different bounds for one dependency make cargo fail, as they should:
    the lower of the two would go untested.
    """
    bounds = set()
    for package in packages.values():
        for dependency in package["dependencies"]:
            if dependency["kind"] != "dev" and dependency["name"] not in OUR_CRATES:
                bounds.add((dependency["name"], lower_bound(dependency["req"])))

    lines = ["[package]", 'name = "pins"', 'edition = "2024"', "[dependencies]"]
    for name, version in sorted(bounds):
        key = f"{name}-{version.replace('.', '-')}"
        lines.append(f'{key} = {{ package = "{name}", version = "={version}", default-features = false }}')
    return "\n".join(lines) + "\n"


def main() -> None:
    if sys.argv[1:] not in (["oldest"], ["newest"]):
        sys.exit(__doc__)
    end = sys.argv[1]
    packages = our_packages()

    crate = SCRATCH / end
    shutil.rmtree(crate, ignore_errors=True)
    shutil.copytree(ROOT / "tests" / "crates" / "versions", crate)
    path = json.dumps(str(ROOT / "immutable-core"))
    features = json.dumps(sorted(packages["immutable-core"]["features"]))
    with (crate / "Cargo.toml").open("a") as manifest:
        manifest.write(f"immutable-core = {{ path = {path}, features = {features} }}\n")
        if end == "oldest":
            (crate / "pins" / "src").mkdir(parents=True)
            (crate / "pins" / "src" / "lib.rs").touch()
            (crate / "pins" / "Cargo.toml").write_text(pins(packages))
            # `cfg(any())` is never true, so the crate affects which versions cargo picks, and is not built.
            manifest.write("[target.'cfg(any())'.dependencies]\npins = { path = 'pins' }\n")

    environment = os.environ | {"CARGO_TARGET_DIR": str(SCRATCH / "target")}
    result = subprocess.run(["cargo", "check", "--quiet", "--keep-going"], cwd=crate, env=environment, check=False)
    sys.exit(result.returncode)


if __name__ == "__main__":
    main()
