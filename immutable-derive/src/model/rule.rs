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
    pub reason: Option<&'a Expr>,
    pub code: Option<&'a Expr>,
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
    OneOf(&'a Expr),
    Unique,
    Inner(Vec<Rule<'a>>),
    Keys(Vec<Rule<'a>>),
    Check(&'a Expr),
    /// A mistake, which has been reported. The methods still count it as able to fail.
    Broken,
}

impl<'a> Rule<'a> {
    /// In the order written.
    pub fn all(options: &'a Options) -> Vec<Self> {
        options
            .iter()
            .filter(|opt| opt.spec.key.is_rule())
            .map(Self::new)
            .collect()
    }

    fn new(opt: &'a Opt) -> Self {
        let test = match opt.spec.key {
            Key::Range => opt.expr().map(Test::Range),
            Key::Len => opt.expr().map(Test::Len),
            Key::LenBytes => opt.expr().map(Test::LenBytes),
            Key::Pattern => opt.string().map(Test::Pattern),
            Key::Email => Some(Test::Email),
            Key::Finite => Some(Test::Finite),
            Key::OneOf => opt.expr().map(Test::OneOf),
            Key::Unique => Some(Test::Unique),
            Key::Keys => Some(Test::Keys(Self::all(&opt.nested))),
            Key::Inner => Some(Test::Inner(Self::all(&opt.nested))),
            _ => opt.expr().map(Test::Check),
        };
        Self {
            name: opt.spec.name,
            span: opt.span,
            test: test.unwrap_or(Test::Broken),
            reason: opt.nested.get(Key::Reason).and_then(Opt::expr),
            code: opt.nested.get(Key::Code).and_then(Opt::expr),
            blamed: opt.nested.get(Key::Field).and_then(Opt::member),
        }
    }

    /// The rules one layer down.
    pub fn parts(&self) -> &[Self] {
        if let Test::Inner(rules) | Test::Keys(rules) = &self.test {
            rules
        } else {
            &[]
        }
    }

    /// Whether it is a named rule or holds one, and so has an outline.
    pub fn is_outlined(&self) -> bool {
        match &self.test {
            Test::Inner(rules) | Test::Keys(rules) => rules.iter().any(Self::is_outlined),
            test => !matches!(test, Test::Check(_) | Test::Broken),
        }
    }

    /// Whether its bounds may differ between instances of a generic record.
    #[cfg(any(test, feature = "schema"))]
    pub fn depends_on(&self, generics: &syn::Generics) -> bool {
        match self.test {
            Test::Range(value) | Test::Len(value) | Test::LenBytes(value) | Test::OneOf(value) => {
                crate::lang::params::are_in(value, generics)
            }
            _ => self.parts().iter().any(|rule| rule.depends_on(generics)),
        }
    }

    /// Whether a value that passes holds no NaN.
    pub fn excludes_nan(&self) -> bool {
        match &self.test {
            Test::Range(_) | Test::Finite | Test::OneOf(_) | Test::Broken => true,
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
        let Some(normalize) = options.get(Key::Normalize) else {
            return Vec::new();
        };
        let steps = normalize
            .nested
            .iter()
            .filter_map(|step| match step.spec.key {
                Key::With => step.expr().map(Self::With),
                _ => Some(Self::Named(step.spec.name, step.span)),
            });
        normalize
            .expr()
            .map(Self::Function)
            .into_iter()
            .chain(steps)
            .collect()
    }
}
