"""The whole job: getters, `with_` methods, a builder, `Deserialize` and rules, against the crates that we replace."""

from dataclasses import replace
from functools import partial

import records
from compile_time import check_instructions, cold_seconds, compare
from measure import crate, dependency_commands, executable, interleaved, table
from records import OURS, PLAIN, Contestant, Fields, struct

SERDE: str = 'serde = { version = "1", features = ["derive"] }'
COMMON_CRATES: list[str] = [SERDE, 'derive-getters = "0.5"', 'derive_setters = "0.1"', 'bon = "3"']
COMMON_DERIVES: str = "derive_getters::Getters, derive_setters::Setters, bon::Builder, serde::Deserialize"
GARDE: str = 'garde = {{ version = "0.23", features = ["derive"{}] }}'
VALIDATOR: str = 'validator = { version = "0.21", features = ["derive"] }'


def ruled(head: str, on_number: str, on_text: str, on_other: str = "") -> partial[str]:
    def record(rules: dict[str, str], name: str, fields: Fields) -> str:
        return struct(head, name, fields, lambda ty: rules.get(ty.spelling, on_other))

    return partial(record, {"u64": on_number, "String": on_text})


def alternative(name: str, dependency: str, attribute: str, on_other: str) -> Contestant:
    head = f'#[derive({COMMON_DERIVES}, {name}::Validate)]\n#[setters(prefix = "with_")]'
    rules = (f"#[{attribute}(range(min = 1, max = 1024))] ", f"#[{attribute}(length(min = 1, max = 64))] ")
    return Contestant(f"with-{name}", [*COMMON_CRATES, dependency], ruled(head, *rules, on_other))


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
ALTERNATIVES: list[Contestant] = [
    alternative("garde", GARDE.format(""), "garde", "#[garde(skip)] "),
    alternative("validator", VALIDATOR, "validate", ""),
]
CONTESTANTS: list[Contestant] = [SERDE_ALONE, WHOLE, *ALTERNATIVES]
REPORTING: Contestant = replace(WHOLE, name="Immutable-report", dependencies=[SERDE, records.ours("report")])
COMPILED: list[Contestant] = [SERDE_ALONE, WHOLE, REPORTING, *ALTERNATIVES]

# Every integration. In the alternative, these derives skip garde's rules, a patch is not checked, and type errors are
# not reported together.
INTEGRATED_CRATES: list[str] = [
    'arbitrary = { version = "1", features = ["derive"] }',
    'borsh = { version = "1", features = ["derive"] }',
    'clap = { version = "4", features = ["derive"] }',
    'sqlx = { version = "0.9", default-features = false, features = ["derive"] }',
    'axum = { version = "0.8", default-features = false, features = ["json"] }',
    'schemars = "1"',
    'toml = "1"',
    'utoipa = "6"',
]
FEATURES: list[str] = ["arbitrary1", "axum08", "borsh1", "clap4", "schemars1", "snippets", "sqlx09", "toml1", "utoipa6"]
INTEGRATED: Contestant = Contestant(
    "Immutable-all",
    [SERDE, *INTEGRATED_CRATES, records.ours(*FEATURES)],
    ruled(
        "#[derive(immutable_core::Immutable, Clone)]\n#[immutable(builder, patch)]\n"
        "#[immutable(derive(Deserialize, FromRow, Args, BorshDeserialize, Arbitrary, JsonSchema, ToSchema))]",
        "#[immutable(range = 1..=1024)] ",
        "#[immutable(len = 1..=64)] ",
    ),
)
INTEGRATED_ALTERNATIVE: Contestant = Contestant(
    "with-garde-all",
    [
        *COMMON_CRATES,
        *INTEGRATED_CRATES,
        GARDE.format(""),
        'struct-patch = "0.14"',
        'serde_path_to_error = "0.1"',
        'annotate-snippets = "0.12"',
    ],
    ruled(
        f"#[derive(Clone, {COMMON_DERIVES}, garde::Validate, struct_patch::Patch, sqlx::FromRow, clap::Args)]\n"
        "#[derive(borsh::BorshDeserialize, arbitrary::Arbitrary, schemars::JsonSchema, utoipa::ToSchema)]\n"
        '#[setters(prefix = "with_")]\n#[patch(attribute(derive(Default, serde::Deserialize)))]',
        "#[garde(range(min = 1, max = 1024))] #[schema(minimum = 1, maximum = 1024)] ",
        "#[garde(length(min = 1, max = 64))] #[schema(min_length = 1, max_length = 64)] ",
        "#[garde(skip)] ",
    ),
)


def check() -> None:
    counts = check_instructions(COMPILED, 30, PLAIN)
    compare("the whole job, cargo check of 30 records", "G instructions", COMPILED, counts, ALTERNATIVES)


def cold() -> None:
    compare("the whole job, cold build of 10 records", "CPU s", COMPILED, cold_seconds(COMPILED, 10), ALTERNATIVES)


def crates() -> None:
    """Our two crates in that cold build, each against its counterpart in serde."""
    names = ["immutable_derive", "serde_derive", "immutable_core", "serde_core"]
    folder = crate("cold-crates", WHOLE.dependencies, "")
    used = interleaved([command.usage for command in dependency_commands(folder, names)], 7)
    seconds = [usage.seconds for usage in used]
    rows = [
        [names[i], f"{seconds[i]:.2f}", f"{seconds[i + 1]:.2f}", f"{seconds[i] / seconds[i + 1]:.2f}"] for i in (0, 2)
    ]
    table("our crates in a cold build", ["", "CPU s", "serde's, CPU s", "of serde's"], rows)


def integrations() -> None:
    both = [INTEGRATED, INTEGRATED_ALTERNATIVE]
    compare(
        "every integration, cargo check of 30 records",
        "G instructions",
        both,
        check_instructions(both, 30, PLAIN),
        both[1:],
    )
    compare("every integration, cold build of 10 records", "CPU s", both, cold_seconds(both, 10), both[1:])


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
        counts.append(program.cost(before=1) / 1e6)
    compare("reading 20,000 valid JSON records, release", "M instructions", CONTESTANTS, counts, ALTERNATIVES)
