"""Runs cargo and rustc, and counts what they use."""

import os
import re
import shlex
import shutil
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

WORK: Path = Path(__file__).resolve().parent / "target"
ENVIRONMENT: dict[str, str] = {**os.environ, "CARGO_INCREMENTAL": "0", "CARGO_TERM_COLOR": "never"}


@dataclass(frozen=True)
class Usage:
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Command:
    words: list[str]
    folder: Path
    variables: dict[str, str]

    def usage(self) -> Usage:
        """User and system CPU time with that of its children, and peak memory."""
        with tempfile.TemporaryFile() as log:
            process = subprocess.Popen(
                self.words, cwd=self.folder, env={**ENVIRONMENT, **self.variables}, stdout=log, stderr=log
            )
            _, status, used = os.wait4(process.pid, 0)
            if status != 0:
                log.seek(0)
                raise SystemExit(f"{shlex.join(self.words)} failed:\n{log.read().decode()[-3000:]}")
        return Usage(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)

    def instructions(self) -> int:
        with tempfile.NamedTemporaryFile("r") as profile:
            Command(
                ["valgrind", "--tool=callgrind", f"--callgrind-out-file={profile.name}", *self.words],
                self.folder,
                self.variables,
            ).usage()
            return next(int(line.split()[1]) for line in profile if line.startswith(("summary:", "totals:")))

    def peak_heap(self) -> int:
        """In bytes. The kernel's figure for a small program would be that of this script, from before the `exec`."""
        with tempfile.NamedTemporaryFile("r") as profile:
            Command(
                ["valgrind", "--tool=massif", f"--massif-out-file={profile.name}", *self.words],
                self.folder,
                self.variables,
            ).usage()
            return max(int(line.split("=")[1]) for line in profile if line.startswith("mem_heap_B="))


def crate(name: str, dependencies: list[str], source: str) -> Path:
    folder = WORK / "crates" / name.lower()
    (folder / "src").mkdir(parents=True, exist_ok=True)
    manifest = '[package]\nname = "subject"\nversion = "0.0.0"\nedition = "2024"\n\n[workspace]\n\n[dependencies]\n'
    (folder / "Cargo.toml").write_text(manifest + "\n".join(dependencies) + "\n")
    (folder / "src" / "lib.rs").write_text(source)
    return folder


@dataclass(frozen=True)
class Program:
    path: Path

    def __call__(self, *arguments: str) -> Command:
        return Command([str(self.path), *arguments], self.path.parent, {})

    def cost(self, *arguments: str, before: int = 0) -> int:
        """The instructions of one more pass. The number of passes is the last argument, and the set-up cancels."""
        return self(*arguments, str(before + 1)).instructions() - self(*arguments, str(before)).instructions()


def executable(name: str, dependencies: list[str], source: str) -> Program:
    """Builds a program in release."""
    folder = crate(name, dependencies, "")
    (folder / "src" / "main.rs").write_text(source)
    Command(["cargo", "build", "--release"], folder, {"CARGO_TARGET_DIR": str(WORK / "shared")}).usage()
    return Program(Path(shutil.copy(WORK / "shared" / "release" / "subject", folder / "program")))


def rustc_command(folder: Path, action: str) -> Command:
    """Builds the dependencies, and gives the rustc call that `cargo <action>` makes for the crate itself."""
    variables = {**ENVIRONMENT, "CARGO_TARGET_DIR": str(WORK / "shared")}
    (folder / "src" / "lib.rs").touch()
    ran = subprocess.run(
        ["cargo", action, "-vv"], cwd=folder, env=variables, capture_output=True, text=True, check=False
    )
    if ran.returncode != 0:
        raise SystemExit(f"cargo {action} failed in {folder}:\n{ran.stderr[-3000:]}")
    return command_in_log(ran.stderr, "subject", folder)


def dependency_commands(folder: Path, names: list[str]) -> list[Command]:
    """Builds the crate from nothing, and gives the rustc call that cargo makes for each of these dependencies."""
    shutil.rmtree(folder / "target", ignore_errors=True)
    variables = {**ENVIRONMENT, "CARGO_TARGET_DIR": str(folder / "target")}
    ran = subprocess.run(
        ["cargo", "build", "-vv"], cwd=folder, env=variables, capture_output=True, text=True, check=True
    )
    commands = [command_in_log(ran.stderr, name, folder) for name in names]
    # A call must not replace the files that the other calls read.
    output = folder / "target" / "again"
    output.mkdir()
    for command in commands:
        command.words[command.words.index("--out-dir") + 1] = str(output)
    return commands


def command_in_log(log: str, crate_name: str, folder: Path) -> Command:
    found = re.search(rf"Running `([^\n]*--crate-name {crate_name} [^\n]*)`", log)
    if found is None:
        raise SystemExit(f"cargo did not compile {crate_name} in {folder}")
    words = shlex.split(found[1])
    start = next(index for index, word in enumerate(words) if not re.match(r"\w+=", word))
    return Command(words[start:], folder, dict(word.split("=", 1) for word in words[:start]))


def interleaved(runs: list[Callable[[], Usage]], rounds: int) -> list[Usage]:
    """The median of each, taking turns so that a slow minute costs all alike."""
    samples = [[run() for run in runs] for _ in range(rounds)]
    return [
        Usage(
            statistics.median(usage.seconds for usage in column), statistics.median(usage.megabytes for usage in column)
        )
        for column in zip(*samples, strict=True)
    ]


def table(title: str, header: list[str], rows: list[list[str]]) -> None:
    print(f"\n{title}\n")
    for row in [header, ["---"] * len(header), *rows]:
        print(f"| {' | '.join(row)} |", flush=True)
