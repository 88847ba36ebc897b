use core::{error::Error, fmt};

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
/// assert_eq!(error.reason(), "must be in 1..=1024");
/// assert_eq!(error.to_string(), "invalid `Order.quantity`: must be in 1..=1024");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Invalid {
    /// `Record` or `Record.field`. One string keeps every `Result` of a record small.
    site: &'static str,
    reason: Reason,
}

impl Invalid {
    #[inline]
    pub(crate) fn new(site: &'static str, reason: impl Into<Reason>) -> Self {
        Self { site, reason: reason.into() }
    }

    /// The name of the record's type.
    #[must_use]
    pub fn record(&self) -> &'static str {
        self.site.split_once('.').map_or(self.site, |(record, _)| record)
    }

    /// The field's Rust name less `r#`, or its index in a tuple struct. `None` for a record check.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.site.split_once('.').map(|(_, field)| field)
    }

    /// Why the check failed.
    #[must_use]
    pub fn reason(&self) -> &str {
        AsRef::as_ref(&self.reason)
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "invalid `{}`: {}", self.site, self.reason)
    }
}

impl fmt::Debug for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Invalid")
            .field("record", &self.record())
            .field("field", &self.field())
            .field("reason", &self.reason())
            .finish()
    }
}

impl Error for Invalid {}

#[diagnostic::do_not_recommend]
impl crate::Immutable for Invalid {}
