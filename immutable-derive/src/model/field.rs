//! A field, with every decision made.

use proc_macro2::{Ident, Span};
use syn::{Expr, Index, Member, Type};

use super::{
    method::{Access, Method, Methods, Stem},
    rule::{Normalizer, Rule},
    view::View,
};
use crate::{
    lang::{Ty, Vis, free_variables, names},
    parse::{Key, Opt, SerdeAttrs, Written, foreign_attrs::ForeignAttrs},
};

pub struct Field<'a> {
    pub syntax: &'a syn::Field,
    pub ty: Ty<'a>,
    pub serde: SerdeAttrs,
    #[cfg_attr(not(feature = "construct"), allow(dead_code))]
    pub foreign_attrs: ForeignAttrs,
    pub index: usize,
    /// Of its name, or in a tuple struct of its type.
    pub span: Span,
    /// The Rust name less `r#`, or the index.
    pub label: String,
    /// What follows the dot in `self.x`.
    pub member: Member,
    /// The parameter or local that holds a value of this field.
    pub local: Ident,
    local_name: String,
    /// The name by which a default or a computed field reads it.
    pub variable: Option<String>,
    pub role: Role<'a>,
    pub view: View<'a>,
    pub get: Access,
    pub with: Access,
    pub methods: Methods,
    /// The `T` of an `Option<T>` under `strip_option`.
    pub stripped: Option<Ty<'a>>,
    pub default: Option<DefaultValue<'a>>,
    /// Whether a builder must be given it.
    pub is_required: bool,
    pub normalizers: Vec<Normalizer<'a>>,
    pub rules: Vec<Rule<'a>>,
    pub update_can_fail: bool,
    /// For a computed field, those that it reads: the index, and the name as it must be bound.
    pub reads: Vec<(usize, Ident)>,
    /// The computed fields that change with it, in their order.
    pub dependents: Vec<usize>,
    pub is_nested: bool,
    /// Whether it takes its own record's patch.
    pub is_patched: bool,
    /// What follows the dot in `draft.x`. A tuple's draft closes up round a computed field.
    pub draft_member: Member,
    pub draft_attrs: Vec<&'a syn::Meta>,
    stem: Stem,
    own_into: bool,
    record_into: bool,
}

pub enum Role<'a> {
    Value,
    Phantom,
    /// With the function that computes it, unless that is in error.
    Lazy(Option<&'a Expr>),
    /// With its expression, unless that is in error.
    Computed(Option<&'a Expr>),
}

pub enum DefaultValue<'a> {
    Trait,
    /// `reads` has the earlier fields that it names: the index, and the name as it must be bound.
    Expr {
        expr: &'a Expr,
        reads: Vec<(usize, Ident)>,
    },
    /// From the record's `default = ..`.
    OfRecord,
    Broken,
}

/// A parameter's type.
#[derive(Clone, Copy)]
pub struct Argument<'a> {
    pub ty: Ty<'a>,
    /// Whether it is `impl Into<ty>`.
    pub into: bool,
}

/// What a field's decisions take from its record.
pub struct Owner<'a> {
    pub written: &'a Written<'a>,
    pub vis: Vis,
    pub packed: bool,
    pub has_methods: bool,
    pub has_check: bool,
}

impl<'a> Field<'a> {
    /// The field that follows `earlier`.
    pub(super) fn new(earlier: &[Self], owner: &Owner<'a>) -> Self {
        let index = earlier.len();
        let written = owner.written;
        let syntax = written.fields[index].syntax;
        let options = &written.fields[index].options;
        let record = &written.record;
        let ty = Ty::new(&syntax.ty, &written.item.generics);
        let label = syntax
            .ident
            .as_ref()
            .map_or_else(|| index.to_string(), names::label);
        let renamed = options.get(Key::Name).and_then(Opt::name).map(names::label);
        let is_newtype = syntax.ident.is_none() && written.fields.len() == 1;
        let stem = Stem::new(
            renamed
                .clone()
                .unwrap_or_else(|| if is_newtype { "value" } else { &label }.to_owned()),
        );
        let local_name = local_name(&stem, &label, earlier, written);
        let (role, viewed) = match options
            .get(Key::Lazy)
            .and_then(|lazy| Some((lazy, ty.memo_of()?)))
        {
            Some((lazy, value)) => (Role::Lazy(lazy.expr()), value),
            None if ty.is_phantom() => (Role::Phantom, ty),
            None => (
                options
                    .get(Key::Computed)
                    .map_or(Role::Value, |computed| Role::Computed(computed.expr())),
                ty,
            ),
        };
        let is_value = matches!(role, Role::Value);
        let is_forced = options.has(Key::Required);
        let default = match options.get(Key::Default) {
            _ if matches!(role, Role::Computed(_)) => None,
            Some(default) => Some(DefaultValue::new(default, earlier)),
            None => record
                .get(Key::Default)
                .filter(|_| is_value && !is_forced)
                .map(|default| match default.expr() {
                    Some(_) => DefaultValue::OfRecord,
                    None if default.is_broken => DefaultValue::Broken,
                    None => DefaultValue::Trait,
                }),
        };
        let rules = Rule::all(options);
        let strips = options.has(Key::StripOption) || record.has(Key::StripOption);
        let member = |index: usize| match syntax.ident {
            Some(_) => Member::Named(names::ident(&label, Span::call_site())),
            None => Member::Unnamed(Index::from(index)),
        };
        let draft_index = earlier.last().map_or(0, |last| match &last.draft_member {
            Member::Unnamed(index) => index.index as usize + usize::from(!last.is_computed()),
            Member::Named(_) => 0,
        });
        Self {
            syntax,
            ty,
            serde: SerdeAttrs::parse(&syntax.attrs),
            foreign_attrs: ForeignAttrs::parse(&syntax.attrs),
            index,
            span: syntax.ident.as_ref().map_or_else(|| ty.span(), Ident::span),
            member: member(index),
            draft_member: member(draft_index),
            draft_attrs: options
                .nested(Key::Draft, Key::Attr)
                .map(Opt::attributes)
                .unwrap_or_default(),
            reads: Vec::new(),
            dependents: Vec::new(),
            is_nested: is_value && options.has(Key::Nested),
            is_patched: is_value && options.has(Key::Patch),
            stem,
            local: names::ident(&local_name, Span::call_site()),
            local_name,
            variable: if syntax.ident.is_some() {
                Some(label.clone())
            } else {
                renamed
            },
            label,
            role,
            view: View::choose(viewed, options, record, owner.packed),
            get: Access::new(Key::Get, options, record, &owner.vis),
            with: Access::new(Key::With, options, record, &owner.vis),
            methods: Methods::default(),
            stripped: if strips { ty.option_of() } else { None },
            is_required: is_value && default.is_none() && (is_forced || ty.option_of().is_none()),
            default,
            normalizers: if is_value {
                Normalizer::all(options)
            } else {
                Vec::new()
            },
            update_can_fail: owner.has_check || !rules.is_empty(),
            rules,
            own_into: options.has(Key::Into),
            record_into: record.has(Key::Into),
        }
    }

    pub(super) fn choose_methods(&self, owner: &Owner<'_>) -> Methods {
        let Self {
            get,
            with,
            span,
            stem,
            ..
        } = self;
        let options = &owner.written.fields[self.index].options;
        let record = &owner.written.record;
        let mut methods = Methods::default();
        if get.is_generated && !matches!(self.role, Role::Phantom) {
            let name = get
                .prefix
                .as_ref()
                .map_or_else(|| stem.alone_or("get_"), |prefix| stem.after_chosen(prefix));
            methods.get = Some(Method::new(name, *span, &get.vis));
        }
        if self.is_stored() && (options.has(Key::IntoField) || record.has(Key::IntoField)) {
            methods.into = Some(Method::new(stem.after("into_"), *span, &get.vis));
        }
        if !self.is_value() {
            return methods;
        }

        let update = |name: String, span: Span| {
            Method::new(name, span, &with.vis).failing_if(self.update_can_fail)
        };
        if with.is_generated {
            let name = with
                .prefix
                .as_ref()
                .map_or_else(|| stem.after("with_"), |prefix| stem.after_chosen(prefix));
            methods.with = Some(update(name, *span));
        }
        if self.stripped.is_some() {
            methods.without = Some(update(stem.after("without_"), *span));
        }
        let item = options
            .get(Key::Each)
            .and_then(Opt::name)
            .filter(|_| self.can_hold_items());
        let item = item.map(|item| (Stem::new(names::label(item)), item.span()));
        if let Some((item, span)) = &item {
            let name = item.after(with.prefix.as_deref().unwrap_or("with_"));
            methods.with_item = names::is_usable(&name).then(|| update(name, *span));
        }
        if options.has(Key::Map) || record.has(Key::Map) {
            let vis = get.vis.narrower(&with.vis);
            methods.map =
                (!self.update_can_fail).then(|| Method::new(stem.after("map_"), *span, &vis));
            methods.try_map = Some(
                Method::new(stem.after("try_map_"), *span, &vis).failing_if(self.update_can_fail),
            );
        }
        if record.has(Key::Builder) {
            let vis = if self.default.is_some() {
                &with.vis
            } else {
                &owner.vis
            };
            methods.set = Some(Method::new(stem.alone_or("with_"), *span, vis));
            methods.maybe_set =
                (!self.is_required).then(|| Method::new(stem.after("maybe_"), *span, vis));
            methods.set_item = item.map(|(item, span)| Method::new(item.alone_or(""), span, vis));
        }
        methods
    }

    /// Whether the user gives its value, as against a `PhantomData`, a `Memo` or a computed field.
    pub fn is_value(&self) -> bool {
        matches!(self.role, Role::Value)
    }

    pub fn is_computed(&self) -> bool {
        matches!(self.role, Role::Computed(_))
    }

    /// Whether it is a part of the record's value, given or computed.
    pub fn is_stored(&self) -> bool {
        self.is_value() || self.is_computed()
    }

    pub fn is_normalized(&self) -> bool {
        !self.normalizers.is_empty()
    }

    /// Whether it has a named rule.
    pub fn is_outlined(&self) -> bool {
        self.rules.iter().any(Rule::is_outlined)
    }

    /// Whether a rule may fail for one of its items or keys.
    #[cfg(any(test, feature = "report"))]
    pub fn has_ruled_parts(&self) -> bool {
        Rule::any(&self.rules, |facts| facts.blames_parts)
    }

    pub fn local_is_member(&self) -> bool {
        self.local_name == self.label
    }

    /// False where the spelling shows that it is no collection.
    pub fn can_hold_items(&self) -> bool {
        !self.ty.is_std(&["String", "PathBuf", "OsString", "Option"])
            && !self.ty.is_by_value()
            && !matches!(
                self.ty.syntax,
                Type::Array(_) | Type::Slice(_) | Type::Tuple(_)
            )
    }

    /// The argument of `new`.
    pub fn argument(&self) -> Argument<'a> {
        Argument {
            ty: self.ty,
            into: self.stripped.is_none() && self.converts(self.ty),
        }
    }

    pub fn wither_argument(&self) -> Argument<'a> {
        let ty = self.stripped.unwrap_or(self.ty);
        Argument {
            ty,
            into: self.converts(ty),
        }
    }

    pub fn setter_argument(&self) -> Argument<'a> {
        if self.is_required {
            return self.argument();
        }
        Argument {
            ty: self.ty.option_of().unwrap_or(self.ty),
            ..self.wither_argument()
        }
    }

    pub fn converts_item(&self) -> bool {
        self.own_into || self.record_into && !self.ty.item_of().is_some_and(Ty::is_by_value)
    }

    pub fn converts_default(&self) -> bool {
        self.own_into && self.stripped.is_none()
    }

    /// The record's `into` leaves out the types for which `1` or `None` would no longer infer.
    fn converts(&self, ty: Ty<'_>) -> bool {
        self.own_into
            || self.record_into
                && !ty.is_by_value()
                && ty.option_of().is_none()
                && !matches!(self.view, View::Copied(_))
    }

    /// Whether its default needs other fields.
    pub fn has_dependent_default(&self) -> bool {
        matches!(&self.default, Some(DefaultValue::Expr { reads, .. }) if !reads.is_empty())
    }

    /// Whether it has a `default = ..` that can run where the other fields are unchecked or unknown.
    pub fn has_free_default(&self) -> bool {
        self.is_value()
            && matches!(
                self.default,
                Some(DefaultValue::Expr { .. } | DefaultValue::OfRecord | DefaultValue::Broken)
            )
            && !self.has_dependent_default()
    }
}

impl<'a> DefaultValue<'a> {
    fn new(option: &'a Opt, earlier: &[Field<'a>]) -> Self {
        let Some(expr) = option.expr() else {
            return if option.is_broken {
                Self::Broken
            } else {
                Self::Trait
            };
        };
        let variables = free_variables(expr);
        let read = |field: &Field<'a>| {
            let (name, span) = variables
                .iter()
                .find(|(name, _)| Some(name) == field.variable.as_ref())?;
            field
                .is_value()
                .then(|| (field.index, names::ident(name, *span)))
        };
        Self::Expr {
            expr,
            reads: if variables.is_empty() {
                Vec::new()
            } else {
                earlier.iter().filter_map(read).collect()
            },
        }
    }
}

/// The field's own name where it makes a good variable, since rustdoc and editors show it.
fn local_name(stem: &Stem, label: &str, earlier: &[Field<'_>], written: &Written<'_>) -> String {
    let index = earlier.len();
    let mut name = stem.alone_or("field_");
    // A capital would be taken for a constant or a variant, such as `None`; and `value` is not the user's choice.
    if name == "value" && label == "0"
        || matches!(name.as_bytes(), [b'_', ..])
        || name.to_lowercase() != name
    {
        name = format!("field_{index}");
    }
    if name != label {
        let is_taken = |name: &str| {
            written
                .fields
                .iter()
                .filter_map(|field| field.syntax.ident.as_ref())
                .any(|other| names::label(other) == name)
                || earlier.iter().any(|field| field.local_name == name)
        };
        while is_taken(&name) {
            name = format!("{name}_{index}");
        }
    }
    name
}
