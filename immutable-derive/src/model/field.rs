//! A field, with every decision made.

use proc_macro2::Ident;

use super::{
    Door, Methods, Record, View,
    method::Stem,
    spelling::{self, is_by_value, option_of},
};
use crate::{
    code::Code,
    parse::{Key, Opt, Options, SerdeAttrs, Value},
    syntax::{FieldDef, Token, Type, TypeKind, expr, name},
};

pub struct Field<'a> {
    pub def: &'a FieldDef<'a>,
    pub ty: &'a Type<'a>,
    pub options: &'a Options<'a>,
    pub serde: SerdeAttrs<'a>,
    pub index: usize,
    /// The Rust name less `r#`, or the index.
    pub label: String,
    /// What follows the dot in `self.x`.
    pub member: Code,
    /// The parameter or local that holds a value of this field.
    pub local: Code,
    local_name: String,
    pub role: Role<'a>,
    pub view: View<'a>,
    pub get: Door,
    pub with: Door,
    pub methods: Methods,
    /// The `T` of an `Option<T>` under `strip_option`.
    pub stripped: Option<&'a Type<'a>>,
    pub default: Option<DefaultValue<'a>>,
    pub normalize: Option<&'a [Token]>,
    /// `range` and `check`, in the order written.
    pub checks: Vec<&'a Opt<'a>>,
    pub update_can_fail: bool,
    record_into: bool,
}

pub enum Role<'a> {
    Value,
    Phantom,
    /// With the function that computes it, unless that is in error.
    Lazy(Option<&'a [Token]>),
}

pub enum DefaultValue<'a> {
    Trait,
    /// `reads` has the earlier fields that it may name: the index, and the name as it must be bound.
    Expr {
        tokens: &'a [Token],
        reads: Vec<(usize, Ident)>,
    },
    Broken,
}

/// A parameter's type.
#[derive(Clone, Copy)]
pub struct Argument<'a> {
    pub ty: &'a Type<'a>,
    /// Whether it is `impl Into<ty>`.
    pub into: bool,
}

impl<'a> Field<'a> {
    /// `record` has the fields before this one.
    pub fn new(def: &'a FieldDef<'a>, options: &'a Options<'a>, record: &Record<'a>) -> Self {
        let (ty, index) = (&def.ty, record.fields.len());
        let label = def.name.map_or_else(|| index.to_string(), |name| name.name().to_owned());
        let (role, viewed) = match options.get(Key::Lazy).and_then(|lazy| Some((lazy, spelling::memo_of(ty)?))) {
            Some((lazy, value)) => (Role::Lazy(lazy.tokens()), value),
            None if spelling::is_phantom(ty) => (Role::Phantom, ty),
            None => (Role::Value, ty),
        };
        let stem = Stem::new(match options.get(Key::Name).and_then(Opt::word) {
            Some(name) => name.name(),
            None if def.name.is_none() && record.item.fields.len() == 1 => "value",
            None => &label,
        });
        let checks: Vec<_> = options.iter().filter(|opt| matches!(opt.spec.key, Key::Range | Key::Check)).collect();
        let strips = options.has(Key::StripOption) || record.options.has(Key::StripOption);
        let (member, local_name) = (name::word(&label), local_name(&stem, &label, record));
        let mut field = Self {
            def,
            ty,
            options,
            serde: SerdeAttrs::parse(&def.attrs),
            index,
            local: if local_name == label { member.clone() } else { name::word(&local_name) },
            member,
            local_name,
            label: label.clone(),
            role,
            view: View::choose(viewed, options, record.options, record.packed),
            get: Door::new(Key::Get, options, record.options, &record.vis),
            with: Door::new(Key::With, options, record.options, &record.vis),
            methods: Methods::default(),
            stripped: if strips { option_of(ty) } else { None },
            default: options.get(Key::Default).map(|default| DefaultValue::new(default, &record.fields)),
            normalize: options.value(Key::Normalize),
            update_can_fail: record.has_record_check || !checks.is_empty(),
            checks,
            record_into: record.options.has(Key::Into),
        };
        if record.has_methods {
            field.methods = Methods::new(&field, &stem, record.options, &record.vis);
        }
        field
    }

    /// Whether the user gives its value, as against a `PhantomData` or a `Memo`.
    pub fn is_value(&self) -> bool {
        matches!(self.role, Role::Value)
    }

    pub fn local_is_member(&self) -> bool {
        self.local_name == self.label
    }

    /// Whether a builder must be given it.
    pub fn is_required(&self) -> bool {
        self.is_value() && self.default.is_none() && option_of(self.ty).is_none()
    }

    /// False where the spelling shows that it is no collection.
    pub fn can_hold_items(&self) -> bool {
        let plain =
            matches!(spelling::std_name(self.ty), Some(("String" | "PathBuf" | "OsString", []) | ("Option", [_])));
        !plain && !is_by_value(self.ty) && !matches!(self.ty.kind, TypeKind::Array { .. } | TypeKind::Tuple(_))
    }

    /// The argument of `new`.
    pub fn argument(&self) -> Argument<'a> {
        Argument { ty: self.ty, into: self.stripped.is_none() && self.converts(self.ty) }
    }

    pub fn wither_argument(&self) -> Argument<'a> {
        let ty = self.stripped.unwrap_or(self.ty);
        Argument { ty, into: self.converts(ty) }
    }

    pub fn setter_argument(&self) -> Argument<'a> {
        Argument { ty: option_of(self.ty).unwrap_or(self.ty), ..self.wither_argument() }
    }

    pub fn converts_item(&self) -> bool {
        self.options.has(Key::Into) || self.record_into && !spelling::item_of(self.ty).is_some_and(is_by_value)
    }

    pub fn converts_default(&self) -> bool {
        self.options.has(Key::Into) && self.stripped.is_none()
    }

    /// The record's `into` leaves out the types for which `1` or `None` would no longer infer.
    fn converts(&self, ty: &Type<'_>) -> bool {
        self.options.has(Key::Into)
            || self.record_into && !is_by_value(ty) && option_of(ty).is_none() && !matches!(self.view, View::Copied(_))
    }

    /// Whether its default needs other fields.
    pub fn has_dependent_default(&self) -> bool {
        matches!(&self.default, Some(DefaultValue::Expr { reads, .. }) if !reads.is_empty())
    }
}

impl<'a> DefaultValue<'a> {
    fn new(option: &Opt<'a>, earlier: &[Field<'a>]) -> Self {
        match option.value {
            Value::Bare => Self::Trait,
            Value::One(tokens) => {
                let mentions = expr::mentions(tokens);
                let read = |field: &Field<'a>| {
                    let name = field.def.name.or_else(|| field.options.get(Key::Name)?.word())?.name();
                    let (_, span) = mentions.iter().find(|(mentioned, _)| mentioned == name)?;
                    field.is_value().then(|| (field.index, name::ident(name, *span)))
                };
                Self::Expr {
                    tokens,
                    reads: if mentions.is_empty() { Vec::new() } else { earlier.iter().filter_map(read).collect() },
                }
            }
            _ => Self::Broken,
        }
    }
}

/// The field's own name where it makes a good variable, since rustdoc and editors show it.
fn local_name(stem: &Stem<'_>, label: &str, record: &Record<'_>) -> String {
    let mut name = stem.alone_or("field_");
    // A capital would be taken for a constant or a variant, such as `None`; and `value` is not the user's choice.
    if name == "value" && label == "0" || matches!(name.as_bytes(), [b'_', ..]) || name.to_lowercase() != name {
        name = format!("field_{}", record.fields.len());
    }
    if name != label {
        let is_taken = |name: &str| {
            record.item.fields.iter().any(|def| def.name.is_some_and(|other| other.name() == name))
                || record.fields.iter().any(|field| field.local_name == name)
        };
        while is_taken(&name) {
            name = format!("{name}_{}", record.fields.len());
        }
    }
    name
}
