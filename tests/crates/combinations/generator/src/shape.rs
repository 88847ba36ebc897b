//! The description of a record, from which both its source and its model follow.

use std::rc::Rc;

use serde_json::Value;

#[derive(Default)]
pub struct Record {
    /// Its position among the records of its case. Its name and its fields' names end with this.
    pub number: usize,
    pub storage: Storage,
    pub generics: Option<Generics>,
    pub fields: Vec<Field>,
    pub default: StructDefault,
    pub default_impl: DefaultImpl,
    /// The two fields that the struct's `check` reads.
    pub check: Option<[usize; 2]>,
    pub is_const: bool,
    pub is_fallible: bool,
    pub recovers: bool,
    pub has_own_error: bool,
    pub has_drop: bool,
    pub has_builder: bool,
    pub has_draft: bool,
    pub draft_has_default: bool,
    pub has_patch: bool,
    pub has_deserialize: bool,
    pub has_clap: bool,
    pub serde: StructSerde,
    /// Valid values, each of which `new` and then the `with_` methods can make.
    pub samples: Vec<Value>,
}

#[derive(Default, Clone, Copy, PartialEq)]
pub enum Storage {
    #[default]
    Derive,
    Frozen,
    Shared,
}

/// A type parameter `T`, which is `u8` in every call.
#[derive(Clone, Copy)]
pub struct Generics {
    pub form: GenericsForm,
    /// Whether the struct says `T: Default`. It never says `T: Clone`.
    pub states_default: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum GenericsForm {
    Inline,
    WhereClause,
    /// `<T: Item = u8, const N: usize = 2>`
    WithDefaults,
}

/// `default` on the struct.
#[derive(Default, PartialEq)]
pub enum StructDefault {
    #[default]
    None,
    Bare,
    Record(Value),
}

#[derive(Default, PartialEq)]
pub enum DefaultImpl {
    #[default]
    None,
    Derived,
    ByHand(Value),
}

#[derive(Default)]
pub struct StructSerde {
    pub default: SerdeDefault,
    pub renames_all: bool,
    pub denies_unknown_fields: bool,
}

/// `#[serde(default)]`, on the struct or on a field.
#[derive(Default, PartialEq)]
pub enum SerdeDefault {
    #[default]
    None,
    Bare,
    /// `default = "f"`, where `f` returns this.
    Function(Value),
}

#[derive(Default)]
pub struct Field {
    pub name: String,
    pub ty: Type,
    pub role: Role,
    pub default: FieldDefault,
    pub normalizer: Option<Normalizer>,
    pub rules: Vec<Rule>,
    /// Whether its rules have a `code`, which is then the field's name.
    pub has_own_code: bool,
    pub nested: Option<Nested>,
    pub is_patched: bool,
    pub has_into: bool,
    pub strips_option: bool,
    pub skips_with: bool,
    pub has_map: bool,
    pub has_each: bool,
    pub serde: FieldSerde,
    pub argument: Argument,
}

#[derive(Default, Clone)]
pub enum Type {
    #[default]
    Number,
    Flag,
    Text,
    Parameter,
    /// If it is generic, it is given our `T` or else `u8`.
    Record {
        record: Rc<Record>,
        is_given_parameter: bool,
    },
    Option(Box<Type>),
    Box(Box<Type>),
    Vec(Box<Type>),
    /// A `BTreeMap` with `String` keys.
    Map(Box<Type>),
}

/// A computed or lazy field is the mix of the two fields that it `reads`.
#[derive(Default, Clone, Copy, PartialEq)]
pub enum Role {
    #[default]
    Given,
    Computed {
        reads: [usize; 2],
        form: ComputedForm,
    },
    Lazy {
        reads: [usize; 2],
    },
}

/// The type in which a computed field holds its digit.
#[derive(Clone, Copy, PartialEq)]
pub enum ComputedForm {
    Number,
    /// A newtype without `Deserialize`.
    Label,
    /// A `&'static str`.
    Digit,
    /// A flattened struct with the key `total`.
    Total,
}

#[derive(Default, Clone, PartialEq)]
pub enum FieldDefault {
    /// It follows the struct's `default`, if there is one.
    #[default]
    Unstated,
    Required,
    Bare,
    Value(Value),
    /// The mix of this earlier field and 1.
    Reads(usize),
}

#[derive(Clone, Copy)]
pub enum Normalizer {
    TrimAndLowercase,
    AtMostEight,
    Sort,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Rule {
    /// `range = min..=8`
    Range {
        min: u8,
    },
    /// `one_of = CHOICES`
    OneOf,
    /// `len = ..=3`
    Len,
    Unique,
    /// `inner(range = ..=8)`
    InnerRange,
    /// `keys(len = 1..)`
    KeysLen,
    /// A function that returns `bool`.
    Check,
    /// A function that returns the record's own error.
    CheckWithOwnError,
}

pub const CHOICES: [u8; 8] = [0, 1, 2, 3, 5, 6, 8, 9];

#[derive(Clone, Copy, PartialEq)]
pub enum Nested {
    Plain,
    Shared,
}

#[derive(Default)]
pub struct FieldSerde {
    pub default: SerdeDefault,
    pub skip: Option<Skip>,
    pub rename: Option<String>,
    pub alias: Option<String>,
    /// `with = ".."`, for a module that writes a number as text.
    pub is_text: bool,
    pub is_flattened: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Skip {
    Always,
    Deserializing,
    SerializingIfNone,
}

/// What a field is to clap.
#[derive(Default, Clone, Copy, PartialEq)]
pub enum Argument {
    #[default]
    Skipped,
    Long,
    /// A `bool` with `action = Set`.
    FlagWithValue,
    /// It has clap's own `default_value`.
    WithDefault(u8),
    /// It has `default_value_if`, for when the field `flag` is given.
    WithDefaultIf {
        flag: usize,
        value: u8,
    },
    Flattened,
}

impl Record {
    /// The fields that are neither computed nor lazy.
    pub fn given_fields(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.role == Role::Given)
    }

    pub fn field(&self, name: &str) -> &Field {
        self.fields.iter().find(|field| field.name == name).unwrap()
    }

    /// Whether `new` leaves the field out.
    pub fn has_default(&self, field: &Field) -> bool {
        match field.default {
            FieldDefault::Unstated => self.default != StructDefault::None,
            FieldDefault::Required => false,
            _ => true,
        }
    }

    /// Whether that default is the `Default` of the field's type.
    pub fn has_bare_default(&self, field: &Field) -> bool {
        match field.default {
            FieldDefault::Unstated => self.default == StructDefault::Bare,
            _ => field.default == FieldDefault::Bare,
        }
    }

    /// The parameters of `new`.
    pub fn required_fields(&self) -> impl Iterator<Item = &Field> {
        self.given_fields().filter(|field| !self.has_default(field))
    }

    /// The fields that `new` leaves out, and a `with_` method can set afterwards.
    pub fn later_fields(&self) -> impl Iterator<Item = &Field> {
        self.given_fields()
            .filter(|field| self.has_default(field) && !field.skips_with)
    }

    pub fn is_optional_in_builder(&self, field: &Field) -> bool {
        self.has_default(field) || field.has_stripped_setter()
    }

    /// Whether constructors have `try_` names.
    pub fn can_fail(&self) -> bool {
        self.every_update_can_fail() || self.fields.iter().any(|field| !field.rules.is_empty())
    }

    fn every_update_can_fail(&self) -> bool {
        let has_nested = self.fields.iter().any(|field| field.nested.is_some());
        self.is_fallible || self.check.is_some() || has_nested
    }

    /// Whether a change to this field runs a check, also by way of a computed field.
    pub fn update_can_fail(&self, field: &Field) -> bool {
        let reader_can_fail = self.fields.iter().any(|reader| {
            let Role::Computed { reads, .. } = reader.role else {
                return false;
            };
            let is_read = reads
                .iter()
                .any(|&index| self.fields[index].name == field.name);
            is_read && self.update_can_fail(reader)
        });
        self.every_update_can_fail() || !field.rules.is_empty() || reader_can_fail
    }

    /// The field's key in a document.
    pub fn key(&self, field: &Field) -> String {
        match &field.serde.rename {
            Some(key) => key.clone(),
            None if self.serde.renames_all => field.name.to_uppercase(),
            None => field.name.clone(),
        }
    }

    pub fn flattened_fields(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.serde.is_flattened)
    }
}

impl Field {
    /// Whether its Rust type is `u8`.
    pub fn is_number(&self) -> bool {
        match self.role {
            Role::Computed { form, .. } => form == ComputedForm::Number,
            _ => matches!(self.ty, Type::Number),
        }
    }

    /// Whether the builder's setter takes a `T` for an `Option<T>`.
    pub fn has_stripped_setter(&self) -> bool {
        self.ty.is_option() && self.default != FieldDefault::Required
    }

    /// Whether serde reads it from a document.
    pub fn is_read(&self) -> bool {
        !matches!(self.serde.skip, Some(Skip::Always | Skip::Deserializing))
    }

    pub fn is_in_patch(&self) -> bool {
        self.role == Role::Given && self.is_read() && !self.skips_with
    }
}

impl Type {
    pub fn is_option(&self) -> bool {
        matches!(self, Self::Option(_))
    }

    pub fn without_option(&self) -> &Self {
        match self {
            Self::Option(inner) => inner,
            _ => self,
        }
    }

    /// The type inside all containers.
    pub fn innermost(&self) -> &Self {
        match self {
            Self::Option(inner) | Self::Box(inner) | Self::Vec(inner) | Self::Map(inner) => {
                inner.innermost()
            }
            _ => self,
        }
    }

    /// The record inside any containers.
    pub fn inner_record(&self) -> Option<&Record> {
        match self.innermost() {
            Self::Record { record, .. } => Some(record),
            _ => None,
        }
    }

    /// The record inside only `Option` and `Box`.
    pub fn single_record(&self) -> Option<&Record> {
        match self {
            Self::Record { record, .. } => Some(record),
            Self::Option(inner) | Self::Box(inner) => inner.single_record(),
            _ => None,
        }
    }

    pub fn uses_parameter(&self) -> bool {
        match self.innermost() {
            Self::Record {
                is_given_parameter, ..
            } => *is_given_parameter,
            other => matches!(other, Self::Parameter),
        }
    }
}
