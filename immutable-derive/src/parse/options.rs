//! Reads a list of options against the table.

use proc_macro2::Span;

use super::{
    suggest,
    table::{Form, Key, Kind, Place, Spec},
    value,
};
use crate::{
    errors::Errors,
    syntax::{Token, expr, split},
};

pub struct Opt<'a> {
    pub spec: &'static Spec,
    pub span: Span,
    pub value: Value<'a>,
}

pub enum Value<'a> {
    Bare,
    One(&'a [Token]),
    List(Vec<&'a [Token]>),
    Nested(Options<'a>),
    /// Reported already. The option still counts, so that the methods keep the shape that callers expect.
    Broken,
}

#[derive(Default)]
pub struct Options<'a>(Vec<Opt<'a>>);

/// Where a list of options stands.
#[derive(Clone, Copy)]
pub struct Context {
    pub specs: &'static [Spec],
    pub place: Place,
    /// The option whose brackets hold the list.
    pub within: Option<&'static str>,
}

impl<'a> Options<'a> {
    pub fn iter(&self) -> impl Iterator<Item = &Opt<'a>> {
        self.0.iter()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(&self, key: Key) -> Option<&Opt<'a>> {
        if self.0.is_empty() { None } else { self.0.iter().find(|opt| opt.spec.key == key) }
    }

    pub fn has(&self, key: Key) -> bool {
        self.get(key).is_some()
    }

    /// The `value` of `key = value`.
    pub fn value(&self, key: Key) -> Option<&'a [Token]> {
        self.get(key)?.tokens()
    }

    /// The items of `key(item, ..)`.
    pub fn list(&self, key: Key) -> &[&'a [Token]] {
        match self.get(key) {
            Some(Opt { value: Value::List(items), .. }) => items,
            _ => &[],
        }
    }

    /// The option `inner` of `outer(inner)`.
    pub fn nested(&self, outer: Key, inner: Key) -> Option<&Opt<'a>> {
        match &self.get(outer)?.value {
            Value::Nested(options) => options.get(inner),
            _ => None,
        }
    }

    /// Adds the options in `tokens`. After a mistake it goes on at the next comma.
    pub fn read(&mut self, mut tokens: &'a [Token], context: Context, errors: &mut Errors) {
        while let [name, rest @ ..] = tokens {
            let spec = find_spec(name, context, errors);
            let (argument, rest) = match spec.map(|spec| spec.form) {
                _ if name.is(',') => (&[][..], rest),
                Some(Form::Value(Kind::Type)) => {
                    let argument = split(rest).first().copied().unwrap_or_default();
                    (argument, rest.get(argument.len() + 1..).unwrap_or_default())
                }
                _ => expr::split_first(rest),
            };
            tokens = rest;
            let Some(spec) = spec else { continue };
            if spec.key != Key::Check && self.has(spec.key) {
                let fix =
                    if matches!(spec.form, Form::List(_) | Form::Nested(_)) { "merge the two" } else { "remove one" };
                errors.at(name.span(), format!("`{}` is given twice: {fix}", spec.name));
                continue;
            }
            let value = read_value(name, argument, spec, context.place, errors);
            self.0.push(Opt { spec, span: name.span(), value });
        }
    }
}

impl<'a> Opt<'a> {
    pub fn tokens(&self) -> Option<&'a [Token]> {
        match self.value {
            Value::One(tokens) => Some(tokens),
            _ => None,
        }
    }

    /// The value of an option that takes a name.
    pub fn word(&self) -> Option<&'a Token> {
        self.tokens()?.first()
    }
}

fn find_spec(name: &Token, context: Context, errors: &mut Errors) -> Option<&'static Spec> {
    if !name.is_word() {
        errors.at(name.span(), "expected the name of an option here");
        return None;
    }
    let mut named = context.specs.iter().filter(|spec| spec.name == name.word).peekable();
    let Some(&first) = named.peek() else {
        errors.at(name.span(), suggest::unknown(&name.word, context.specs, context.place, context.within));
        return None;
    };
    let spec = named.find(|spec| spec.fits(context.place));
    if spec.is_none() {
        let (here, there) =
            if context.place == Place::Field { ("a field", "the struct") } else { ("the struct", "a field") };
        let fix = if first.instead.is_empty() { "move it there" } else { first.instead };
        let shown = context.within.map_or_else(|| name.word.clone(), |outer| format!("{outer}({})", name.word));
        errors.at(name.span(), format!("`{shown}` goes on {there}, not on {here}: {fix}"));
    }
    spec
}

fn read_value<'a>(
    name: &Token,
    argument: &'a [Token],
    spec: &'static Spec,
    place: Place,
    errors: &mut Errors,
) -> Value<'a> {
    let (option, example) = (spec.name, spec.example);
    match (spec.form, argument) {
        (_, []) if spec.bare => return Value::Bare,
        (Form::Value(kind), [equals, tokens @ ..]) if equals.is('=') && !tokens.is_empty() => {
            return if value::is_valid(tokens, kind, spec, errors) { Value::One(tokens) } else { Value::Broken };
        }
        (Form::List(kind), [group]) if group.is('(') && !group.inner.is_empty() => {
            let mut items = split(&group.inner);
            if items.iter().any(|item| item.is_empty()) {
                errors.at(group.span(), format!("`{option}` has a comma too many: write it as in `{example}`"));
            }
            items.retain(|item| !item.is_empty() && value::is_valid(item, kind, spec, errors));
            return Value::List(items);
        }
        (Form::Nested(specs), [group]) if group.is('(') && !group.inner.is_empty() => {
            let mut options = Options::default();
            options.read(&group.inner, Context { specs, place, within: Some(option) }, errors);
            return Value::Nested(options);
        }
        (_, [next, ..]) if next.is_word() => errors.at(next.span(), format!("expected a comma after `{option}`")),
        (Form::Nothing, _) => errors.over(argument, format!("`{option}` takes no value: write `{option}` alone")),
        (Form::Value(_), _) => errors.at(name.span(), format!("`{option}` needs `=` and a value, as in `{example}`")),
        _ => errors.at(name.span(), format!("`{option}` needs a list, as in `{example}`")),
    }
    Value::Broken
}
