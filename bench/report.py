"""What the feature `report` costs: on valid input, on a failing document, and to compile."""

import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import records
from compile_time import cold_build, commands
from measure import Command, crate, executable, interleaved, table
from whole_job import SERDE, WHOLE

# Takes the size in bytes, the number of faults and the number of passes. The faults are spread over the last
# tenth, so that the plain pass before the search reads most of the document.
PROGRAM: str = """
use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
#[serde(rename_all = "camelCase")]
struct Order {
    #[immutable(email)]
    contact_mail: String,
    #[immutable(len = 1..)]
    items: Vec<Item>,
}

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
#[serde(rename_all = "camelCase")]
struct Item {
    #[immutable(len = 1..=16)]
    sku: String,
    #[immutable(range = 1..)]
    unit_price: u32,
    note: Option<String>,
}

fn main() {
    let numbers: Vec<usize> = std::env::args().skip(1).map(|word| word.parse().unwrap()).collect();
    let [bytes, faults, passes] = numbers[..] else { panic!() };
    let count = bytes / 190;
    let mut text = String::with_capacity(bytes * 11 / 10);
    for n in 0..count {
        let gap = (count / 10 / faults.max(1)).max(1);
        let is_bad = (count - 1 - n) % gap == 0 && (count - 1 - n) / gap < faults;
        let last = match (is_bad, n / gap % 3) {
            (false, _) => r#""unitPrice":250"#,
            (_, 0) => r#""unitPrice":0"#,
            (_, 1) => r#""unitPrice":"free""#,
            _ => r#""note":null"#,
        };
        text += if n == 0 { "[" } else { "," };
        text += &format!(r#"{{"contactMail":"person{n}@example.test","items":[{{"sku":"A-{n}","unitPrice":100,"note":"fragile"}},"#);
        text += &format!(r#"{{"sku":"B-{n}","unitPrice":7,"note":null}},{{"sku":"C-{n}",{last}}}]}}"#);
    }
    text += "]";
    for _ in 0..passes {
        let text = std::hint::black_box(&text);
        assert_eq!(READ, faults);
    }
}
"""
PLAIN_READ: str = "std::hint::black_box(serde_json::from_str::<Vec<Order>>(text)).map_or(1, |_| 0)"
REPORT_READ: str = "std::hint::black_box(immutable_core::report::from_json::<Vec<Order>>(text)).map_or_else(|all| all.iter().count(), |_| 0)"


def run_time() -> None:
    common = [SERDE, 'serde_json = "1"']
    off = executable("report-off", [*common, records.OURS], PROGRAM.replace("READ", PLAIN_READ))
    on = executable("report-on", [*common, records.ours("report", "serde_json1")], PROGRAM.replace("READ", REPORT_READ))
    rows: list[list[str]] = []
    for megabytes in (1, 10):
        size = str(megabytes * 1_000_000)
        runs = [(off, "0", "feature off, valid"), (on, "0", "feature on, valid"), (on, "100", "feature on, 100 faults")]
        counts = [
            program(size, faults, "1").instructions() - program(size, faults, "0").instructions()
            for program, faults, _ in runs
        ]
        for (program, faults, name), count in zip(runs, counts, strict=True):
            peak = program(size, faults, "1").peak_heap() / 1e6
            rows.append([f"{megabytes} MB, {name}", f"{count / 1e6:.1f}", f"{count / counts[0]:.2f}", f"{peak:.1f}"])
    table("report, reading JSON, release", ["", "M instructions", "plain passes", "peak heap MB, input included"], rows)


def compile_time() -> None:
    both = [WHOLE, replace(WHOLE, name="Immutable-report", dependencies=[SERDE, records.ours("report")])]
    with ThreadPoolExecutor(2) as pool:
        counts = list(pool.map(Command.instructions, commands(both, "check", 30, 10, records.PLAIN)))
    folders = [crate(f"cold-report-{c.name}", c.dependencies, c.source(10, 10, records.PLAIN)) for c in both]
    used = interleaved([cold_build(folder) for folder in folders], 3)
    for folder in folders:
        shutil.rmtree(folder / "target")
    rows = [
        [name, f"{count / 1e9:.2f}", f"{usage.seconds:.1f}"]
        for name, count, usage in zip(("feature off", "feature on"), counts, used, strict=True)
    ]
    table(
        "report, compiling the whole job",
        ["", "cargo check of 30 records, G instructions", "cold build of 10, CPU s"],
        rows,
    )
