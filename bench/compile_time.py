"""What it costs to compile records."""

import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import records
from measure import Command, Usage, crate, interleaved, rustc_command, table
from records import Contestant, FieldType


def commands(
    contestants: list[Contestant], action: str, count: int, fields: int, types: list[FieldType]
) -> list[Command]:
    return [rustc_command(crate(c.name, c.dependencies, c.source(count, fields, types)), action) for c in contestants]


def compare(
    title: str, unit: str, contestants: list[Contestant], values: list[float], alternatives: list[Contestant]
) -> None:
    base, name = min((value, c.name) for c, value in zip(contestants, values, strict=True) if c in alternatives)
    rows = [[c.name, f"{value:.2f}", f"{value / base:.3f}"] for c, value in zip(contestants, values, strict=True)]
    table(title, ["", unit, f"of {name}"], rows)


def check_instructions(contestants: list[Contestant], count: int, types: list[FieldType]) -> list[float]:
    """What `cargo check` of so many records of 10 fields takes, in billions."""
    with ThreadPoolExecutor(2) as pool:
        return [
            total / 1e9 for total in pool.map(Command.instructions, commands(contestants, "check", count, 10, types))
        ]


def cold_seconds(contestants: list[Contestant], count: int) -> list[float]:
    """The CPU time to build so many records of 10 fields and all their dependencies from nothing."""

    def prepared(folder: Path) -> Callable[[], Usage]:
        def build() -> Usage:
            used = Command(
                ["cargo", "build", "--offline"], folder, {"CARGO_TARGET_DIR": str(folder / "target")}
            ).usage()
            shutil.rmtree(folder / "target")
            return used

        shutil.rmtree(folder / "target", ignore_errors=True)
        Command(["cargo", "fetch"], folder, {}).usage()
        return build

    folders = [crate(f"cold-{c.name}", c.dependencies, c.source(count, 10, records.PLAIN)) for c in contestants]
    return [usage.seconds for usage in interleaved([prepared(folder) for folder in folders], 3)]


def count_instructions(
    title: str, contestants: list[Contestant], alternatives: list[Contestant], types: list[FieldType]
) -> None:
    counts = check_instructions(contestants, 200, types)
    compare(f"cargo check, 200 records of 10 fields{title}", "G instructions", contestants, counts, alternatives)


def check() -> None:
    count_instructions(
        "",
        [records.HAND, records.DERIVE, records.FROZEN, records.CHECKS, *records.ALTERNATIVES],
        records.ALTERNATIVES,
        records.PLAIN,
    )


def varied() -> None:
    count_instructions(
        " of ten other types",
        [records.HAND, records.DERIVE, *records.ALTERNATIVES],
        records.ALTERNATIVES,
        records.VARIED,
    )
    count_instructions(
        " with docs and options",
        [records.OPTIONS, records.GETTERS_WITH_OPTIONS],
        [records.GETTERS_WITH_OPTIONS],
        records.PLAIN,
    )


def debug() -> None:
    contestants = [records.HAND, records.DERIVE, *records.ALTERNATIVES]
    used = interleaved([command.usage for command in commands(contestants, "build", 200, 10, records.PLAIN)], 15)
    compare(
        "debug build, 200 records of 10 fields",
        "CPU s",
        contestants,
        [usage.seconds for usage in used],
        records.ALTERNATIVES,
    )


def builder() -> None:
    contestants = [records.BUILDER, *records.OTHER_BUILDERS]
    for count, fields in [(200, 10), (10, 50)]:
        used = interleaved(
            [command.usage for command in commands(contestants, "check", count, fields, records.REQUIRED)], 11
        )
        title = f"builder, cargo check, {count} records of {fields} required fields"
        compare(title, "CPU s", contestants, [usage.seconds for usage in used], records.OTHER_BUILDERS)


def scale() -> None:
    contestants = [records.HAND, records.DERIVE]
    rows: list[list[str]] = []
    for count, fields in [(4, 500), (2000, 10)]:
        hand, ours = interleaved(
            [command.usage for command in commands(contestants, "check", count, fields, records.PLAIN)], 5
        )
        time = f"{ours.seconds:.2f} / {hand.seconds:.2f} = {ours.seconds / hand.seconds:.2f}"
        memory = f"{ours.megabytes:.0f} / {hand.megabytes:.0f} = {ours.megabytes / hand.megabytes:.2f}"
        rows.append([f"{count} records of {fields} fields", time, memory])
    table("cargo check at scale, Immutable / hand-written", ["", "CPU s", "peak MB"], rows)


def cold() -> None:
    serde = 'serde = { version = "1", features = ["derive"] }'
    user = "#[derive(serde::Serialize, serde::Deserialize)]\npub struct Message { id: u64 }\n"
    contestants = [
        replace(c, dependencies=[serde, *c.dependencies], prelude=user)
        for c in [records.HAND, records.DERIVE, *records.ALTERNATIVES]
    ]
    compare(
        "cold build of 5 records beside serde's derive",
        "CPU s",
        contestants,
        cold_seconds(contestants, 5),
        contestants[2:],
    )
