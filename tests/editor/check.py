#!/usr/bin/env python3
"""Checks what an editor shows for records: `tests/editor/check.py [RUST_ANALYZER]`.

The `cargo` and `rustc` on PATH must be the release that rust-analyzer came with, and have std's source.
"""

import json
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from lsp import Json, Server

PROJECT: Path = Path(__file__).resolve().parents[2]
MACROS: list[str] = ["#[derive(immutable_core::Immutable)]", "#[immutable_core::frozen]"]
HALF_TYPED: list[str] = [
    "", "int", "into, ran", "default =", "default = Vec::", "default = 1 +", "check = |n| n.", "check = |n", "get(", "get(prefix = )", "skip(ge)",
]  # fmt: skip
SOURCE: str = """MACRO
#[immutable(builder, draft)]
pub struct Order {
    /// Who pays for it.
    customer: String,
    #[immutable(OPTION)]
    quantity: u32,
}

pub fn read(order: Order) {
    let _ = order.customer();
    let _ = Order::builder().customer(String::new());
    let _ = order.with_customer(String::new());
}

fn main() {}
"""
CALLS: dict[str, str] = {
    "order.customer": "customer",
    "builder().customer": "customer",
    "order.with_customer": "with_customer",
}
Outcome = tuple[str, bool]


def position(text: str, needle: str, offset: int) -> Json:
    before = text[: text.index(needle) + offset]
    return {"line": before.count("\n"), "character": len(before.rpartition("\n")[2])}


def errors(server: Server, path: Path) -> list[str]:
    return [item["message"] for item in server.ask("diagnostic", path)["items"] if item["severity"] == 1]


def completions(server: Server, path: Path, text: str, call: str) -> dict[str, str]:
    """The names offered after the dot of `call`, with their docs."""
    answer = server.ask("completion", path, position(text, call, call.rindex(".") + 1))
    return {
        item["label"].partition("(")[0]: json.dumps(item.get("documentation"))
        for item in (answer or {"items": []})["items"]
    }


def check_examples(server: Server, folder: Path) -> Iterator[Outcome]:
    for path in sorted(folder.glob("*.rs")):
        server.show(path, path.read_text())
        found = errors(server, path)
        yield f"{path.name} shows no error {found or ''}", not found


def check_record(server: Server, path: Path, macro: str) -> Iterator[Outcome]:
    text = SOURCE.replace("MACRO", macro).replace("OPTION", "into")
    server.show(path, text)
    for call, method in CALLS.items():
        yield (
            f"{macro}: {call} completes with the field's docs",
            "Who pays" in completions(server, path, text, call).get(method, ""),
        )
        targets = server.ask("definition", path, position(text, call, len(call) - 1))
        yield (
            f"{macro}: {call} goes to the field",
            [target["range"]["start"] for target in targets] == [position(text, "customer:", 0)],
        )

    for option in HALF_TYPED:
        text = SOURCE.replace("MACRO", macro).replace("OPTION", option + ")" * (option.count("(") - option.count(")")))
        server.show(path, text)
        yield (
            f"{macro}: `{option}` leaves the methods",
            {"customer", "with_customer", "quantity"} <= completions(server, path, text, "order.customer").keys(),
        )

    server.show(path, SOURCE.replace("MACRO", macro).replace("OPTION", "cpoy"))
    yield f"{macro}: a real mistake shows", any("did you mean `copy`" in message for message in errors(server, path))


def main(analyzer: str) -> None:
    with tempfile.TemporaryDirectory() as temporary:
        root = Path(temporary).resolve()
        shutil.copytree(PROJECT / "examples", root / "examples")
        record = root / "src" / "main.rs"
        record.parent.mkdir()
        record.write_text("fn main() {}\n")
        (root / "Cargo.toml").write_text(
            '[package]\nname = "editor"\nedition = "2024"\n[workspace]\n[dependencies]\ntoml = "1"\n'
            f'serde = {{ version = "1", features = ["derive"] }}\nimmutable-core = {{ path = "{(PROJECT / "immutable-core").as_posix()}", features = ["report"] }}\n'
        )
        server = Server(analyzer, root)
        try:
            outcomes = [
                *check_examples(server, root / "examples"),
                *(outcome for macro in MACROS for outcome in check_record(server, record, macro)),
            ]
        finally:
            server.stop()
    for name, holds in outcomes:
        print("ok  " if holds else "FAIL", name)
    sys.exit(not all(holds for _, holds in outcomes))


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "rust-analyzer")
