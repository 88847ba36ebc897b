//! Records of every kind.

use std::{
    borrow::Cow, collections::BTreeMap, convert::Infallible, fmt::Debug, marker::PhantomData,
    sync::Arc,
};

use immutable_core::{Immutable, Invalid, Memo, frozen};

const fn is_short(text: &str) -> bool {
    text.len() < 80
}

/// Every option that goes with the others.
#[derive(Immutable, Debug)]
#[immutable(
    into,
    map,
    into_field,
    into_parts,
    strip_option,
    draft,
    builder,
    recover,
    derive(Default)
)]
#[immutable(check = |order| order.id != 1)]
pub struct Order {
    /// See [`Self::id`].
    id: u64,
    #[immutable(check = is_short, normalize = |name| name.trim().to_owned())]
    customer_name: String,
    #[immutable(range = 0.0..=1.0)]
    discount: Option<f32>,
    #[immutable(default = vec![customer_name.clone(), id.to_string()], each = tag)]
    tags: Vec<String>,
    #[immutable(default = tags.len())]
    count: usize,
    #[immutable(default, each = header)]
    headers: BTreeMap<u8, u8>,
    #[immutable(deref)]
    team: Arc<str>,
    #[immutable(lazy = |order| order.tags.concat())]
    joined: Memo<String>,
    #[immutable(check = |_| true)]
    nested: Option<Box<Self>>,
    #[deprecated]
    old: u8,
}

/// Names and counts that clippy might warn about.
#[derive(Immutable, Debug)]
#[immutable(builder, draft, map)]
pub struct Names {
    from_date: u8,
    to_date: u8,
    into_queue: u8,
    as_text: String,
    to_mut: u8,
    is_open: bool,
    len: usize,
    iter: Vec<u8>,
    next: Option<u8>,
    clone: u8,
    default: u8,
    add: u8,
    neg: u8,
    #[immutable(clone)]
    to_string: String,
    iter_mut: u8,
    from_str: u8,
    into_iter: u8,
    new_size: u8,

    r#type: u8,
    _hidden: u8,
    foo: u8,
    a: u8,
    b: u8,
    c: u8,
    d: u8,
    e: u8,
    item1: [u8; 4096],
    item_1: (),
}

/// All of its constructor's parameters are `bool`.
#[derive(Immutable, Debug, Clone, Copy)]
#[immutable(const, draft)]
#[expect(clippy::struct_excessive_bools)]
pub struct Flags(bool, bool, bool, bool, bool);

/// Views and signatures that clippy might warn about.
#[derive(Immutable, Debug)]
#[immutable(
    new(name = signatures),
    by_ref,
    into_parts,
    map,
    builder,
    draft,
    recover,
    check = |_| true
)]
pub struct Signatures {
    new: Option<String>,
    #[immutable(check = |_| true, normalize = |inner| inner)]
    #[immutable(into_field, clone, default)]
    inner: Box<u64>,
    #[immutable(name = right)]
    left: Option<Vec<(String, BTreeMap<u8, String>)>>,
    #[immutable(name = left, check = |_| true)]
    right: [u64; 4096],
    #[immutable(default = usize::from(new.is_some()) + right.len() + left.iter().count())]
    size: usize,
    #[immutable(default = ())]
    nothing: (),
    #[immutable(default, each = r#as)]
    set: std::collections::HashSet<u8>,
}

/// Its default reads many fields.
#[derive(Immutable, Debug, Clone, Copy)]
#[immutable(skip(new), builder)]
pub struct Sum {
    a: u8,
    b: u8,
    c: u8,
    d: u8,
    e: u8,
    f: u8,
    g: u8,
    h: u8,
    #[immutable(default = a + b + c + d + e + f + g + h)]
    all: u8,
}

/// Its `new` has no parameters.
#[derive(Immutable, Debug, Clone, Copy)]
#[immutable(builder, draft, into_parts)]
pub struct Unit;

/// Generic.
#[derive(Immutable, Debug)]
#[immutable(map, draft, builder, into_parts, derive(Default))]
pub struct View<'a, T: Debug, U: ?Sized, const N: usize = 1> {
    text: Cow<'a, str>,
    #[immutable(clone)]
    items: [T; N],
    marker: PhantomData<&'a U>,
}

/// Unsized.
#[derive(Immutable, Debug)]
#[immutable(draft)]
pub struct Tail<T: ?Sized>(u8, T);

/// Packed.
#[derive(Immutable, Debug, Clone, Copy)]
#[immutable(map, fallible, recover)]
#[repr(C, packed)]
pub struct Packed(u8, [u32; 2]);

/// It can never be made.
#[derive(Immutable, Debug, Clone, Copy)]
pub struct Void(Infallible, u8);

/// The same, with options. Older compilers report code as unreachable after any call that returns
/// such a value.
#[rustversion::since(1.95)]
#[derive(Immutable, Debug, Clone, Copy)]
#[immutable(into, map, builder, draft, into_parts, into_field, check = |_| true)]
pub struct Never {
    #[immutable(normalize = |never| never, check = |_| true)]
    never: Infallible,
    #[immutable(default)]
    after: u8,
}

/// An error of the user's.
#[derive(Debug)]
pub struct Fault(pub Invalid);

impl From<Invalid> for Fault {
    fn from(invalid: Invalid) -> Self {
        Self(invalid)
    }
}

/// Frozen.
#[frozen]
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default, Immutable
)]
#[immutable(error = Fault, draft, builder, map)]
pub struct Span {
    /// The first, as [`Self::start`] gives it.
    #[immutable(range = ..100)]
    pub start: u32,
    end: u32,
}

/// Shared.
#[frozen(shared)]
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[immutable(map, into_parts)]
pub struct Document<T>(
    /// The lines.
    pub Vec<T>,
);

/// An enum.
#[derive(Immutable, Debug)]
pub enum Either<T> {
    /// One.
    Left(T),
    /// None.
    Right,
}

mod private {
    #[derive(immutable_core::Immutable)]
    #[immutable(map, draft, builder, into_parts)]
    pub(super) struct Unread {
        a: u8,
        b: String,
    }

    #[immutable_core::frozen]
    pub(super) struct Frozen(u8, String);

    #[derive(immutable_core::Immutable)]
    #[immutable(shallow)]
    pub(super) struct Shallow(u8);
}

/// Makes records whose other methods all go unused.
#[must_use]
pub fn make_private() -> impl Sized {
    (
        private::Unread::new(1, String::new()),
        private::Frozen::new(1, String::new()),
        private::Shallow::new(1),
    )
}
