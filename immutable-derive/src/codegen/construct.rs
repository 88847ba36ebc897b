//! The one path from fields to a checked record. `new`, `freeze`, `edit`, `build`, `Default`, `Deserialize`
//! and the conversions differ only in where the values come from.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::{
    checks::{calls, functions},
    context::Context,
    signature::success,
    storage,
};
use crate::model::{Field, Role};

/// Where a record is being made.
pub struct Site {
    /// A path to the record's type.
    pub this: TokenStream,
    /// Whether the code before has called [`Context::lend_fields`].
    pub reuses_slot: bool,
    /// Whether to keep in `__blamed` the name of the field under test, for an error that does not tell.
    pub blames: bool,
}

impl Site {
    pub fn within() -> Self {
        Self::at(quote!(Self))
    }

    pub fn at(this: impl ToTokens) -> Self {
        Self {
            this: this.into_token_stream(),
            reuses_slot: false,
            blames: false,
        }
    }
}

/// Where a field's value comes from.
pub enum Source {
    /// Its local holds it already.
    Local,
    Expr(TokenStream),
    /// An expression that has run the field's normalizers.
    #[allow(dead_code, reason = "only some integrations use it")]
    Normalized(TokenStream),
}

/// A function body that gives the record, in a `Result` if that can fail.
pub fn body(cx: &Context<'_>, site: &Site, source: impl Fn(&Field<'_>) -> Source) -> TokenStream {
    // Each early return costs rustc a drop of every field, so one call is much cheaper than the steps.
    let Some(constructor) = cx
        .record
        .checking_constructor()
        .filter(|_| !site.reuses_slot && !site.blames)
    else {
        return steps(cx, site, source);
    };
    let this = &site.this;
    let constructor = constructor.ident();
    let arguments = cx.record.values().map(|field| match source(field) {
        Source::Local => field.local.to_token_stream(),
        Source::Expr(value) | Source::Normalized(value) => value,
    });
    quote!(#this::#constructor(#(#arguments),*))
}

/// The same, written out. The fields are taken in order, so each one's source sees the earlier ones normalized and checked.
/// The computed ones come after them all.
pub fn steps(cx: &Context<'_>, site: &Site, source: impl Fn(&Field<'_>) -> Source) -> TokenStream {
    let this = &site.this;
    let support = &cx.support;
    let blame = |field: Option<&Field<'_>>| {
        let label = field.map_or_else(|| quote!(None), |Field { label, .. }| quote!(Some(#label)));
        site.blames
            .then(|| quote!(__blamed = ::core::option::Option::#label;))
    };
    let check = |field: &Field<'_>| {
        let outcome = calls::checked(field, this, &field.local)?;
        Some(
            blame(Some(field))
                .into_iter()
                .chain([calls::or_return(outcome)])
                .collect(),
        )
    };
    let mut steps = Vec::new();
    steps.extend(
        cx.record
            .default
            .map(|_| quote!(let mut __defaults = #support::Defaults::of(#this::__fallbacks);)),
    );
    for field in cx.record.values() {
        let local = &field.local;
        let value = match source(field) {
            Source::Local => field
                .is_normalized()
                .then(|| calls::normalized(field, this, quote!(#local))),
            Source::Expr(value) => Some(calls::normalized(field, this, value)),
            Source::Normalized(value) => Some(value),
        };
        steps.extend(value.map(|value| quote!(let #local = #value;)));
        steps.extend(check(field));
    }
    for field in cx.record.computed() {
        let local = &field.local;
        let value = calls::computed(field, this, |index| {
            cx.record.fields[index].local.to_token_stream()
        });
        steps.push(quote!(let #local = #value;));
        steps.extend(check(field));
    }
    let mut record = storage::record_literal(cx, this, &fields_from_locals(cx), site.reuses_slot);
    if let Some(outcome) = calls::record_checked(cx.record, this, quote!(__record)) {
        let only = if let [only] = &cx.record.checks[..] {
            only.blamed
        } else {
            None
        };
        steps.extend(blame(only.and_then(|member| cx.record.field(member))));
        steps.extend([quote!(let __record = #record;), calls::or_return(outcome)]);
        record = quote!(__record);
    }
    steps.push(success(record, cx.record.can_fail));
    steps.into_iter().collect()
}

/// The field's default, as a source. The record's default is made once for all the fields that need it.
pub fn default_value(cx: &Context<'_>, site: &Site, field: &Field<'_>) -> TokenStream {
    match functions::place_in_defaults(cx, field) {
        Some(place) => quote!(__defaults.take(|__fields| &mut __fields.#place)),
        None => calls::default_of(cx.record, field, &site.this),
    }
}

/// The `a, b: field_1,` of a struct literal.
pub fn fields_from_locals(cx: &Context<'_>) -> TokenStream {
    let mut literal = TokenStream::new();
    for field in &cx.record.fields {
        let Field { member, local, .. } = field;
        match filler(field) {
            Some(filler) => literal.extend(quote!(#member: #filler)),
            None if field.local_is_member() => local.to_tokens(&mut literal),
            None => literal.extend(quote!(#member: #local)),
        }
        <syn::Token![,]>::default().to_tokens(&mut literal);
    }
    literal
}

/// The `a: x, b: y` of a plain struct with the record's fields.
pub fn fields_from(cx: &Context<'_>, value: impl Fn(&Field<'_>) -> TokenStream) -> TokenStream {
    let members = cx.record.fields.iter().map(|field| &field.member);
    let values = cx.record.fields.iter().map(value);
    quote!(#(#members: #values),*)
}

/// A body from [`assemble`](Self::assemble), as an expression whose `return`s stay inside it.
pub fn contained(cx: &Context<'_>, body: &TokenStream, error: &impl ToTokens) -> TokenStream {
    let support = &cx.support;
    quote!(#support::attempt::<Self, #error>(|| { #body }))
}

/// The value of a field that the user does not give.
pub fn filler(field: &Field<'_>) -> Option<TokenStream> {
    match field.role {
        Role::Value | Role::Computed(_) => None,
        Role::Phantom => Some(quote!(::core::marker::PhantomData)),
        Role::Lazy(_) => Some(quote!(::core::default::Default::default())),
    }
}
