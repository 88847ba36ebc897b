//! The record's generics, in the forms that an impl needs.

use crate::{
    code::{Code, code, gather, list},
    syntax::{self, Param, ParamKind},
};

pub struct Generics {
    /// `<'a, T: Bound>`, or nothing.
    pub params: Code,
    /// `<'a, T>`, or nothing.
    pub args: Code,
    /// `<'a, T: Bound = Default>`, or nothing.
    pub declared: Code,
    /// The same three without their brackets, to add to.
    pub param_list: Code,
    pub arg_list: Code,
    pub declared_list: Code,
    predicates: Vec<Code>,
}

impl Generics {
    pub fn new(generics: &syntax::Generics<'_>) -> Self {
        let predicates = gather(&generics.predicates);

        let param_list = list(generics.params.iter().map(|param| param.bounded));
        let arg_list = list(generics.params.iter().map(|Param { kind, name, .. }| match kind {
            // Alone, `N` would mean a type of that name, if there is one.
            ParamKind::Const => code!({ #name }),
            _ => code!(#name),
        }));
        let declared_list = list(generics.params.iter().map(|param| param.whole));
        let angled = |list: &Code| if generics.params.is_empty() { code!() } else { code!(<#list>) };
        let (params, args, declared) = (angled(&param_list), angled(&arg_list), angled(&declared_list));
        Self { params, args, declared, param_list, arg_list, declared_list, predicates }
    }

    /// The record's `where` clause, with `more` added.
    pub fn clause(&self, more: &[Code]) -> Code {
        if self.predicates.is_empty() { clause(more) } else { clause(&[&self.predicates[..], more].concat()) }
    }
}

pub fn clause(predicates: &[Code]) -> Code {
    if predicates.is_empty() {
        return code!();
    }
    let predicates = list(predicates);
    code!(where #predicates)
}
