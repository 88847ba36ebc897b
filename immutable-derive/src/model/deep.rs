//! What the deep check demands of a record's fields, and on which conditions.

use super::{Field, Record, spelling};
use crate::{
    code::{Code, code, list},
    parse::{Key, Value},
    syntax::{Token, Type, TypeKind, any_word, print},
    text_map::TextMap,
};

#[derive(Default)]
pub struct DeepCheck {
    /// The types that must be `Immutable`, one for each spelling, with `()` for their unchecked parts.
    pub demands: Vec<Code>,
    /// The parameters and associated types on which the record's own impl depends.
    pub conditions: Vec<Code>,
}

impl DeepCheck {
    pub fn new(record: &Record<'_>) -> Self {
        let mut check = Self::default();
        let (mut demanded, mut conditioned) = (TextMap::new(record.fields.len()), Vec::new());
        for field in &record.fields {
            let Some(trust) = Trust::of(field, record) else { continue };
            if trust.exempts(field.ty) {
                continue;
            }
            match trust.blank(field.ty) {
                Some(partial) => check.demands.push(partial),
                None if demanded.claim(print(field.ty.tokens), ()).is_none() => check.demands.push(Code::of(field.ty)),
                None => {}
            }
            if !record.item.generics.params.is_empty() {
                trust.held(field.ty, record, &mut |held: Code| {
                    let text = held.clone().into_tokens().to_string();
                    if !conditioned.contains(&text) {
                        conditioned.push(text);
                        check.conditions.push(held);
                    }
                });
            }
        }
        check
    }
}

/// The spellings that are trusted in one field.
struct Trust(Vec<String>);

impl Trust {
    /// `None` if the whole field goes unchecked.
    fn of(field: &Field<'_>, record: &Record<'_>) -> Option<Self> {
        if field.def.too_deep
            || field.options.get(Key::Trust).is_some_and(|trust| !matches!(trust.value, Value::List(_)))
        {
            return None;
        }
        let mut spellings = Vec::new();
        if field.options.is_empty() && record.options.is_empty() {
            return Some(Self(spellings));
        }
        for list in [field.options.list(Key::Trust), record.options.list(Key::Trust)] {
            for tokens in list {
                spellings.push(print(Type::parse(tokens).map_or(tokens, |ty| ty.tokens)));
            }
        }
        Some(Self(spellings))
    }

    /// `fn` pointers pass by their spelling, since no set of impls covers every way that they borrow.
    fn exempts(&self, ty: &Type<'_>) -> bool {
        matches!(ty.kind, TypeKind::FnPointer) || !self.0.is_empty() && self.0.contains(&print(ty.tokens))
    }

    /// `ty` with `()` for each exempt part, if it has any.
    fn blank(&self, ty: &Type<'_>) -> Option<Code> {
        if self.exempts(ty) {
            return Some(code!(()).at(ty.tokens[0].span()));
        }
        if ty.parts().is_empty() {
            return None;
        }
        let mut blanked: Vec<Option<Code>> = Vec::new();
        for (index, part) in ty.parts().iter().enumerate() {
            if let Some(part) = self.blank(part) {
                blanked.resize(ty.parts().len(), None);
                blanked[index] = Some(part);
            }
        }
        if blanked.is_empty() {
            return None;
        }
        let parts = ty.parts().iter().zip(blanked).map(|(part, blank)| blank.unwrap_or_else(|| Code::of(part)));
        let last: &Token = ty.tokens.last()?;
        Some(match &ty.kind {
            TypeKind::Path(path) if spelling::is_std_container(ty) || is_our_wrapper(path.last) => {
                let (head, parts) = (path.head, list(parts));
                code!(#head #parts #last)
            }
            TypeKind::Reference { head, .. } => [Code::of(head)].into_iter().chain(parts).collect(),
            TypeKind::Tuple(_) => Code::of(last.with_inner(|_| list(parts).into_tokens())),
            TypeKind::Array { length, .. } => {
                Code::of(last.with_inner(|_| parts.chain([Code::of(length)]).collect::<Code>().into_tokens()))
            }
            _ => return None,
        })
    }

    /// Reports the type parameters and associated types that a value of `ty` holds.
    ///
    /// Bounding the impl on the field types themselves would overflow on a recursive record, and
    /// would put off the error for a `Cell<T>` until the record is used.
    fn held(&self, ty: &Type<'_>, record: &Record<'_>, report: &mut dyn FnMut(Code)) {
        let generics = &record.item.generics;
        if self.exempts(ty) || spelling::is_phantom(ty) || !generics.appear_in(ty.tokens) {
            return;
        }
        match &ty.kind {
            TypeKind::Path(path) if path.is_param => report(Code::of(ty)),
            TypeKind::Qualified => report(Code::of(ty)),
            TypeKind::Path(path)
                if path.segments == 1 && path.last == record.item.name.word && is_own(&path.args, record) => {}
            TypeKind::Other => generics
                .type_params()
                .filter(|param| any_word(ty.tokens, &|word| word == param.word))
                .for_each(|param| report(Code::of(param))),
            _ => {
                if let Some(("Cow", [_, borrowed])) = spelling::std_name(ty)
                    && let TypeKind::Path(path) = &borrowed.kind
                    && path.is_param
                    && !self.exempts(borrowed)
                {
                    let krate = &record.krate;
                    report(code!(<#borrowed as #krate::__private::ToOwned>::Owned));
                }
                // Trust does not reach into other types, whose own impls will ask for their arguments.
                let reaches = !matches!(&ty.kind, TypeKind::Path(path) if !spelling::is_std_container(ty) && !is_our_wrapper(path.last));
                let none = Self(Vec::new());
                ty.parts().iter().for_each(|part| if reaches { self } else { &none }.held(part, record, report));
            }
        }
    }
}

fn is_our_wrapper(name: &str) -> bool {
    matches!(name, "Frozen" | "Memo" | "Var")
}

/// Whether these arguments make the record's own type, as `Self` would.
fn is_own(args: &[Type<'_>], record: &Record<'_>) -> bool {
    let params = &record.item.generics.params;
    args.len() == params.len() && args.iter().zip(params).all(|(arg, param)| print(arg.tokens) == print(param.name))
}
