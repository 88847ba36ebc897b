//! The path from a record's tokens to its expansion.

use proc_macro2::TokenStream;

use crate::{
    codegen,
    errors::Errors,
    model::Record,
    parse,
    parse::{MacroKind, Written},
    validate,
};

pub fn record(input: TokenStream, macro_kind: MacroKind) -> TokenStream {
    let item = match parse::item::read(input)
        .and_then(|item| validate::admit(&item, macro_kind).map(|()| item))
    {
        Ok(item) => item,
        Err(error) => return error.into_compile_error(),
    };
    let mut errors = Errors::default();
    let written = Written::parse(&item, macro_kind, &mut errors);
    let mut record = Record::new(&written);
    validate::record(&mut record, &written, &mut errors);

    // The methods come out despite any errors, so that their callers add none.
    let mut output = codegen::record(&record);
    if !errors.is_empty() {
        output.extend(errors.into_tokens());
    }
    output
}
