//! Whole expansions, kept in `tests/snapshots` so that a change to generated code shows in review.
//!
//! Each file has a struct, the line `// expands to`, and the macro's output for that struct.
//! `SNAPSHOTS=overwrite cargo test` rewrites the outputs. To add a snapshot, write the first two
//! parts in a new file and run that.

use std::{env, fs, mem, path::Path};

use proc_macro2::TokenTree;
use syn::{Block, ImplItem, ItemImpl, Macro, Stmt, parse_quote, visit_mut, visit_mut::VisitMut};

use crate::lang::attrs::last_name;

const SEPARATOR: &str = "\n// expands to\n";
/// These show the output with the `report` feature of `immutable-core` on.
const WITH_REPORT: [&str; 3] = ["enumeration.txt", "patch.txt", "report.txt"];

/// Expands each `if_report! { { .. } else { .. } }` as `immutable-core` would.
struct ExpandIfReport {
    has_report: bool,
}

impl ExpandIfReport {
    /// The chosen branch, with its braces. `None` for any other macro.
    fn branch(&self, call: &Macro) -> Option<TokenTree> {
        if last_name(&call.path) != "if_report" {
            return None;
        }
        let mut trees = call.tokens.clone().into_iter();
        if self.has_report {
            trees.next()
        } else {
            trees.last()
        }
    }
}

impl VisitMut for ExpandIfReport {
    fn visit_block_mut(&mut self, block: &mut Block) {
        for statement in mem::take(&mut block.stmts) {
            if let Stmt::Macro(call) = &statement
                && let Some(branch) = self.branch(&call.mac)
            {
                let branch: Block = parse_quote!(#branch);
                block.stmts.extend(branch.stmts);
            } else {
                block.stmts.push(statement);
            }
        }
        visit_mut::visit_block_mut(self, block);
    }

    fn visit_item_impl_mut(&mut self, block: &mut ItemImpl) {
        for item in mem::take(&mut block.items) {
            if let ImplItem::Macro(call) = &item
                && let Some(branch) = self.branch(&call.mac)
            {
                let branch: ItemImpl = parse_quote!(impl Any #branch);
                block.items.extend(branch.items);
            } else {
                block.items.push(item);
            }
        }
        visit_mut::visit_item_impl_mut(self, block);
    }
}

#[test]
fn every_expansion_matches_its_snapshot() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/snapshots");
    let overwrites = env::var_os("SNAPSHOTS").is_some_and(|value| value == "overwrite");
    let mut compared = 0;
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let stored = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        let (source, _) = stored.split_once(SEPARATOR).unwrap();

        let mut output = syn::parse2(super::expand(source)).unwrap();
        let has_report = WITH_REPORT.iter().any(|name| path.ends_with(name));
        ExpandIfReport { has_report }.visit_file_mut(&mut output);
        let actual = format!("{source}{SEPARATOR}\n{}", prettyplease::unparse(&output));

        assert!(!actual.contains("compile_error"), "{actual}");
        if overwrites {
            fs::write(&path, &actual).unwrap();
        } else {
            assert_eq!(actual, stored, "{} is out of date", path.display());
        }
        compared += 1;
    }
    assert!(compared > 0, "there are no snapshots");
}
