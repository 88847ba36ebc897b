//! Recognizes std's types by their names.

use syn::Type;

use super::Ty;

/// The modules of std that people import, to write `sync::Arc` or `vec::Vec`.
#[rustfmt::skip]
const MODULES: &[&str] = &[
    "borrow", "boxed", "cmp", "collections", "ffi", "marker", "mem", "num", "ops", "option",
    "path", "pin", "primitive", "rc", "result", "string", "sync", "vec",
];

/// The types that hold their arguments as they are, and nothing that can change.
#[rustfmt::skip]
const CONTAINERS: &[&str] = &[
    "Arc", "BTreeMap", "BTreeSet", "BinaryHeap", "Bound", "Box", "ControlFlow", "Cow", "HashMap",
    "HashSet", "LinkedList", "ManuallyDrop", "Option", "Pin", "Poll", "Range", "RangeFrom",
    "RangeInclusive", "RangeTo", "RangeToInclusive", "Rc", "Result", "Reverse", "Saturating",
    "Vec", "VecDeque", "Wrapping",
];

/// The collections whose first argument is their item.
const COLLECTIONS: &[&str] = &[
    "Vec",
    "VecDeque",
    "LinkedList",
    "BinaryHeap",
    "BTreeSet",
    "HashSet",
];

/// The types that compare floats if their argument is a float.
const FLOAT_HOLDERS: &[&str] = &[
    "Option",
    "Vec",
    "VecDeque",
    "LinkedList",
    "Box",
    "Rc",
    "Arc",
    "Cow",
];

impl Ty<'_> {
    /// The type's name, if its path may mean a type of std. `Vec`, `vec::Vec` and `std::vec::Vec`
    /// all give `Vec`, but `heapless::Vec` gives `None`.
    pub fn std_name(self) -> Option<String> {
        let segments = &self.path()?.segments;
        if segments.len() > 1 {
            let first = segments[0].ident.to_string();
            let starts_at_crate = matches!(first.as_str(), "std" | "core" | "alloc");
            let starts_at_module = segments.len() == 2 && MODULES.contains(&first.as_str());
            if !starts_at_crate && !starts_at_module {
                return None;
            }
        }
        if self.starts_with_param() {
            return None;
        }
        Some(segments.last()?.ident.to_string())
    }

    /// Whether it is one of these types of std.
    pub fn is_std(self, names: &[&str]) -> bool {
        matches!(self.std_name(), Some(name) if names.contains(&name.as_str()))
    }

    pub fn is_std_container(self) -> bool {
        self.is_std(CONTAINERS)
    }

    /// The `T` of `Option<T>`.
    pub fn option_of(self) -> Option<Self> {
        let inner = self.wrapped_in("Option")?;
        if self.std_name().is_some() {
            Some(inner)
        } else {
            None
        }
    }

    /// The type inside all its `Option`s, and the number of those.
    pub fn without_options(mut self) -> (Self, usize) {
        let mut layers = 0;
        while let Some(inner) = self.option_of() {
            self = inner;
            layers += 1;
        }
        (self, layers)
    }

    /// The item of a std collection that is not a map.
    pub fn item_of(self) -> Option<Self> {
        if self.is_std(COLLECTIONS) {
            self.parts().first().copied()
        } else {
            None
        }
    }

    /// What an `Option` holds, or the item of a std collection.
    pub fn content(self) -> Option<Self> {
        match self.option_of() {
            Some(some) => Some(some),
            None => self.item_of(),
        }
    }

    /// Whether it is a container that the `nested` option looks inside.
    pub fn holds_drafts(self) -> bool {
        self.is_std(&["Option", "Box", "Vec", "VecDeque", "BTreeMap", "HashMap"])
            || matches!(self.syntax, Type::Array(_))
    }

    pub fn is_integer(self) -> bool {
        matches!(self.std_name(), Some(name) if is_integer(name.as_bytes()))
    }

    pub fn is_non_zero(self) -> bool {
        matches!(self.std_name(), Some(name) if is_non_zero(name.as_bytes()))
    }

    pub fn is_float(self) -> bool {
        self.is_std(&["f32", "f64"])
    }

    /// Whether it is a float, or has floats inside an `Option`, a sequence or a pointer.
    pub fn holds_floats(self) -> bool {
        let is_built_in = matches!(
            self.syntax,
            Type::Array(_) | Type::Slice(_) | Type::Reference(_)
        );
        if is_built_in || self.is_std(FLOAT_HOLDERS) {
            for part in &self.parts() {
                if part.holds_floats() {
                    return true;
                }
            }
        }
        self.is_float()
    }

    /// Whether it is `&str`.
    pub fn is_str_ref(self) -> bool {
        match self.syntax {
            Type::Reference(reference) => self.part(&reference.elem).is_std(&["str"]),
            _ => false,
        }
    }

    /// Whether it is surely `Copy` and small, so that a getter returns it by value: a number,
    /// `bool`, `char`, `NonZero`, `&T` or `fn` pointer.
    pub fn is_by_value(self) -> bool {
        match self.syntax {
            Type::Reference(reference) => reference.mutability.is_none(),
            Type::FnPtr(_) => true,
            _ => matches!(self.std_name(), Some(name) if is_scalar(name.as_bytes())),
        }
    }
}

// These run for every field. Matching on bytes is fastest in an unoptimised build.

fn is_scalar(name: &[u8]) -> bool {
    matches!(name, b"bool" | b"char" | b"f32" | b"f64") || is_integer(name) || is_non_zero(name)
}

fn is_integer(name: &[u8]) -> bool {
    matches!(name, [b'i' | b'u', width @ ..] if is_width(width))
}

fn is_non_zero(name: &[u8]) -> bool {
    match name.strip_prefix(b"NonZero") {
        Some([]) => true,
        Some([b'I' | b'U', width @ ..]) => is_width(width),
        _ => false,
    }
}

fn is_width(text: &[u8]) -> bool {
    matches!(text, b"8" | b"16" | b"32" | b"64" | b"128" | b"size")
}
