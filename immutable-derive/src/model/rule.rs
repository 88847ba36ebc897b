//! What is done to a field's value before it is stored: normalizers, and then rules.

use proc_macro2::Span;
use syn::{Expr, Member};

use crate::{
    errors::Errors,
    lang::Ty,
    parse::{Key, Opt, Options},
    rules::{Definition, Facts, Test},
};

/// One use of a rule, such as `len(1..=20, reason = "..")`.
pub struct Rule<'a> {
    /// The option's name.
    pub name: &'static str,
    /// The span of that name.
    pub span: Span,
    /// Its place among all the rules of its field, at any depth.
    pub number: usize,
    pub test: Test<'a>,
    /// The rules in the parentheses of `inner(..)` or `keys(..)`.
    pub parts: Vec<Rule<'a>>,
    /// The user's `reason = ..`.
    pub reason: Option<&'a Expr>,
    /// The user's `code = ..`.
    pub code: Option<&'a Expr>,
    /// The `field = ..` of a check on the record: the field that its error names.
    pub blamed: Option<&'a Member>,
}

impl<'a> Rule<'a> {
    /// The rules among `options`, in the order written.
    pub fn all(options: &'a Options) -> Vec<Self> {
        Self::read_list(options, &mut 0)
    }

    /// `count` is the number of rules that have been read so far.
    fn read_list(options: &'a Options, count: &mut usize) -> Vec<Self> {
        let mut rules = Vec::new();
        for option in options.iter() {
            let Some(read) = option.spec.read_rule else {
                continue;
            };
            let number = *count;
            *count += 1;
            let settings = &option.nested;
            rules.push(Self {
                name: option.spec.name,
                span: option.span,
                number,
                test: read(option).unwrap_or(Test::Broken),
                parts: Self::read_list(settings, count),
                reason: settings.get(Key::Reason).and_then(Opt::expr),
                code: settings.get(Key::Code).and_then(Opt::expr),
                blamed: settings.get(Key::Field).and_then(Opt::member),
            });
        }
        rules
    }

    pub fn definition(&self) -> &dyn Definition {
        self.test.definition()
    }

    pub fn facts(&self) -> Facts<'_> {
        self.definition().facts(&self.parts)
    }

    /// Whether `fact` is true of any of the rules.
    pub fn any(rules: &[Self], fact: fn(&Facts<'_>) -> bool) -> bool {
        for rule in rules {
            if fact(&rule.facts()) {
                return true;
            }
        }
        false
    }

    /// Has each rule report its mistakes. `ty` is the type that they test, if it is known.
    pub fn validate_all(rules: &mut [Self], ty: Option<Ty<'_>>, errors: &mut Errors) {
        for rule in rules {
            let test = rule.test;
            test.definition().validate(rule, ty, errors);
        }
    }

    /// Reports a mistake, and disables the rule so that rustc does not report it again.
    pub fn reject(&mut self, error: syn::Error, errors: &mut Errors) {
        errors.push(error);
        self.test = Test::Broken;
        self.parts.clear();
    }

    /// See [`Facts::is_outlined`].
    pub fn is_outlined(&self) -> bool {
        self.facts().is_outlined
    }

    /// See [`Facts::excludes_nan`].
    pub fn excludes_nan(&self) -> bool {
        self.facts().excludes_nan
    }

    /// Whether its outline may differ between instances of a generic record.
    #[cfg(any(test, feature = "schema"))]
    pub fn depends_on(&self, generics: &syn::Generics) -> bool {
        if let Some(argument) = self.facts().outlined_argument
            && crate::lang::params::are_in(argument, generics)
        {
            return true;
        }
        self.parts.iter().any(|part| part.depends_on(generics))
    }
}

/// One step of `normalize`.
pub enum Normalizer<'a> {
    /// `trim`, `lowercase` or `uppercase`: a function of that name in `immutable-core`.
    Named(&'static str, Span),
    /// `normalize = f`, where `f` takes the whole field.
    Function(&'a Expr),
    /// `normalize(with = f)`. Like the named steps, `f` takes what is inside an `Option`.
    With(&'a Expr),
}

impl<'a> Normalizer<'a> {
    /// The steps among `options`, in the order written.
    pub fn all(options: &'a Options) -> Vec<Self> {
        let mut steps = Vec::new();
        let Some(normalize) = options.get(Key::Normalize) else {
            return steps;
        };
        if let Some(function) = normalize.expr() {
            steps.push(Self::Function(function));
        }
        for step in normalize.nested.iter() {
            if step.spec.key != Key::With {
                steps.push(Self::Named(step.spec.name, step.span));
            } else if let Some(function) = step.expr() {
                steps.push(Self::With(function));
            }
        }
        steps
    }
}
