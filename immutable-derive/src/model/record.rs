//! The record as a whole.

use std::vec;

use proc_macro2::Ident;
use syn::{Data, DeriveInput, Expr, Fields, Member, Path, PathSegment, Type};

use super::{
    builder::Builder,
    computed,
    deep::DeepCheck,
    derives::{Derives, Trait},
    draft::Draft,
    field::{Field, Owner, Role},
    field_methods::Methods,
    method::{Method, chosen_vis},
    patch::Patch,
    rule::Rule,
    serde::{ContainerDefault, Conversion},
    storage::Storage,
    unchecked::own_impls,
    variant::Variant,
};
use crate::{
    errors::Errors,
    lang::{Ty, Vis, attrs, names},
    parse::{Key, Opt, SerdeAttrs, Written, foreign_attrs::ForeignAttrs, item::own_path},
};

pub struct Record<'a> {
    pub item: &'a DeriveInput,
    /// The type's name, for generated code.
    pub name: Ident,
    /// The type's name without `r#`, for messages.
    pub label: String,
    pub vis: Vis,
    /// The path of `immutable_core`, if the user gave one.
    pub krate: Option<&'a Path>,
    pub storage: Storage,
    /// Whether it is `repr(packed)`, so that its fields cannot be borrowed.
    pub packed: bool,
    /// False for an enum and a `marker`.
    pub has_methods: bool,
    /// The fields of a struct, or of all the variants of an enum.
    pub fields: Vec<Field<'a>>,
    /// `None` for a struct.
    pub variants: Option<Vec<Variant<'a>>>,
    /// The indices of the lazy fields.
    pub memos: Vec<usize>,
    /// The last field's type, if it may be unsized.
    pub tail: Option<Ty<'a>>,
    /// The `check`s on the struct.
    pub checks: Vec<Rule<'a>>,
    /// Whether making a record can fail a check.
    pub can_fail: bool,
    /// The type given by `error = ..`.
    pub own_error: Option<&'a Type>,
    /// Whether a failed `with_` method gives the record back.
    pub recovers: bool,
    pub is_const: bool,
    /// `None` if it is `shallow`.
    pub deep: Option<DeepCheck<'a>>,
    pub derives: Derives<'a>,
    /// The traits for which `unchecked(..)` permits an impl of the user's own. `None` if that list
    /// has an error, and so may mean any trait.
    pub unchecked: Option<Vec<Trait>>,
    pub serde: SerdeAttrs,
    pub foreign_attrs: ForeignAttrs,
    pub container_default: ContainerDefault,
    pub conversion: Option<Conversion>,
    pub new: Option<Method>,
    pub new_or_panic: Option<Method>,
    pub into_parts: Option<Method>,
    pub ptr_eq: Option<Method>,
    pub draft: Option<Draft<'a>>,
    /// A frozen record's inner struct, if the draft has other fields or types and so cannot be it.
    pub separate_inner: Option<Draft<'a>>,
    pub builder: Option<Builder>,
    pub patch: Option<Patch<'a>>,
    /// The expression of `default = ..` on the struct.
    pub default: Option<&'a Expr>,
}

impl<'a> Record<'a> {
    pub fn new(written: &'a Written<'a>) -> Self {
        let item = written.item;
        let options = &written.record;
        let is_frozen = written.frozen.is_some();
        let is_marker = options.has(Key::Marker) && !is_frozen;
        let has_methods = matches!(item.data, Data::Struct(_)) && !is_marker;

        let mut has_check = options.has(Key::Check) || options.has(Key::Fallible);
        for field in &written.fields {
            has_check |= field.options.has(Key::Nested);
        }
        let owner = Owner {
            written,
            vis: Vis::new(&item.vis),
            packed: attrs::lists(&item.attrs, "repr", "packed"),
            has_check,
        };

        let mut fields = Vec::with_capacity(written.fields.len());
        for _ in &written.fields {
            fields.push(Field::new(&fields, &owner));
        }
        computed::link(&mut fields);
        let mut can_fail = has_check;
        let mut memos = Vec::new();
        for field in &mut fields {
            can_fail |= field.update_can_fail;
            if matches!(field.role, Role::Lazy(_)) {
                memos.push(field.index);
            }
            if has_methods {
                field.methods = Methods::choose(field, &owner);
            }
        }

        let label = names::label(&item.ident);
        let serde = SerdeAttrs::parse(&item.attrs);
        let derives = Derives::new(written, &serde);
        let mut record = Self {
            item,
            name: names::ident(&label, names::generated(item.ident.span())),
            label,
            vis: owner.vis,
            krate: options.get(Key::Crate).and_then(Opt::path),
            storage: if is_frozen {
                Storage::Inline
            } else {
                Storage::Plain
            },
            packed: owner.packed,
            has_methods,
            tail: match fields.last() {
                Some(last) if last.ty.may_be_unsized() => Some(last.ty),
                _ => None,
            },
            fields,
            variants: Variant::all(item),
            memos,
            checks: Rule::all(options),
            can_fail,
            own_error: options.get(Key::Error).and_then(Opt::ty),
            recovers: options.has(Key::Recover),
            is_const: options.has(Key::Const),
            deep: if options.has(Key::Shallow) {
                None
            } else {
                Some(DeepCheck::new(written))
            },
            unchecked: own_impls(written, &derives),
            container_default: ContainerDefault::new(&serde, derives.has(Trait::Default)),
            conversion: Conversion::new(&serde),
            derives,
            serde,
            foreign_attrs: ForeignAttrs::parse(&item.attrs),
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
        if has_methods {
            record.choose_methods(written);
        }
        if let Some(frozen) = &written.frozen
            && let Some(shared) = frozen.get(Key::Shared)
            && cfg!(any(test, feature = "alloc"))
        {
            record.storage = record.shared_storage();
            record.ptr_eq = Some(Method::new("ptr_eq", shared.span, &record.vis));
        }
        record
    }

    /// Decides on the methods and types that belong to the record, and not to one field.
    fn choose_methods(&mut self, written: &'a Written<'a>) {
        let options = &written.record;
        // Whatever makes a record from scratch is no more visible than `new`.
        let constructor_vis = &chosen_vis(options.nested(Key::New, Key::Vis), &self.vis).clone();

        if let Some(option) = options.get(Key::Draft) {
            self.draft = Some(Draft::new(option, self, written, constructor_vis));
            let draft_differs = self.has_field(&|field| field.is_computed() || field.is_nested);
            if self.is_frozen() && draft_differs {
                self.separate_inner = Some(Draft::inner(&self.item.ident, "Fields"));
            }
        } else if self.is_frozen() {
            self.draft = Some(Draft::inner(&self.item.ident, "Draft"));
        }
        if let Some(option) = options.get(Key::Patch) {
            self.patch = Some(Patch::new(option, self, written, constructor_vis));
        }
        if let Some(option) = options.get(Key::Builder) {
            self.builder = Some(Builder::new(option, self, constructor_vis));
        }
        if let Some(option) = options.get(Key::IntoParts) {
            self.into_parts = Some(Method::new("into_parts", option.span, &self.vis));
        }
        if options.nested(Key::Skip, Key::New).is_none() {
            let chosen = options.nested(Key::New, Key::Name).and_then(Opt::name);
            self.choose_constructors(chosen, constructor_vis);
        }
    }

    fn choose_constructors(&mut self, chosen: Option<&Ident>, vis: &Vis) {
        let (name, span) = match chosen {
            Some(chosen) => (names::label(chosen), chosen.span()),
            None => ("new".to_owned(), self.item.ident.span()),
        };
        self.new = Some(Method::new(&name, span, vis).failing_if(self.can_fail));
        if self.is_const && self.can_fail {
            let stem = match name.strip_prefix("try_") {
                Some(stem) if names::is_usable(stem) => stem,
                _ => &name,
            };
            self.new_or_panic = Some(Method::new(&format!("{stem}_or_panic"), span, vis));
        }
    }

    /// `name::<'a, T>`, for the record or for an item with its parameters.
    pub fn path_as(&self, name: &Ident) -> PathSegment {
        own_path(self.item, name)
    }

    /// Whether the fields have names, are a tuple or are absent.
    pub fn shape(&self) -> &'a Fields {
        match &self.item.data {
            Data::Struct(data) => &data.fields,
            Data::Enum(_) | Data::Union(_) => &Fields::Unit,
        }
    }

    pub fn is_generic(&self) -> bool {
        !self.item.generics.params.is_empty()
    }

    /// Whether some values of the fields are not a valid record.
    pub fn has_invariants(&self) -> bool {
        self.has_methods && (self.can_fail || self.changes_values())
    }

    /// Whether making a record normalizes or computes a field.
    pub fn changes_values(&self) -> bool {
        self.has_field(&|field| field.is_normalized() || field.is_computed())
    }

    /// Whether an integration's trait, on the record or on its patch, reads the rules as data.
    #[cfg(any(test, feature = "outline"))]
    pub fn needs_outlines(&self) -> bool {
        for trait_id in crate::integrations::traits() {
            let is_on_patch = matches!(&self.patch, Some(patch) if patch.path(trait_id).is_some());
            let is_derived = self.derives.has(trait_id) || is_on_patch;
            if is_derived && matches!(trait_id, Trait::Foreign(own) if own.needs_outlines) {
                return true;
            }
        }
        false
    }

    /// Whether the user has dealt with the trait: by deriving it through us, or with `unchecked`.
    pub fn accounts_for(&self, trait_id: Trait) -> bool {
        self.derives.wants(trait_id) || self.opts_out_of(trait_id)
    }

    /// Whether `unchecked(..)` names the trait.
    pub fn opts_out_of(&self, trait_id: Trait) -> bool {
        match &self.unchecked {
            Some(list) => list.contains(&trait_id),
            None => true,
        }
    }

    /// If the record derives the trait, reports `message` there and takes the trait out.
    pub fn reject_derive(&mut self, trait_id: Trait, message: &str, errors: &mut Errors) {
        if let Some(span) = self.derives.span(trait_id) {
            errors.at(span, message);
            self.derives.reject(trait_id);
        }
    }

    pub fn has_field(&self, test: &dyn Fn(&Field<'a>) -> bool) -> bool {
        self.fields.iter().any(test)
    }

    pub fn fields_where(&self, test: &dyn Fn(&Field<'a>) -> bool) -> Vec<&Field<'a>> {
        let mut found = Vec::with_capacity(self.fields.len());
        for field in &self.fields {
            if test(field) {
                found.push(field);
            }
        }
        found
    }

    /// The fields whose values the user gives.
    pub fn values(&self) -> vec::IntoIter<&Field<'a>> {
        self.fields_where(&Field::is_value).into_iter()
    }

    /// The given fields and the computed ones.
    pub fn stored(&self) -> vec::IntoIter<&Field<'a>> {
        self.fields_where(&Field::is_stored).into_iter()
    }

    pub fn computed(&self) -> vec::IntoIter<&Field<'a>> {
        self.fields_where(&Field::is_computed).into_iter()
    }

    /// `try_new`, if it takes every field as it is. Other constructors can then call it.
    pub fn checking_constructor(&self) -> Option<&Method> {
        let new = self.new.as_ref()?;
        let is_taken_as_it_is = |field: &Field<'_>| {
            field.default.is_none() && !field.argument().into && !field.is_normalized()
        };
        if !new.fallible || self.has_field(&|field| field.is_value() && !is_taken_as_it_is(field)) {
            return None;
        }
        Some(new)
    }

    /// The one field of a newtype.
    pub fn only_value(&self) -> Option<&Field<'a>> {
        match self.values().as_slice() {
            [only] => Some(only),
            _ => None,
        }
    }

    pub fn field(&self, member: &Member) -> Option<&Field<'a>> {
        let label = match member {
            Member::Named(name) => names::label(name),
            Member::Unnamed(index) => index.index.to_string(),
        };
        self.fields.iter().find(|field| field.label == label)
    }
}
