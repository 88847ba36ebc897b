//! The attributes that are not ours: Rust's, serde's and the integrations'.

use std::{collections::BTreeSet, fs, path::Path, sync::LazyLock};

use proc_macro2::{TokenStream, TokenTree};
use proptest::{prelude::*, strategy::Union};
use syn::LitStr;

use super::{Source, inside, one_of, several, word_of};
use crate::integrations::{self, INTEGRATIONS};

/// An attribute's name, and the entries that the macro may look for in it.
type Helper = (&'static str, Vec<String>);

static HELPERS: LazyLock<Vec<Helper>> = LazyLock::new(|| {
    let mut helpers = Vec::new();
    for integration in INTEGRATIONS {
        let entries = words_in_files_about(&integration.krate.replace('-', "_"));
        for attr in integration.attrs {
            helpers.push((*attr, entries.clone()));
        }
    }
    helpers
});

static SERDE: LazyLock<Helper> = LazyLock::new(|| ("serde", words_in_files_about("serde")));

/// The contents of any `#[..]`.
pub fn any_meta() -> Source {
    let of_rust = one_of(&[
        r#"doc = "{ \" \\ [`Self`]""#,
        r#"doc(hidden, alias = "a")"#,
        "deprecated",
        r#"expect(a, reason = "b")"#,
        "allow()",
        "repr(packed)",
    ]);
    let malformed = one_of(&[
        r#"serde(, rename(a), bound = "T: 'de", remote)"#,
        "serde = 1",
    ]);
    prop_oneof![
        4 => of_rust,
        6 => helper_meta(&SERDE),
        1 => malformed,
        6 => Union::new(HELPERS.iter().map(helper_meta)),
    ]
    .boxed()
}

/// A trait that may be in `#[derive(..)]`.
pub fn trait_name() -> Source {
    let foreign: Vec<_> = integrations::traits()
        .into_iter()
        .map(|id| id.name())
        .collect();
    let common = "Debug Clone Copy PartialEq Eq Hash Serialize Deserialize Default";
    prop_oneof![word_of(common), one_of(&foreign)].boxed()
}

fn helper_meta((attr, entries): &Helper) -> Source {
    let mut names = vec!["unknown"];
    names.extend(entries.iter().map(String::as_str));
    let argument = prop_oneof![
        one_of(&[""]),
        one_of(&[
            r#"= "a::b""#,
            r#"= "camelCase""#,
            r#"= "Self""#,
            r#"= "Self::(""#,
            r#"= "a b""#,
            r#"= """#,
            "= Self::f",
            "= A<u8, T>",
            r#"(serialize = "a", deserialize = "b")"#,
            "()",
        ]),
    ];
    let entry =
        (one_of(&names), argument).prop_map(|(name, argument)| format!("{name} {argument}"));
    inside(&format!("{attr}($)"), several(entry.boxed(), 3, ", "))
}

/// The one-word string literals in the source files that have `krate` in their path. They include
/// each entry that the macro asks for by name, as in `entries.has("flatten")`.
fn words_in_files_about(krate: &str) -> Vec<String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut words = BTreeSet::new();
    let mut paths = vec![root.clone()];
    while let Some(path) = paths.pop() {
        if path.is_dir() {
            paths.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if path
            .strip_prefix(&root)
            .unwrap()
            .to_string_lossy()
            .contains(krate)
        {
            add_words(
                fs::read_to_string(path).unwrap().parse().unwrap(),
                &mut words,
            );
        }
    }
    words.into_iter().collect()
}

fn add_words(tokens: TokenStream, words: &mut BTreeSet<String>) {
    for tree in tokens {
        if let TokenTree::Group(group) = &tree {
            add_words(group.stream(), words);
        } else if let Ok(string) = syn::parse2::<LitStr>(tree.into()) {
            let word = string.value();
            let is_snake_case = word.chars().all(|letter| matches!(letter, 'a'..='z' | '_'));
            if is_snake_case && word.len() > 1 {
                words.insert(word);
            }
        }
    }
}
