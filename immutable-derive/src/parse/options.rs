//! Options, as the user wrote them.

use proc_macro2::{Ident, Span};
use syn::{Expr, LitStr, Member, Meta, Path, Type, WherePredicate};

use super::table::{Key, Spec};
use crate::lang::Vis;

/// One option: `into`, `default = 1`, `trust(A, B)` or `get(vis = "pub")`.
pub struct Opt {
    /// Its row of the table.
    pub spec: &'static Spec,
    /// The span of its name.
    pub span: Span,
    /// The value after `=`, or the items of a list.
    pub values: Vec<Value>,
    /// The options in its parentheses.
    pub nested: Options,
    /// Whether it has a mistake, which has been reported. The option still counts as given, so that
    /// the methods keep the names and types that their callers expect.
    pub is_broken: bool,
}

pub enum Value {
    Attribute(Meta),
    Expr(Expr),
    Member(Member),
    Name(Ident),
    Path(Path),
    Predicate(WherePredicate),
    String(LitStr),
    Type(Type),
    Vis(Vis),
}

/// A list of options, in the order in which they were written.
#[derive(Default)]
pub struct Options(pub(super) Vec<Opt>);

impl Options {
    pub fn iter(&self) -> std::slice::Iter<'_, Opt> {
        self.0.iter()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, key: Key) -> Option<&Opt> {
        // This runs dozens of times for each field. In an unoptimised build, a slice pattern is
        // much faster than an iterator.
        let mut rest = self.0.as_slice();
        while let [opt, after @ ..] = rest {
            if opt.spec.key == key {
                return Some(opt);
            }
            rest = after;
        }
        None
    }

    pub fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    /// The option `inner` of `outer(inner)`.
    pub fn nested(&self, outer: Key, inner: Key) -> Option<&Opt> {
        self.get(outer)?.nested.get(inner)
    }
}

/// Defines methods that return an option's one value, if it is of that kind.
macro_rules! value_accessors {
    ($($name:ident: $Variant:ident($ty:ty),)*) => {$(
        pub fn $name(&self) -> Option<&$ty> {
            match self.values.first() {
                Some(Value::$Variant(value)) => Some(value),
                _ => None,
            }
        }
    )*};
}

/// Defines methods that return all the items of an option's list that are of that kind.
macro_rules! list_accessors {
    ($($name:ident: $Variant:ident($ty:ty),)*) => {$(
        pub fn $name(&self) -> Vec<&$ty> {
            let mut items = Vec::new();
            for value in &self.values {
                if let Value::$Variant(item) = value {
                    items.push(item);
                }
            }
            items
        }
    )*};
}

impl Opt {
    pub(super) fn new(spec: &'static Spec, span: Span) -> Self {
        Self {
            spec,
            span,
            values: Vec::new(),
            nested: Options::default(),
            is_broken: false,
        }
    }

    /// Whether it is the name alone.
    pub fn is_bare(&self) -> bool {
        !self.is_broken && self.values.is_empty() && self.nested.is_empty()
    }

    value_accessors! {
        expr: Expr(Expr),
        member: Member(Member),
        name: Name(Ident),
        path: Path(Path),
        string: String(LitStr),
        ty: Type(Type),
        vis: Vis(Vis),
    }

    list_accessors! {
        attributes: Attribute(Meta),
        paths: Path(Path),
        predicates: Predicate(WherePredicate),
        types: Type(Type),
    }
}
