//! The error for an option that is not in the table, or not in its place.

use super::table::{ListContext, OPTIONS, Place, Spec};
use crate::{integrations, integrations::Effect};

/// The message, and the option that was meant, if that is clear.
pub fn unknown(name: &str, context: ListContext) -> (String, Option<&'static Spec>) {
    let ListContext {
        specs,
        place,
        within,
    } = context;
    if let Some(spec) = specs.iter().find(|spec| spec.name == name) {
        let (here, there) = if place == Place::Field {
            ("a field", "the struct")
        } else {
            ("the struct", "a field")
        };
        let fix = if spec.instead.is_empty() {
            "move it there"
        } else {
            spec.instead
        };
        let shown = within.map_or_else(|| name.to_owned(), |outer| format!("{outer}({name})"));
        return (
            format!("`{shown}` goes on {there}, not on {here}: {fix}"),
            Some(spec),
        );
    }
    if within.is_none() && place == Place::Record && name.starts_with(char::is_uppercase) {
        return (
            format!("unknown option `{name}`: a trait goes inside `derive({name})`"),
            None,
        );
    }
    let fitting = || specs.iter().filter(|spec| spec.fits(place));
    let all = || {
        fitting()
            .map(|spec| format!("`{}`", spec.name))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let is_ours = OPTIONS.iter().any(|spec| spec.name == name);
    let is_trait_list = within == Some("derive");
    let near = match name {
        "message" | "msg" | "error" if context.find("reason").is_some() => context.find("reason"),
        _ if is_trait_list && is_another_derive(name) => None,
        _ => typo_of(name, fitting()),
    };
    let fix = match (near, within) {
        (Some(near), _) => format!("did you mean `{}`?", near.name),
        (None, Some("frozen")) if is_ours => format!("write it below, as `#[immutable({name})]`"),
        (None, Some("derive")) if context.find("Clone").is_none() => {
            return (other_derive(name), None);
        }
        (None, Some(outer)) if is_ours && !is_trait_list => {
            format!("it takes {}; write `{name}` beside `{outer}(..)`", all())
        }
        (None, Some(_)) => format!("it takes {}", all()),
        (None, None) => match typo_of(name, specs.iter()) {
            Some(near) if place == Place::Field => {
                format!("did you mean `{}`, which goes on the struct?", near.name)
            }
            Some(near) => format!("did you mean `{}`, which goes on a field?", near.name),
            None => elsewhere(name, place),
        },
    };
    let list = within
        .map(|outer| format!(" in `{outer}(..)`"))
        .unwrap_or_default();
    (format!("unknown option `{name}`{list}: {fix}"), near)
}

/// For a trait that `derive(..)` does not take. A plain derive is advised only where it cannot make or change a record.
fn other_derive(name: &str) -> String {
    let plain_derive =
        format!("`{name}` needs no help from the record: put it in a plain `#[derive({name})]`");
    match name {
        "Debug" | "Clone" | "Copy" | "PartialEq" | "PartialOrd" | "Serialize" | "Error"
        | "TryInto" => plain_derive,
        _ if only_reads(name) => plain_derive,
        "AsMut" | "BorrowMut" | "DerefMut" | "IndexMut" => {
            format!(
                "a record gives out no `&mut`: remove `{name}`, and change it with `with_…`, `map` or `draft`"
            )
        }
        "Encode" | "Decode" => format!(
            "for sqlx, `Type` gives `{name}` too: write `Type`; for another crate, write `draft(derive({name}))`, and freeze the draft"
        ),
        _ => format!(
            "`derive(..)` cannot run the checks in `{name}`: if it makes or changes values, write `draft(derive({name}))` and freeze the draft, or \
             implement it by hand with the constructor"
        ),
    }
}

fn elsewhere(name: &str, place: Place) -> String {
    match (name, place) {
        ("vis" | "prefix", _) => format!("it goes inside `get({name} = ..)` or `with({name} = ..)`"),
        ("shared", _) => "write `#[frozen(shared)]` in place of the derive".to_owned(),
        ("frozen", _) => "write `#[frozen]` in place of the derive".to_owned(),
        ("reason" | "code", _) => format!("it goes inside its rule, as in `len(1..=20, {name} = \"..\")`"),
        ("field", _) => "it goes inside the struct's check, as in `check(f, field = end)`".to_owned(),
        ("attr", _) => "it goes inside `draft(attr(..))`".to_owned(),
        (_, Place::Field) => {
            "to test the value, write `check = function`; the docs of `Immutable` open with a table of all options"
                .to_owned()
        }
        (_, Place::Record) => {
            "to test the record, write `check = function`; the docs of `Immutable` open with a table of all options"
                .to_owned()
        }
    }
}

/// Real derives that are a slip of the finger from one of ours.
fn is_another_derive(name: &str) -> bool {
    matches!(
        name,
        "Serialize"
            | "AsMut"
            | "DerefMut"
            | "Debug"
            | "Error"
            | "Add"
            | "Not"
            | "BorrowMut"
            | "TryInto"
    ) || only_reads(name)
}

/// The one option that `name` is a likely slip for.
fn typo_of(name: &str, specs: impl Iterator<Item = &'static Spec>) -> Option<&'static Spec> {
    let name = name.to_lowercase();
    let most_edits = match name.len() {
        0..=2 => 0,
        3..=6 => 1,
        7..=40 => 2,
        _ => return None,
    };
    let near: Vec<(usize, &Spec)> = specs
        .map(|spec| (strsim::osa_distance(&name, &spec.name.to_lowercase()), spec))
        .filter(|(edits, _)| *edits <= most_edits)
        .collect();
    let (fewest, nearest) = *near.iter().min_by_key(|(edits, _)| *edits)?;
    near.iter()
        .all(|(edits, spec)| *edits > fewest || spec.name == nearest.name)
        .then_some(nearest)
}

/// Whether it is an integration's trait that only reads a record.
fn only_reads(name: &str) -> bool {
    integrations::traits()
        .iter()
        .any(|other| other.name() == name && other.has_effect(Effect::Reads))
}
