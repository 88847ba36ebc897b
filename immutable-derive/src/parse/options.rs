//! Options, as written.

use proc_macro2::{Ident, Span};
use syn::{Expr, LitStr, Member, Meta, Path, Type, WherePredicate};

use super::table::{Key, Spec};
use crate::lang::Vis;

pub struct Opt {
    pub spec: &'static Spec,
    pub span: Span,
    /// The value after `=`, or the items of a list.
    pub values: Vec<Value>,
    /// The options in its parentheses.
    pub nested: Options,
    /// Reported already. The option still counts, so that the methods keep the shape that callers expect.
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
        if self.0.is_empty() {
            None
        } else {
            self.iter().find(|opt| opt.spec.key == key)
        }
    }

    pub fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    /// The option `inner` of `outer(inner)`.
    pub fn nested(&self, outer: Key, inner: Key) -> Option<&Opt> {
        self.get(outer)?.nested.get(inner)
    }
}

macro_rules! accessors {
    ($($name:ident: $Variant:ident($ty:ty),)*) => {$(
        pub fn $name(&self) -> Option<&$ty> {
            if let Some(Value::$Variant(value)) = self.values.first() { Some(value) } else { None }
        }
    )*};
}

macro_rules! list_accessors {
    ($($name:ident: $Variant:ident($ty:ty),)*) => {$(
        pub fn $name(&self) -> Vec<&$ty> {
            self.values.iter().filter_map(|value| if let Value::$Variant(value) = value { Some(value) } else { None }).collect()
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

    pub fn is_bare(&self) -> bool {
        !self.is_broken && self.values.is_empty() && self.nested.is_empty()
    }

    accessors! {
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
