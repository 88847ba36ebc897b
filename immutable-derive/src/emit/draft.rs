//! The draft: its struct, `freeze`, `into_draft` and `edit`.

use proc_macro2::Ident;

use super::{
    Emitter, attrs, clippy,
    construct::{Site, filler},
    moves::moved,
    outside::Outside,
    signature::{Head, Use},
};
use crate::{
    code::{Code, code, gather, list},
    model::{Field, derive_name},
    parse::{Key, Opt, Value},
    syntax::{Shape, Token, Vis},
};

impl<'a> Emitter<'_, 'a> {
    pub(super) fn draft(&self) -> Option<Code> {
        let (record, outside) = (self.record, self.outside());
        let mut items = vec![self.draft_struct(record.draft_name.as_ref()?, &outside)];
        if let Some(draft) = &record.draft {
            let summary = format!("Makes the `{}`.", record.label());
            let head = Head::new(&draft.freeze, &summary, Use::Made);
            let body = self.construct(&Site::at(outside.this()), &|field| Some(moved(&code!(self), field)));
            let (outcome, bounds) = (self.outcome(self.ty.clone(), record.can_fail), self.making_clause(None));
            let (signature, clause) =
                (outside.tokens(code!(#outcome #bounds)), outside.tokens(self.generics.clause(&[])));
            let (allows, params, ty) = (&self.allows, outside.tokens(&self.generics.params), self.draft_type());
            items.push(code!(#allows impl #params #ty #clause { #head(self) -> #signature { #body } }));
        }
        Some(items.into())
    }

    /// The paths in `draft(derive(..))`.
    pub(super) fn draft_derives(&self) -> &[&'a [Token]] {
        match self.record.options.nested(Key::Draft, Key::Derive) {
            Some(Opt { value: Value::List(paths), .. }) => paths,
            _ => &[],
        }
    }

    fn draft_struct(&self, name: &Ident, outside: &Outside) -> Code {
        let Self { record, support, allows, .. } = self;
        let mut derives = gather(self.draft_derives());
        derives.extend(self.derives_through_draft());
        let has_serde = !record.serde.0.is_empty() || record.fields.iter().any(|field| !field.serde.0.is_empty());
        let serde = (!derives.is_empty()).then(|| self.draft_serde(outside)).flatten();
        let keeps_serde = !derives.is_empty() && (has_serde || serde.is_some());
        derives.extend(keeps_serde.then(|| code!(#support::SerdeAttributes)));
        let derives = (!derives.is_empty()).then(|| list(derives)).map(|derives| code!(#[derive(#derives)]));

        let doc = attrs::doc(&match record.draft {
            Some(_) => format!("The fields of a [`{}`], unchecked and open to change.", record.label()),
            None => format!("The fields of a [`{}`], which derefs to them.", record.label()),
        });
        let inherited = record.item.attrs.iter().filter(|attr| {
            attr.is("deprecated")
                || attr.is("repr") && record.is_frozen()
                || attr.is("non_exhaustive") && record.draft.is_some()
        });
        let inherited: Code = inherited.collect();
        let (sealed, hidden) = (record.draft.is_none().then(|| code!(#[non_exhaustive])), attrs::hidden(record));
        let fields = record.fields.iter().map(|field| self.draft_field(field, outside, keeps_serde));
        let (vis, body) = (&record.vis, self.struct_body(gather(fields), outside));
        code!(#doc #hidden #allows #derives #serde #inherited #sealed #vis struct #name #body)
    }

    /// What follows the name in a struct with the record's generics and shape.
    pub(super) fn struct_body(&self, fields: Vec<Code>, outside: &Outside) -> Code {
        let (params, clause) = (outside.tokens(&self.generics.declared), outside.tokens(self.generics.clause(&[])));
        let fields = list(fields);
        match self.record.item.shape {
            Shape::Named => code!(#params #clause { #fields }),
            Shape::Tuple => code!(#params (#fields) #clause;),
            Shape::Unit => code!(#params #clause;),
        }
    }

    fn draft_field(&self, field: &Field<'_>, outside: &Outside, keeps_serde: bool) -> Code {
        let record = self.record;
        let vis = match (field.is_value(), record.is_frozen()) {
            (false, _) if record.draft.is_some() => record.vis.clone(),
            (_, true) => Vis::new(field.def.vis),
            _ => field.get.vis.narrower(&field.with.vis),
        };
        let mut carried = if record.is_frozen() {
            let kept = field.def.attrs.iter().filter(|attr| !attr.is("immutable") && !attr.is("serde"));
            kept.map(attrs::relaxed).collect()
        } else {
            attrs::carried(field)
        };
        if field.def.attrs.iter().any(attrs::is_doc_text) {
            carried = outside.docs(carried);
        } else if !self.draft_derives().is_empty() {
            // Enough for `missing_docs`, and no text for clap or schemars to show to end users.
            carried = code!(#carried #[doc = ""]);
        } else {
            carried = code!(#carried #[doc = " The record's field of this name."]);
        }
        let ty = outside.tokens(field.ty);
        let serde = field.serde.0.iter().filter(|_| keeps_serde).map(|entry| match entry.name {
            "default" if entry.is_bare() => self.serde_default(field, outside),
            _ => outside.serde_entry(*entry),
        });
        let (serde, name) = (serde_attr(gather(serde)), declared_name(field));
        let allow = clippy::for_public_field(&field.label).filter(|_| vis.exceeds(&Vis::PRIVATE));
        code!(#carried #allow #serde #vis #name #ty)
    }

    /// The record's serde attributes, less those that are about its type and not its fields.
    fn draft_serde(&self, outside: &Outside) -> Option<Code> {
        let record = self.record;
        let derives_default = self.draft_derives().iter().any(|path| derive_name(path) == "Default");
        let kept = record.serde.0.iter().filter(|entry| match entry.name {
            "from" | "try_from" | "into" | "remote" => false,
            "default" => entry.is_bare() && derives_default,
            _ => true,
        });
        let mut entries = gather(kept.map(|entry| outside.serde_entry(*entry)));
        let names_output =
            |tokens: &[Token]| tokens.len() != 2 || tokens[1].inner.iter().any(|token| token.word == "serialize");
        if record.derives.path("Serialize").is_some()
            && !record.serde.0.iter().any(|entry| entry.name == "rename" && names_output(entry.tokens))
        {
            let label = record.label();
            entries.push(code!(rename(serialize = #label)));
        }
        serde_attr(entries)
    }

    pub(super) fn draft_methods(&self) -> Option<Code> {
        let (record, draft) = (self.record, self.record.draft.as_ref()?);
        let (name, ty, clause) = (&record.draft_name, self.draft_type(), self.owning_clause(None));
        let open = Head::new(&draft.into_draft, "Moves all fields out, into a draft.", Use::Made);
        let values = self.literal(&|field| filler(field).unwrap_or_else(|| moved(&code!(__fields), field)));
        let fields = self.fields_out_of(code!(self));

        let edit = Head::new(
            &draft.edit,
            "Changes several fields in one step, after which the checks run once.",
            Use::Updated,
        );

        let (begin, end) = match self.lend_draft() {
            Some(lend) => {
                let site = Site { in_lent_slot: true, ..Site::within() };
                (lend, self.construct(&site, &|field| Some(moved(&code!(__draft), field))))
            }
            None => {
                let (into_draft, freeze) = (draft.into_draft.ident(), draft.freeze.ident());
                (code!(let mut __draft = Self::#into_draft(self);), code!(#name::#freeze(__draft)))
            }
        };
        let outcome = self.outcome(code!(Self), record.can_fail);
        Some(code! {
            #open(self) -> #ty #clause {
                let __fields = #fields;
                #name { #values }
            }

            #edit(self, edit_fn: impl ::core::ops::FnOnce(&mut #ty)) -> #outcome #clause {
                #begin
                edit_fn(&mut __draft);
                #end
            }
        })
    }
}

/// The `x:` of a named field.
pub fn declared_name(field: &Field<'_>) -> Option<Code> {
    let member = field.member.clone().at(field.def.name?.span());
    Some(code!(#member:))
}

pub fn serde_attr(entries: Vec<Code>) -> Option<Code> {
    (!entries.is_empty()).then(|| list(entries)).map(|entries| code!(#[serde(#entries)]))
}
