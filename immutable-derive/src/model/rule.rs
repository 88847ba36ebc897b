//! What is done to a field's value on its way in: normalizers, then rules.

use proc_macro2::Span;
use syn::{Expr, LitStr, Member};

use crate::parse::{Key, Opt, Options};

pub struct Rule<'a> {
    /// The option's name.
    pub name: &'static str,
    pub span: Span,
    pub test: Test<'a>,
    /// The user's own.
    pub reason: Option<&'a LitStr>,
    /// The field that a record's check lays its failure on.
    pub blamed: Option<&'a Member>,
}

pub enum Test<'a> {
    Range(&'a Expr),
    Len(&'a Expr),
    LenBytes(&'a Expr),
    Pattern(&'a LitStr),
    Email,
    Finite,
    Inner(Vec<Rule<'a>>),
    Check(&'a Expr),
    /// A mistake, which has been reported. The methods still count it as able to fail.
    Broken,
}

impl<'a> Rule<'a> {
    /// In the order written.
    pub fn all(options: &'a Options) -> Vec<Self> {
        options.iter().filter(|opt| opt.spec.key.is_rule()).map(Self::new).collect()
    }

    fn new(opt: &'a Opt) -> Self {
        let test = match opt.spec.key {
            Key::Range => opt.expr().map(Test::Range),
            Key::Len => opt.expr().map(Test::Len),
            Key::LenBytes => opt.expr().map(Test::LenBytes),
            Key::Pattern => opt.string().map(Test::Pattern),
            Key::Email => Some(Test::Email),
            Key::Finite => Some(Test::Finite),
            Key::Inner => Some(Test::Inner(Self::all(&opt.nested))),
            _ => opt.expr().map(Test::Check),
        };
        Self {
            name: opt.spec.name,
            span: opt.span,
            test: test.unwrap_or(Test::Broken),
            reason: opt.nested.get(Key::Reason).and_then(Opt::string),
            blamed: opt.nested.get(Key::Field).and_then(Opt::member),
        }
    }

    /// Whether a value that passes holds no NaN.
    pub fn excludes_nan(&self) -> bool {
        match &self.test {
            Test::Range(_) | Test::Finite | Test::Broken => true,
            Test::Inner(rules) => rules.iter().any(Self::excludes_nan),
            _ => false,
        }
    }
}

pub enum Normalizer<'a> {
    /// `trim`, `lowercase` or `uppercase`: a function of that name in `immutable-core`.
    Named(&'static str, Span),
    /// It takes the whole field.
    Function(&'a Expr),
    /// `with = f`, which takes what is inside an `Option`, as the steps beside it do.
    With(&'a Expr),
}

impl<'a> Normalizer<'a> {
    /// In the order written.
    pub fn all(options: &'a Options) -> Vec<Self> {
        let Some(normalize) = options.get(Key::Normalize) else { return Vec::new() };
        let steps = normalize.nested.iter().filter_map(|step| match step.spec.key {
            Key::With => step.expr().map(Self::With),
            _ => Some(Self::Named(step.spec.name, step.span)),
        });
        normalize.expr().map(Self::Function).into_iter().chain(steps).collect()
    }
}
