use core::{error::Error, fmt, num::NonZeroUsize};

#[cfg(feature = "alloc")]
pub(crate) type Reason = alloc::borrow::Cow<'static, str>;
#[cfg(not(feature = "alloc"))]
pub(crate) type Reason = &'static str;

/// The error of a failed check: which record, which field, and why.
///
/// It never holds the rejected value, which may be a secret.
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
    /// `Record` or `Record.field`. One string keeps every `Result` of a record small.
    site: &'static str,
    reason: Reason,
    /// The item's index, plus one.
    ordinal: Option<NonZeroUsize>,
    rule: Rule,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Rule {
    Check,
    Email,
    Finite,
    Len,
    LenBytes,
    Parse,
    #[cfg(feature = "regex1")]
    Pattern,
    Range,
}

impl Invalid {
    #[inline]
    pub(crate) fn new(site: &'static str, rule: Rule, reason: impl Into<Reason>) -> Self {
        Self { site, reason: reason.into(), ordinal: None, rule }
    }

    pub(crate) fn at(self, index: usize) -> Self {
        Self { ordinal: NonZeroUsize::MIN.checked_add(index), ..self }
    }

    pub(crate) fn because(self, reason: &'static str) -> Self {
        Self { reason: Self::new(self.site, self.rule, reason).reason, ..self }
    }

    /// The name of the record's type.
    #[must_use]
    pub fn record(&self) -> &'static str {
        self.site.split_once('.').map_or(self.site, |(record, _)| record)
    }

    /// The field's Rust name less `r#`, or its index in a tuple struct. `None` for a record check
    /// that names no `field`.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.site.split_once('.').map(|(_, field)| field)
    }

    /// The position of the item that failed, where the field's `inner` tests a sequence. `None` for a set or a map.
    #[must_use]
    pub fn index(&self) -> Option<usize> {
        self.ordinal.map(|ordinal| ordinal.get() - 1)
    }

    /// The name of the option that failed, such as `len` or `check`, or `parse` for `derive(FromStr)`.
    #[must_use]
    pub fn rule(&self) -> &'static str {
        match self.rule {
            Rule::Check => "check",
            Rule::Email => "email",
            Rule::Finite => "finite",
            Rule::Len => "len",
            Rule::LenBytes => "len_bytes",
            Rule::Parse => "parse",
            #[cfg(feature = "regex1")]
            Rule::Pattern => "pattern",
            Rule::Range => "range",
        }
    }

    /// Why the check failed.
    #[must_use]
    pub fn reason(&self) -> &str {
        AsRef::as_ref(&self.reason)
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.index() {
            Some(index) => write!(f, "invalid `{}[{index}]`: {}", self.site, self.reason),
            None => write!(f, "invalid `{}`: {}", self.site, self.reason),
        }
    }
}

impl fmt::Debug for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Invalid");
        out.field("record", &self.record()).field("field", &self.field());
        if let Some(index) = self.index() {
            out.field("index", &index);
        }
        out.field("reason", &self.reason()).finish()
    }
}

impl Error for Invalid {}

#[diagnostic::do_not_recommend]
impl crate::Immutable for Invalid {}
