"""What the feature `report` costs to run: on valid input, on a failing document, and on hostile ones."""

import records
from measure import executable, table
from whole_job import SERDE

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
        counts = [program.cost(size, faults) for program, faults, _ in runs]
        for (program, faults, name), count in zip(runs, counts, strict=True):
            peak = program(size, faults, "1").peak_heap() / 1e6
            rows.append([f"{megabytes} MB, {name}", f"{count / 1e6:.1f}", f"{count / counts[0]:.2f}", f"{peak:.1f}"])
    table("report, reading JSON, release", ["", "M instructions", "plain passes", "peak heap MB, input included"], rows)


# Takes the shape, the size in bytes and the number of passes.
HOSTILE: str = """
use std::collections::BTreeMap;

use immutable_core::{Immutable, report};

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
struct Node {
    #[immutable(range = 1..)]
    n: u8,
    #[immutable(inner(range = 1..))]
    #[serde(default)]
    list: Vec<u8>,
    #[serde(default)]
    map: BTreeMap<String, Vec<u8>>,
    next: Option<Box<Node>>,
    tagged: Option<Box<Tagged>>,
}

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
#[serde(tag = "t")]
enum Tagged {
    Node(Node),
}

fn main() {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let (bytes, passes): (usize, usize) = (words[1].parse().unwrap(), words[2].parse().unwrap());
    let list = |item: &str| format!(r#""list":[{}0]"#, format!("{item},").repeat(bytes / 2));
    let text = match words[0].as_str() {
        "deep" => format!("{}{{{}}}{}", r#"{"next":"#.repeat(100), list("1"), "}".repeat(100)),
        "deep tagged enums" => format!(r#"{{{}{}{}}}"#, r#""tagged":{"t":"Node","#.repeat(100), list("1"), "}".repeat(100)),
        "wide" => format!("{{{}\\"n\\":0}}", (0..bytes / 12).map(|n| format!(r#""k{n:06}":1,"#)).collect::<String>()),
        "long keys" => format!(r#"{{"map":{{"{}":[{}0]}}}}"#, "k".repeat(bytes), "-1,".repeat(200)),
        _ => format!("{{{}}}", list("0")),
    };
    for _ in 0..passes {
        let problems = report::from_json::<Node>(std::hint::black_box(&text)).err().unwrap();
        assert!(serde_json::to_string(&problems.detailed()).unwrap().len() < 1_000_000);
    }
}
"""


def hostile() -> None:
    program = executable("hostile", [SERDE, 'serde_json = "1"', records.ours("report", "serde_json1")], HOSTILE)
    rows: list[list[str]] = []
    for shape in ("deep", "deep tagged enums", "wide", "long keys", "a fault in every item"):
        small, large = (program.cost(shape, str(size)) for size in (100_000, 1_000_000))
        rows.append([shape, f"{small / 1e6:.1f}", f"{large / 1e6:.1f}", f"{large / small:.1f}"])
    table("report, hostile JSON, release", ["", "M instructions, 100 kB", "1 MB", "growth"], rows)
