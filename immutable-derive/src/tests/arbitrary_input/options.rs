//! The contents of `#[immutable(..)]`, in every form that the table allows, and in some that it
//! does not.

use proptest::{prelude::*, strategy::Union};

use super::{Source, inside, items, one_of, several, word_of};
use crate::parse::table::{FROZEN, Kind, List, OPTIONS, Place, RULES, Spec};

/// How deep `inner(inner(..))` goes.
const MOST_LISTS: usize = 3;

pub fn immutable_attribute(place: Place) -> Source {
    let option = prop_oneof![
        30 => option_among(OPTIONS, place, 0),
        1 => one_of(&OPTIONS.iter().map(|spec| spec.example).collect::<Vec<_>>()),
        1 => any_tokens(),
    ];
    inside("#[immutable($)]", several(option.boxed(), 4, ", "))
}

/// The macro's tests write `#[frozen]` as `#[__frozen()]`.
pub fn frozen_attribute() -> Source {
    let options = several(option_among(FROZEN, Place::Record, 0), 1, ", ");
    inside("#[__frozen($)]", options)
}

/// `depth` is the number of lists that the option is in.
fn option_among(specs: &[Spec], place: Place, depth: usize) -> Source {
    let fitting = specs.iter().filter(|spec| spec.fits(place));
    Union::new(fitting.map(|spec| option(spec, place, depth))).boxed()
}

fn option(spec: &Spec, place: Place, depth: usize) -> Source {
    let name = spec.name;
    let mut forms = vec![one_of(&[spec.example])];
    if spec.bare {
        forms.push(one_of(&[name]));
    }
    if let Some(kind) = spec.value {
        forms.push(inside(&format!("{name} = $"), value(kind)));
    }
    if let Some(list) = spec.list
        && depth < MOST_LISTS
    {
        let entries = list_entries(spec, list, place, depth + 1);
        forms.push(inside(&format!("{name}($)"), entries));
    }
    Union::new(forms).boxed()
}

fn list_entries(spec: &Spec, list: List, place: Place, depth: usize) -> Source {
    let options = |specs| several(option_among(specs, place, depth), 3, ", ");
    match (list, spec.value) {
        (List::Items(kind), _) => several(value(kind), 3, ", "),
        (List::Settings(specs), Some(kind)) => (value(kind), options(specs))
            .prop_map(|(value, settings)| format!("{value}, {settings}"))
            .boxed(),
        (List::Options(specs) | List::Settings(specs), _) => options(specs),
        (List::Traits(specs), _) => options(specs()),
        (List::Rules, _) => options(RULES),
    }
}

/// A value of this kind. Most are awkward in some way, and the names are those of fields.
fn value(kind: Kind) -> Source {
    match kind {
        Kind::Attribute => super::attributes::any_meta(),
        Kind::Choices => one_of(&["[1, 2]", r#"["a", "{"]"#, "[]", "&[A, -1.5]", "Self::ALL"]),
        Kind::Expr => one_of(&[
            "1",
            "a + r#type",
            "b.len()",
            "None",
            r#""{a} {é:_1$}""#,
            r#"format!("{a} {_1}")"#,
            "Self::new()",
            "{ let a = 1; return a }",
        ]),
        Kind::Function => one_of(&["f", "Self::f", "<T as A>::f", "|a| a.b > 0", "|a, b| a"]),
        Kind::Lengths => one_of(&["3", "1..", "..=N", "5..2", "..", "LIMITS"]),
        Kind::Member => prop_oneof![items::field_name(), word_of("0 9")].boxed(),
        Kind::Name => prop_oneof![items::field_name(), word_of("r#in R RDraft")].boxed(),
        Kind::Path => prop_oneof![super::attributes::trait_name(), word_of("a::B ::a")].boxed(),
        Kind::Predicate => one_of(&["T: A<u8, u8>", "'a: 'static", "for<'b> &'b T: A"]),
        Kind::Prefix => word_of("_ get_ r#try try_"),
        Kind::Range => one_of(&[
            "..",
            "1..=9",
            "9..1",
            "-1.5..N",
            r#"'{'..="\\""#,
            "Self::RANGE",
        ]),
        Kind::String => one_of(&[r#""^[a-z]+$""#, r#""(""#, r#""""#, r#"r"\d{2}`""#]),
        Kind::Text => one_of(&[r#""is {bad}""#, r#""""#, "Self::REASON"]),
        Kind::Type => {
            prop_oneof![items::field_type(), one_of(&["dyn A + B", "E<u8, Self>"])].boxed()
        }
        Kind::Vis => one_of(&[r#""""#, r#""pub""#, r#""pub(crate)""#, r#""pub(in a)""#]),
    }
}

/// Any tokens with balanced brackets, rich in those that options use.
pub fn any_tokens() -> Source {
    let mut names = Vec::new();
    add_names(OPTIONS, &mut names);
    let token = prop_oneof![
        3 => one_of(&names),
        2 => word_of("= ,"),
        1 => word_of("self Self _ r#type é u8 T move as dyn fn"),
        2 => word_of(":: : < > -> | || & .. ..= ! ? # + - * ; ."),
        1 => word_of(r#"'a 1 1.5 "" "pub" "pub(" "{\"\\" b"x" 'c'"#),
    ];
    let tree = token.prop_recursive(3, 16, 4, |tree| {
        let contents = several(tree, 3, " ");
        prop_oneof![
            3 => inside("($)", contents.clone()),
            1 => inside("[$]", contents.clone()),
            1 => inside("{$}", contents),
        ]
    });
    several(tree.boxed(), 6, " ")
}

/// The names of these options, and of those in their lists.
fn add_names(specs: &[Spec], names: &mut Vec<&'static str>) {
    for spec in specs {
        if !names.contains(&spec.name) {
            names.push(spec.name);
        }
        match spec.list {
            Some(List::Options(specs) | List::Settings(specs)) => add_names(specs, names),
            Some(List::Traits(specs)) => add_names(specs(), names),
            Some(List::Items(_) | List::Rules) | None => {}
        }
    }
}
