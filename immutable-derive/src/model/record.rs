//! The record as a whole.

use proc_macro2::{Ident, Span};
use syn::{Data, DeriveInput, Expr, Fields, Member, Path, PathSegment, Type};

use super::{
    builder::Builder,
    computed,
    deep::DeepCheck,
    derives::{Derives, Trait, traits_in},
    draft::{Draft, DraftMethods},
    field::{Field, Owner, Role},
    method::Method,
    patch::Patch,
    rule::Rule,
    serde::{Conversion, Filling},
};
use crate::{
    errors::Errors,
    integrations::Effect,
    lang::{Ty, Vis, attrs, names},
    parse::{Key, Opt, SerdeAttrs, Written, foreign_attrs::ForeignAttrs, item::own_path},
};

pub struct Record<'a> {
    pub item: &'a DeriveInput,
    pub name: Ident,
    /// The type's name less `r#`.
    pub label: String,
    pub vis: Vis,
    /// The path of `immutable_core`, if the user gave one.
    pub krate: Option<&'a Path>,
    pub storage: Storage,
    pub packed: bool,
    /// False for an enum and a `marker`.
    pub has_methods: bool,
    pub fields: Vec<Field<'a>>,
    /// The indices of the lazy fields.
    pub memos: Vec<usize>,
    /// The last field's type, if it may be unsized.
    pub tail: Option<Ty<'a>>,
    /// The record's own checks.
    pub checks: Vec<Rule<'a>>,
    /// Whether making a record can fail a check.
    pub can_fail: bool,
    /// The type given by `error = ..`.
    pub own_error: Option<&'a Type>,
    /// Whether a failed wither gives the record back.
    pub recovers: bool,
    pub is_const: bool,
    /// `None` if it is `shallow`.
    pub deep: Option<DeepCheck<'a>>,
    pub derives: Derives<'a>,
    /// The traits for whose impl the user vouches. `None` if the list is in error, and may mean any.
    pub unchecked: Option<Vec<(Trait, Span)>>,
    pub serde: SerdeAttrs,
    pub foreign_attrs: ForeignAttrs,
    pub filling: Filling,
    pub conversion: Option<Conversion>,
    pub new: Option<Method>,
    pub new_or_panic: Option<Method>,
    pub into_parts: Option<Method>,
    pub ptr_eq: Option<Method>,
    pub draft: Option<Draft<'a>>,
    /// What holds a frozen record's fields, if not its draft.
    pub separate_inner: Option<Draft<'a>>,
    pub builder: Option<Builder>,
    pub patch: Option<Patch<'a>>,
    /// The record's `default = ..`.
    pub default: Option<&'a Expr>,
}

/// Where the fields are. Only `codegen::storage` acts on the difference.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    /// In the user's own struct.
    Plain,
    /// In the draft, inside the record.
    Inline,
    /// In the draft, inside an `Arc`.
    Shared,
    /// As `Shared`, and the draft can be moved out and back in place.
    SharedSlot,
}

impl<'a> Record<'a> {
    pub fn new(written: &'a Written<'a>) -> Self {
        let item = written.item;
        let options = &written.record;
        let is_frozen = written.frozen.is_some();
        let owner = Owner {
            written,
            vis: Vis::new(&item.vis),
            packed: attrs::lists(&item.attrs, "repr", "packed"),
            has_methods: matches!(item.data, Data::Struct(_))
                && (is_frozen || !options.has(Key::Marker)),
            has_check: options.has(Key::Check)
                || options.has(Key::Fallible)
                || written
                    .fields
                    .iter()
                    .any(|field| field.options.has(Key::Nested)),
        };
        let mut fields = Vec::with_capacity(written.fields.len());
        for _ in &written.fields {
            fields.push(Field::new(&fields, &owner));
        }
        computed::link(&mut fields);
        for field in fields.iter_mut().filter(|_| owner.has_methods) {
            field.methods = field.choose_methods(&owner);
        }
        let label = names::label(&item.ident);
        let serde = SerdeAttrs::parse(&item.attrs);
        let derives = Derives::new(written, &serde);
        let mut record = Self {
            item,
            name: names::ident(&label, names::generated(item.ident.span())),
            label,
            krate: options.get(Key::Crate).and_then(Opt::path),
            storage: if is_frozen {
                Storage::Inline
            } else {
                Storage::Plain
            },
            packed: owner.packed,
            has_methods: owner.has_methods,
            memos: fields
                .iter()
                .filter(|field| matches!(field.role, Role::Lazy(_)))
                .map(|field| field.index)
                .collect(),
            tail: fields
                .last()
                .map(|last| last.ty)
                .filter(|ty| ty.may_be_unsized()),
            checks: Rule::all(options),
            can_fail: owner.has_check || fields.iter().any(|field| field.update_can_fail),
            fields,
            own_error: options.get(Key::Error).and_then(Opt::ty),
            recovers: options.has(Key::Recover),
            is_const: options.has(Key::Const),
            deep: (!options.has(Key::Shallow)).then(|| DeepCheck::new(written)),
            unchecked: options
                .get(Key::Unchecked)
                .map_or(Some(Vec::new()), |list| {
                    (!list.is_broken).then(|| traits_in(list))
                }),
            filling: Filling::new(&serde, derives.has(Trait::Default)),
            conversion: Conversion::new(&serde),
            derives,
            serde,
            foreign_attrs: ForeignAttrs::parse(&item.attrs),
            vis: owner.vis,
            new: None,
            new_or_panic: None,
            into_parts: None,
            ptr_eq: None,
            draft: None,
            separate_inner: None,
            builder: None,
            patch: None,
            default: options.get(Key::Default).and_then(Opt::expr),
        };
        if record.has_methods {
            record.choose_methods(written);
        }
        if let Some(shared) = written
            .frozen
            .as_ref()
            .and_then(|frozen| frozen.get(Key::Shared))
            && cfg!(any(test, feature = "alloc"))
        {
            record.storage = if record.moves_fields_in_place() {
                Storage::SharedSlot
            } else {
                Storage::Shared
            };
            record.ptr_eq = Some(Method::new("ptr_eq", shared.span, &record.vis));
        }
        record
    }

    fn choose_methods(&mut self, written: &'a Written<'a>) {
        let options = &written.record;
        let maker = options
            .nested(Key::New, Key::Vis)
            .and_then(Opt::vis)
            .unwrap_or(&self.vis);
        if options.has(Key::Draft) || self.is_frozen() {
            self.draft = Some(Draft::new(
                written,
                &self.serde,
                &self.derives,
                maker,
                self.can_fail,
            ));
        }
        let differs = |field: &Field<'_>| field.is_computed() || field.is_nested;
        if self.is_frozen() && options.has(Key::Draft) && self.fields.iter().any(differs) {
            self.separate_inner = Some(Draft::inner_struct(&self.item.ident));
        }
        self.patch = options
            .get(Key::Patch)
            .map(|patch| Patch::new(patch, self, written, !self.vis.exceeds(maker)));
        self.builder = options
            .get(Key::Builder)
            .map(|builder| Builder::new(builder, written, maker, self.can_fail));
        self.into_parts = options
            .get(Key::IntoParts)
            .map(|parts| Method::new("into_parts", parts.span, &self.vis));
        if options.nested(Key::Skip, Key::New).is_none() {
            let chosen = options.nested(Key::New, Key::Name).and_then(Opt::name);
            let name = chosen.map_or_else(|| "new".to_owned(), names::label);
            let span = chosen.unwrap_or(&self.item.ident).span();
            if self.is_const && self.can_fail {
                let plain = name
                    .strip_prefix("try_")
                    .filter(|plain| names::is_usable(plain))
                    .unwrap_or(&name);
                self.new_or_panic = Some(Method::new(format!("{plain}_or_panic"), span, maker));
            }
            self.new = Some(Method::new(name, span, maker).failing_if(self.can_fail));
        }
    }

    fn moves_fields_in_place(&self) -> bool {
        let moves = |field: &Field<'_>| {
            field.methods.try_map.is_some()
                || field.methods.with_item.is_some() && field.is_normalized()
        };
        self.draft_methods().is_some() || self.patch.is_some() || self.fields.iter().any(moves)
    }

    /// The struct in which a frozen record holds its fields.
    pub fn inner_struct(&self) -> Option<&Draft<'a>> {
        self.separate_inner
            .as_ref()
            .or(self.draft.as_ref())
            .filter(|_| self.is_frozen())
    }

    pub fn draft_methods(&self) -> Option<&DraftMethods> {
        self.draft.as_ref()?.methods.as_ref()
    }

    /// Whether the inner derives this for a frozen record, with the user's own path. It cannot where a supertrait
    /// is written by hand, as that impl is the record's alone.
    pub fn is_derived_by_inner(&self, trait_id: Trait) -> bool {
        let can_pass_on = match trait_id {
            Trait::Clone | Trait::Copy | Trait::PartialEq | Trait::Hash => true,
            Trait::Foreign(foreign) => foreign.effect == Effect::Reads,
            Trait::Eq | Trait::PartialOrd | Trait::Ord => trait_id
                .supertraits()
                .iter()
                .all(|needed| self.inner_has(*needed)),
            Trait::Serialize => !self.serde.has("into"),
            _ => false,
        };
        can_pass_on
            && self.derives.path(trait_id).is_some()
            && self
                .inner_struct()
                .is_some_and(|inner| !inner.derives(trait_id))
    }

    /// The `Default` in `draft(derive(..))`, if std's derive would miss a field's `default`.
    pub fn draft_default_by_hand(&self) -> Option<&'a Path> {
        let (path, _) = self
            .draft
            .as_ref()?
            .derives
            .iter()
            .find(|(_, trait_id)| *trait_id == Some(Trait::Default))?;
        self.fields
            .iter()
            .any(Field::has_free_default)
            .then_some(path)
    }

    pub fn inner_has(&self, trait_id: Trait) -> bool {
        self.inner_struct()
            .is_some_and(|inner| inner.derives(trait_id))
            || self.is_derived_by_inner(trait_id)
    }

    /// `name::<'a, T>`, for the record or for an item with its parameters.
    pub fn path_as(&self, name: &Ident) -> PathSegment {
        own_path(self.item, name)
    }

    /// Whether the fields have names, are a tuple or are absent.
    pub fn shape(&self) -> &'a Fields {
        if let Data::Struct(data) = &self.item.data {
            &data.fields
        } else {
            &Fields::Unit
        }
    }

    pub fn is_frozen(&self) -> bool {
        self.storage != Storage::Plain
    }

    pub fn is_shared(&self) -> bool {
        matches!(self.storage, Storage::Shared | Storage::SharedSlot)
    }

    pub fn is_generic(&self) -> bool {
        !self.item.generics.params.is_empty()
    }

    /// Whether some values of the fields are not a valid record.
    pub fn has_invariants(&self) -> bool {
        self.has_methods
            && (self.can_fail
                || self
                    .fields
                    .iter()
                    .any(|field| field.is_normalized() || field.is_computed()))
    }

    #[cfg(any(test, feature = "outline"))]
    pub fn needs_outlines(&self) -> bool {
        let is_asked = |trait_id: Trait| {
            self.derives.has(trait_id)
                || self
                    .patch
                    .as_ref()
                    .is_some_and(|patch| patch.path(trait_id).is_some())
        };
        crate::integrations::traits().into_iter().any(|trait_id| {
            matches!(trait_id, Trait::Foreign(foreign) if foreign.needs_outlines)
                && is_asked(trait_id)
        })
    }

    /// Whether the user has dealt with the trait: by deriving it through us, or with `unchecked`.
    pub fn accounts_for(&self, trait_id: Trait) -> bool {
        self.derives.wants(trait_id) || self.opts_out_of(trait_id)
    }

    /// If the record derives the trait, reports `message` there and takes the trait out.
    pub fn reject_derive(&mut self, trait_id: Trait, message: &str, errors: &mut Errors) {
        if let Some(span) = self.derives.span(trait_id) {
            errors.at(span, message);
            self.derives.reject(trait_id);
        }
    }

    pub fn opts_out_of(&self, trait_id: Trait) -> bool {
        self.unchecked
            .as_ref()
            .is_none_or(|list| list.iter().any(|(vouched, _)| *vouched == trait_id))
    }

    pub fn values(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields.iter().filter(|field| field.is_value())
    }

    /// The given fields and the computed ones.
    pub fn stored(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields.iter().filter(|field| field.is_stored())
    }

    pub fn computed(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields.iter().filter(|field| field.is_computed())
    }

    /// `try_new`, if it takes every field as it is, so that the other ways in can leave the checks to it.
    pub fn checking_constructor(&self) -> Option<&Method> {
        let is_plain = |field: &Field<'_>| {
            field.default.is_none() && !field.argument().into && !field.is_normalized()
        };
        self.new
            .as_ref()
            .filter(|new| new.fallible && self.values().all(is_plain))
    }

    /// The one field of a newtype.
    pub fn only_value(&self) -> Option<&Field<'a>> {
        let mut values = self.values();
        values.next().filter(|_| values.next().is_none())
    }

    pub fn field(&self, member: &Member) -> Option<&Field<'a>> {
        let label = match member {
            Member::Named(name) => names::label(name),
            Member::Unnamed(index) => index.index.to_string(),
        };
        self.fields.iter().find(|field| field.label == label)
    }
}
