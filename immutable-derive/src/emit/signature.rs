//! The parts that the signatures of generated methods share.

use super::{Emitter, attrs, clippy};
use crate::{
    code::{Code, ToCode, code},
    model::{Argument, Field, Method},
};

/// All that comes before a method's parameters.
pub struct Head<'h> {
    pub method: &'h Method,
    /// The first paragraph of its docs.
    summary: Option<Code>,
    must_use: Use,
    /// The field whose docs and `#[deprecated]` it carries.
    field: Option<&'h Field<'h>>,
    is_const: bool,
}

/// Whether a result that is no `Result` must be used.
#[derive(Clone, Copy)]
pub enum Use {
    Optional,
    Made,
    Updated,
}

impl<'h> Head<'h> {
    pub fn new(method: &'h Method, summary: &str, must_use: Use) -> Self {
        Self::with_doc(method, Some(attrs::doc(summary)), must_use)
    }

    /// For the methods that every field has: a doc that is the same for all is lexed once, and as
    /// a `///` comment it costs rustc less than an attribute.
    pub fn with_doc(method: &'h Method, summary: Option<Code>, must_use: Use) -> Self {
        Self { method, summary, must_use, field: None, is_const: false }
    }

    pub fn of(self, field: &'h Field<'h>) -> Self {
        Self { field: Some(field), ..self }
    }

    pub fn const_if(self, is_const: bool) -> Self {
        Self { is_const, ..self }
    }
}

impl ToCode for Head<'_> {
    fn to_code(&self) -> Code {
        let Self { method, summary, .. } = self;
        let carried = match self.field {
            Some(field) if !field.def.attrs.is_empty() => {
                let gap =
                    (summary.is_some() && field.def.attrs.iter().any(attrs::is_doc_text)).then(|| code!(#[doc = ""]));
                let carried = attrs::carried(field);
                code!(#gap #carried)
            }
            _ => Code::Empty,
        };
        let result = match self.must_use {
            _ if method.fallible => errors_doc(method),
            Use::Optional => Code::Empty,
            Use::Made => code!(#[must_use]),
            Use::Updated => code!(#[must_use = "this returns the updated record"]),
        };
        let keywords = if self.is_const { code!(const fn) } else { code!(fn) };
        let name = method.ident();
        let (allow, vis) = (clippy::for_method_name(&method.name), &method.vis);
        code!(#summary #carried #result #allow #[inline] #vis #keywords #name)
    }
}

fn errors_doc(method: &Method) -> Code {
    // The alias has rustc suggest this method to those who call the plain name.
    let alias =
        method.name.strip_prefix("try_").filter(|plain| !plain.is_empty()).map(|plain| code!(#[doc(alias = #plain)]));
    code!(#alias #[doc = "\n # Errors\n\n The error of the first check that fails."])
}

impl ToCode for Argument<'_> {
    fn to_code(&self) -> Code {
        let ty = self.ty;
        if self.into { code!(impl ::core::convert::Into<#ty>) } else { ty.to_code() }
    }
}

/// The value of the parameter `local`, converted if it is an `impl Into`.
pub fn converted(local: impl ToCode, into: bool) -> Code {
    if into { code!(::core::convert::Into::into(#local)) } else { Code::of(local) }
}

impl Emitter<'_, '_> {
    pub(super) fn error_type(&self) -> Code {
        let krate = &self.record.krate;
        self.record.own_error().map_or_else(|| code!(#krate::Invalid), Code::of)
    }

    /// `ty`, in a `Result` if `fallible`.
    pub(super) fn outcome(&self, ty: Code, fallible: bool) -> Code {
        if !fallible {
            return ty;
        }
        let error = self.error_type();
        code!(::core::result::Result<#ty, #error>)
    }
}

/// `value`, in an `Ok` if `fallible`.
pub fn success(value: Code, fallible: bool) -> Code {
    if fallible { code!(::core::result::Result::Ok(#value)) } else { value }
}
