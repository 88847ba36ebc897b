//! What a getter returns.

use syn::Type;

use crate::{
    lang::Ty,
    parse::{Key, Options},
};

/// The options that choose a view.
pub const VIEW_KEYS: [Key; 4] = [Key::Copy, Key::Clone, Key::Deref, Key::ByRef];

/// The return type of a getter of a field of type `T`.
pub enum View<'a> {
    /// `T`, which is surely `Copy` as it is written.
    Value(Ty<'a>),
    /// `T`, which the user says is `Copy`.
    Copied(Ty<'a>),
    Cloned(Ty<'a>),
    /// `&T`.
    Ref(Ty<'a>),
    /// `&T::Target`.
    Target(Ty<'a>),
    Str,
    /// `&Path`, `&OsStr` or `&CStr`.
    Borrowed(Borrowed),
    /// `&[T]`, for a `Vec<T>`.
    Slice(Ty<'a>),
    /// `&T`, for a `Box<T>`, `&mut T` or `Cow<T>`.
    Pointee {
        target: Ty<'a>,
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
    pub fn choose(ty: Ty<'a>, field: &Options, record: &Options, packed: bool) -> Self {
        let usual = Self::by_written_type(ty);
        let is_by_value = matches!(usual, Self::Value(_));
        if packed {
            return if is_by_value { usual } else { Self::Copied(ty) };
        }
        let option = match (view_option(field), view_option(record)) {
            (Some(own), _) => own,
            // Of the struct's options, only `by_ref` changes the getter of a number.
            (None, Some(option)) if option == Key::ByRef || !is_by_value => option,
            (None, _) => return usual,
        };
        match option {
            Key::Copy | Key::Clone if is_by_value => usual,
            Key::Copy => Self::Copied(ty),
            Key::Clone => Self::Cloned(ty),
            Key::Deref if is_by_value && !can_deref(ty) => usual,
            Key::Deref => match ty.option_of() {
                Some(inner) => Self::Option(Box::new(Self::Target(inner))),
                None => Self::Target(ty),
            },
            _ => Self::Ref(ty),
        }
    }

    /// The view with no option given.
    pub fn by_written_type(ty: Ty<'a>) -> Self {
        if ty.is_by_value() {
            return Self::Value(ty);
        }
        if let Type::Reference(reference) = ty.syntax {
            return Self::Pointee {
                target: ty.part(&reference.elem),
                pointer: Pointer::Mut,
            };
        }
        match (
            ty.std_name().as_deref(),
            ty.arguments().len(),
            &ty.parts()[..],
        ) {
            (Some("String"), 0, _) => Self::Str,
            (Some("Vec"), 1, &[item]) => Self::Slice(item),
            (Some("Option"), 1, &[inner]) => match Self::by_written_type(inner) {
                Self::Value(_) => Self::Value(ty),
                view => Self::Option(Box::new(view)),
            },
            (Some("PathBuf"), 0, _) => Self::Borrowed(Borrowed::Path),
            (Some("OsString"), 0, _) => Self::Borrowed(Borrowed::OsStr),
            (Some("CString"), 0, _) => Self::Borrowed(Borrowed::CStr),
            (Some("Box"), 1, &[target]) => Self::Pointee {
                target,
                pointer: Pointer::Box,
            },
            (Some("Cow"), 2, &[target]) => Self::Pointee {
                target,
                pointer: Pointer::Cow,
            },
            _ => Self::Ref(ty),
        }
    }

    /// What a newtype's `AsRef`, `Borrow` and `Deref` give: always a reference.
    pub fn target_of(ty: Ty<'a>) -> Self {
        match Self::by_written_type(ty) {
            Self::Value(_) if matches!(ty.syntax, Type::Reference(_)) => Self::Pointee {
                target: ty.parts()[0],
                pointer: Pointer::Mut,
            },
            Self::Value(_) | Self::Option(_) => Self::Ref(ty),
            view => view,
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

/// False if the type, or the one inside its `Option`, surely has no `Deref`.
pub fn can_deref(ty: Ty<'_>) -> bool {
    let ty = ty.option_of().unwrap_or(ty);
    match ty.syntax {
        Type::Reference(_) => true,
        Type::Tuple(_) | Type::Array(_) | Type::Slice(_) => false,
        _ => !ty.is_by_value(),
    }
}

/// The first of these options that chooses a view.
fn view_option(options: &Options) -> Option<Key> {
    for option in options.iter() {
        if VIEW_KEYS.contains(&option.spec.key) {
            return Some(option.spec.key);
        }
    }
    None
}
