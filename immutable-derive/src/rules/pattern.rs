//! `pattern = "^[a-z]+$"`: the text matches a regular expression.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, LitStr};

use super::{
    ConstRule, Definition, Facts, Outcome, Test, grammar,
    shared::{constants, literals::FieldDefault},
};
#[cfg(any(test, feature = "outline"))]
use crate::codegen::checks::outline::Describe;
use crate::{
    codegen::{checks::rules::Call, docs},
    errors::Errors,
    lang::Ty,
    model::{Field, Rule},
    parse::{
        Opt,
        table::{Kind, Spec},
    },
};

pub const SPEC: Spec = grammar::with_value("pattern", Kind::String, "pattern = \"^[a-z]+$\"", read);

#[derive(Clone, Copy)]
pub struct Pattern<'a> {
    /// Its source.
    regex: &'a LitStr,
}

fn read(option: &Opt) -> Option<Test<'_>> {
    let regex = option.string()?;
    Some(Test::Pattern(Pattern { regex }))
}

impl Definition for Pattern<'_> {
    fn facts(&self, _: &[Rule<'_>]) -> Facts<'_> {
        Facts {
            is_outlined: true,
            has_schema_keyword: true,
            excludes_nan: false,
            looks_through_option: true,
            blames_parts: false,
            can_test_new_item: false,
            outlined_argument: None,
            reported_at: None,
            opaque_values: None,
        }
    }

    fn validate(&self, rule: &mut Rule<'_>, _: Option<Ty<'_>>, errors: &mut Errors) {
        #[cfg(any(test, feature = "regex1"))]
        if let Err(problem) = syntax::check(&self.regex.value()) {
            let message = format!("the regex crate cannot use this pattern: {problem}");
            rule.reject(syn::Error::new(self.regex.span(), message), errors);
        }
        if !cfg!(any(test, feature = "regex1")) {
            let message = "`pattern` needs the `regex1` feature of `immutable-core`: turn it on";
            rule.reject(syn::Error::new(rule.span, message), errors);
        }
    }

    /// Holds the pattern, so that it is compiled once, on its first use.
    fn helper(&self, name: &Ident, support: &TokenStream) -> Option<TokenStream> {
        let regex = self.regex;
        Some(quote! {
            fn #name() -> &'static #support::Pattern {
                static __PATTERN: #support::Pattern = #support::Pattern::new(#regex);
                &__PATTERN
            }
        })
    }

    fn requirement(&self, _: &[Rule<'_>]) -> String {
        format!("must match the pattern {}", docs::code(&self.regex.value()))
    }

    /// ```text
    /// pattern(__value, Self::__pattern_0_0(), "User.id", "must match ..")
    /// ```
    fn call(&self, call: &Call<'_>) -> Outcome {
        let Call {
            support,
            value,
            site,
            ..
        } = call;
        let helper = call.helper_name();
        let reason = format!("must match {}", self.regex.value());
        Outcome::Plain(quote_spanned! {call.span=>
            #support::pattern(#value, Self::#helper(), #site, #reason)
        })
    }

    fn in_const(&self, name: &str, _: Option<Ty<'_>>) -> Result<&dyn ConstRule, String> {
        Err(constants::cannot_run(name))
    }

    #[cfg(any(test, feature = "outline"))]
    fn outline(&self, describe: &Describe<'_>) -> TokenStream {
        let node = &describe.node;
        let helper = describe.helper_name();
        quote_spanned!(describe.span=> #node.pattern(Self::#helper());)
    }

    fn rejects_default(&self, _: &FieldDefault<'_>) -> bool {
        false
    }

    fn default_passes(&self, _: &Field<'_>) -> Option<TokenStream> {
        None
    }

    fn empty_range(&self, _: Ty<'_>) -> Option<&Expr> {
        None
    }
}

/// Finds at compile time what the regex crate would reject at run time.
#[cfg(any(test, feature = "regex1"))]
mod syntax {
    use regex_syntax::{
        Error,
        hir::{Class, Hir, HirKind},
    };

    /// `immutable-core` turns off the regex crate's own size limit, because only compiling the
    /// pattern could check that. This limit replaces it, and allows `\w{1,1000}`.
    const MAX_SIZE: u64 = 1_000_000;

    const TOO_BIG: &str = "its repetitions make it too big; limit the length with `len`, and \
        repeat with `+` or `*`";

    pub fn check(pattern: &str) -> Result<(), String> {
        match regex_syntax::parse(pattern) {
            Ok(hir) if size(&hir) <= MAX_SIZE => Ok(()),
            Ok(_) => Err(TOO_BIG.to_owned()),
            Err(Error::Parse(error)) => Err(error.kind().to_string()),
            Err(Error::Translate(error)) => Err(error.kind().to_string()),
            Err(error) => Err(error.to_string()),
        }
    }

    /// Counts the characters and ranges in the pattern, with each counted repetition written out.
    fn size(hir: &Hir) -> u64 {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => 1,
            HirKind::Literal(literal) => literal.0.len() as u64,
            HirKind::Class(Class::Unicode(class)) => 1 + class.ranges().len() as u64,
            HirKind::Class(Class::Bytes(class)) => 1 + class.ranges().len() as u64,
            HirKind::Repetition(repetition) => {
                let copies = repetition.max.unwrap_or(repetition.min).max(1);
                size(&repetition.sub).saturating_mul(copies.into())
            }
            HirKind::Capture(capture) => size(&capture.sub).saturating_add(1),
            HirKind::Concat(parts) | HirKind::Alternation(parts) => {
                parts.iter().map(size).fold(0, u64::saturating_add)
            }
        }
    }
}
