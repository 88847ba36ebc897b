//! The private functions that hold the user's defaults, normalizers and checks.
//!
//! Each expression is emitted once, so that a mistake in it is reported once, and in a function of
//! its own, so that its `return` or `?` cannot leave a constructor.

use proc_macro2::{Ident, Span};

use super::{Emitter, clippy, signature::converted};
use crate::{
    code::{Code, ToCode, code, gather, list},
    model::{DefaultValue, Field, spelling},
    parse::{Key, Opt},
    syntax::{Token, expr, print},
};

fn helper(kind: &str, field: &Field<'_>) -> Ident {
    Ident::new(&format!("__{kind}_{}", field.index), Span::call_site())
}

/// The calls. `this` is a path to the record's type.
impl Emitter<'_, '_> {
    /// The field's default, where the fields before it are in their locals.
    pub(super) fn default_of(&self, field: &Field<'_>, this: &Code) -> Code {
        let reads = match &field.default {
            Some(DefaultValue::Expr { reads, .. }) => &reads[..],
            _ => &[],
        };
        let locals = reads.iter().map(|(index, _)| &self.record.fields[*index].local);
        let (function, arguments) = (default_fn(field), list(locals.map(|local| code!(&#local))));
        code!(#this::#function(#arguments))
    }

    pub(super) fn default_bound(&self, field: &Field<'_>) -> Option<Code> {
        matches!(field.default, Some(DefaultValue::Trait))
            .then(|| self.bound(field.ty, code!(::core::default::Default)))?
    }

    /// A `Result` of the record's checks on `value`, if it has any.
    pub(super) fn record_checked(&self, this: &Code, value: &Code) -> Option<Code> {
        self.record.options.has(Key::Check).then(|| code!(#this::__check(&#value)))
    }
}

pub fn default_fn(field: &Field<'_>) -> Ident {
    helper("default", field)
}

/// The `Default` of the field's type.
pub fn type_default(field: &Field<'_>) -> Code {
    let ty = field.ty;
    code!(<#ty as ::core::default::Default>::default()).at(field.def.span())
}

pub fn normalized(field: &Field<'_>, this: &Code, value: Code) -> Code {
    if field.normalize.is_none() {
        return value;
    }
    let function = helper("normalize", field);
    code!(#this::#function(#value))
}

/// A statement that returns the error of `outcome`. It costs rustc less than `?` does.
pub fn or_return(outcome: Code) -> Code {
    code!(if let ::core::result::Result::Err(__error) = #outcome { return ::core::result::Result::Err(__error); })
}

/// A `Result` of the field's checks on `value`, if it has any.
pub fn checked(field: &Field<'_>, this: &Code, value: &dyn ToCode) -> Option<Code> {
    (!field.checks.is_empty()).then(|| {
        let function = helper("check", field);
        code!(#this::#function(&#value))
    })
}

/// The definitions.
impl Emitter<'_, '_> {
    pub(super) fn helpers(&self, methods: &mut Vec<Code>) {
        for field in self.record.values().filter(|field| !field.options.is_empty()) {
            methods.extend(self.default_helper(field));
            methods.extend(self.normalize_helper(field));
            if !field.checks.is_empty() {
                let site = format!("{}.{}", self.record.label(), field.label);
                let steps = field.checks.iter().filter_map(|check| match check.spec.key {
                    Key::Range => self.range_outcome(check, field, &site),
                    _ => self.check_outcome(check, &site),
                });
                methods.push(self.check_helper(&helper("check", field), &field.ty, gather(steps)));
            }
        }
        if self.record.options.has(Key::Check) {
            let checks = self.record.options.iter().filter(|opt| opt.spec.key == Key::Check);
            let steps = checks.filter_map(|check| self.check_outcome(check, self.record.label()));
            methods.push(self.check_helper(&code!(__check), &code!(Self), gather(steps)));
        }
    }

    fn default_helper(&self, field: &Field<'_>) -> Option<Code> {
        let (function, ty) = (default_fn(field), field.ty);
        let (params, body): (Vec<Code>, Code) = match field.default.as_ref()? {
            DefaultValue::Trait => (Vec::new(), type_default(field)),
            DefaultValue::Broken => (Vec::new(), code!(loop {})),
            DefaultValue::Expr { tokens, reads } => {
                let params = reads
                    .iter()
                    .map(|(index, name)| (name, self.record.fields[*index].ty))
                    .map(|(name, ty)| code!(#name: &#ty));
                let value = converted(self.user_code(tokens), field.converts_default());
                // What looked like a mention may be none.
                let uses: Code = reads.iter().map(|(_, name)| code!(let _ = #name;)).collect();
                (gather(params), code!(#uses #value))
            }
        };
        let constness = self.record.is_const.then(|| code!(const));
        let clause = self.making_clause(self.default_bound(field));
        let (many, boxed, params) = (clippy::for_arguments(params.len()), clippy::for_returning(ty), list(params));
        Some(code!(#many #boxed #[inline] #constness fn #function(#params) -> #ty #clause { #body }))
    }

    fn normalize_helper(&self, field: &Field<'_>) -> Option<Code> {
        let (function, ty, tokens) = (helper("normalize", field), field.ty, field.normalize?);
        let (support, code, clause) = (&self.support, self.user_code(tokens), self.making_clause(None));
        let span = tokens[0].span();
        let body = match expr::is_open_closure(tokens) {
            true => code!(#support::apply(__value, #code)).at(span),
            false => code!((#code)(__value)).at(span),
        };
        let allow = clippy::for_returning(ty);
        Some(code!(#allow #[inline] fn #function(__value: #ty) -> #ty #clause { #body }))
    }

    fn check_helper(&self, function: &dyn ToCode, ty: &dyn ToCode, mut outcomes: Vec<Code>) -> Code {
        let (outcome, last) =
            (self.outcome(code!(()), true), outcomes.pop().unwrap_or(code!(::core::result::Result::Ok(()))));
        let steps: Code = outcomes.into_iter().map(or_return).collect();
        code! {
            #[inline]
            fn #function(__value: &#ty) -> #outcome {
                #steps
                #last
            }
        }
    }

    fn check_outcome(&self, check: &Opt<'_>, site: &str) -> Option<Code> {
        let tokens = check.tokens()?;
        let span = tokens[0].span();
        Some(self.verdict(&self.call(tokens, &code!(__value)), site, span))
    }

    fn range_outcome(&self, range: &Opt<'_>, field: &Field<'_>, site: &str) -> Option<Code> {
        let (support, tokens) = (&self.support, range.tokens()?);
        let (span, code, reason) = (tokens[0].span(), self.user_code(tokens), format!("must be in {}", print(tokens)));
        let outcome = code!(#support::in_range(__value, #code, #site, #reason)).at(span);
        let mut step = if self.record.own_error().is_some() { self.verdict(&outcome, site, span) } else { outcome };
        let mut ty = field.ty;
        while let Some(inner) = spelling::option_of(ty) {
            step = code!(match __value { ::core::option::Option::Some(__value) => #step, _ => ::core::result::Result::Ok(()) }).at(span);
            ty = inner;
        }
        Some(step)
    }

    /// A check's `outcome`, as a `Result` with the record's error.
    fn verdict(&self, outcome: &Code, site: &str, span: Span) -> Code {
        let (support, error) = (&self.support, self.error_type());
        match self.record.own_error() {
            Some(_) => code!(#support::VerdictInto::<#error>::verdict(#outcome, #site)).at(span),
            None => code!(#support::Verdict::verdict(#outcome, #site)).at(span),
        }
    }

    /// Calls the user's function on a reference. A direct call lets `&String` coerce to `&str`.
    pub(super) fn call(&self, function: &[Token], argument: &Code) -> Code {
        let (support, code, span) = (&self.support, self.user_code(function), function[0].span());
        match expr::is_open_closure(function) {
            true => code!(#support::call(#argument, #code)).at(span),
            false => code!((#code)(#argument)).at(span),
        }
    }

    fn user_code(&self, tokens: &[Token]) -> Code {
        let support = &self.support;
        code!(#support::expr!(#tokens))
    }
}
