#[cfg(feature = "alloc")]
mod params;
#[doc(hidden)]
pub(crate) mod path;
#[cfg(feature = "serde")]
mod serialize;

use core::{error::Error, fmt, num::NonZeroUsize};

#[cfg(feature = "alloc")]
pub(crate) use self::params::Param;
use self::path::Label;

/// The error of a failed check: which record, which field, and why.
///
/// It never holds the rejected value, which may be a secret. It takes 56 bytes on a 64-bit target, and 48 without
/// `alloc`. With `serde` it serializes as `{path, pointer, rule, code, detail, params}`, under serde's names for the fields.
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
    reason: &'static str,
    /// The item's index, plus one.
    ordinal: Option<NonZeroUsize>,
    rule: Rule,
    #[cfg(feature = "alloc")]
    quotes: [Option<params::Quote>; 2],
    #[cfg(feature = "alloc")]
    more: params::Heap,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Site {
    /// `Record` or `Record.field`. One string keeps every `Result` of a record small.
    Plain(&'static str),
    Labelled(&'static Label),
}

/// What only some features can fail is unused without them.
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
    #[inline]
    pub(crate) fn new(site: &'static str, rule: Rule, reason: &'static str) -> Self {
        Self {
            site: Site::Plain(site),
            reason,
            ordinal: None,
            rule,
            #[cfg(feature = "alloc")]
            quotes: [None; 2],
            #[cfg(feature = "alloc")]
            more: params::Heap(None),
        }
    }

    pub(crate) fn at(self, index: usize) -> Self {
        Self {
            ordinal: NonZeroUsize::MIN.checked_add(index),
            ..self
        }
    }

    pub(crate) fn unplaced(self) -> Self {
        Self {
            ordinal: None,
            ..self
        }
    }

    pub(crate) fn labelled(self, label: &'static Label) -> Self {
        Self {
            site: Site::Labelled(label),
            ..self
        }
    }

    /// With the rule put back, the optimiser sees that what a cold function gives is no `Ok`, and a passing check pays nothing for it.
    #[inline]
    pub(crate) fn amended(self, amend: impl FnOnce(Self) -> Self) -> Self {
        Self {
            rule: self.rule,
            ..amend(self)
        }
    }

    /// Gives it the user's own reason, which is then its detail too.
    #[cold]
    pub(crate) fn because(self, reason: &'static str) -> Self {
        #[cfg(feature = "alloc")]
        if self.params().next().is_some() || self.more.0.is_some() {
            return self.reworded(reason.into());
        }
        Self { reason, ..self }
    }

    fn label(&self) -> Label {
        match self.site {
            Site::Plain(site) => Label(site, path::Key::Usual, None),
            Site::Labelled(label) => *label,
        }
    }

    /// The name of the record's type.
    #[must_use]
    pub fn record(&self) -> &'static str {
        let site = self.label().0;
        site.split_once('.').map_or(site, |(record, _)| record)
    }

    /// The field's Rust name less `r#`, or its index in a tuple struct. `None` for a record check
    /// that names no `field`.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.label().0.split_once('.').map(|(_, field)| field)
    }

    /// The position of the item that failed, where the field is a sequence. `None` for a set or a map.
    #[must_use]
    pub fn index(&self) -> Option<usize> {
        self.ordinal.map(|ordinal| ordinal.get() - 1)
    }

    /// The name of the option that failed, such as `len` or `check`; `parse` for `derive(FromStr)`; or `missing` where
    /// a patch cannot fill an empty `Option`.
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

    /// The rule's `code = ..`, or else [`rule`](Self::rule): the key of a translation.
    #[must_use]
    pub fn code(&self) -> &'static str {
        #[cfg(feature = "alloc")]
        if let Some(code) = self.more.0.as_ref().and_then(|more| more.code) {
            return code;
        }
        self.label().2.unwrap_or_else(|| self.rule())
    }

    /// Why the check failed.
    #[must_use]
    pub fn reason(&self) -> &str {
        #[cfg(feature = "alloc")]
        if let Some(reason) = self.more.0.as_ref().and_then(|more| more.reason.as_deref()) {
            return reason;
        }
        self.reason
    }

    /// Without `alloc`, no error has parameters.
    #[cfg(not(feature = "alloc"))]
    pub fn params(&self) -> impl Iterator<Item = (&'static str, &str)> {
        core::iter::empty()
    }

    /// One of the [`params`](Self::params).
    #[must_use]
    pub fn param(&self, name: &str) -> Option<&str> {
        self.params()
            .find(|(known, _)| *known == name)
            .map(|(_, value)| value)
    }

    /// The reason in words for an end user: a `range` has its bounds by value, as in `must be from 1 to 100`. A reason
    /// of your own stays as it is.
    #[must_use]
    pub fn detail(&self) -> impl fmt::Display + '_ {
        Detail(self)
    }
}

struct Detail<'e>(&'e Invalid);

impl fmt::Display for Detail<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[cfg(feature = "alloc")]
        if let Some(detail) = self.0.own_detail() {
            return f.pad(&detail);
        }
        f.pad(self.0.reason())
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dot = if self.field().is_some() { "." } else { "" };
        write!(
            f,
            "invalid `{}{dot}{}`: {}",
            self.record(),
            self.path(),
            self.reason()
        )
    }
}

impl fmt::Debug for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Invalid");
        out.field("record", &self.record())
            .field("field", &self.field());
        if let Some(index) = self.index() {
            out.field("index", &index);
        }
        out.field("reason", &self.reason()).finish()
    }
}

impl Error for Invalid {}

#[diagnostic::do_not_recommend]
impl crate::Immutable for Invalid {}
