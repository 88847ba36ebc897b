//! Two generated methods with the same name. We report the later one and leave it out, so that
//! rustc reports nothing more.

use crate::{
    errors::Errors,
    lang::names,
    model::{Method, Record},
    parse::{Key, Options, Written},
};

/// What a method was generated for.
#[derive(Clone, Copy)]
enum Owner {
    Record,
    /// The field at this index.
    Field(usize),
}

/// A method that was left out, and the owner of the earlier method with its name.
struct Clash {
    method: Method,
    earlier_owner: Owner,
}

/// The method names that are taken on one type, in order. A map would cost much more, both to
/// compile and to run unoptimised.
#[derive(Default)]
struct TakenNames(Vec<(String, Owner)>);

impl TakenNames {
    /// Takes the method's name for `owner`. If it is taken already, returns who has it.
    fn take(&mut self, method: &Method, owner: Owner) -> Option<Owner> {
        match self.0.binary_search_by(|(name, _)| name.cmp(&method.name)) {
            Ok(index) => Some(self.0[index].1),
            Err(index) => {
                self.0.insert(index, (method.name.clone(), owner));
                None
            }
        }
    }

    /// Takes the name of a method of the record that cannot be renamed.
    fn reserve(&mut self, method: &Method) {
        self.take(method, Owner::Record);
    }

    /// Takes the names of these methods. It removes each method whose name is taken already, and
    /// returns the first of those.
    fn claim(&mut self, slots: &mut [&mut Option<Method>], owner: Owner) -> Option<Clash> {
        let mut first_clash = None;
        for slot in slots {
            let Some(method) = slot else { continue };
            let Some(earlier_owner) = self.take(method, owner) else {
                continue;
            };

            if let Some(method) = slot.take()
                && first_clash.is_none()
            {
                first_clash = Some(Clash {
                    method,
                    earlier_owner,
                });
            }
        }
        first_clash
    }
}

pub fn check(record: &mut Record<'_>, written: &Written<'_>, errors: &mut Errors) {
    let mut on_record = TakenNames::default();
    let mut on_builder = TakenNames::default();
    if let Some(draft) = record.draft_methods() {
        on_record.reserve(&draft.into_draft);
        on_record.reserve(&draft.edit);
    }
    if let Some(patch) = &record.patch {
        on_record.reserve(&patch.apply);
    }
    if let Some(builder) = &record.builder {
        on_record.reserve(&builder.start);
        on_builder.reserve(&builder.build);
    }
    let mut optional_methods = [
        &mut record.into_parts,
        &mut record.ptr_eq,
        &mut record.new_or_panic,
    ];
    on_record.claim(&mut optional_methods, Owner::Record);
    if let Some(clash) = on_record.claim(&mut [&mut record.new], Owner::Record) {
        let Method { name, span, .. } = clash.method;
        errors.at(
            span,
            format!("the record already gets a method `{name}`: choose another `name = ..`"),
        );
    }

    for index in 0..record.fields.len() {
        let owner = Owner::Field(index);
        let methods = &mut record.fields[index].methods;
        let mut clash = on_record.claim(&mut methods.on_record(), owner);
        if record.builder.is_some() {
            let builder_clash = on_builder.claim(&mut methods.on_builder(), owner);
            clash = clash.or(builder_clash);
        }
        // One new name fixes all of a field's clashes, so one error is enough.
        if let Some(clash) = clash {
            report(
                &clash,
                index,
                record,
                &written.fields[index].options,
                errors,
            );
        }
    }
}

/// Reports a clash of the field at `index`, at the token from which the method has its name.
fn report(
    clash: &Clash,
    index: usize,
    record: &Record<'_>,
    options: &Options,
    errors: &mut Errors,
) {
    let name = &clash.method.name;
    let other = match clash.earlier_owner {
        Owner::Record => format!("the generated `{name}`"),
        Owner::Field(other) if other == index => "another method of the same field".to_owned(),
        Owner::Field(other) => format!("a method of the field `{}`", record.fields[other].label),
    };
    let mut span = record.fields[index].span;
    let mut fix = "rename this field's methods with `#[immutable(name = ..)]`";
    if let Some(each) = options.get(Key::Each)
        && let Some(item) = each.name()
        && name.ends_with(names::label(item).as_str())
    {
        span = item.span();
        fix = "choose another `each = ..`, or rename the field's methods with `name = ..`";
    } else if let Some(option) = options.get(Key::Name)
        && let Some(chosen) = option.name()
    {
        span = chosen.span();
    }
    errors.at(
        span,
        format!("this field's method `{name}` clashes with {other}: {fix}"),
    );
}
