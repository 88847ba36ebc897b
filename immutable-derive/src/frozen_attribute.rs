//! `#[frozen]` itself. An attribute sees fields before `cfg` and a derive after, so this only
//! passes the struct on to a derive.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{
    Attribute, Item, Token, Visibility,
    parse::{ParseStream, Parser},
    visit_mut::VisitMut,
};

use crate::{errors::Errors, integrations::Integration, lang::attrs::last_name, parse};

pub fn frozen(args: TokenStream, input: TokenStream) -> TokenStream {
    let input = match parse::item::prepare(input) {
        Ok((input, _)) => input,
        Err(error) => return error.into_compile_error(),
    };
    let Ok((mut attrs, rest)) = struct_after_attributes.parse2(input.clone()) else {
        return refuse(input);
    };
    let krate = parse::crate_path(&attrs)
        .map_or_else(|| quote!(::immutable_core), ToTokens::into_token_stream);
    let mut errors = Errors::default();
    for again in attrs.extract_if(.., |attr| last_name(attr.path()) == "frozen") {
        errors.over(again, "`#[frozen]` is given twice: remove one");
    }

    // An attribute macro above the derives must see the fields before we do, as it would before a derive.
    let first_derive = attrs
        .iter()
        .position(|attr| last_name(attr.path()) == "derive")
        .unwrap_or(attrs.len());
    let (above, below) = attrs.split_at(first_derive);
    let is_helper = |attr: &&Attribute| {
        attr.path().is_ident("immutable")
            || attr.path().is_ident("serde")
            || Integration::owning(attr).is_some()
    };
    let (helpers, above): (Vec<&Attribute>, Vec<&Attribute>) = above.iter().partition(is_helper);
    let errors = errors.into_tokens();
    quote! {
        #(#above)*
        #[derive(#krate::__private::FrozenRecord)]
        #[#krate::__private::erase]
        #[__frozen(#args)]
        #(#helpers)*
        #(#below)*
        #rest
        #errors
    }
}

fn struct_after_attributes(input: ParseStream<'_>) -> syn::Result<(Vec<Attribute>, TokenStream)> {
    let attrs = input.call(Attribute::parse_outer)?;
    let ahead = input.fork();
    ahead.parse::<Visibility>()?;
    ahead.parse::<Token![struct]>()?;
    Ok((attrs, input.parse()?))
}

/// The error for an item that is no struct, and the item less its `#[immutable(..)]`s, each of which would
/// now be an error of its own.
fn refuse(input: TokenStream) -> TokenStream {
    struct WithoutOptions;
    impl VisitMut for WithoutOptions {
        fn visit_attributes_mut(&mut self, attrs: &mut Vec<Attribute>) {
            attrs.retain(|attr| !attr.path().is_ident("immutable"));
        }

        // A record inside one of these is another item's.
        fn visit_block_mut(&mut self, _: &mut syn::Block) {}
        fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
    }

    let mut item = syn::parse2(input.clone()).unwrap_or(Item::Verbatim(input));
    WithoutOptions.visit_item_mut(&mut item);
    let message = match item {
        Item::Enum(_) => {
            "`#[frozen]` needs a struct; for the deep check on an enum, use `#[derive(Immutable)]`"
        }
        _ => "`#[frozen]` needs a struct: remove it from this item",
    };
    let error = syn::Error::new(Span::call_site(), message).into_compile_error();
    quote!(#item #error)
}
