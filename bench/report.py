"""What the feature `report` costs to run: on valid, failing and hostile input."""

import records
from measure import executable, table
from whole_job import SERDE

# Takes the size in bytes, the number of faults and the number of passes. The faults are spread over
# the last tenth, so that the plain pass before the search reads most of the document.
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
        text += &format!(r#"{{"contactMail":"person{n}@example.test","items":["#);
        text += &format!(r#"{{"sku":"A-{n}","unitPrice":100,"note":"fragile"}},"#);
        text += &format!(r#"{{"sku":"B-{n}","unitPrice":7,"note":null}},"#);
        text += &format!(r#"{{"sku":"C-{n}",{last}}}]}}"#);
    }
    text += "]";
    for _ in 0..passes {
        let text = std::hint::black_box(&text);
        assert_eq!(READ, faults);
    }
}
"""
PLAIN_READ: str = "std::hint::black_box(serde_json::from_str::<Vec<Order>>(text)).map_or(1, |_| 0)"
REPORT_READ: str = """
    std::hint::black_box(immutable_core::report::from_json::<Vec<Order>>(text))
        .map_or_else(|all| all.iter().count(), |_| 0)
"""


def run_time() -> None:
    common = [SERDE, 'serde_json = "1"']
    off = executable("report-off", [*common, records.OURS], PROGRAM.replace("READ", PLAIN_READ))
    with_report = records.ours("report", "serde_json1")
    on = executable("report-on", [*common, with_report], PROGRAM.replace("READ", REPORT_READ))
    rows: list[list[str]] = []
    for megabytes in (1, 10):
        size = str(megabytes * 1_000_000)
        runs = [
            (off, "0", "feature off, valid"),
            (on, "0", "feature on, valid"),
            (on, "100", "feature on, 100 faults"),
        ]
        counts = [program.cost(size, faults) for program, faults, _ in runs]
        for (program, faults, name), count in zip(runs, counts, strict=True):
            peak = program(size, faults, "1").peak_heap() / 1e6
            figures = [f"{count / 1e6:.1f}", f"{count / counts[0]:.2f}", f"{peak:.1f}"]
            rows.append([f"{megabytes} MB, {name}", *figures])
    header = ["", "M instructions", "plain passes", "peak heap MB, input included"]
    table("report, reading JSON, release", header, rows)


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

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
struct Search {
    #[immutable(range = 1..)]
    n: u8,
}

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
struct Filters {
    #[serde(flatten)]
    #[immutable(inner(len = 1..))]
    all: BTreeMap<String, String>,
}

fn document(shape: &str, bytes: usize) -> String {
    let list = |item: &str| format!(r#""list":[{}0]"#, format!("{item},").repeat(bytes / 2));
    let entries = |entry: fn(usize) -> String| (0..bytes / 12).map(entry).collect::<String>();
    let ends = "}".repeat(100);
    match shape {
        "deep" => format!("{}{{{}}}{ends}", r#"{"next":"#.repeat(100), list("1")),
        "deep tagged enums" => {
            format!("{{{}{}{ends}}}", r#""tagged":{"t":"Node","#.repeat(100), list("1"))
        }
        "wide" => format!(r#"{{{}"n":0}}"#, entries(|n| format!(r#""k{n:06}":1,"#))),
        "long keys" => format!(r#"{{"map":{{"{}":[{}0]}}}}"#, "k".repeat(bytes), "-1,".repeat(200)),
        "a fault in every item" => format!("{{{}}}", list("0")),
        "undecodable values" => format!(r#"{{"x":[{}0],"n":0}}"#, "1e999,".repeat(bytes / 6)),
        "query, wide" => entries(|n| format!("k{n:06}=123&")) + "n=0",
        "query, one key repeated" => "n=1&".repeat(bytes / 4),
        "query, one long value" => format!("n={}", "%FF".repeat(bytes / 3)),
        "query, a fault in every value" => entries(|n| format!("key{n:07}=&")),
        _ => panic!("no such shape"),
    }
}

fn main() {
    let words: Vec<String> = std::env::args().skip(1).collect();
    let shape = words[0].as_str();
    let text = document(shape, words[1].parse().unwrap());
    for _ in 0..words[2].parse().unwrap() {
        let text = std::hint::black_box(&text);
        let problems = match shape {
            "query, a fault in every value" => report::from_query::<Filters>(text).err(),
            _ if shape.starts_with("query") => report::from_query::<Search>(text).err(),
            _ => report::from_json::<Node>(text).err(),
        };
        assert!(serde_json::to_string(&problems.unwrap().detailed()).unwrap().len() < 1_000_000);
    }
}
"""
# A form is read by the same code as a query.
HOSTILE_SHAPES: list[str] = [
    "deep",
    "deep tagged enums",
    "wide",
    "long keys",
    "a fault in every item",
    "undecodable values",
    "query, wide",
    "query, one key repeated",
    "query, one long value",
    "query, a fault in every value",
]


def hostile() -> None:
    ours = records.ours("report", "serde_json1", "urlencoded07")
    program = executable("hostile", [SERDE, 'serde_json = "1"', ours], HOSTILE)
    rows: list[list[str]] = []
    for shape in HOSTILE_SHAPES:
        small, large = (program.cost(shape, str(size)) for size in (100_000, 1_000_000))
        rows.append([shape, f"{small / 1e6:.1f}", f"{large / 1e6:.1f}", f"{large / small:.1f}"])
    header = ["", "M instructions, 100 kB", "1 MB", "growth"]
    table("report, hostile input, release", header, rows)
