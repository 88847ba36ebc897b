//! A field, with every decision made.

use proc_macro2::{Ident, Span};
use syn::{Expr, Index, Member, Type};

use super::{
    default::DefaultValue,
    draft::attrs_in,
    field_methods::Methods,
    method::{Access, Stem, name_in},
    rule::{Normalizer, Rule},
    view::View,
};
use crate::{
    lang::{Ty, Vis, names},
    parse::{Key, Options, SerdeAttrs, Written, foreign_attrs::ForeignAttrs},
};

pub struct Field<'a> {
    pub syntax: &'a syn::Field,
    pub ty: Ty<'a>,
    pub serde: SerdeAttrs,
    #[allow(dead_code, reason = "only integrations read it")]
    pub foreign_attrs: ForeignAttrs,
    pub index: usize,
    /// The span of its name, or in a tuple struct of its type.
    pub span: Span,
    /// Its name without `r#`, or its index. Messages show this.
    pub label: String,
    /// What follows the dot in `self.x`.
    pub member: Member,
    /// The parameter or variable that holds a value of this field in generated code.
    pub local: Ident,
    local_name: String,
    /// The name by which a default or a computed field reads it.
    pub variable: Option<String>,
    pub role: Role<'a>,
    /// What its getter returns.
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
    /// Whether a new value can fail a check: its own, a computed field's or the record's.
    pub update_can_fail: bool,
    /// For a computed field, the fields that it reads.
    pub reads: Vec<Read>,
    /// The indices of the computed fields that change with it, in order.
    pub dependents: Vec<usize>,
    /// Whether the draft holds drafts of the records in it.
    pub is_nested: bool,
    /// Whether it is `nested(shared)`, so that the draft has an `Edit` for each inner record.
    pub has_edits: bool,
    /// Whether the patch holds a patch for it, and not a whole new value.
    pub is_patched: bool,
    /// What follows the dot in `draft.x`. A tuple's draft has no computed fields, so the later
    /// fields have lower indices there.
    pub draft_member: Member,
    /// The attributes in its `draft(attr(..))`.
    pub draft_attrs: Vec<&'a syn::Meta>,
    pub(super) stem: Stem,
    has_own_into: bool,
    has_record_into: bool,
}

/// Where a field's value comes from.
pub enum Role<'a> {
    /// The user gives it.
    Value,
    /// It is a `PhantomData`.
    Phantom,
    /// This function computes it on first use. `None` after an error.
    Lazy(Option<&'a Expr>),
    /// It always equals this expression. `None` after an error.
    Computed(Option<&'a Expr>),
}

/// A field that an expression reads: its index, and its name with the span that a binding needs to
/// be seen from that expression.
pub type Read = (usize, Ident);

/// A parameter's type.
#[derive(Clone, Copy)]
pub struct Argument<'a> {
    pub ty: Ty<'a>,
    /// Whether it is `impl Into<ty>`.
    pub into: bool,
}

/// What a field needs to know of its record, which is not built yet.
pub struct Owner<'a> {
    pub written: &'a Written<'a>,
    pub vis: Vis,
    pub packed: bool,
    /// Whether any update can fail, whichever field it changes.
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

        let (label, span) = match &syntax.ident {
            Some(name) => (names::label(name), name.span()),
            None => (index.to_string(), ty.span()),
        };
        let chosen_name = name_in(options.get(Key::Name));
        let is_newtype = syntax.ident.is_none() && written.fields.len() == 1;
        let stem = Stem::new(match &chosen_name {
            Some(name) => name.clone(),
            None if is_newtype => "value".to_owned(),
            None => label.clone(),
        });
        let local_name = local_name(&stem, &label, earlier, written);
        let member = |position: usize| match syntax.ident {
            Some(_) => Member::Named(names::ident(&label, Span::call_site())),
            None => Member::Unnamed(Index::from(position)),
        };

        let role = Role::of(ty, options);
        let is_value = matches!(role, Role::Value);
        let viewed = match role {
            Role::Lazy(_) => ty.memo_of().unwrap_or(ty),
            _ => ty,
        };
        let default = default_of(&role, options, record, earlier);
        let may_be_none = ty.option_of().is_some() && !options.has(Key::Required);
        let strips_option = options.has(Key::StripOption) || record.has(Key::StripOption);
        let rules = Rule::all(options);

        Self {
            syntax,
            ty,
            serde: SerdeAttrs::parse(&syntax.attrs),
            foreign_attrs: ForeignAttrs::parse(&syntax.attrs),
            index,
            span,
            member: member(index),
            draft_member: member(position_in_draft(earlier)),
            draft_attrs: attrs_in(options.nested(Key::Draft, Key::Attr)),
            local: names::ident(&local_name, Span::call_site()),
            local_name,
            variable: match syntax.ident {
                Some(_) => Some(label.clone()),
                None => chosen_name,
            },
            label,
            stem,
            role,
            view: View::choose(viewed, options, record, owner.packed),
            get: Access::new(Key::Get, options, record, &owner.vis),
            with: Access::new(Key::With, options, record, &owner.vis),
            methods: Methods::default(),
            stripped: if strips_option { ty.option_of() } else { None },
            is_required: is_value && default.is_none() && !may_be_none,
            default,
            normalizers: if is_value {
                Normalizer::all(options)
            } else {
                Vec::new()
            },
            update_can_fail: owner.has_check || !rules.is_empty(),
            rules,
            reads: Vec::new(),
            dependents: Vec::new(),
            is_nested: is_value && options.has(Key::Nested),
            has_edits: options.nested(Key::Nested, Key::Shared).is_some(),
            is_patched: is_value && options.has(Key::Patch),
            has_own_into: options.has(Key::Into),
            has_record_into: record.has(Key::Into),
        }
    }

    /// Whether the user gives its value: it is no `PhantomData`, lazy or computed field.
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

    /// Whether it has a rule that can be stated as data, as any but `check` can.
    pub fn is_outlined(&self) -> bool {
        self.rules.iter().any(Rule::is_outlined)
    }

    /// Whether a rule may fail for one of its items or keys.
    #[cfg(any(test, feature = "report"))]
    pub fn has_ruled_parts(&self) -> bool {
        Rule::any(&self.rules, |facts| facts.blames_parts)
    }

    /// Whether a struct literal can use the shorthand `x` for `x: x`.
    pub fn local_is_member(&self) -> bool {
        self.local_name == self.label
    }

    /// How an expression with these free variables reads the field, if it does.
    pub(super) fn read_by(&self, variables: &[(String, Span)]) -> Option<Read> {
        let own = self.variable.as_ref()?;
        for (name, span) in variables {
            if name == own {
                return Some((self.index, names::ident(name, *span)));
            }
        }
        None
    }

    /// False if its type, as written, is surely no collection that can grow.
    pub fn can_hold_items(&self) -> bool {
        !self.ty.is_std(&["String", "PathBuf", "OsString", "Option"])
            && !self.ty.is_by_value()
            && !matches!(
                self.ty.syntax,
                Type::Array(_) | Type::Slice(_) | Type::Tuple(_)
            )
    }

    /// The parameter of `new`.
    pub fn argument(&self) -> Argument<'a> {
        Argument {
            ty: self.ty,
            into: self.stripped.is_none() && self.converts(self.ty),
        }
    }

    /// The parameter of its `with_` method.
    pub fn wither_argument(&self) -> Argument<'a> {
        let ty = self.stripped.unwrap_or(self.ty);
        Argument {
            ty,
            into: self.converts(ty),
        }
    }

    /// The parameter of the builder's setter.
    pub fn setter_argument(&self) -> Argument<'a> {
        if self.is_required {
            return self.argument();
        }
        Argument {
            ty: self.ty.option_of().unwrap_or(self.ty),
            into: self.wither_argument().into,
        }
    }

    /// Whether the methods of `each` take `impl Into<Item>`.
    pub fn converts_item(&self) -> bool {
        let item_is_by_value = matches!(self.ty.item_of(), Some(item) if item.is_by_value());
        self.has_own_into || (self.has_record_into && !item_is_by_value)
    }

    /// Whether its `default = expr` goes through `Into`.
    pub fn converts_default(&self) -> bool {
        self.has_own_into && self.stripped.is_none()
    }

    /// Whether a parameter of type `ty` becomes `impl Into<ty>`.
    fn converts(&self, ty: Ty<'_>) -> bool {
        if self.has_own_into || !self.has_record_into {
            return self.has_own_into;
        }
        // `into` on the struct leaves out the types for which `1` or `None` would stop inferring.
        let is_copied = ty.is_by_value() || matches!(self.view, View::Copied(_));
        !is_copied && ty.option_of().is_none()
    }
}

impl<'a> Role<'a> {
    fn of(ty: Ty<'_>, options: &'a Options) -> Self {
        if let Some(lazy) = options.get(Key::Lazy)
            && ty.memo_of().is_some()
        {
            Self::Lazy(lazy.expr())
        } else if ty.is_phantom() {
            Self::Phantom
        } else if let Some(computed) = options.get(Key::Computed) {
            Self::Computed(computed.expr())
        } else {
            Self::Value
        }
    }
}

/// The field's own `default`, or else the struct's.
fn default_of<'a>(
    role: &Role<'_>,
    options: &'a Options,
    record: &Options,
    earlier: &[Field<'a>],
) -> Option<DefaultValue<'a>> {
    if matches!(role, Role::Computed(_)) {
        return None;
    }
    if let Some(own) = options.get(Key::Default) {
        return Some(DefaultValue::of_field(own, earlier));
    }
    if !matches!(role, Role::Value) || options.has(Key::Required) {
        return None;
    }
    Some(DefaultValue::of_record(record.get(Key::Default)?))
}

/// The index in a tuple's draft of the field that follows `earlier`.
fn position_in_draft(earlier: &[Field<'_>]) -> usize {
    let Some(last) = earlier.last() else { return 0 };
    match &last.draft_member {
        Member::Unnamed(position) if last.is_computed() => position.index as usize,
        Member::Unnamed(position) => position.index as usize + 1,
        Member::Named(_) => 0,
    }
}

/// The field's own name where that makes a good variable, since rustdoc and editors show it.
fn local_name(stem: &Stem, label: &str, earlier: &[Field<'_>], written: &Written<'_>) -> String {
    let index = earlier.len();
    let mut name = stem.alone_or("field_");
    // The user did not choose `value`, and may have a constant of that name.
    let is_made_up = name == "value" && label == "0";
    // A name with a capital could be taken for a constant or a variant, such as `None`.
    let has_capital = name.to_lowercase() != name;
    if is_made_up || has_capital || matches!(name.as_bytes(), [b'_', ..]) {
        name = format!("field_{index}");
    }
    if name != label {
        while is_taken(&name, earlier, written) {
            name = format!("{name}_{index}");
        }
    }
    name
}

/// Whether a field has this name, or an earlier field's variable has.
fn is_taken(name: &str, earlier: &[Field<'_>], written: &Written<'_>) -> bool {
    for field in &written.fields {
        if matches!(&field.syntax.ident, Some(other) if names::label(other) == name) {
            return true;
        }
    }
    earlier.iter().any(|field| field.local_name == name)
}
