//! The four steps from a record's tokens to its expansion: parse, model, validate, generate.

use proc_macro2::TokenStream;

use crate::{
    codegen,
    errors::Errors,
    model::Record,
    parse::{self, MacroKind, Written},
    validate,
};

pub fn record(input: TokenStream, macro_kind: MacroKind) -> TokenStream {
    match try_expand(input, macro_kind) {
        Ok(output) => output,
        Err(error) => error.into_compile_error(),
    }
}

/// Fails only if nothing can be generated. Other errors are a part of the output.
fn try_expand(input: TokenStream, macro_kind: MacroKind) -> syn::Result<TokenStream> {
    let item = parse::item::read(input)?;
    validate::supported_item(&item, macro_kind)?;

    let mut errors = Errors::default();
    let written = Written::parse(&item, macro_kind, &mut errors);
    let mut record = Record::new(&written);
    validate::record(&mut record, &written, &mut errors);

    // The methods are generated despite any errors. Otherwise each call of one would be a further
    // error.
    let mut output = codegen::record(&record);
    if !errors.is_empty() {
        output.extend(errors.into_tokens());
    }
    Ok(output)
}
