//! A trusted type that no field spells would be trusted in silence, and in vain.

use syn::{
    Type,
    visit::{self, Visit},
};

use crate::{
    errors::Errors,
    lang::{Ty, text},
    parse::{Key, Opt, Options, Written},
};

pub fn check(written: &Written<'_>, errors: &mut Errors) {
    let occurs = |trusted: &Type, ty: &Type| {
        let mut search = Search { spelling: text(&Ty::new(trusted, &written.item.generics)), is_found: false };
        search.visit_type(ty);
        search.is_found
    };
    let fix = "write the type as the field spells it";
    for ty in trusted(&written.record) {
        if !written.fields.iter().any(|field| occurs(ty, &field.syntax.ty)) {
            errors.over(ty, format!("no field's type has `{}` in it: {fix}", text(ty)));
        }
    }
    for field in &written.fields {
        for ty in trusted(&field.options).into_iter().filter(|ty| !occurs(ty, &field.syntax.ty)) {
            errors.over(ty, format!("this field's type has no `{}` in it: {fix}", text(ty)));
        }
    }
}

fn trusted(options: &Options) -> Vec<&Type> {
    options.get(Key::Trust).map(Opt::types).unwrap_or_default()
}

struct Search {
    spelling: String,
    is_found: bool,
}

impl Visit<'_> for Search {
    fn visit_type(&mut self, ty: &Type) {
        self.is_found |= text(ty) == self.spelling;
        visit::visit_type(self, ty);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.is_found |= text(&call.tokens).contains(&self.spelling);
    }

    fn visit_trait_bound(&mut self, bound: &syn::TraitBound) {
        self.is_found |= text(bound) == self.spelling;
        visit::visit_trait_bound(self, bound);
    }
}
