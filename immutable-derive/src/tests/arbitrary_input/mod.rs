//! Whatever the options and the struct, the macro does not panic, its output parses, and each of
//! its errors points into the input.
//!
//! The inputs follow from the table of options and from the integrations' descriptors, so a new
//! option, rule or trait is generated without a change here.

mod attributes;
mod items;
mod options;

use std::collections::BTreeSet;

use proc_macro2::TokenTree;
use proptest::{
    prelude::*,
    sample::select,
    strategy::ValueTree,
    test_runner::{RngSeed, TestRunner},
};

use self::{items::item, options::any_tokens};
use super::expand;
use crate::{integrations::INTEGRATIONS, parse::table::OPTIONS};

/// A strategy for a piece of source code.
type Source = BoxedStrategy<String>;

fn one_of(choices: &[&str]) -> Source {
    let choices: Vec<String> = choices.iter().map(|choice| choice.to_string()).collect();
    select(choices).boxed()
}

/// One of the words in `text`.
fn word_of(text: &str) -> Source {
    one_of(&text.split_whitespace().collect::<Vec<_>>())
}

/// Up to `most` pieces, with `separator` between them.
fn several(piece: Source, most: usize, separator: &'static str) -> Source {
    let pieces = prop::collection::vec(piece, 0..=most);
    pieces
        .prop_map(move |pieces| pieces.join(separator))
        .boxed()
}

/// Puts the piece in place of the `$` in `template`.
fn inside(template: &str, piece: Source) -> Source {
    let template = template.to_owned();
    piece
        .prop_map(move |piece| template.replace('$', &piece))
        .boxed()
}

fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 1500,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_output_parses_and_its_errors_have_spans(source in item()) {
        let output = expand(&source);
        if let Err(error) = syn::parse2::<syn::File>(output.clone()) {
            prop_assert!(false, "{error} in {output}");
        }
        for tree in output {
            if matches!(&tree, TokenTree::Ident(ident) if ident == "compile_error") {
                let text = tree.span().source_text().unwrap_or_default();
                prop_assert!(!text.is_empty() && source.contains(&text));
            }
        }
    }

    #[test]
    fn a_half_typed_struct_is_no_panic(head in any_tokens(), body in any_tokens()) {
        let sources = [
            format!("struct R {head} {{ {body} }}"),
            format!("struct R<{head}>({body});"),
            format!("enum R {{ {body} }}"),
            head,
        ];
        for source in sources {
            prop_assert!(!expand(&source).is_empty());
        }
    }
}

#[test]
fn every_option_trait_and_attribute_is_generated() {
    let mut missing = BTreeSet::new();
    missing.extend(OPTIONS.iter().map(|spec| spec.name));
    for integration in INTEGRATIONS {
        missing.extend(integration.attrs);
        missing.extend(integration.traits.iter().map(|trait_id| trait_id.name()));
    }

    let items = item();
    let mut runner = TestRunner::new(config());
    for _ in 0..config().cases {
        let source = items.new_tree(&mut runner).unwrap().current();
        for word in source.split(|letter: char| !letter.is_alphanumeric() && letter != '_') {
            missing.remove(word);
        }
    }
    assert!(missing.is_empty(), "never generated: {missing:?}");
}

/// Few seeds give these.
#[test]
fn the_output_parses_for_rare_inputs() {
    let sources = [
        "struct R { #[immutable(check = f)] a: dyn A + B }",
        r#"#[immutable(derive(Queryable))] struct R { #[diesel(deserialize_as = "a")] a: u8 }"#,
        "#[immutable(derive(Parser))] struct R { #[arg(id = A<u8>)] #[immutable(finite)] a: f32 }",
        "#[immutable(derive(Args), default)] struct R { #[arg(action = A<u8>)] a: bool }",
        "#[immutable(derive(ToSchema))] struct R(#[schema(ignore = A<u8>)] u8, u8);",
    ];
    for source in sources {
        assert!(syn::parse2::<syn::File>(expand(source)).is_ok(), "{source}");
    }
}
