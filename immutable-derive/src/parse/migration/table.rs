//! The documented options of garde, validator, nutype, getset, derive_builder, typed-builder and
//! bon, and what each of them means here.

use self::{Form::*, Meaning::*};
use super::foreign_option::ForeignOption;

/// One option of another library.
pub struct Row {
    /// Its names. `outer.name` matches only inside `outer(..)`.
    names: &'static [&'static str],
    pub form: Form,
    pub meaning: Meaning,
}

/// The form in which the other library writes it. We may have the same name in another form.
#[derive(Clone, Copy)]
pub enum Form {
    Any,
    /// `name`
    Bare,
    /// `name = ..`
    Valued,
    /// `name` or `name = ..`
    BareOrValued,
    /// `name = ".."`, with one of these words.
    ValueIn(&'static [&'static str]),
    /// `name(..)`, with one of these names first.
    ListStarting(&'static [&'static str]),
}

#[derive(Clone, Copy)]
pub enum Meaning {
    /// Our option. `$` stands for the user's value without quotes, and `#` for it as a string.
    Write(&'static str),
    /// A list of `min`, `max` and the like, which make one range for this rule of ours.
    Bounds(&'static str),
    /// One end of a range: our rule, and the name that this end would have in [`Bounds`].
    Bound(&'static str, &'static str),
    /// A list of options, each of which has its own row.
    Group,
    /// A list of steps for `normalize`.
    Normalizers,
    /// We have no such option. This says what to do.
    Advice(&'static str),
    /// As [`Advice`], for an option that can reject a value.
    CheckAdvice(&'static str),
}

/// The row for `option`, which is in the list of `outer`. That is empty at the top level.
pub fn find(option: &ForeignOption, outer: &str) -> Option<&'static Row> {
    let qualified = format!("{outer}.{}", option.name);
    for name in &[qualified.as_str(), option.name.as_str()] {
        for row in ROWS {
            if row.names.contains(name) && row.form.fits(option) {
                return Some(row);
            }
        }
    }
    None
}

impl Form {
    fn fits(self, option: &ForeignOption) -> bool {
        match self {
            Any => true,
            Bare => option.argument.is_empty(),
            Valued => option.value.is_some(),
            BareOrValued => Bare.fits(option) || Valued.fits(option),
            ValueIn(words) => match option.unquoted_payload() {
                Some(word) => Valued.fits(option) && words.contains(&word.as_str()),
                None => false,
            },
            ListStarting(names) => match option.list.first() {
                Some(first) => names.contains(&first.name.as_str()),
                None => false,
            },
        }
    }
}

const fn row(names: &'static [&'static str], form: Form, meaning: Meaning) -> Row {
    Row {
        names,
        form,
        meaning,
    }
}

/// The names inside a `length(..)` or a `range(..)`.
#[rustfmt::skip]
const ENDS: &[&str] = &[
    "min", "max", "equal", "exclusive_min", "exclusive_max", "bytes", "chars",
];

/// The names inside a `builder(..)` that is not ours.
#[rustfmt::skip]
const BUILDER_FIELD: &[&str] = &[
    "default", "default_code", "setter", "into", "skip", "required", "with", "getter", "field",
    "start_fn", "finish_fn", "overwritable", "try_setter", "private", "public", "vis", "on",
    "pattern", "build_fn", "field_defaults", "builder_method", "builder_type", "build_method",
    "mutators", "via_mutators", "state_mod", "doc", "const",
];

/// The first row that fits is taken.
#[rustfmt::skip]
const ROWS: &[Row] = &[
    // Lists of options.
    row(&["validate", "garde", "setter", "getset", "field_defaults", "nutype", "build_fn"], Any,
        Group),
    row(&["builder"], ListStarting(BUILDER_FIELD), Group),
    row(&["sanitize"], Any, Normalizers),

    // garde, validator and nutype.
    row(&["length"], ListStarting(&["graphemes", "utf16"]),
        CheckAdvice("`len` counts `char`s and `len_bytes` bytes; for another unit, write `check = \
                     function`")),
    row(&["length", "size"], Any, Bounds("len")),
    row(&["len"], ListStarting(ENDS), Bounds("len")),
    row(&["len_bytes", "byte_length"], ListStarting(ENDS), Bounds("len_bytes")),
    row(&["range"], ListStarting(ENDS), Bounds("range")),
    row(&["min", "minimum", "greater_or_equal"], Any, Bound("range", "min")),
    row(&["max", "maximum", "less_or_equal"], Any, Bound("range", "max")),
    row(&["greater"], Any, Bound("range", "exclusive_min")),
    row(&["less"], Any, Bound("range", "exclusive_max")),
    row(&["len_char_min", "min_len", "min_length"], Any, Bound("len", "min")),
    row(&["len_char_max", "max_len", "max_length"], Any, Bound("len", "max")),
    row(&["len_utf16_min", "len_utf16_max"], Any,
        CheckAdvice("`len` counts `char`s and `len_bytes` bytes; for another unit, write `check = \
                     function`")),
    row(&["not_empty", "non_empty"], Any, Write("len = 1..")),
    row(&["trim"], Bare, Write("normalize(trim)")),
    row(&["lowercase"], Bare, Write("normalize(lowercase)")),
    row(&["uppercase"], Bare, Write("normalize(uppercase)")),
    row(&["predicate", "custom", "schema", "validate.with", "build_fn.validate", "validator"], Any,
        Write("check = $")),
    row(&["regex"], Any, Write("pattern = #")),
    row(&["email"], ListStarting(&["message", "code"]), Write("email(reason = #)")),
    row(&["ascii"], Any, Write("check = |text| text.is_ascii()")),
    row(&["alphanumeric"], Any, Write("check = |text| text.chars().all(char::is_alphanumeric)")),
    row(&["non_control_character"], Any, Write("check = |text| !text.contains(char::is_control)")),
    row(&["contains"], Any, Write("check = |text| text.contains(#)")),
    row(&["does_not_contain"], Any, Write("check = |text| !text.contains(#)")),
    row(&["setter.prefix", "setter.suffix"], Any,
        Advice("a builder's setter has the field's name; for the `with_` methods, write \
                `with(prefix = ..)`")),
    row(&["prefix"], ListStarting(&[""]), Write("check = |text| text.starts_with(#)")),
    row(&["suffix"], Any, Write("check = |text| text.ends_with(#)")),
    row(&["url"], Any,
        CheckAdvice("make the field a `url::Url`, with the feature `url2` of `immutable-core`")),
    row(&["ip", "ipv4", "ipv6"], Any,
        CheckAdvice("make the field an `IpAddr`, `Ipv4Addr` or `Ipv6Addr` of `std::net`")),
    row(&["credit_card", "phone_number"], Any,
        CheckAdvice("write `check = function`, with a crate that knows the format")),
    row(&["matches", "must_match"], Any,
        CheckAdvice("compare two fields on the struct, with `check(|record| record.a == record.b, \
                     field = b)`")),
    row(&["if"], Any,
        CheckAdvice("test a condition on other fields on the struct, with `check = function`")),
    row(&["validate.nested", "dive"], Any,
        Advice("remove it, since a nested record is already valid")),
    row(&["validate.required", "garde.required"], Any,
        Advice("if the value must be present, remove the `Option`")),
    row(&["allow_unvalidated", "garde.skip", "skip_on_field_errors"], Any,
        Advice("remove it, since a field needs no rule")),
    row(&["transparent"], Any,
        Advice("for serde, write `#[serde(transparent)]`; a report already adds no path for a \
                newtype's field")),
    row(&["context", "use_context", "adapt"], Any,
        Advice("a check sees only the record, so keep what it needs in a field or a constant")),
    row(&["message"], Any, Advice("give the rule a reason, as in `len(1..=20, reason = \"..\")`")),
    row(&["new_unchecked"], Any,
        Advice("nothing can bypass the checks; for a constant, use `const` and `new_or_panic`")),
    row(&["const_fn"], Any, Write("const")),
    row(&["constructor"], Any, Advice("write `new(name = .., vis = \"..\")`")),
    row(&["derive_unchecked", "derive_unsafe"], Any,
        Advice("a trait that only reads, such as `Debug`, goes in `#[derive(..)]`; one that \
                creates values goes in `#[immutable(derive(..))]`, or in `draft(derive(..))`")),

    // getset.
    row(&["get_copy"], Any, Write("copy")),
    row(&["get_clone"], Any, Write("clone")),
    row(&["get"], BareOrValued,
        Advice("every field has a getter, as visible as the record; `get(vis = \"..\")` and \
                `get(prefix = get_)` change that")),
    row(&["getset.get", "getter"], Any, Advice("remove it, since every field has a getter")),
    row(&["with_prefix"], Any, Write("get(prefix = get_)")),
    row(&["get_mut"], Any,
        Advice("a record never gives out a `&mut`; `map` adds `map_x`, which changes a field by \
                value")),
    row(&["set", "set_with"], Any,
        Advice("remove it, since every field has a `with_x`, which returns the updated record")),
    row(&["getset.skip"], Any, Write("skip(get, with)")),

    // derive_builder, typed-builder and bon.
    row(&["setter.skip", "builder.skip"], Bare, Write("default, skip(with)")),
    row(&["skip"], Valued, Write("default = $, skip(with)")),
    row(&["skip", "ignore"], Bare,
        Advice("say what to leave out: `skip(get)`, `skip(with)`, or for an argument of `new`, \
                `default`")),
    row(&["default_code", "value"], Any, Write("default = $")),
    row(&["rename", "setter.name"], Any, Write("name = $")),
    row(&["setter.each"], Any, Write("each = $")),
    row(&["each"], ListStarting(&["name"]), Write("each = $")),
    row(&["strip_bool"], Any, Advice("write `default`, and pass `true` to the setter")),
    row(&["transform", "builder.with", "setter.custom", "try_setter", "try_into"], Any,
        Advice("`into` converts the argument, and `normalize = function` changes the value")),
    row(&["with"], Valued,
        Advice("`into` converts the argument, and `normalize = function` changes the value; for \
                the `with_` methods, write `with(prefix = ..)`")),
    row(&["on"], Any,
        Advice("`into` on the struct converts for every field except numbers, `bool`s and \
                `Option`s")),
    row(&["pattern"], ValueIn(&["owned", "mutable", "immutable"]),
        Advice("remove it, since a builder is always owned; to reuse one, write \
                `builder(derive(Clone))`")),
    row(&["build_fn.error"], Valued, Write("error = $")),
    row(&["private", "public", "visibility", "builder.vis"], Any,
        Advice("write `new(vis = \"..\")`, `get(vis = \"..\")` or `with(vis = \"..\")`; the \
                builder follows `new` and `with`")),
    row(&["builder_type"], Any, Advice("write `builder(name = ..)`")),
    row(&["start_fn", "finish_fn", "builder_method", "build_method", "custom_constructor",
          "create_empty", "build_fn.name", "build_fn.skip"], Any,
        Advice("a builder starts with `builder()` and ends with `build()` or `try_build()`; wrap \
                them in functions of your own")),
    row(&["mutators", "via_mutators", "builder.field", "state_mod", "builder_field_attr",
          "builder_setter_attr", "builder_struct_attr", "builder_impl_attr"], Any,
        Advice("a builder cannot be extended; `each` adds items one by one, and a `draft` has \
                fields that you can write")),
    row(&["overwritable"], Any,
        Advice("remove it: an optional field can be set again, and a required one cannot")),
    row(&["setters", "doc"], Any,
        Advice("a setter takes its docs from the field, and its name from `name = ..`")),
    row(&["no_std"], Any,
        Advice("remove it, and turn off the default features of `immutable-core`")),
];
