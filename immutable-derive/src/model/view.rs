//! What a getter returns.

use super::spelling::{is_by_value, option_of, std_name};
use crate::{
    parse::{Key, Options},
    syntax::{Type, TypeKind},
};

/// The options that choose a view.
pub const VIEW_KEYS: [Key; 4] = [Key::Copy, Key::Clone, Key::Deref, Key::ByRef];

pub enum View<'a> {
    /// `T`, which its spelling shows to be `Copy`.
    Value(&'a Type<'a>),
    /// `T`, which the user says is `Copy`.
    Copied(&'a Type<'a>),
    Cloned(&'a Type<'a>),
    /// `&T`.
    Ref(&'a Type<'a>),
    /// `&T::Target`.
    Target(&'a Type<'a>),
    Str,
    /// `&Path`, `&OsStr` or `&CStr`.
    Borrowed(Borrowed),
    /// `&[T]`, for a `Vec<T>`.
    Slice(&'a Type<'a>),
    /// `&T`, for a `Box<T>`, `&mut T` or `Cow<T>`.
    Pointee {
        target: &'a Type<'a>,
        pointer: Pointer,
    },
    Option(Box<Self>),
}

#[derive(Clone, Copy)]
pub enum Borrowed {
    Path,
    OsStr,
    CStr,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pointer {
    Box,
    Cow,
    Mut,
}

impl<'a> View<'a> {
    pub fn choose(ty: &'a Type<'a>, field: &Options<'_>, record: &Options<'_>, packed: bool) -> Self {
        let chosen = |options: &Options<'_>| options.iter().map(|opt| opt.spec.key).find(|key| VIEW_KEYS.contains(key));
        let by_spelling = Self::by_spelling(ty);
        let is_value = matches!(by_spelling, Self::Value(_));
        match chosen(field).or_else(|| chosen(record).filter(|key| *key == Key::ByRef || !is_value)) {
            _ if packed && is_value => by_spelling,
            _ if packed => Self::Copied(ty),
            Some(Key::Copy | Key::Clone) if is_value => by_spelling,
            Some(Key::Copy) => Self::Copied(ty),
            Some(Key::Clone) => Self::Cloned(ty),
            Some(Key::Deref) if is_value && !can_deref(ty) => by_spelling,
            Some(Key::Deref) => match option_of(ty) {
                Some(inner) => Self::Option(Box::new(Self::Target(inner))),
                None => Self::Target(ty),
            },
            Some(_) => Self::Ref(ty),
            None => by_spelling,
        }
    }

    fn by_spelling(ty: &'a Type<'a>) -> Self {
        if is_by_value(ty) {
            return Self::Value(ty);
        }
        if let TypeKind::Reference { inner, .. } = &ty.kind {
            return Self::Pointee { target: inner, pointer: Pointer::Mut };
        }
        match std_name(ty) {
            Some(("String", [])) => Self::Str,
            Some(("Vec", [item])) => Self::Slice(item),
            Some(("Option", [inner])) => match Self::by_spelling(inner) {
                Self::Value(_) => Self::Value(ty),
                view => Self::Option(Box::new(view)),
            },
            Some(("PathBuf", [])) => Self::Borrowed(Borrowed::Path),
            Some(("OsString", [])) => Self::Borrowed(Borrowed::OsStr),
            Some(("CString", [])) => Self::Borrowed(Borrowed::CStr),
            Some(("Box", [target])) => Self::Pointee { target, pointer: Pointer::Box },
            Some(("Cow", [_, target])) => Self::Pointee { target, pointer: Pointer::Cow },
            _ => Self::Ref(ty),
        }
    }

    /// Whether std lets this be a `const fn` on our oldest compiler.
    pub fn is_const(&self) -> bool {
        match self {
            Self::Value(_) | Self::Copied(_) | Self::Ref(_) | Self::Str | Self::Slice(_) => true,
            Self::Pointee { pointer, .. } => *pointer != Pointer::Cow,
            Self::Option(inner) => inner.is_const(),
            Self::Cloned(_) | Self::Target(_) | Self::Borrowed(_) => false,
        }
    }
}

/// False where the spelling shows that there is no `Deref`, in the type or in its `Some`.
pub fn can_deref(ty: &Type<'_>) -> bool {
    let ty = option_of(ty).unwrap_or(ty);
    match ty.kind {
        TypeKind::Reference { .. } => true,
        TypeKind::Tuple(_) | TypeKind::Array { .. } => false,
        _ => !is_by_value(ty),
    }
}
