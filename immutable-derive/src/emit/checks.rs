//! The private functions that hold the user's defaults, normalizers and checks.
//!
//! Each expression is emitted once, so that a mistake in it is reported once, and in a function of
//! its own, so that its `return` or `?` cannot leave a constructor.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

use super::{Emitter, signature::converted};
use crate::{
    model::{DefaultValue, Field, spelling},
    parse::{Key, Opt},
    syntax::{Token, expr, name::generated, print},
};

fn helper(kind: &str, field: &Field<'_>) -> Ident {
    Ident::new(&format!("__{kind}_{}", field.index), Span::call_site())
}

/// The calls. `this` is a path to the record's type.
impl Emitter<'_, '_> {
    /// The field's default, where the fields before it are in their locals.
    pub(super) fn default_of(&self, field: &Field<'_>, this: &TokenStream) -> TokenStream {
        let reads = match &field.default {
            Some(DefaultValue::Expr { reads, .. }) => &reads[..],
            _ => &[],
        };
        let (function, locals) = (default_fn(field), reads.iter().map(|(index, _)| &self.record.fields[*index].local));
        quote!(#this::#function(#(&#locals),*))
    }

    pub(super) fn default_bound(&self, field: &Field<'_>) -> Option<TokenStream> {
        matches!(field.default, Some(DefaultValue::Trait))
            .then(|| self.bound(field.ty, || quote!(::core::default::Default)))?
    }

    /// A `Result` of the record's checks on `value`, if it has any.
    pub(super) fn record_checked(&self, this: &TokenStream, value: &TokenStream) -> Option<TokenStream> {
        self.record.options.has(Key::Check).then(|| quote!(#this::__check(&#value)))
    }
}

pub fn default_fn(field: &Field<'_>) -> Ident {
    helper("default", field)
}

pub fn normalized(field: &Field<'_>, this: &TokenStream, value: TokenStream) -> TokenStream {
    if field.normalize.is_none() {
        return value;
    }
    let function = helper("normalize", field);
    quote!(#this::#function(#value))
}

/// A `Result` of the field's checks on `value`, if it has any.
pub fn checked(field: &Field<'_>, this: &TokenStream, value: &dyn ToTokens) -> Option<TokenStream> {
    (!field.checks.is_empty()).then(|| {
        let function = helper("check", field);
        quote!(#this::#function(&#value))
    })
}

/// The definitions.
impl Emitter<'_, '_> {
    pub(super) fn helpers(&self, methods: &mut Vec<TokenStream>) {
        for field in self.record.values().filter(|field| !field.options.is_empty()) {
            methods.extend(self.default_helper(field));
            methods.extend(self.normalize_helper(field));
            if !field.checks.is_empty() {
                let site = format!("{}.{}", self.record.label(), field.label);
                let steps = field.checks.iter().filter_map(|check| match check.spec.key {
                    Key::Range => self.range_step(check, field, &site),
                    _ => self.check_step(check, &site),
                });
                methods.push(self.check_helper(&helper("check", field), &field.ty, steps.collect()));
            }
        }
        if self.record.options.has(Key::Check) {
            let checks = self.record.options.iter().filter(|opt| opt.spec.key == Key::Check);
            let steps = checks.filter_map(|check| self.check_step(check, self.record.label()));
            methods.push(self.check_helper(&quote!(__check), &quote!(Self), steps.collect()));
        }
    }

    fn default_helper(&self, field: &Field<'_>) -> Option<TokenStream> {
        let (function, ty) = (default_fn(field), field.ty);
        let (params, body) = match field.default.as_ref()? {
            DefaultValue::Trait => {
                (None, quote_spanned!(generated(field.def.span())=> <#ty as ::core::default::Default>::default()))
            }
            DefaultValue::Broken => (None, quote!(loop {})),
            DefaultValue::Expr { tokens, reads } => {
                let names: Vec<&Ident> = reads.iter().map(|(_, name)| name).collect();
                let types = reads.iter().map(|(index, _)| self.record.fields[*index].ty);
                let value = converted(self.user_code(tokens), field.converts_default());
                // What looked like a mention may be none.
                (Some(quote!(#(#names: &#types),*)), quote!(#(let _ = #names;)* #value))
            }
        };
        let constness = self.record.is_const.then(|| quote!(const));
        let clause = self.making_clause(self.default_bound(field));
        Some(quote!(#[inline] #constness fn #function(#params) -> #ty #clause { #body }))
    }

    fn normalize_helper(&self, field: &Field<'_>) -> Option<TokenStream> {
        let (function, ty, tokens) = (helper("normalize", field), field.ty, field.normalize?);
        let (support, code, clause) = (&self.support, self.user_code(tokens), self.making_clause(None));
        let span = generated(tokens[0].span());
        let body = match expr::is_untyped_closure(tokens) {
            true => quote_spanned!(span=> #support::apply(__value, #code)),
            false => quote_spanned!(span=> (#code)(__value)),
        };
        Some(quote_spanned!(span=> #[inline] fn #function(__value: #ty) -> #ty #clause { #body }))
    }

    fn check_helper(&self, function: &dyn ToTokens, ty: &dyn ToTokens, steps: TokenStream) -> TokenStream {
        let outcome = self.outcome(quote!(()), true);
        quote_spanned! {Span::mixed_site()=>
            #[inline]
            fn #function(__value: &#ty) -> #outcome {
                #steps
                ::core::result::Result::Ok(())
            }
        }
    }

    fn check_step(&self, check: &Opt<'_>, site: &str) -> Option<TokenStream> {
        let tokens = check.tokens()?;
        let span = generated(tokens[0].span());
        Some(self.verdict(&self.call(tokens, &quote_spanned!(span=> __value)), site, span))
    }

    fn range_step(&self, range: &Opt<'_>, field: &Field<'_>, site: &str) -> Option<TokenStream> {
        let (support, tokens) = (&self.support, range.tokens()?);
        let (span, code, reason) =
            (generated(tokens[0].span()), self.user_code(tokens), format!("must be in {}", print(tokens)));
        let outcome = quote_spanned!(span=> #support::in_range(__value, #code, #site, #reason));
        let mut step =
            if self.record.own_error().is_some() { self.verdict(&outcome, site, span) } else { quote!(#outcome?;) };
        let mut ty = field.ty;
        while let Some(inner) = spelling::option_of(ty) {
            step = quote_spanned!(span=> if let ::core::option::Option::Some(__value) = __value { #step });
            ty = inner;
        }
        Some(step)
    }

    /// Returns early with the record's error, unless `outcome` is a pass.
    fn verdict(&self, outcome: &TokenStream, site: &str, span: Span) -> TokenStream {
        let (support, error) = (&self.support, self.error_type());
        match self.record.own_error() {
            Some(_) => quote_spanned!(span=> #support::VerdictInto::<#error>::verdict(#outcome, #site)?;),
            None => quote_spanned!(span=> #support::Verdict::verdict(#outcome, #site)?;),
        }
    }

    /// Calls the user's function on a reference. A direct call lets `&String` coerce to `&str`.
    pub(super) fn call(&self, function: &[Token], argument: &TokenStream) -> TokenStream {
        let (support, code, span) = (&self.support, self.user_code(function), generated(function[0].span()));
        match expr::is_untyped_closure(function) {
            true => quote_spanned!(span=> #support::call(#argument, #code)),
            false => quote_spanned!(span=> (#code)(#argument)),
        }
    }

    fn user_code(&self, tokens: &[Token]) -> TokenStream {
        let support = &self.support;
        quote!(#support::expr!(#(#tokens)*))
    }
}
