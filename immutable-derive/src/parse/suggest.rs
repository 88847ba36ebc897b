//! The error for an option that is not in the table, or is in the wrong place.

use super::table::{ListContext, OPTIONS, Place, Spec};
use crate::integrations::{self, Effect};

pub struct Suggestion {
    pub message: String,
    /// The option that the user meant, if that is clear.
    pub meant: Option<&'static Spec>,
}

pub fn unknown(name: &str, context: ListContext) -> Suggestion {
    if let Some(spec) = find_anywhere(name, context.specs) {
        return Suggestion {
            message: misplaced(spec, context),
            meant: Some(spec),
        };
    }
    let unknown = match context.within {
        Some(outer) => format!("unknown option `{name}` in `{outer}(..)`"),
        None => format!("unknown option `{name}`"),
    };
    let is_on_struct = context.within.is_none() && context.place == Place::Record;
    if is_on_struct && name.starts_with(char::is_uppercase) {
        return Suggestion {
            message: format!("{unknown}: a trait goes inside `derive({name})`"),
            meant: None,
        };
    }

    let meant = similar_option(name, context);
    // The `derive(..)` of a builder takes `Clone`, and the record's own does not.
    let is_record_derive = context.within == Some("derive") && context.find("Clone").is_none();
    let message = if let Some(meant) = meant {
        format!("{unknown}: did you mean `{}`?", meant.name)
    } else if is_record_derive {
        unsupported_derive(name)
    } else if let Some(outer) = context.within {
        format!("{unknown}: {}", fix_in_list(name, outer, context))
    } else {
        format!("{unknown}: {}", fix_at_top_level(name, context))
    };
    Suggestion { message, meant }
}

/// The option of this name, whether it goes on the struct or on a field.
pub fn find_anywhere(name: &str, specs: &'static [Spec]) -> Option<&'static Spec> {
    specs.iter().find(|spec| spec.name == name)
}

pub fn is_our_option(name: &str) -> bool {
    find_anywhere(name, OPTIONS).is_some()
}

fn misplaced(spec: &Spec, context: ListContext) -> String {
    let option = match context.within {
        Some(outer) => format!("{outer}({})", spec.name),
        None => spec.name.to_owned(),
    };
    let places = match context.place {
        Place::Field => "on the struct, not on a field",
        Place::Record => "on a field, not on the struct",
    };
    let fix = if spec.instead.is_empty() {
        "move it there"
    } else {
        spec.instead
    };
    format!("`{option}` goes {places}: {fix}")
}

/// The option of this list that the user probably meant.
fn similar_option(name: &str, context: ListContext) -> Option<&'static Spec> {
    if matches!(name, "message" | "msg" | "error")
        && let Some(reason) = context.find("reason")
    {
        return Some(reason);
    }
    if context.within == Some("derive") && is_another_derive(name) {
        return None;
    }
    typo_of(name, context.specs, Some(context.place))
}

/// The fix for an unknown option inside `outer(..)`.
fn fix_in_list(name: &str, outer: &str, context: ListContext) -> String {
    if outer == "frozen" && is_our_option(name) {
        return format!("write it below, as `#[immutable({name})]`");
    }
    let mut allowed = Vec::new();
    for spec in context.specs {
        if spec.fits(context.place) {
            allowed.push(format!("`{}`", spec.name));
        }
    }
    let allowed = allowed.join(", ");
    if outer != "derive" && is_our_option(name) {
        format!("it takes {allowed}; write `{name}` outside `{outer}(..)`")
    } else {
        format!("it takes {allowed}")
    }
}

/// The fix for an unknown option directly inside `#[immutable(..)]`.
fn fix_at_top_level(name: &str, context: ListContext) -> String {
    let (checked, other_place) = match context.place {
        Place::Field => ("value", "the struct"),
        Place::Record => ("record", "a field"),
    };
    if let Some(meant) = typo_of(name, context.specs, None) {
        return format!(
            "did you mean `{}`, which goes on {other_place}?",
            meant.name
        );
    }
    match name {
        "vis" | "prefix" => format!("it goes inside `get({name} = ..)` or `with({name} = ..)`"),
        "shared" if context.place == Place::Field => "write `nested(shared)`".to_owned(),
        "shared" => "write `#[frozen(shared)]` instead of the derive".to_owned(),
        "frozen" => "write `#[frozen]` instead of the derive".to_owned(),
        "reason" | "code" => {
            format!("it goes inside its rule, as in `len(1..=20, {name} = \"..\")`")
        }
        "field" => "it goes inside the struct's check, as in `check(f, field = end)`".to_owned(),
        "attr" => "it goes inside `draft(attr(..))`".to_owned(),
        _ => format!(
            "to test the {checked}, write `check = function`; the docs of `Immutable` list all the \
             options"
        ),
    }
}

/// The error for a trait that `derive(..)` does not take. It advises a plain derive only if that
/// cannot create or change a record.
fn unsupported_derive(name: &str) -> String {
    let is_harmless = matches!(
        name,
        "Debug" | "Clone" | "Copy" | "PartialEq" | "PartialOrd" | "Serialize" | "Error" | "TryInto"
    );
    if is_harmless || is_read_only_integration(name) {
        return format!(
            "`{name}` cannot bypass the checks, so it does not go here: put it in a plain \
             `#[derive({name})]`"
        );
    }
    match name {
        "AsMut" | "BorrowMut" | "DerefMut" | "IndexMut" => format!(
            "a record never gives out a `&mut`: remove `{name}`, and update the record with a \
             `with_` method, `map` or `draft`"
        ),
        "Encode" | "Decode" => format!(
            "for sqlx, `Type` gives `{name}` too: write `Type`; for another crate, write \
             `draft(derive({name}))`, and freeze the draft"
        ),
        _ => format!(
            "`derive(..)` cannot run the checks in `{name}`: if it creates or changes values, \
             write `draft(derive({name}))` and freeze the draft, or write an impl that calls the \
             constructor"
        ),
    }
}

/// Whether it is a real derive, which only looks like a typo of one of ours.
fn is_another_derive(name: &str) -> bool {
    const DERIVES: &[&str] = &[
        "Serialize",
        "AsMut",
        "DerefMut",
        "Debug",
        "Error",
        "Add",
        "Not",
        "BorrowMut",
        "TryInto",
    ];
    DERIVES.contains(&name) || is_read_only_integration(name)
}

/// Whether it is an integration's trait that only reads a record.
fn is_read_only_integration(name: &str) -> bool {
    for candidate in &integrations::traits() {
        if candidate.name() == name && candidate.has_effect(Effect::Reads) {
            return true;
        }
    }
    false
}

/// The option of which `name` is probably a typo, if exactly one is nearest. With a `place`, only
/// the options that go there count.
fn typo_of(name: &str, specs: &'static [Spec], place: Option<Place>) -> Option<&'static Spec> {
    let name = name.to_lowercase();
    let mut fewest_edits = match name.len() {
        0..=2 => 0,
        3..=6 => 1,
        7..=40 => 2,
        _ => return None,
    };
    let mut nearest: Option<&Spec> = None;
    let mut is_tie = false;
    for spec in specs {
        if matches!(place, Some(place) if !spec.fits(place)) {
            continue;
        }
        let edits = strsim::osa_distance(&name, &spec.name.to_lowercase());
        if edits == fewest_edits
            && let Some(nearest) = nearest
        {
            is_tie |= spec.name != nearest.name;
        } else if edits <= fewest_edits {
            fewest_edits = edits;
            nearest = Some(spec);
            is_tie = false;
        }
    }
    if is_tie { None } else { nearest }
}
