//! The one path from field values to a checked record.
//!
//! `new`, `freeze`, `edit`, `build`, `Default`, `Deserialize` and the traits of other crates only
//! say where each value comes from. So none of them can forget a normalizer, a check or a computed
//! field.
//!
//! ```text
//! let name = Self::__normalize_0(/* its source */);
//! if let Err(__error) = Self::__check_0(&name) {
//!     return Err(__error);
//! }
//! let length = Self::__compute_1(&name);
//! let __record = Self { name, length };
//! if let Err(__error) = Self::__check(&__record) {
//!     return Err(__error);
//! }
//! Ok(__record)
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{
    checks::calls,
    context::Context,
    locals::{BLAMED, DEFAULT_RECORD, FIELDS, RECORD},
    signature::success,
    storage,
    tokens::{commas, concat},
};
use crate::model::{Field, Role};

/// The function in which a record is being made.
pub struct Site {
    /// A path to the record's type.
    pub this: TokenStream,
    /// Whether the values go back into `self`, which [`storage::open_self`] has opened.
    pub updates_self: bool,
    /// Whether to keep the name of the field under test in [`BLAMED`]. That is for an error type of
    /// the user's, from which we cannot learn the field.
    pub blames: bool,
}

impl Site {
    /// In an impl for the record.
    pub fn within() -> Self {
        Self::at(&quote!(Self))
    }

    /// In a method that has opened `self`.
    pub fn updating_self() -> Self {
        Self {
            updates_self: true,
            ..Self::within()
        }
    }

    /// Somewhere else, where `this` is a path to the record.
    pub fn at(this: &dyn ToTokens) -> Self {
        Self {
            this: this.to_token_stream(),
            updates_self: false,
            blames: false,
        }
    }
}

/// Where a field's value comes from.
pub enum Source {
    /// The field's variable holds it already.
    Local,
    Expr(TokenStream),
    /// An expression whose value has been through the field's normalizers.
    #[allow(dead_code, reason = "only some integrations use it")]
    Normalized(TokenStream),
}

/// A function body that gives the record, in a `Result` if that can fail.
pub fn body(cx: &Context<'_>, site: &Site, source: &dyn Fn(&Field<'_>) -> Source) -> TokenStream {
    // Each early return makes rustc plan a drop of every field. So one call of `try_new`, where
    // that does the same, is much cheaper to compile than the steps.
    let can_call = !site.updates_self && !site.blames;
    if can_call && let Some(constructor) = cx.record.checking_constructor() {
        let mut arguments = Vec::new();
        for field in cx.record.values() {
            arguments.push(match source(field) {
                Source::Local => field.local.to_token_stream(),
                Source::Expr(value) | Source::Normalized(value) => value,
            });
        }
        let this = &site.this;
        let constructor = constructor.ident();
        let arguments = commas(&arguments);
        return quote!(#this::#constructor(#arguments));
    }
    steps(cx, site, source)
}

/// As [`body`], but always written out.
///
/// The fields are taken in order, so each one's source sees the earlier ones normalized and
/// checked. The computed fields come after all the others.
pub fn steps(cx: &Context<'_>, site: &Site, source: &dyn Fn(&Field<'_>) -> Source) -> TokenStream {
    let record = cx.record;
    let this = &site.this;
    let mut steps = Vec::new();
    if record.default.is_some() {
        steps.push(declare_defaults(cx, this));
    }

    for field in record.values() {
        let local = &field.local;
        let value = match source(field) {
            Source::Local if !field.is_normalized() => None,
            Source::Local => Some(calls::normalized(field, this, quote!(#local))),
            Source::Expr(value) => Some(calls::normalized(field, this, value)),
            Source::Normalized(value) => Some(value),
        };
        if let Some(value) = value {
            steps.push(quote!(let #local = #value;));
        }
        check_field(site, field, &mut steps);
    }
    for field in record.computed() {
        let local = &field.local;
        let local_of = |index: usize| record.fields[index].local.to_token_stream();
        let value = calls::computed(field, this, &local_of);
        steps.push(quote!(let #local = #value;));
        check_field(site, field, &mut steps);
    }

    let mut made;
    if site.updates_self && !record.is_shared() {
        steps.push(assign_locals(cx));
        made = quote!(self);
    } else {
        made = storage::record_literal(cx, this, &fields_from_locals(cx), site.updates_self);
    }
    if let Some(outcome) = calls::record_checked(record, this, &RECORD) {
        blame(site, field_blamed_by_record(cx), &mut steps);
        steps.push(quote!(let #RECORD = #made;));
        steps.push(calls::or_return(outcome));
        made = quote!(#RECORD);
    }
    steps.push(success(made, record.can_fail));
    concat(steps)
}

/// `self.a = a; self.b = b;`
fn assign_locals(cx: &Context<'_>) -> TokenStream {
    let fields = storage::fields_of(cx, quote!(self));
    let mut statements = Vec::new();
    for field in &cx.record.fields {
        let member = &field.member;
        let value = filler(field).unwrap_or(field.local.to_token_stream());
        statements.push(quote!(#fields.#member = #value;));
    }
    concat(statements)
}

fn check_field(site: &Site, field: &Field<'_>, steps: &mut Vec<TokenStream>) {
    if let Some(outcome) = calls::checked(field, &site.this, &field.local) {
        blame(site, Some(field), steps);
        steps.push(calls::or_return(outcome));
    }
}

fn blame(site: &Site, field: Option<&Field<'_>>, steps: &mut Vec<TokenStream>) {
    if !site.blames {
        return;
    }
    let name = match field {
        Some(Field { label, .. }) => quote!(Some(#label)),
        None => quote!(None),
    };
    steps.push(quote!(#BLAMED = ::core::option::Option::#name;));
}

/// The `field = ..` of the record's check. With several checks, we cannot tell which has failed.
fn field_blamed_by_record<'a>(cx: &Context<'a>) -> Option<&'a Field<'a>> {
    match &cx.record.checks[..] {
        [only] => cx.record.field(only.blamed?),
        _ => None,
    }
}

/// A statement that [`default_value`] needs before it, under `default = ..` on the struct.
pub fn declare_defaults(cx: &Context<'_>, this: &TokenStream) -> TokenStream {
    let support = &cx.support;
    quote!(let mut __defaults = #support::Defaults::of(#this::#DEFAULT_RECORD);)
}

/// The field's default, as a source. The default record is made once for all fields that need it.
pub fn default_value(cx: &Context<'_>, site: &Site, field: &Field<'_>) -> TokenStream {
    match cx.record.position_in_defaults(field) {
        Some(position) => quote!(__defaults.take(|#FIELDS| &mut #FIELDS.#position)),
        None => calls::default_of(cx.record, field, &site.this),
    }
}

/// The `a, b: field_1,` of a struct literal, from the fields' variables.
pub fn fields_from_locals(cx: &Context<'_>) -> TokenStream {
    let mut literal = TokenStream::new();
    for field in &cx.record.fields {
        let Field { member, local, .. } = field;
        match filler(field) {
            Some(filler) => quote!(#member: #filler).to_tokens(&mut literal),
            None if field.local_is_member() => local.to_tokens(&mut literal),
            None => quote!(#member: #local).to_tokens(&mut literal),
        }
        <syn::Token![,]>::default().to_tokens(&mut literal);
    }
    literal
}

/// A [`body`] as an expression, which its `return`s do not leave.
pub fn contained(cx: &Context<'_>, body: &TokenStream, error: &TokenStream) -> TokenStream {
    let support = &cx.support;
    quote!(#support::attempt::<Self, #error>(|| { #body }))
}

/// The value of a field that is neither given nor computed.
pub fn filler(field: &Field<'_>) -> Option<TokenStream> {
    match field.role {
        Role::Value | Role::Computed(_) => None,
        Role::Phantom => Some(quote!(::core::marker::PhantomData)),
        Role::Lazy(_) => Some(quote!(::core::default::Default::default())),
    }
}
