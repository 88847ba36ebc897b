//! [`Invalid`], the error of a failed check.

#[cfg(feature = "alloc")]
mod details;
#[doc(hidden)]
pub(crate) mod path;
#[cfg(feature = "serde")]
pub(crate) mod serialize;

use core::{error::Error, fmt, num::NonZeroUsize};

use self::path::{Key, Label};

/// The error of a failed check: which record, which field, and why.
///
/// It never holds the rejected value, which may be a secret. It takes 56 bytes on a 64-bit target,
/// and 48 without `alloc`. With `serde` it serializes as
/// `{path, pointer, rule, code, detail, params}`, using serde's names for the record's fields.
///
/// ```
/// use immutable_core::Immutable;
///
/// #[derive(Immutable, Debug)]
/// struct Order {
///     #[immutable(range = 1..=1024)]
///     quantity: u32,
/// }
///
/// let error = Order::try_new(0).unwrap_err();
/// assert_eq!((error.record(), error.field()), ("Order", Some("quantity")));
/// assert_eq!((error.rule(), error.reason()), ("range", "must be in 1..=1024"));
/// assert_eq!(error.to_string(), "invalid `Order.quantity`: must be in 1..=1024");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Invalid {
    site: Site,
    /// The reason as it was known at compile time. One in `details` takes precedence.
    reason: &'static str,
    /// The index of the item that failed. Adding one lets the `Option` take no extra space.
    index_plus_one: Option<NonZeroUsize>,
    rule: Rule,
    /// Whether the user wrote the reason. We then never change it.
    has_custom_reason: bool,
    #[cfg(feature = "alloc")]
    details: details::BoxedDetails,
}

/// The record and the field that failed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Site {
    /// `"Record"` or `"Record.field"`. One string instead of two keeps the error small.
    Plain(&'static str),
    /// The same, together with the field's serde key and the rule's code.
    Labelled(&'static Label),
}

/// The rule that failed.
// Some rules exist only with a feature, and their variants are unused without it.
#[allow(dead_code)]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Rule {
    Check,
    Email,
    Finite,
    Len,
    LenBytes,
    Missing,
    OneOf,
    Parse,
    Pattern,
    Range,
    Unique,
}

impl Invalid {
    /// `site` is `"Record"` or `"Record.field"`.
    #[inline]
    pub(crate) fn new(site: &'static str, rule: Rule, reason: &'static str) -> Self {
        Self {
            site: Site::Plain(site),
            reason,
            index_plus_one: None,
            rule,
            has_custom_reason: false,
            #[cfg(feature = "alloc")]
            details: details::BoxedDetails::NONE,
        }
    }

    pub(crate) fn with_index(mut self, index: usize) -> Self {
        self.index_plus_one = NonZeroUsize::MIN.checked_add(index);
        self
    }

    pub(crate) fn without_index(mut self) -> Self {
        self.index_plus_one = None;
        self
    }

    pub(crate) fn with_label(mut self, label: &'static Label) -> Self {
        self.site = Site::Labelled(label);
        self
    }

    /// Passes the error through `amend`, a function that is too large to inline.
    ///
    /// A `Result<(), Invalid>` stores `Ok` as an unused value of `rule` or `has_custom_reason`. The
    /// optimiser cannot see what `amend` puts there, so it would test again whether the result is
    /// `Ok`, which slows down checks that pass. Writing the known values back removes that test.
    /// So `amend` cannot change these two fields.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn amended(self, amend: impl FnOnce(Self) -> Self) -> Self {
        Self {
            rule: self.rule,
            has_custom_reason: self.has_custom_reason,
            ..amend(self)
        }
    }

    /// Replaces both the reason and the detail with a text of the user's.
    #[inline]
    pub(crate) fn with_custom_reason(mut self, reason: &'static str) -> Self {
        self.reason = reason;
        self.has_custom_reason = true;
        #[cfg(feature = "alloc")]
        return self.amended(Self::without_run_time_texts);
        #[cfg(not(feature = "alloc"))]
        self
    }

    fn label(&self) -> Label {
        match self.site {
            Site::Plain(site) => Label(site, Key::Usual, None),
            Site::Labelled(label) => *label,
        }
    }

    /// The name of the record's type.
    #[must_use]
    pub fn record(&self) -> &'static str {
        let site = self.label().site();
        match site.split_once('.') {
            Some((record, _)) => record,
            None => site,
        }
    }

    /// The field's Rust name without `r#`, or its index in a tuple struct. `None` for a check on
    /// the struct that names no `field`.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        let (_, field) = self.label().site().split_once('.')?;
        Some(field)
    }

    /// The position of the item that failed, if the field is a sequence. `None` for a set or a map.
    #[must_use]
    pub fn index(&self) -> Option<usize> {
        Some(self.index_plus_one?.get() - 1)
    }

    /// The name of the option that failed, such as `len` or `check`.
    ///
    /// Two names are not options: `parse` comes from `derive(FromStr)`, and `missing` from a patch
    /// that has to create an inner record but lacks a required key.
    #[must_use]
    pub fn rule(&self) -> &'static str {
        match self.rule {
            Rule::Check => "check",
            Rule::Email => "email",
            Rule::Finite => "finite",
            Rule::Len => "len",
            Rule::LenBytes => "len_bytes",
            Rule::Missing => "missing",
            Rule::OneOf => "one_of",
            Rule::Parse => "parse",
            Rule::Pattern => "pattern",
            Rule::Range => "range",
            Rule::Unique => "unique",
        }
    }

    /// The rule's `code = ..`, or else [`rule`](Self::rule). Use it to look up a translation.
    #[must_use]
    pub fn code(&self) -> &'static str {
        #[cfg(feature = "alloc")]
        if let Some(details) = self.details.get()
            && let Some(code) = details.inner_code
        {
            return code;
        }
        self.label().code().unwrap_or(self.rule())
    }

    /// Why the check failed.
    #[must_use]
    pub fn reason(&self) -> &str {
        #[cfg(feature = "alloc")]
        if let Some(details) = self.details.get()
            && let Some(reason) = &details.reason
        {
            return reason;
        }
        self.reason
    }

    /// The reason in words for an end user.
    ///
    /// A `range` gives the values of its bounds, as in `must be from 1 to 100`. If it cannot print
    /// them, or without the `alloc` feature, it says `must be in the allowed range`. A reason of
    /// your own stays as it is.
    #[must_use]
    pub fn detail(&self) -> impl fmt::Display + '_ {
        self.detail_text()
    }

    fn detail_text(&self) -> &str {
        #[cfg(feature = "alloc")]
        if let Some(details) = self.details.get()
            && let Some(detail) = &details.detail
        {
            return detail;
        }
        // The reason of a `range` quotes Rust code, as in `must be in ..=MAX`.
        if self.rule == Rule::Range && !self.has_custom_reason {
            return "must be in the allowed range";
        }
        self.reason()
    }

    /// The failed rule's bounds, by name. They never include the rejected value.
    ///
    /// | rule | parameters |
    /// |---|---|
    /// | `range` | `min` or `exclusive_min`, and `max` or `exclusive_max` |
    /// | `len`, `len_bytes` | `min` and `max`, both inclusive. A `min` of 0 is left out |
    /// | `pattern` | `pattern` |
    ///
    /// There are none without the `alloc` feature, or for a `range` whose type lacks `Display`.
    pub fn params(&self) -> impl Iterator<Item = (&'static str, &str)> {
        #[cfg(feature = "alloc")]
        let params = self.details.params();
        #[cfg(not(feature = "alloc"))]
        let params = core::iter::empty();
        params
    }

    /// One of the [`params`](Self::params).
    #[must_use]
    pub fn param(&self, name: &str) -> Option<&str> {
        for (param, value) in self.params() {
            if param == name {
                return Some(value);
            }
        }
        None
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "invalid `{}", self.record())?;
        if self.field().is_some() {
            f.write_str(".")?;
        }
        write!(f, "{}`: {}", self.path(), self.reason())
    }
}

impl fmt::Debug for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Invalid");
        out.field("record", &self.record());
        out.field("field", &self.field());
        if let Some(index) = self.index() {
            out.field("index", &index);
        }
        out.field("reason", &self.reason());
        out.finish()
    }
}

impl Error for Invalid {}

#[diagnostic::do_not_recommend]
impl crate::Immutable for Invalid {}
