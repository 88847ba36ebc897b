//! Reads a list of options against the table.
//!
//! After a mistake it goes on at the next comma. Where the meaning is clear, it goes on as if the option
//! were written right, so that the record's callers add no errors.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{Token, ext::IdentExt, parse::ParseStream, token::Paren};

use super::{
    migration,
    options::{Opt, Options},
    suggest,
    table::{Key, Kind, List, ListContext, RULES, Spec},
    value,
    value::{at_end, read_all, skip_value},
};
use crate::{errors::Errors, lang::text};

pub struct Reader<'e> {
    pub context: ListContext,
    pub errors: &'e mut Errors,
    /// The options that were found on a field and belong to the record, or the other way round.
    pub misplaced: &'e mut Options,
}

impl Reader<'_> {
    pub fn read(&mut self, tokens: TokenStream, options: &mut Options) {
        let Self {
            context,
            errors,
            misplaced,
        } = self;
        read_all(tokens, errors, |input, errors| {
            Reader {
                context: *context,
                errors,
                misplaced,
            }
            .options(input, options)
        });
    }

    fn options(&mut self, input: ParseStream<'_>, options: &mut Options) {
        while !input.is_empty() {
            self.option(input, options);
            // A missing comma has been reported, and what follows is the next option.
            let _ = input.parse::<Option<Token![,]>>();
        }
    }

    fn option(&mut self, input: ParseStream<'_>, options: &mut Options) {
        let span = input.span();
        let Ok(mut name) = Ident::parse_any(input) else {
            skip_value(input);
            return self.errors.at(span, "expected the name of an option here");
        };
        if self.context.within == Some("derive") && input.peek(Token![::]) {
            let TokenTree::Ident(last) = skip_value(input)
                .into_iter()
                .last()
                .unwrap_or_else(|| name.clone().into())
            else {
                return self.errors.at(span, "expected the name of a trait here");
            };
            if self.context.find(&last.to_string()).is_some() {
                self.errors.at(
                    span,
                    format!("name the trait without a path: write `{last}`"),
                );
            }
            name = last;
        }
        let written = name.to_string();
        let known = self.context.find(&written);
        // An option of ours may be a peer's too, in another form.
        let may_be_a_peers = known.is_none_or(|spec| !has_own_form(spec, input));
        if may_be_a_peers
            && let Some(translation) =
                migration::translate(&name, skip_value(&input.fork()), self.context)
        {
            skip_value(input);
            self.errors.at(span, translation.message);
            return Reader {
                errors: &mut Errors::default(),
                context: self.context,
                misplaced: self.misplaced,
            }
            .read(translation.ours, options);
        }
        let spec = known.or_else(|| {
            let (message, meant) = suggest::unknown(&written, self.context);
            self.errors.at(span, message);
            meant
        });
        match spec {
            None => drop(skip_value(input)),
            Some(spec) if known.is_some() => {
                let opt = self.argument(input, spec, &name);
                self.add(opt, options);
            }
            Some(spec) => {
                let context = ListContext {
                    place: spec.only_on.unwrap_or(self.context.place),
                    ..self.context
                };
                let mut quiet = Reader {
                    errors: &mut Errors::default(),
                    context,
                    misplaced: self.misplaced,
                };
                let opt = quiet.argument(input, spec, &name);
                if spec.fits(self.context.place) {
                    quiet.add(opt, options);
                } else if context.within.is_none() && shapes_methods(spec.key) {
                    self.misplaced.0.push(opt);
                }
            }
        }
    }

    fn add(&mut self, opt: Opt, options: &mut Options) {
        let spec = opt.spec;
        let may_repeat = spec.key == Key::Check
            || self.context.within == Some("normalize") && spec.key == Key::With;
        if may_repeat || options.iter().all(|other| other.spec.name != spec.name) {
            return options.0.push(opt);
        }
        let merges = matches!(
            spec.list,
            Some(List::Items(_) | List::Options(_) | List::Traits(_) | List::Rules)
        );
        let fix = if merges {
            "merge the two"
        } else {
            "remove one"
        };
        self.errors
            .at(opt.span, format!("`{}` is given twice: {fix}", spec.name));
    }

    /// What follows the option's name.
    fn argument(&mut self, input: ParseStream<'_>, spec: &'static Spec, name: &Ident) -> Opt {
        let (option, example) = (spec.name, spec.example);
        let mut opt = Opt::new(spec, name.span());
        if at_end(input) && spec.bare {
            return opt;
        }
        let after_equals = input.fork();
        if let Some(kind) = spec.value
            && after_equals.parse::<Token![=]>().is_ok()
            && !at_end(&after_equals)
        {
            let _ = input.parse::<Token![=]>();
            self.value(input, kind, &mut opt);
            return opt;
        }
        if let (Some(list), Some(group)) = (spec.list, parenthesized(input)) {
            let _ = input.parse::<Group>();
            self.list(&group, list, &mut opt);
            if !at_end(input) {
                self.errors.at(
                    input.span(),
                    format!("expected a comma after `{option}(..)`"),
                );
                skip_unless_option(input);
            }
            return opt;
        }

        opt.is_broken = true;
        if input.peek(Ident::peek_any) {
            self.errors
                .at(input.span(), format!("expected a comma after `{option}`"));
            opt.is_broken = !spec.bare;
            return opt;
        }
        let group = parenthesized(input);
        let argument = skip_value(input);
        match (spec.value, group) {
            (Some(kind), Some(group)) => {
                let value = text(&group.stream());
                self.errors.at(
                    name.span(),
                    format!("`{option}` takes its value after `=`: write `{option} = {value}`"),
                );
                read_all(group.stream(), &mut Errors::default(), |input, errors| {
                    opt.values
                        .extend(value::read(input, kind, spec, self.context.place, errors));
                });
                opt.is_broken = opt.values.is_empty();
            }
            (Some(_), None) if spec.key != Key::Normalize => {
                self.errors.at(
                    name.span(),
                    format!("`{option}` needs `=` and a value, as in `{example}`"),
                );
            }
            _ if spec.key.is_rule() && spec.bare && text(&argument).starts_with("=\"") => {
                let reason = &text(&argument)[1..];
                self.errors.over(
                    argument,
                    format!("`{option}` takes no value: write `{option}(reason = {reason})`"),
                );
            }
            _ if spec.key == Key::Draft && !spec.bare => {
                self.errors.at(
                    name.span(),
                    "`draft` goes on the struct; on a field it only takes attributes, as in `draft(attr(arg(long)))`",
                );
                self.misplaced.0.push(Opt::new(spec, name.span()));
            }
            _ if spec.bare
                && (spec.list.is_none()
                    || matches!(spec.list, Some(List::Settings(_)))
                    || is_bool(&argument)) =>
            {
                let fix = if text(&argument).contains("false") {
                    "remove it".to_owned()
                } else {
                    format!("write `{option}` alone")
                };
                self.errors
                    .over(argument, format!("`{option}` takes no value: {fix}"));
            }
            _ => self.errors.at(
                name.span(),
                format!("`{option}` needs a list, as in `{example}`"),
            ),
        }
        opt
    }

    fn value(&mut self, input: ParseStream<'_>, kind: Kind, opt: &mut Opt) {
        let value = value::read(input, kind, opt.spec, self.context.place, self.errors);
        opt.is_broken |= value.is_none();
        opt.values.extend(value);
    }

    fn list(&mut self, group: &Group, list: List, opt: &mut Opt) {
        let Spec {
            name: option,
            example,
            ..
        } = *opt.spec;
        let specs = match list {
            List::Options(specs) | List::Settings(specs) => specs,
            List::Traits(specs) => specs.as_slice(),
            List::Rules | List::Items(_) => RULES,
        };
        let Self {
            context,
            errors,
            misplaced,
        } = self;
        let context = ListContext {
            specs,
            place: context.place,
            within: Some(option),
        };
        read_all(group.stream(), errors, |input, errors| {
            let mut reader = Reader {
                context,
                errors,
                misplaced,
            };
            match (list, opt.spec.value) {
                (List::Items(kind), _) => {
                    while !input.is_empty() {
                        if input.peek(Token![,]) {
                            let message = format!(
                                "`{option}` has a comma too many: write it as in `{example}`"
                            );
                            reader.errors.at(group.span(), message);
                        } else {
                            reader.value(input, kind, opt);
                        }
                        let _ = input.parse::<Option<Token![,]>>();
                    }
                }
                (List::Settings(_), Some(_))
                    if at_end(input)
                        || input.peek(Ident::peek_any)
                            && input.peek2(Token![=])
                            && !input.peek2(Token![==]) =>
                {
                    reader.errors.at(
                        opt.span,
                        format!("`{option}` needs its value first, as in `{example}`"),
                    );
                    opt.is_broken = true;
                    let _ = input.parse::<TokenStream>();
                }
                (List::Settings(_), Some(Kind::Choices)) if input.peek(syn::Lit) => {
                    let list = input.parse::<TokenStream>().unwrap_or_default();
                    let fix = format!("write `{option} = [{}]`", text(&list));
                    reader.errors.over(
                        list,
                        format!("`{option}` takes a list in square brackets: {fix}"),
                    );
                }
                (List::Settings(_), Some(kind)) => {
                    reader.value(input, kind, opt);
                    let _ = input.parse::<Option<Token![,]>>();
                }
                _ => {}
            }
            reader.options(input, &mut opt.nested);
        });
        // Each option in it was a mistake.
        opt.is_broken |= opt.values.is_empty() && opt.nested.is_empty();
    }
}

/// False if what follows the name is surely, or perhaps, not a form that the option has.
fn has_own_form(spec: &Spec, input: ParseStream<'_>) -> bool {
    match spec.list {
        _ if at_end(input) => spec.bare,
        Some(List::Items(_) | List::Rules) if input.peek(Paren) => true,
        _ => input.peek(Token![=]) && spec.value.is_some(),
    }
}

/// The parentheses that come next, if they hold anything.
fn parenthesized(input: ParseStream<'_>) -> Option<Group> {
    let group: Group = input.fork().parse().ok()?;
    (group.delimiter() == Delimiter::Parenthesis && !group.stream().is_empty()).then_some(group)
}

fn skip_unless_option(input: ParseStream<'_>) {
    if !input.peek(Ident::peek_any) {
        skip_value(input);
    }
}

fn is_bool(argument: &TokenStream) -> bool {
    [
        quote!(= true),
        quote!(= false),
        quote!(= "true"),
        quote!(= "false"),
    ]
    .iter()
    .any(|form| text(form) == text(argument))
}

/// Whether callers would miss the option, were it dropped for being in the wrong place.
fn shapes_methods(key: Key) -> bool {
    key.is_rule()
        || matches!(
            key,
            Key::Builder | Key::Derive | Key::Draft | Key::Fallible | Key::IntoParts | Key::Patch
        )
}
