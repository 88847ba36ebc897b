//! The documented options of garde, validator, nutype, getset, derive_builder, typed-builder and bon.

use self::{Meaning::*, Shape::*};

/// The form in which the peer writes it. Ours may have the same name in another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Any,
    Bare,
    /// `name = ..`
    Valued,
    /// `name = "pub"`
    Visibility,
    /// `name = ".."`, with one of these words.
    Saying(&'static [&'static str]),
    /// `name(..)`, with one of these names first.
    Starting(&'static [&'static str]),
}

#[derive(Clone, Copy)]
pub enum Meaning {
    /// Our spelling, in which `$` is the user's value without quotes and `#` that value as a string.
    Write(&'static str),
    /// `min`, `max` and the like, as one range for this rule.
    Bounds(&'static str),
    /// One end of a range for this rule, under its name in [`Bounds`].
    Bound(&'static str, &'static str),
    /// A list of options, each of which is looked up.
    Group,
    /// Steps of `normalize`.
    Steps,
    /// We have no such option, and this serves.
    Advice(&'static str),
    /// As `Advice`, for an option that can fail.
    Test(&'static str),
}

pub struct Peer {
    /// With `outer.` before one that means this only in `outer(..)`.
    pub names: &'static [&'static str],
    pub shape: Shape,
    pub meaning: Meaning,
}

const fn row(names: &'static [&'static str], shape: Shape, meaning: Meaning) -> Peer {
    Peer {
        names,
        shape,
        meaning,
    }
}

const ENDS: &[&str] = &[
    "min",
    "max",
    "equal",
    "exclusive_min",
    "exclusive_max",
    "bytes",
    "chars",
];
const BUILDER_FIELD: &[&str] = &[
    "default",
    "default_code",
    "setter",
    "into",
    "skip",
    "required",
    "with",
    "getter",
    "field",
    "start_fn",
    "finish_fn",
    "overwritable",
    "try_setter",
    "private",
    "public",
    "vis",
    "on",
    "pattern",
    "build_fn",
    "field_defaults",
    "builder_method",
    "builder_type",
    "build_method",
    "mutators",
    "via_mutators",
    "state_mod",
    "doc",
    "const",
];

/// The first row that fits is taken.
#[rustfmt::skip]
pub const PEERS: &[Peer] = &[
    // Lists of options.
    row(&["validate", "garde", "setter", "getset", "field_defaults", "nutype", "build_fn"], Any, Group),
    row(&["builder"], Starting(BUILDER_FIELD), Group),
    row(&["sanitize"], Any, Steps),

    // garde, validator and nutype.
    row(&["length"], Starting(&["graphemes", "utf16"]), Test("`len` counts `char`s and `len_bytes` bytes; for another unit, write `check = function`")),
    row(&["length", "size"], Any, Bounds("len")),
    row(&["len"], Starting(ENDS), Bounds("len")),
    row(&["len_bytes", "byte_length"], Starting(ENDS), Bounds("len_bytes")),
    row(&["range"], Starting(ENDS), Bounds("range")),
    row(&["min", "minimum", "greater_or_equal"], Any, Bound("range", "min")),
    row(&["max", "maximum", "less_or_equal"], Any, Bound("range", "max")),
    row(&["greater"], Any, Bound("range", "exclusive_min")),
    row(&["less"], Any, Bound("range", "exclusive_max")),
    row(&["len_char_min", "min_len", "min_length"], Any, Bound("len", "min")),
    row(&["len_char_max", "max_len", "max_length"], Any, Bound("len", "max")),
    row(&["len_utf16_min", "len_utf16_max"], Any, Test("`len` counts `char`s and `len_bytes` bytes; for another unit, write `check = function`")),
    row(&["not_empty", "non_empty"], Any, Write("len = 1..")),
    row(&["trim"], Bare, Write("normalize(trim)")),
    row(&["lowercase"], Bare, Write("normalize(lowercase)")),
    row(&["uppercase"], Bare, Write("normalize(uppercase)")),
    row(&["predicate", "custom", "schema", "validate.with", "build_fn.validate", "validator"], Any, Write("check = $")),
    row(&["regex"], Any, Write("pattern = #")),
    row(&["email"], Starting(&["message", "code"]), Write("email(reason = #)")),
    row(&["ascii"], Any, Write("check = |text| text.is_ascii()")),
    row(&["alphanumeric"], Any, Write("check = |text| text.chars().all(char::is_alphanumeric)")),
    row(&["non_control_character"], Any, Write("check = |text| !text.contains(char::is_control)")),
    row(&["contains"], Any, Write("check = |text| text.contains(#)")),
    row(&["does_not_contain"], Any, Write("check = |text| !text.contains(#)")),
    row(&["setter.prefix", "setter.suffix"], Any, Advice("a builder's setter has the field's name; for withers, write `with(prefix = ..)`")),
    row(&["prefix"], Starting(&[""]), Write("check = |text| text.starts_with(#)")),
    row(&["suffix"], Any, Write("check = |text| text.ends_with(#)")),
    row(&["url"], Any, Test("make the field a `url::Url`, with the feature `url2` of `immutable-core`")),
    row(&["ip", "ipv4", "ipv6"], Any, Test("make the field an `IpAddr`, `Ipv4Addr` or `Ipv6Addr` of `std::net`")),
    row(&["credit_card", "phone_number"], Any, Test("write `check = function`, with a crate that knows the format")),
    row(&["matches", "must_match"], Any, Test("compare two fields on the struct, with `check(|record| record.a == record.b, field = b)`")),
    row(&["if"], Any, Test("test a condition on other fields on the struct, with `check = function`")),
    row(&["validate.nested", "dive"], Any, Advice("remove it, since a nested record is already valid")),
    row(&["validate.required", "garde.required"], Any, Advice("a value that must be there needs no `Option`")),
    row(&["allow_unvalidated", "garde.skip", "skip_on_field_errors"], Any, Advice("remove it, since a field needs no rule")),
    row(&["transparent"], Any, Advice("for serde, write `#[serde(transparent)]`; a newtype's problems have no path of their own")),
    row(&["context", "use_context", "adapt"], Any, Advice("a check sees only the record, so keep what it needs in a field or a constant")),
    row(&["message"], Any, Advice("give the rule a reason, as in `len(1..=20, reason = \"..\")`")),
    row(&["new_unchecked"], Any, Advice("there is no way round the checks; for a constant, use `const` and `new_or_panic`")),
    row(&["const_fn"], Any, Write("const")),
    row(&["constructor"], Any, Advice("write `new(name = .., vis = \"..\")`")),
    row(&["derive_unchecked", "derive_unsafe"], Any, Advice("a trait that only reads, such as `Debug`, goes in `#[derive(..)]`; one that makes values goes in `#[immutable(derive(..))]`, or in `draft(derive(..))`")),

    // getset.
    row(&["get_copy"], Any, Write("copy")),
    row(&["get_clone"], Any, Write("clone")),
    row(&["get"], Visibility, Advice("every field has a getter, as visible as the record; `get(vis = \"..\")` and `get(prefix = get_)` change that")),
    row(&["getset.get", "getter"], Any, Advice("remove it, since every field has a getter")),
    row(&["with_prefix"], Any, Write("get(prefix = get_)")),
    row(&["get_mut"], Any, Advice("a record gives out no `&mut`; `map` adds `map_x`, which changes a field by value")),
    row(&["set", "set_with"], Any, Advice("remove it, since every field has a `with_x`, which gives the updated record")),
    row(&["getset.skip"], Any, Write("skip(get, with)")),

    // derive_builder, typed-builder and bon.
    row(&["setter.skip", "builder.skip"], Bare, Write("default, skip(with)")),
    row(&["skip"], Valued, Write("default = $, skip(with)")),
    row(&["skip", "ignore"], Bare, Advice("say what to leave out: `skip(get)`, `skip(with)`, or for an argument of `new`, `default`")),
    row(&["default_code", "value"], Any, Write("default = $")),
    row(&["rename", "setter.name"], Any, Write("name = $")),
    row(&["setter.each"], Any, Write("each = $")),
    row(&["each"], Starting(&["name"]), Write("each = $")),
    row(&["strip_bool"], Any, Advice("write `default`, and pass `true` to the setter")),
    row(&["transform", "builder.with", "setter.custom", "try_setter", "try_into"], Any, Advice("`into` converts the argument, and `normalize = function` changes the value")),
    row(&["with"], Valued, Advice("`into` converts the argument, and `normalize = function` changes the value; for withers, write `with(prefix = ..)`")),
    row(&["on"], Any, Advice("`into` on the struct converts for every field that is no number, `bool` or `Option`")),
    row(&["pattern"], Saying(&["owned", "mutable", "immutable"]), Advice("remove it, since a builder is always owned; to reuse one, write `builder(derive(Clone))`")),
    row(&["build_fn.error"], Valued, Write("error = $")),
    row(&["private", "public", "visibility", "builder.vis"], Any, Advice("write `new(vis = \"..\")`, `get(vis = \"..\")` or `with(vis = \"..\")`; the builder follows `new` and `with`")),
    row(&["builder_type"], Any, Advice("write `builder(name = ..)`")),
    row(&["start_fn", "finish_fn", "builder_method", "build_method", "custom_constructor", "create_empty", "build_fn.name", "build_fn.skip"], Any,
        Advice("a builder starts with `builder()` and ends with `build()` or `try_build()`; wrap them in functions of your own")),
    row(&["mutators", "via_mutators", "builder.field", "state_mod", "builder_field_attr", "builder_setter_attr", "builder_struct_attr", "builder_impl_attr"], Any,
        Advice("a builder cannot be extended; `each` adds items one by one, and a `draft` has fields that you can write")),
    row(&["overwritable"], Any, Advice("remove it: an optional field can be set again, and a required one cannot")),
    row(&["setters", "doc"], Any, Advice("a setter takes its docs from the field, and its name from `name = ..`")),
    row(&["no_std"], Any, Advice("remove it, and turn off the default features of `immutable-core`")),
];
