//! Every option. The row of a rule is in that rule's own file, in `rules/`.

use std::sync::LazyLock;

use super::{Key, Kind, List, Spec, derivable, flag, list, value};
use crate::{
    integrations::{self, Effect},
    rules,
};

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
/// The traits of `derive(..)`: those whose plain derive would miss the checks, and those for
/// newtypes and comparisons.
static DERIVED_TRAITS: LazyLock<Vec<Spec>> = LazyLock::new(|| {
    let mut specs = vec![derivable("Default"), derivable("Deserialize")];
    for &foreign in &integrations::traits() {
        if !foreign.has_effect(Effect::Reads) {
            specs.push(derivable(foreign.name()));
        }
    }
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
const UNCHECKED: List = List::Items(Kind::Path);
const TRAITS: List = List::Traits(|| DERIVED_TRAITS.as_slice());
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
    list(
        "nested",
        Key::Nested,
        List::Options(&[SHARED]),
        "nested(shared)",
    )
    .or_bare()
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

const SHARED: Spec = flag("shared", Key::Shared);

/// The options of `#[frozen(..)]`.
pub const FROZEN: &[Spec] = &[SHARED];
