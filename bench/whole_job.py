"""The whole job: getters, withers, a builder, `Deserialize` and rules, against the stacks that it replaces."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import records
from compile_time import cold_build, commands, compare
from measure import Command, crate, executable, interleaved
from records import OURS, PLAIN, Contestant, Fields, struct

SERDE: str = 'serde = { version = "1", features = ["derive"] }'
STACK: list[str] = [SERDE, 'derive-getters = "0.5"', 'derive_setters = "0.1"', 'bon = "3"']
STACK_DERIVES: str = "derive_getters::Getters, derive_setters::Setters, bon::Builder, serde::Deserialize"
GARDE: str = 'garde = {{ version = "0.23", features = ["derive"{}] }}'
VALIDATOR: str = 'validator = { version = "0.21", features = ["derive"] }'


def ruled(head: str, on_number: str, on_text: str, on_other: str = "") -> partial[str]:
    def record(rules: dict[str, str], name: str, fields: Fields) -> str:
        return struct(head, name, fields, lambda ty: rules.get(ty.spelling, on_other))

    return partial(record, {"u64": on_number, "String": on_text})


def stack(name: str, dependency: str, attribute: str, on_other: str) -> Contestant:
    head = f'#[derive({STACK_DERIVES}, {name}::Validate)]\n#[setters(prefix = "with_")]'
    rules = (f"#[{attribute}(range(min = 1, max = 1024))] ", f"#[{attribute}(length(min = 1, max = 64))] ")
    return Contestant(f"with-{name}", [*STACK, dependency], ruled(head, *rules, on_other))


SERDE_ALONE: Contestant = Contestant("serde-alone", [SERDE], records.derived("#[derive(serde::Deserialize)]"))
WHOLE: Contestant = Contestant(
    "Immutable",
    [SERDE, OURS],
    ruled(
        "#[derive(immutable_core::Immutable)]\n#[immutable(builder, derive(Deserialize))]",
        "#[immutable(range = 1..=1024)] ",
        "#[immutable(len = 1..=64)] ",
    ),
)
STACKS: list[Contestant] = [
    stack("garde", GARDE.format(""), "garde", "#[garde(skip)] "),
    stack("validator", VALIDATOR, "validate", ""),
]
CONTESTANTS: list[Contestant] = [SERDE_ALONE, WHOLE, *STACKS]


def check() -> None:
    with ThreadPoolExecutor(2) as pool:
        counts = list(pool.map(Command.instructions, commands(CONTESTANTS, "check", 30, 10, PLAIN)))
    compare(
        "the whole job, cargo check of 30 records", "G instructions", CONTESTANTS, [n / 1e9 for n in counts], STACKS
    )


def cold() -> None:
    folders = [crate(f"cold-job-{c.name}", c.dependencies, c.source(10, 10, PLAIN)) for c in CONTESTANTS]
    used = interleaved([cold_build(folder) for folder in folders], 3)
    compare("the whole job, cold build of 10 records", "CPU s", CONTESTANTS, [usage.seconds for usage in used], STACKS)
    for folder in folders:
        shutil.rmtree(folder / "target")


READER: str = """
{}
pub struct Signup {{
    {} name: String,
    {} mail: String,
    {} handle: String,
    {} age: u8,
}}

fn main() {{
    let one = |n| format!(r#"{{{{"name":"Person {{n}}","mail":"person{{n}}@example.test","handle":"user_{{n}}","age":{{}}}}}}"#, 18 + n % 60);
    let text = format!("[{{}}]", (0..20_000).map(one).collect::<Vec<_>>().join(","));
    for _ in 0..std::env::args().nth(1).unwrap().parse().unwrap() {{
        let all: Vec<Signup> = serde_json::from_str(std::hint::black_box(&text)).unwrap();
        {}
        assert_eq!(std::hint::black_box(all).len(), 20_000);
    }}
}}
"""
PATTERN: str = '"^[a-z][a-z0-9_]*$"'
READERS: dict[str, tuple[list[str], str]] = {
    "serde-alone": ([], READER.format("#[allow(dead_code)] #[derive(serde::Deserialize)]", "", "", "", "", "")),
    "Immutable": (
        [records.ours("regex1")],
        READER.format(
            "#[derive(immutable_core::Immutable)] #[immutable(derive(Deserialize))]",
            *(
                f"#[immutable({rule})]"
                for rule in ("len = 1..=64", "email", f"pattern = {PATTERN}", "range = 18..=120")
            ),
            "",
        ),
    ),
    "with-garde": (
        [GARDE.format(', "email", "regex"')],
        READER.format(
            "#[derive(serde::Deserialize, garde::Validate)]",
            *(
                f"#[garde({rule})]"
                for rule in (
                    "length(chars, min = 1, max = 64)",
                    "email",
                    f"pattern({PATTERN})",
                    "range(min = 18, max = 120)",
                )
            ),
            "all.iter().for_each(|one| garde::Validate::validate(one).unwrap());",
        ),
    ),
    "with-validator": (
        [VALIDATOR, 'regex = "1"'],
        READER.format(
            f"static HANDLE: std::sync::LazyLock<regex::Regex> = std::sync::LazyLock::new(|| regex::Regex::new({PATTERN}).unwrap());\n"
            "#[derive(serde::Deserialize, validator::Validate)]",
            *(
                f"#[validate({rule})]"
                for rule in (
                    "length(min = 1, max = 64)",
                    "email",
                    "regex(path = *HANDLE)",
                    "range(min = 18, max = 120)",
                )
            ),
            "all.iter().for_each(|one| validator::Validate::validate(one).unwrap());",
        ),
    ),
}


def read() -> None:
    """The second of two passes, so that making the input and compiling the pattern count for nobody."""
    counts: list[float] = []
    for name, (dependencies, source) in READERS.items():
        program = executable(f"read-{name}", [SERDE, 'serde_json = "1"', *dependencies], source)
        counts.append((program("2").instructions() - program("1").instructions()) / 1e6)
    compare("reading 20,000 valid JSON records, release", "M instructions", CONTESTANTS, counts, STACKS)
