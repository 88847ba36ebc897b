//! Every option. This table drives parsing, the errors for a misplaced option, and suggestions.

use std::sync::LazyLock;

use crate::{
    integrations::{self, Effect},
    rules,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Attr,
    Bound,
    Builder,
    ByRef,
    Check,
    Clone,
    Code,
    Computed,
    Const,
    Copy,
    Crate,
    Default,
    Deref,
    Derive,
    Draft,
    Each,
    Error,
    Fallible,
    Field,
    Get,
    Into,
    IntoField,
    IntoParts,
    Lazy,
    Lowercase,
    Map,
    Marker,
    Name,
    Nested,
    New,
    Normalize,
    Patch,
    Prefix,
    Reason,
    Recover,
    Required,
    /// Any rule other than `check`.
    Rule,
    Shallow,
    Shared,
    Skip,
    StripOption,
    Trait,
    Trim,
    Trust,
    Unchecked,
    Uppercase,
    Vis,
    With,
}

impl Key {
    /// Whether it tests a field's value.
    pub fn is_rule(self) -> bool {
        matches!(self, Self::Rule | Self::Check)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Record,
    Field,
}

/// What a value, or an item of a list, must be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Attribute,
    /// A list of values, or a constant that is one.
    Choices,
    Expr,
    /// A field's name or index.
    Member,
    Function,
    /// A number or a range.
    Lengths,
    Name,
    Path,
    Predicate,
    Prefix,
    Range,
    String,
    /// A string literal or a constant.
    Text,
    Type,
    Vis,
}

/// What may stand in an option's parentheses.
#[derive(Clone, Copy)]
pub enum List {
    Items(Kind),
    Options(&'static [Spec]),
    /// As `Options`, for a list that includes the integrations' traits.
    Traits(&'static LazyLock<Vec<Spec>>),
    /// The option's value, if it takes one, and then these.
    Settings(&'static [Spec]),
    /// More [`RULES`].
    Rules,
}

#[derive(Clone, Copy)]
pub struct Spec {
    pub name: &'static str,
    pub key: Key,
    /// `None` for both.
    pub only_on: Option<Place>,
    /// Whether `name` may stand alone.
    pub bare: bool,
    /// For `name = value`.
    pub value: Option<Kind>,
    /// For `name(..)`.
    pub list: Option<List>,
    /// A correct use, for errors.
    pub example: &'static str,
    /// What to use in the wrong place, if not this option moved.
    pub instead: &'static str,
    /// For a rule, whose row is in its own file in `rules/`.
    pub read_rule: Option<rules::Read>,
}

pub const fn flag(name: &'static str, key: Key) -> Spec {
    Spec {
        name,
        key,
        only_on: None,
        bare: true,
        value: None,
        list: None,
        example: name,
        instead: "",
        read_rule: None,
    }
}

pub const fn value(name: &'static str, key: Key, kind: Kind, example: &'static str) -> Spec {
    Spec {
        bare: false,
        value: Some(kind),
        example,
        ..flag(name, key)
    }
}

pub const fn list(name: &'static str, key: Key, list: List, example: &'static str) -> Spec {
    Spec {
        bare: false,
        example,
        ..flag(name, key)
    }
    .or_list(list)
}

const fn derivable(name: &'static str) -> Spec {
    flag(name, Key::Trait)
}

impl Spec {
    pub const fn record(self) -> Self {
        Self {
            only_on: Some(Place::Record),
            ..self
        }
    }

    pub const fn field(self) -> Self {
        Self {
            only_on: Some(Place::Field),
            ..self
        }
    }

    const fn or_bare(self) -> Self {
        Self { bare: true, ..self }
    }

    const fn or_list(self, list: List) -> Self {
        Self {
            list: Some(list),
            ..self
        }
    }

    const fn instead(self, instead: &'static str) -> Self {
        Self { instead, ..self }
    }

    pub fn fits(&self, place: Place) -> bool {
        self.only_on.is_none_or(|only| only == place)
    }
}

const VIS: Spec = value("vis", Key::Vis, Kind::Vis, "vis = \"pub(crate)\"");
const GET: List = List::Options(&[
    value("prefix", Key::Prefix, Kind::Prefix, "prefix = get_"),
    VIS,
]);
const WITH: List = List::Options(&[
    value("prefix", Key::Prefix, Kind::Prefix, "prefix = and_"),
    VIS,
]);
const NEW: List = List::Options(&[
    value("name", Key::Name, Kind::Name, "name = from_parts"),
    VIS,
]);
const SKIP: List = List::Options(&[
    flag("get", Key::Get),
    flag("with", Key::With),
    flag("new", Key::New).record(),
]);
/// The traits of `unchecked(..)`: those whose plain derive would miss the checks.
static UNCHECKED_TRAITS: LazyLock<Vec<Spec>> = LazyLock::new(|| {
    let mut specs = vec![derivable("Default"), derivable("Deserialize")];
    for trait_id in integrations::traits() {
        if !trait_id.has_effect(Effect::Reads) {
            specs.push(derivable(trait_id.name()));
        }
    }
    specs
});
/// The traits of `derive(..)`: the same, and those for newtypes and comparisons.
static DERIVED_TRAITS: LazyLock<Vec<Spec>> = LazyLock::new(|| {
    let mut specs = UNCHECKED_TRAITS.clone();
    specs.extend_from_slice(&[
        derivable("FromStr"),
        derivable("TryFrom"),
        derivable("From"),
        derivable("Into"),
        derivable("Display"),
        derivable("AsRef"),
        derivable("Borrow"),
        derivable("Deref"),
        derivable("Eq"),
        derivable("Ord"),
        derivable("Hash"),
    ]);
    specs
});
const UNCHECKED: List = List::Traits(&UNCHECKED_TRAITS);
const TRAITS: List = List::Traits(&DERIVED_TRAITS);
const DERIVE: Spec = list(
    "derive",
    Key::Derive,
    List::Items(Kind::Path),
    "derive(Debug, Clone)",
);
const ATTR: Spec = list(
    "attr",
    Key::Attr,
    List::Items(Kind::Attribute),
    "attr(command(name = \"serve\"))",
);
const DRAFT: List = List::Options(&[
    value("name", Key::Name, Kind::Name, "name = Fields"),
    DERIVE,
    ATTR,
]);
const PATCH: List = List::Options(&[
    value("name", Key::Name, Kind::Name, "name = Change"),
    DERIVE,
    ATTR,
]);
const BUILDER: List = List::Options(&[
    value("name", Key::Name, Kind::Name, "name = Maker"),
    list(
        "derive",
        Key::Derive,
        List::Options(&[derivable("Clone"), derivable("Debug"), derivable("Default")]),
        "derive(Clone, Debug)",
    ),
]);
const NORMALIZERS: List = List::Options(&[
    flag("trim", Key::Trim),
    flag("lowercase", Key::Lowercase),
    flag("uppercase", Key::Uppercase),
    value("with", Key::With, Kind::Function, "with = tidy"),
]);

/// The options of `inner(..)` and `keys(..)`.
pub const RULES: &[Spec] = &[
    rules::range::SPEC,
    rules::len::SPEC,
    rules::len_bytes::SPEC,
    rules::pattern::SPEC,
    rules::email::SPEC,
    rules::finite::SPEC,
    rules::one_of::SPEC,
    rules::unique::SPEC,
    rules::inner::SPEC,
    rules::keys::SPEC,
    rules::check::SPEC,
];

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
    value("each", Key::Each, Kind::Name, "each = item").field(),
    value(
        "default",
        Key::Default,
        Kind::Expr,
        "default = Self::default()",
    )
    .or_bare()
    .record(),
    value("default", Key::Default, Kind::Expr, "default = 1")
        .or_bare()
        .field(),
    flag("required", Key::Required).field(),
    value("name", Key::Name, Kind::Name, "name = other")
        .field()
        .instead("to rename the constructor, use `new(name = ..)`"),
    list("get", Key::Get, GET, "get(prefix = get_)").record(),
    list("get", Key::Get, GET, "get(prefix = get_)")
        .or_bare()
        .field(),
    list("with", Key::With, WITH, "with(prefix = and_)").record(),
    list("with", Key::With, WITH, "with(prefix = and_)")
        .or_bare()
        .field(),
    list("skip", Key::Skip, SKIP, "skip(get, with)"),
    list("new", Key::New, NEW, "new(name = from_parts)")
        .record()
        .instead("to leave a field out of `new`, use `default`"),
    flag("const", Key::Const).record(),
    flag("into_parts", Key::IntoParts)
        .record()
        .instead("to move one field out, use `into_field`"),
    value(
        "crate",
        Key::Crate,
        Kind::Path,
        "crate = path::to::immutable_core",
    )
    .record(),
    list(
        "trust",
        Key::Trust,
        List::Items(Kind::Type),
        "trust(SomeType)",
    )
    .record(),
    list(
        "trust",
        Key::Trust,
        List::Items(Kind::Type),
        "trust(SomeType)",
    )
    .or_bare()
    .field(),
    list(
        "bound",
        Key::Bound,
        List::Items(Kind::Predicate),
        "bound(T::Item: Immutable)",
    )
    .record(),
    flag("shallow", Key::Shallow)
        .record()
        .instead("to leave one field unchecked, use `trust`"),
    flag("marker", Key::Marker).record(),
    value(
        "normalize",
        Key::Normalize,
        Kind::Function,
        "normalize(trim, lowercase)",
    )
    .or_list(NORMALIZERS)
    .field(),
    rules::range::SPEC,
    rules::len::SPEC,
    rules::len_bytes::SPEC,
    rules::pattern::SPEC,
    rules::email::SPEC,
    rules::finite::SPEC,
    rules::one_of::SPEC,
    rules::unique::SPEC,
    rules::inner::SPEC,
    rules::keys::SPEC,
    rules::check::SPEC,
    value("error", Key::Error, Kind::Type, "error = MyError").record(),
    flag("recover", Key::Recover).record(),
    flag("fallible", Key::Fallible).record(),
    list(
        "derive",
        Key::Derive,
        TRAITS,
        "derive(Default, Deserialize)",
    )
    .record(),
    list("unchecked", Key::Unchecked, UNCHECKED, "unchecked(Default)")
        .record()
        .instead("to leave a field out of the deep check, use `trust`"),
    list("draft", Key::Draft, DRAFT, "draft(name = Fields)")
        .or_bare()
        .record(),
    list(
        "draft",
        Key::Draft,
        List::Options(&[ATTR]),
        "draft(attr(arg(long)))",
    )
    .field()
    .instead("for the draft itself, put `draft` on the struct"),
    flag("nested", Key::Nested)
        .field()
        .instead("put it on each field that holds a record"),
    list("patch", Key::Patch, PATCH, "patch(name = Change)")
        .or_bare()
        .record(),
    flag("patch", Key::Patch).field(),
    value(
        "computed",
        Key::Computed,
        Kind::Expr,
        "computed = width * height",
    )
    .field(),
    list("builder", Key::Builder, BUILDER, "builder(derive(Clone))")
        .or_bare()
        .record(),
    value("lazy", Key::Lazy, Kind::Function, "lazy = Self::compute").field(),
];

/// The options of `#[frozen(..)]`.
pub const FROZEN: &[Spec] = &[flag("shared", Key::Shared)];

/// Where a list of options stands.
#[derive(Clone, Copy)]
pub struct ListContext {
    pub specs: &'static [Spec],
    pub place: Place,
    /// The option whose brackets hold the list.
    pub within: Option<&'static str>,
}

impl ListContext {
    pub fn find(self, name: &str) -> Option<&'static Spec> {
        self.specs
            .iter()
            .find(|spec| spec.name == name && spec.fits(self.place))
    }
}
