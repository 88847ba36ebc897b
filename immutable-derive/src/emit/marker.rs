//! The `Immutable` impl, and in its hidden method all that rustc is to verify about the record.

use super::Emitter;
use crate::{
    code::{Code, code, gather, list},
    parse::Key,
    syntax::{Attr, name},
};

/// The most types that a `check_n` of `immutable-core` takes.
const CHECKS_AT_ONCE: usize = 8;
/// What a pattern costs rustc grows with the square of its struct's fields.
const WIDEST_PATTERN: usize = 32;

impl Emitter<'_, '_> {
    pub(super) fn marker(&self) -> Code {
        let Self { record, ty, support, allows, .. } = self;
        let (krate, params) = (&record.krate, &self.generics.params);
        let (mut body, mut bounds) = (Vec::new(), Vec::new());
        let mut implemented = code!(#support::Shallow);
        if let Some(deep) = &record.deep {
            implemented = code!(#krate::Immutable);
            bounds.append(&mut gather(deep.conditions.iter().map(|held| code!(#held: #implemented))));
            bounds.append(&mut gather(record.options.list(Key::Bound)));
            for types in deep.demands.chunks(CHECKS_AT_ONCE) {
                let (check, types) = (name::word(&format!("check_{}", types.len())), list(types));
                body.push(code!(let _ = #support::#check::<#types>;));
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
        if self.record.fields.len() > WIDEST_PATTERN {
            return members.map(|member| code!(let _ = #fields.#member;)).collect();
        }
        // A plain `_` reads nothing. A one-armed `|` pattern counts, and costs rustc less than a binding or an access.
        let (holder, patterns): (Code, Code) = (self.holder(), members.map(|member| code!(#member: | _,)).collect());
        code!(let #holder { #patterns .. } = #fields;)
    }

    /// See `guard.rs` in `immutable-core`.
    fn guard(&self) -> Code {
        let Self { record, support, .. } = self;
        if !record.has_invariants() {
            return code!();
        }
        let (name, this) = (&record.name, code!(self));
        // A closure is one more body to check, and only generics need it.
        let probe = if record.is_generic() {
            code!(#support::probe(|&#name { .. }| ()))
        } else {
            code!(#support::probe_of(self))
        };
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
