//! Every option. This table drives parsing, the errors for a misplaced option, and suggestions.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Bound,
    Builder,
    ByRef,
    Check,
    Clone,
    Const,
    Copy,
    Crate,
    Default,
    Deref,
    Derive,
    Deserialize,
    Draft,
    Each,
    Error,
    Fallible,
    Get,
    Into,
    IntoField,
    IntoParts,
    Lazy,
    Map,
    Marker,
    Name,
    New,
    Normalize,
    Prefix,
    Range,
    Recover,
    Shallow,
    Shared,
    Skip,
    StripOption,
    Trust,
    Unchecked,
    Vis,
    With,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Record,
    Field,
}

/// What a value, or an item of a list, must be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Expr,
    Name,
    Path,
    Predicate,
    Type,
    Vis,
}

/// What follows an option's name.
#[derive(Clone, Copy)]
pub enum Form {
    Nothing,
    /// `= value`
    Value(Kind),
    /// `(item, ..)`
    List(Kind),
    /// `(option, ..)`
    Nested(&'static [Spec]),
}

#[derive(Clone, Copy)]
pub struct Spec {
    pub name: &'static str,
    pub key: Key,
    /// `None` for both.
    pub only_on: Option<Place>,
    pub form: Form,
    /// Whether the name may also stand alone.
    pub bare: bool,
    /// A correct use, for errors.
    pub example: &'static str,
    /// What to use in the wrong place, if not this option moved.
    pub instead: &'static str,
}

const fn flag(name: &'static str, key: Key) -> Spec {
    Spec { name, key, only_on: None, form: Form::Nothing, bare: true, example: name, instead: "" }
}

const fn takes(name: &'static str, key: Key, form: Form, example: &'static str) -> Spec {
    Spec { form, bare: false, example, ..flag(name, key) }
}

impl Spec {
    const fn record(self) -> Self {
        Self { only_on: Some(Place::Record), ..self }
    }

    const fn field(self) -> Self {
        Self { only_on: Some(Place::Field), ..self }
    }

    const fn or_bare(self) -> Self {
        Self { bare: true, ..self }
    }

    const fn instead(self, instead: &'static str) -> Self {
        Self { instead, ..self }
    }

    pub fn fits(&self, place: Place) -> bool {
        self.only_on.is_none_or(|only| only == place)
    }
}

const VIS: Spec = takes("vis", Key::Vis, Form::Value(Kind::Vis), "vis = \"pub(crate)\"");
const GET: Form = Form::Nested(&[takes("prefix", Key::Prefix, Form::Value(Kind::Name), "prefix = get_"), VIS]);
const WITH: Form = Form::Nested(&[takes("prefix", Key::Prefix, Form::Value(Kind::Name), "prefix = and_"), VIS]);
const NEW: Form = Form::Nested(&[takes("name", Key::Name, Form::Value(Kind::Name), "name = from_parts"), VIS]);
const SKIP: Form = Form::Nested(&[flag("get", Key::Get), flag("with", Key::With), flag("new", Key::New).record()]);
const TRAITS: Form = Form::Nested(&[flag("Default", Key::Default), flag("Deserialize", Key::Deserialize)]);
const DRAFT: Form = Form::Nested(&[
    takes("name", Key::Name, Form::Value(Kind::Name), "name = Fields"),
    takes("derive", Key::Derive, Form::List(Kind::Path), "derive(Debug, Clone)"),
]);

/// The options of `#[immutable(..)]`. One whose form depends on its place has a row for each.
pub const OPTIONS: &[Spec] = &[
    flag("into", Key::Into),
    flag("strip_option", Key::StripOption),
    flag("copy", Key::Copy),
    flag("clone", Key::Clone),
    flag("deref", Key::Deref),
    flag("by_ref", Key::ByRef),
    flag("map", Key::Map),
    flag("into_field", Key::IntoField),
    takes("each", Key::Each, Form::Value(Kind::Name), "each = item").field(),
    takes("default", Key::Default, Form::Value(Kind::Expr), "default = 1")
        .or_bare()
        .field()
        .instead("to implement `Default`, use `derive(Default)`"),
    takes("name", Key::Name, Form::Value(Kind::Name), "name = other")
        .field()
        .instead("to rename the constructor, use `new(name = ..)`"),
    takes("get", Key::Get, GET, "get(prefix = get_)").record(),
    takes("get", Key::Get, GET, "get(prefix = get_)").or_bare().field(),
    takes("with", Key::With, WITH, "with(prefix = and_)").record(),
    takes("with", Key::With, WITH, "with(prefix = and_)").or_bare().field(),
    takes("skip", Key::Skip, SKIP, "skip(get, with)"),
    takes("new", Key::New, NEW, "new(name = from_parts)")
        .record()
        .instead("to leave a field out of `new`, use `default`"),
    flag("const", Key::Const).record(),
    flag("into_parts", Key::IntoParts).record().instead("to move one field out, use `into_field`"),
    takes("crate", Key::Crate, Form::Value(Kind::Path), "crate = path::to::immutable_core").record(),
    takes("trust", Key::Trust, Form::List(Kind::Type), "trust(SomeType)").record(),
    takes("trust", Key::Trust, Form::List(Kind::Type), "trust(SomeType)").or_bare().field(),
    takes("bound", Key::Bound, Form::List(Kind::Predicate), "bound(T::Item: Immutable)").record(),
    flag("shallow", Key::Shallow).record().instead("to leave one field unchecked, use `trust`"),
    flag("marker", Key::Marker).record(),
    takes("normalize", Key::Normalize, Form::Value(Kind::Expr), "normalize = |s| s.to_lowercase()").field(),
    takes("range", Key::Range, Form::Value(Kind::Expr), "range = 1..=10").field(),
    takes("check", Key::Check, Form::Value(Kind::Expr), "check = is_valid"),
    takes("error", Key::Error, Form::Value(Kind::Type), "error = MyError").record(),
    flag("recover", Key::Recover).record(),
    flag("fallible", Key::Fallible).record(),
    takes("derive", Key::Derive, TRAITS, "derive(Default, Deserialize)").record(),
    takes("unchecked", Key::Unchecked, TRAITS, "unchecked(Default)")
        .record()
        .instead("to leave a field out of the deep check, use `trust`"),
    takes("draft", Key::Draft, DRAFT, "draft(name = Fields)").or_bare().record(),
    flag("builder", Key::Builder).record(),
    takes("lazy", Key::Lazy, Form::Value(Kind::Expr), "lazy = Self::compute").field(),
];

/// The options of `#[frozen(..)]`.
pub const FROZEN: &[Spec] = &[flag("shared", Key::Shared)];

/// What other macros call the things that we have, where no spelling is near.
pub const SYNONYMS: &[(&str, &str)] = &[
    ("validate", "check"),
    ("predicate", "check"),
    ("sanitize", "normalize"),
    ("rename", "name"),
    ("getter", "get"),
    ("set", "with"),
    ("setter", "with"),
    ("min", "range"),
    ("max", "range"),
    ("value", "default"),
    ("ignore", "skip"),
    ("visibility", "vis"),
];
