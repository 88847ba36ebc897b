//! The names in `unchecked(..)`.

use syn::Path;

use crate::{
    errors::Errors,
    integrations,
    lang::attrs::last_name,
    model::{
        Record, Trait,
        unchecked::{has_name, unchecked_paths},
    },
    parse::Written,
};

pub fn check(record: &Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    let paths = unchecked_paths(written);
    for (index, &path) in paths.iter().enumerate() {
        let name = last_name(path);
        if has_name(&paths[..index], &name) {
            errors.over(path, format!("`{name}` is given twice: remove one"));
        } else if let Some(message) = mistake(record, written, &name) {
            errors.over(path, message);
        }
    }
}

fn mistake(record: &Record<'_>, written: &Written<'_>, name: &str) -> Option<String> {
    let derives = &record.derives;
    // A derive that is still `foreign` is rejected with an error of its own.
    if has_name(&derives.unchecked, name) || has_name(&derives.foreign, name) {
        return None;
    }
    let Some(own_impl) = Trait::with_own_impl(name) else {
        return Some(unknown_name(record, &written.derives, name));
    };
    if !derives.has(own_impl) {
        return None;
    }
    Some(format!(
        "`unchecked({name})` is for an impl of your own, but `{name}` is derived: remove one of \
         the two"
    ))
}

fn unknown_name(record: &Record<'_>, derives_below: &[Path], name: &str) -> String {
    let mut allowed = vec!["Default".to_owned(), "Deserialize".to_owned()];
    for &foreign in &integrations::traits() {
        if Trait::with_own_impl(foreign.name()).is_some() {
            allowed.push(foreign.name().to_owned());
        }
    }
    for derive in derives_below {
        allowed.push(last_name(derive));
    }

    let unknown = format!("unknown option `{name}` in `unchecked(..)`");
    for candidate in &allowed {
        if strsim::osa_distance(&name.to_lowercase(), &candidate.to_lowercase()) <= 1 {
            return format!("{unknown}: did you mean `{candidate}`?");
        }
    }
    if record.is_frozen() {
        return format!("{unknown}: add `#[derive({name})]` below `#[frozen]`, or remove it here");
    }
    format!(
        "{unknown}: remove it. Without `#[frozen]`, only these need it: `{}`",
        allowed.join("`, `")
    )
}
