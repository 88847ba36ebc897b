//! What a type's spelling says about it. This shapes methods; it never passes the deep check.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{GenericArgument, Generics, Path, PathArguments, Type, TypeParamBound, WherePredicate};

use super::{names, params};

/// A type, and the parameters in scope, which may hide a name of std's.
#[derive(Clone, Copy)]
pub struct Ty<'a> {
    /// With no parentheses round it.
    pub syntax: &'a Type,
    generics: &'a Generics,
}

impl<'a> Ty<'a> {
    pub fn new(mut syntax: &'a Type, generics: &'a Generics) -> Self {
        while let Type::Paren(inner) = syntax {
            syntax = &inner.elem;
        }
        Self { syntax, generics }
    }

    pub fn part(self, syntax: &'a Type) -> Self {
        Self::new(syntax, self.generics)
    }

    pub fn span(self) -> Span {
        names::start_of(self.syntax)
    }

    /// Its path, unless that is qualified.
    pub fn path(self) -> Option<&'a Path> {
        match self.syntax {
            Type::Path(ty) if ty.qself.is_none() => Some(&ty.path),
            _ => None,
        }
    }

    /// Whether it is `T` or `T::Assoc`.
    pub fn starts_with_param(self) -> bool {
        !self.generics.params.is_empty()
            && self.path().is_some_and(|path| {
                path.leading_colon.is_none()
                    && self
                        .generics
                        .type_params()
                        .any(|param| param.ident == path.segments[0].ident)
            })
    }

    /// Whether it is `T::Assoc` or `<T as Trait>::Assoc`.
    pub fn is_projection(self) -> bool {
        match self.path() {
            Some(path) => path.segments.len() > 1 && self.starts_with_param(),
            None => matches!(self.syntax, Type::Path(_)) && self.is_generic(),
        }
    }

    /// Whether it is `T`, as the orphan rule sees it: also behind a `&`, a `Box` or a `Pin`.
    pub fn is_uncovered_param(self) -> bool {
        if matches!(self.syntax, Type::Reference(_)) || self.is_std(&["Box", "Pin"]) {
            return self
                .parts()
                .first()
                .is_some_and(|inner| inner.is_uncovered_param());
        }
        self.starts_with_param() && !self.is_projection()
    }

    /// Whether it depends on a type or const parameter.
    pub fn is_generic(self) -> bool {
        !params::used(self.syntax, self.generics).is_empty()
    }

    /// Whether it names a lifetime parameter.
    pub fn has_free_lifetime(self) -> bool {
        let used = params::Lifetimes::of(self.syntax).named;
        self.generics.lifetimes().any(|param| {
            used.iter()
                .any(|lifetime| lifetime.ident == param.lifetime.ident)
        })
    }

    /// The arguments of its last segment.
    pub fn arguments(self) -> Vec<&'a GenericArgument> {
        match self
            .path()
            .and_then(|path| path.segments.last())
            .map(|last| &last.arguments)
        {
            Some(PathArguments::AngleBracketed(list)) => list.args.iter().collect(),
            _ => Vec::new(),
        }
    }

    /// The types directly inside it.
    pub fn parts(self) -> Vec<Self> {
        match self.syntax {
            Type::Reference(reference) => vec![self.part(&reference.elem)],
            Type::Array(array) => vec![self.part(&array.elem)],
            Type::Slice(slice) => vec![self.part(&slice.elem)],
            Type::Tuple(tuple) => tuple.elems.iter().map(|elem| self.part(elem)).collect(),
            _ => {
                let types = self
                    .arguments()
                    .into_iter()
                    .filter_map(|argument| match argument {
                        GenericArgument::Type(ty) => Some(self.part(ty)),
                        _ => None,
                    });
                types.collect()
            }
        }
    }

    /// The name of a path that may mean std's type: `Vec`, `vec::Vec` or `std::vec::Vec`, but not `heapless::Vec`.
    pub fn std_name(self) -> Option<String> {
        const MODULES: [&str; 17] = [
            "borrow",
            "boxed",
            "cmp",
            "collections",
            "ffi",
            "marker",
            "mem",
            "num",
            "ops",
            "option",
            "path",
            "pin",
            "primitive",
            "rc",
            "result",
            "string",
            "sync",
        ];
        let segments = &self.path()?.segments;
        let is_std = segments.len() == 1 || {
            let first = segments[0].ident.to_string();
            matches!(first.as_str(), "std" | "core" | "alloc")
                || segments.len() == 2 && (first == "vec" || MODULES.contains(&first.as_str()))
        };
        (is_std && !self.starts_with_param())
            .then(|| segments[segments.len() - 1].ident.to_string())
    }

    pub fn is_std(self, names: &[&str]) -> bool {
        self.std_name()
            .is_some_and(|name| names.contains(&name.as_str()))
    }

    /// The `T` of `Name<T>`, under any path.
    fn wrapped_in(self, name: &str) -> Option<Self> {
        let last = self.path()?.segments.last()?;
        let PathArguments::AngleBracketed(list) = &last.arguments else {
            return None;
        };
        match list.args.first() {
            Some(GenericArgument::Type(inner)) if list.args.len() == 1 && last.ident == name => {
                Some(self.part(inner))
            }
            _ => None,
        }
    }

    pub fn is_phantom(self) -> bool {
        self.wrapped_in("PhantomData").is_some()
    }

    pub fn memo_of(self) -> Option<Self> {
        self.wrapped_in("Memo")
    }

    pub fn option_of(self) -> Option<Self> {
        self.wrapped_in("Option")
            .filter(|_| self.std_name().is_some())
    }

    /// What is inside all its `Option`s, and how many those are.
    pub fn without_options(self) -> (Self, usize) {
        self.option_of()
            .map(Self::without_options)
            .map_or((self, 0), |(inner, layers)| (inner, layers + 1))
    }

    pub fn is_integer(self) -> bool {
        self.std_name()
            .is_some_and(|name| name.strip_prefix(['i', 'u']).is_some_and(is_width))
    }

    pub fn is_float(self) -> bool {
        self.is_std(&["f32", "f64"])
    }

    /// A float, or an `Option`, a sequence or a pointer of them.
    pub fn holds_floats(self) -> bool {
        let is_open = self.is_std(&[
            "Option",
            "Vec",
            "VecDeque",
            "LinkedList",
            "Box",
            "Rc",
            "Arc",
            "Cow",
        ]) || matches!(
            self.syntax,
            Type::Array(_) | Type::Slice(_) | Type::Reference(_)
        );
        self.is_float() || is_open && self.parts().into_iter().any(Self::holds_floats)
    }

    pub fn is_non_zero(self) -> bool {
        self.std_name().is_some_and(|name| is_non_zero(&name))
    }

    /// Whether it is `&str`.
    pub fn is_str_ref(self) -> bool {
        matches!(self.syntax, Type::Reference(reference) if self.part(&reference.elem).is_std(&["str"]))
    }

    /// Numbers, `bool`, `char`, `NonZero`, `&T` and `fn` pointers.
    pub fn is_by_value(self) -> bool {
        match self.syntax {
            Type::Reference(reference) => reference.mutability.is_none(),
            Type::FnPtr(_) => true,
            _ => self.std_name().is_some_and(|name| {
                matches!(name.as_bytes(), b"bool" | b"char" | b"f32" | b"f64")
                    || matches!(name.as_bytes(), [b'i' | b'u', ..] if is_width(&name[1..]))
                    || is_non_zero(&name)
            }),
        }
    }

    /// The item of a std collection that has a single one.
    pub fn item_of(self) -> Option<Self> {
        let is_collection = self.is_std(&[
            "Vec",
            "VecDeque",
            "LinkedList",
            "BinaryHeap",
            "BTreeSet",
            "HashSet",
        ]);
        if is_collection {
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

    /// Whether `nested` reaches through it.
    pub fn holds_drafts(self) -> bool {
        self.is_std(&["Option", "Box", "Vec", "VecDeque", "BTreeMap", "HashMap"])
            || matches!(self.syntax, Type::Array(_))
    }

    /// The std types that hold their arguments as they are, and nothing that can change.
    pub fn is_std_container(self) -> bool {
        self.is_std(&[
            "Arc",
            "BTreeMap",
            "BTreeSet",
            "BinaryHeap",
            "Bound",
            "Box",
            "ControlFlow",
            "Cow",
            "HashMap",
            "HashSet",
            "LinkedList",
            "ManuallyDrop",
            "Option",
            "Pin",
            "Poll",
            "Range",
            "RangeFrom",
            "RangeInclusive",
            "RangeTo",
            "RangeToInclusive",
            "Rc",
            "Result",
            "Reverse",
            "Saturating",
            "Vec",
            "VecDeque",
            "Wrapping",
        ])
    }

    /// Whether a struct that ends in it is unsized, whatever its parameters.
    pub fn is_unsized(self) -> bool {
        match self.syntax {
            Type::TraitObject(_) | Type::Slice(_) => true,
            Type::Tuple(_) => self.parts().last().is_some_and(|last| last.is_unsized()),
            // A `Path` alone may be the user's own, which is sized.
            _ => {
                self.is_std(&["str", "OsStr", "CStr"])
                    || self.is_std(&["Path"])
                        && self.path().is_some_and(|path| path.segments.len() > 1)
            }
        }
    }

    /// Whether a struct that ends in it may be unsized. A wrong yes costs only a `where` clause that holds.
    pub fn may_be_unsized(self) -> bool {
        let Some(path) = self.path() else {
            return match self.syntax {
                Type::TraitObject(_) | Type::Slice(_) | Type::Path(_) => true,
                Type::Tuple(_) => self
                    .parts()
                    .last()
                    .is_some_and(|last| last.may_be_unsized()),
                _ => false,
            };
        };
        let last = &path.segments[path.segments.len() - 1];
        if self.starts_with_param() {
            path.segments.len() > 1 || self.is_relaxed(path)
        } else if last.arguments.is_none() {
            let name = last.ident.to_string();
            matches!(
                name.as_str(),
                "str" | "Path" | "OsStr" | "CStr" | "ByteStr" | "BStr" | "Utf8Path" | "RawValue"
            )
        } else {
            self.parts().into_iter().any(Self::may_be_unsized)
                && !self.is_phantom()
                && (last.ident == "ManuallyDrop" || !self.is_std_container())
        }
    }

    /// Whether the parameter is `?Sized`.
    fn is_relaxed(self, param: &Path) -> bool {
        let name = &param.segments[0].ident;
        let inline = self
            .generics
            .type_params()
            .filter(|param| param.ident == *name)
            .map(|param| &param.bounds);
        let predicates = self
            .generics
            .where_clause
            .iter()
            .flat_map(|clause| &clause.predicates);
        let in_clause = predicates.filter_map(|predicate| match predicate {
            WherePredicate::Type(predicate)
                if self.part(&predicate.bounded_ty).path()?.is_ident(name) =>
            {
                Some(&predicate.bounds)
            }
            _ => None,
        });
        inline
            .chain(in_clause)
            .flatten()
            .any(|bound| matches!(bound, TypeParamBound::Trait(bound) if bound.maybe.is_some()))
    }
}

impl ToTokens for Ty<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.syntax.to_tokens(tokens);
    }
}

fn is_width(text: &str) -> bool {
    matches!(text, "8" | "16" | "32" | "64" | "128" | "size")
}

fn is_non_zero(name: &str) -> bool {
    name.strip_prefix("NonZero")
        .is_some_and(|rest| rest.is_empty() || rest.strip_prefix(['I', 'U']).is_some_and(is_width))
}
