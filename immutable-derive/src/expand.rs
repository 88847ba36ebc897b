//! The path from a record's tokens to its expansion.

use proc_macro2::TokenStream;

use crate::{emit, errors::Errors, model::Record, parse::Written, rules, syntax, syntax::Item};

/// The macro that the user wrote.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entry {
    Derive,
    Frozen,
}

pub fn record(input: TokenStream, entry: Entry) -> TokenStream {
    let mut errors = Errors::default();
    let tokens = syntax::lex(input, &mut errors);
    let Some(item) = Item::parse(&tokens, &mut errors) else { return errors.into_tokens() };
    if !rules::admit(&item, entry, &mut errors) {
        return errors.into_tokens();
    }
    let written = Written::parse(&item, entry, &mut errors);
    let mut record = Record::new(&item, &written);
    rules::check(&mut record, &written, &mut errors);

    // The methods come out despite any errors, so that their callers add none.
    let mut output = emit::record(&record).into_tokens();
    if !errors.is_empty() {
        output.extend(errors.into_tokens());
    }
    output
}
