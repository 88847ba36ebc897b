//! The `Immutable` impl, and in its hidden method all that rustc is to verify about the record.

use crate::code::{Code, code};

use proc_macro2::{Punct, Spacing, Span, TokenTree};

use super::Emitter;
use crate::{
    model::Demand,
    parse::Key,
    syntax::{Attr, Token},
};

impl Emitter<'_, '_> {
    pub(super) fn marker(&self) -> Code {
        let Self { record, ty, support, allows, .. } = self;
        let (krate, params) = (&record.krate, &self.generics.params);
        let (mut body, mut bounds) = (Vec::new(), Vec::new());
        let mut implemented = code!(#support::Shallow);
        if let Some(deep) = &record.deep {
            implemented = code!(#krate::Immutable);
            bounds.extend(deep.conditions.iter().map(|held| code!(#held: #implemented)));
            bounds.extend(record.options.list(Key::Bound).iter().map(|bound| Code::of(bound)));
            for demand in &deep.demands {
                body.push(self.demand(demand));
            }
        }
        body.push(self.read_fields());
        body.push(self.guard());
        let body = Code::from(body);
        let clause = self.generics.clause(&bounds);
        code! {
            #allows
            impl #params #implemented for #ty #clause {
                #[inline]
                fn __check_fields(&self) { #body }
            }
        }
    }

    /// rustc reports a failed demand over all of `Deep<Ty>`, so its two ends are put where the user's type is.
    fn demand(&self, demand: &Demand<'_>) -> Code {
        let (ty, tokens) = (&demand.checked, demand.written.tokens);
        let (start, end) = (tokens[0].span(), tokens[tokens.len() - 1].span());
        let mark = |mark: char, spacing: Spacing, span: Span| {
            let mut punct = Punct::new(mark, spacing);
            punct.set_span(span);
            TokenTree::Punct(punct)
        };
        let Some(path @ [first, ..]) = self.record.options.value(Key::Crate) else {
            let (root, rest) = (mark(':', Spacing::Joint, start), mark(':', Spacing::Alone, start));
            let close = mark('>', Spacing::Alone, end);
            return code!(let _: #root #rest immutable_core::__private::Deep<#ty #close;);
        };
        // The path keeps its hygiene, which `$crate` needs.
        let relocated = |token: &Token| {
            let mut tree = token.tree.clone();
            tree.set_span(first.span().located_at(start));
            tree
        };
        let (path, close) =
            (path.iter().map(relocated).collect::<Code>(), mark('>', Spacing::Alone, first.span().located_at(end)));
        code!(let _: #path::__private::Deep<#ty #close;)
    }

    /// Keeps a field whose getter goes unused from being dead code, with no `allow` for a `forbid` to refuse.
    fn read_fields(&self) -> Code {
        let expects_dead = |attrs: &[Attr<'_>]| {
            let lints = || attrs.iter().filter(|attr| attr.is("expect")).filter_map(Attr::list).flatten();
            !attrs.is_empty()
                && !self.record.is_frozen()
                && lints().any(|lint| lint.word == "dead_code" || lint.word == "unused")
        };
        if !self.record.has_methods || expects_dead(&self.record.item.attrs) {
            return code!();
        }
        let fields = self.fields_of(code!((*self)));
        let members =
            self.record.fields.iter().filter(|field| !expects_dead(&field.def.attrs)).map(|field| &field.member);
        // A plain `_` reads nothing. A one-armed `|` pattern counts, and costs rustc less than a binding or an access.
        let patterns: Code = members.map(|member| code!(#member: | _,)).collect();
        let holder = self.holder();
        code!(let #holder { #patterns .. } = #fields;)
    }

    /// See `guard.rs` in `immutable-core`.
    fn guard(&self) -> Code {
        let Self { record, support, .. } = self;
        if !record.has_invariants() {
            return code!();
        }
        let (name, this) = (&record.name, code!(self));
        let probe = code!(#support::probe(|&#name { .. }| ())).at(name.span());
        let mut guard = Vec::new();
        if record.derives.default.is_none() && !record.vouches_for(Key::Default) {
            guard.push(code!(#support::guard_default(#this, { #probe.default_impl(#this) });).at(name.span()));
        }
        let is_trusted = record.vouches_for(Key::Deserialize) || record.serde.has("try_from");
        if record.derives.deserialize.is_none() && !is_trusted {
            guard.push(code!(#support::guard_deserialize(#this, { #probe.deserialize_impl(#this) });).at(name.span()));
        }
        guard.into()
    }
}
