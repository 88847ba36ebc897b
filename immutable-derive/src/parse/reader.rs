//! Reads a list of options, and finds each one's row in the table.
//!
//! After a mistake, reading continues at the next comma. If it is clear what the user meant, we
//! continue as if they had written that. The record then gets the methods that its callers expect,
//! and the one mistake gives one error.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::{Token, ext::IdentExt, parse::ParseStream, token::Paren};

use super::{
    migration,
    options::{Opt, Options},
    stream::{at_end, read_all, skip_comma, skip_value},
    suggest,
    table::{Key, List, ListContext, Spec},
};
use crate::{errors::Errors, lang::trees::trees_of};

/// Reads one list. Its methods for what follows an option's name are in `argument.rs`.
pub struct Reader<'e> {
    pub context: ListContext,
    pub errors: &'e mut Errors,
    /// The options that were found on a field but belong on the struct, or the reverse.
    pub misplaced: &'e mut Options,
}

impl Reader<'_> {
    /// Adds the options in `tokens` to `options`.
    pub fn read(&mut self, tokens: TokenStream, options: &mut Options) {
        let context = self.context;
        let misplaced = &mut *self.misplaced;
        read_all(tokens, self.errors, &mut |input, errors| {
            let mut reader = Reader {
                context,
                errors,
                misplaced,
            };
            reader.read_options(input, options);
        });
    }

    /// A reader of the same list, whose errors go elsewhere.
    fn with_errors<'r>(&'r mut self, errors: &'r mut Errors) -> Reader<'r> {
        Reader {
            context: self.context,
            errors,
            misplaced: self.misplaced,
        }
    }

    pub(super) fn read_options(&mut self, input: ParseStream<'_>, options: &mut Options) {
        while !input.is_empty() {
            self.read_option(input, options);
            // If the comma is missing, that has been reported, and the next option follows.
            skip_comma(input);
        }
    }

    fn read_option(&mut self, input: ParseStream<'_>, options: &mut Options) {
        let span = input.span();
        let Some(name) = self.read_name(input) else {
            return;
        };
        let label = name.to_string();
        let spec = self.context.find(&label);

        // Another library may have an option of the same name as ours, in another form.
        let is_surely_ours = matches!(spec, Some(spec) if has_our_form(spec, input));
        if !is_surely_ours
            && let Some(translation) =
                migration::translate(&name, skip_value(&input.fork()), self.context)
        {
            skip_value(input);
            self.errors.at(span, translation.message);
            let mut ignored = Errors::default();
            self.with_errors(&mut ignored)
                .read(translation.ours, options);
            return;
        }

        if let Some(spec) = spec {
            let opt = self.read_argument(input, spec, name.span());
            self.add(opt, options);
            return;
        }
        let suggestion = suggest::unknown(&label, self.context);
        self.errors.at(span, suggestion.message);
        if let Some(meant) = suggestion.meant {
            self.read_as_meant(input, meant, &name, options);
        } else {
            skip_value(input);
        }
    }

    /// Reads an option's name. In `derive(..)`, a path is an error, but gives its last segment.
    fn read_name(&mut self, input: ParseStream<'_>) -> Option<Ident> {
        let span = input.span();
        let Ok(first) = Ident::parse_any(input) else {
            skip_value(input);
            self.errors.at(span, "expected the name of an option here");
            return None;
        };
        if self.context.within != Some("derive") || !input.peek(Token![::]) {
            return Some(first);
        }
        let Some(TokenTree::Ident(last)) = trees_of(skip_value(input)).pop() else {
            self.errors.at(span, "expected the name of a trait here");
            return None;
        };
        if self.context.find(&last.to_string()).is_some() {
            self.errors.at(
                span,
                format!("name the trait without a path: write `{last}`"),
            );
        }
        Some(last)
    }

    /// Reads a mistyped or misplaced option as the one that was meant, with no further errors.
    fn read_as_meant(
        &mut self,
        input: ParseStream<'_>,
        meant: &'static Spec,
        name: &Ident,
        options: &mut Options,
    ) {
        let ListContext { place, within, .. } = self.context;
        let mut ignored = Errors::default();
        let mut quiet = self.with_errors(&mut ignored);
        quiet.context.place = meant.only_on.unwrap_or(place);
        let opt = quiet.read_argument(input, meant, name.span());
        if meant.fits(place) {
            quiet.add(opt, options);
        } else if within.is_none() && affects_callers(meant.key) {
            self.misplaced.0.push(opt);
        }
    }

    /// Adds `opt` to the list, unless it is there already.
    fn add(&mut self, opt: Opt, options: &mut Options) {
        let spec = opt.spec;
        let is_normalizer = spec.key == Key::With && self.context.within == Some("normalize");
        let may_repeat = spec.key == Key::Check || is_normalizer;
        for earlier in options.iter() {
            if earlier.spec.name == spec.name && !may_repeat {
                let fix = match spec.list {
                    None | Some(List::Settings(_)) => "remove one",
                    Some(_) => "merge the two",
                };
                self.errors
                    .at(opt.span, format!("`{}` is given twice: {fix}", spec.name));
                return;
            }
        }
        options.0.push(opt);
    }
}

/// Whether what follows the option's name is surely in a form that our option has.
fn has_our_form(spec: &Spec, input: ParseStream<'_>) -> bool {
    if at_end(input) {
        spec.bare
    } else if input.peek(Paren) {
        matches!(spec.list, Some(List::Items(_) | List::Rules))
    } else {
        input.peek(Token![=]) && spec.value.is_some()
    }
}

/// Whether the record's callers would get errors if we dropped this option.
fn affects_callers(key: Key) -> bool {
    key.is_rule()
        || matches!(
            key,
            Key::Builder | Key::Derive | Key::Draft | Key::Fallible | Key::IntoParts | Key::Patch
        )
}
