//! Tests of the manual: its index is complete, its links work, its examples are compiled, and the
//! compiler output that it shows is real.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use regex::{Captures, Regex};

const REFERENCE: &str = "immutable-core/src/reference";

/// The files whose doctests compile the pages outside the reference.
const DOCTEST_ROOTS: [&str; 4] = [
    "tests/support/manual.rs",
    "tests/crates/database/src/lib.rs",
    "tests/crates/ecosystem/src/lib.rs",
    "tests/crates/migrating/src/lib.rs",
];

fn read(path: impl AsRef<Path>) -> String {
    let path = path.as_ref();
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// Every Markdown file of the manual.
fn pages() -> Vec<PathBuf> {
    let mut pages = vec![PathBuf::from("README.md")];
    for folder in ["docs", "docs/recipes", REFERENCE] {
        for entry in fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            if path.is_file() {
                pages.push(path);
            }
        }
    }
    pages
}

/// The first capture group of each match.
fn find_all(pattern: &str, text: &str) -> Vec<String> {
    Regex::new(pattern)
        .unwrap()
        .captures_iter(text)
        .map(|found| found[1].to_owned())
        .collect()
}

#[test]
fn the_index_has_every_option_and_feature() {
    let index = read(format!("{REFERENCE}/derive.md"));
    let code_spans = find_all(r"`(.+?)`", &index).join(" ");
    let words = find_all(r"(\w+)", &code_spans);

    let mut table = read("immutable-derive/src/parse/table/rows.rs");
    for entry in fs::read_dir("immutable-derive/src/rules").unwrap() {
        let path = entry.unwrap().path();
        if path.is_file() {
            table += &read(path);
        }
    }
    let options = find_all(
        r#"(?:flag|value|list|derivable|grammar::\w+)\(\s*"(\w+)""#,
        &table,
    );
    assert!(options.len() > 50, "the table of options has moved");

    let manifest = read("immutable-core/Cargo.toml");
    let (_, feature_section) = manifest.split_once("[features]").unwrap();
    let features = find_all(r"(?m)^([a-z]\w*) = \[", feature_section);
    assert!(features.len() > 20, "the list of features has moved");

    for name in options.iter().chain(&features) {
        assert!(words.contains(name), "the index lacks `{name}`");
    }
}

/// The anchors that rustdoc and Markdown viewers make from a page's headings.
fn anchors(page: &str) -> Vec<String> {
    let code_block = Regex::new(r"(?ms)^```.*?^```$").unwrap();
    let prose = code_block.replace_all(page, "");
    let is_dropped = |c: char| !c.is_alphanumeric() && c != '-' && c != '_';
    find_all(r"(?m)^#+ (.+)$", &prose)
        .iter()
        .map(|heading| heading.to_lowercase().replace(' ', "-"))
        .map(|anchor| anchor.replace(is_dropped, ""))
        .collect()
}

/// The file that a link on `page` leads to. `None` for a Rust item, which rustdoc checks.
fn linked_file(page: &Path, target: &str) -> Option<PathBuf> {
    let chapter = match target {
        "" => return Some(page.to_owned()),
        "derive@Immutable" | "derive@crate::Immutable" => "derive",
        "macro@frozen" | "macro@crate::frozen" => "frozen",
        _ => match target.strip_prefix("crate::manual::") {
            Some(chapter) => chapter,
            None if target.contains([':', '@']) => return None,
            None => return Some(page.with_file_name(target)),
        },
    };
    Some(format!("{REFERENCE}/{chapter}.md").into())
}

#[test]
fn every_link_leads_to_a_page_and_a_heading() {
    for page in pages() {
        for link in find_all(r"\]\(([^ ]+?)\)", &read(&page)) {
            let (target, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let Some(file) = linked_file(&page, target) else {
                continue;
            };
            let exists = if anchor.is_empty() {
                file.exists()
            } else {
                anchors(&read(file)).contains(&anchor.to_owned())
            };
            assert!(exists, "{} has the broken link {link}", page.display());
        }
    }
}

#[test]
fn every_page_is_a_doctest() {
    let mut roots = DOCTEST_ROOTS.map(read).concat();
    for file in ["lib.rs", "manual.rs", "report.rs"] {
        roots += &read(Path::new("immutable-core/src").join(file));
    }
    for page in pages() {
        let path = page.strip_prefix("immutable-core/src").unwrap_or(&page);
        let end_of_include = format!("{}\")", path.display());
        assert!(
            roots.contains(&end_of_include),
            "nothing compiles the examples of {}: include it in one of {DOCTEST_ROOTS:?}",
            page.display()
        );
    }
}

/// What a page shows of a UI test's file: a `.stderr` from its start, or the item above `fn main`.
fn excerpt(path: &str, line_limit: usize) -> String {
    let file = read(path);
    let shown = match file.split_once("\n\nfn main") {
        Some((items, _)) => items.rsplit("\n\n").next().unwrap(),
        None => &file,
    };
    // The UI tests' folder means nothing to a reader.
    let shown = shown.replace("--> manual/", "--> ");
    let lines = shown.lines().take(line_limit);
    lines.flat_map(|line| [line, "\n"]).collect()
}

/// A page quotes a UI test by putting one of these comments above a code block:
///
/// ```text
/// <!-- ui-tests/manual/assign.rs -->
/// <!-- ui-tests/manual/assign.stderr -->
/// <!-- ui-tests/manual/assign.stderr, first 5 lines -->
/// ```
///
/// `SNAPSHOTS=overwrite cargo test --test manual` fills the blocks in from those files.
#[test]
fn quoted_errors_equal_the_ui_tests() {
    let quotation = Regex::new(concat!(
        r"(?ms)^(?<opening><!-- (?<path>ui-tests/\S+?)(?:, first (?<limit>\d+) lines)? -->\n",
        r"```[\w,]*\n).*?^```$",
    ))
    .unwrap();
    let overwrite = env::var("SNAPSHOTS").is_ok_and(|value| value == "overwrite");

    for page in pages() {
        let text = read(&page);
        let name = page.display();
        let expected = quotation.replace_all(&text, |found: &Captures<'_>| {
            let line_limit = match found.name("limit") {
                Some(limit) => limit.as_str().parse().unwrap(),
                None => usize::MAX,
            };
            let block = excerpt(&found["path"], line_limit);
            format!("{}{block}```", &found["opening"])
        });
        if expected != text {
            assert!(
                overwrite,
                "{name} differs from the UI tests that it quotes: \
                 run `SNAPSHOTS=overwrite cargo test --test manual`, and read the result"
            );
            fs::write(&page, expected.as_bytes()).unwrap();
        }

        let unquoted = quotation.replace_all(&text, "");
        for sign in ["<!-- ui-tests", "error[E", "```rust,ignore"] {
            assert!(
                !unquoted.contains(sign),
                "{name} has {sign:?} outside a quotation of a UI test"
            );
        }
    }
}
