//! `#[frozen]` itself, which only hands the struct over to a hidden derive.
//!
//! # The `erase` hand-over
//!
//! `#[frozen]` must replace the user's struct, which only an attribute macro can do. It must also
//! know which fields exist, which only a derive can know: rustc evaluates `cfg` and `cfg_attr` on
//! the fields before it runs a derive, but not before it runs an attribute macro. So we use both
//! kinds of macro. The attribute rewrites
//!
//! ```text
//! #[frozen(shared)]
//! #[derive(Clone)]
//! struct Point { x: i32, #[cfg(feature = "3d")] z: i32 }
//! ```
//!
//! into
//!
//! ```text
//! #[derive(immutable_core::__private::FrozenRecord)]
//! #[immutable_core::__private::erase]
//! #[__frozen(shared)]
//! #[derive(Clone)]
//! struct Point { x: i32, #[cfg(feature = "3d")] z: i32 }
//! ```
//!
//! rustc then expands those attributes from the top down:
//!
//! 1. The derive `FrozenRecord` receives the struct after `cfg`, with all the attributes that are
//!    still unexpanded. It reads the arguments of `#[frozen]` from `#[__frozen(..)]`, and the
//!    user's derives from their list. It generates a new `struct Point`, its inner struct and all
//!    the impls.
//! 2. A derive cannot remove its input, so there would be two structs called `Point`. The attribute
//!    macro `erase` expands to nothing, and that removes the original.
//!
//! The user's `#[derive(Clone)]` is erased too, and never runs on the original. So `FrozenRecord`
//! decides how each listed trait is implemented. A derive *above* `#[frozen]` has been expanded
//! before all this, and we never see it.
//!
//! Our attributes go just before the first `#[derive]`, and not at the very top. Another attribute
//! macro, such as `#[serde_as]`, then changes the fields before we read them, as it does for any
//! derive.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{
    Attribute, Data, DeriveInput, Error, Token, Visibility,
    parse::{ParseStream, Parser},
};

use crate::{errors::Errors, integrations::Integration, lang::attrs::last_name, parse};

pub fn frozen(args: TokenStream, input: TokenStream) -> TokenStream {
    match try_expand(&args, input) {
        Ok(output) => output,
        Err(error) => error.into_compile_error(),
    }
}

fn try_expand(args: &TokenStream, input: TokenStream) -> syn::Result<TokenStream> {
    let (input, _) = parse::item::prepare(input)?;
    let item = split_item.parse2(input)?;
    if !item.is_struct {
        return Ok(reject(&item));
    }

    // The user's attributes that stay above ours, and those that go below.
    let mut above = TokenStream::new();
    let mut below = TokenStream::new();
    let mut errors = Errors::default();
    let mut has_seen_derive = false;
    for attr in &item.attrs {
        let name = last_name(attr.path());
        has_seen_derive |= name == "derive";
        if name == "frozen" {
            errors.over(attr, "`#[frozen]` is given twice: remove one");
        } else if has_seen_derive || is_helper(attr) {
            attr.to_tokens(&mut below);
        } else {
            attr.to_tokens(&mut above);
        }
    }

    let krate = match parse::crate_path(&item.attrs) {
        Some(path) => path.into_token_stream(),
        None => quote!(::immutable_core),
    };
    let declaration = &item.declaration;
    let errors = errors.into_tokens();
    Ok(quote! {
        #above
        #[derive(#krate::__private::FrozenRecord)]
        #[#krate::__private::erase]
        #[__frozen(#args)]
        #below
        #declaration
        #errors
    })
}

/// Whether it is a derive's helper attribute, which rustc accepts only below a derive.
fn is_helper(attr: &Attribute) -> bool {
    attr.path().is_ident("immutable")
        || attr.path().is_ident("serde")
        || Integration::owning(attr).is_some()
}

/// An item of which only the attributes are parsed. The derive will parse the rest.
struct SplitItem {
    attrs: Vec<Attribute>,
    /// All that follows the attributes.
    declaration: TokenStream,
    is_struct: bool,
}

fn split_item(input: ParseStream<'_>) -> syn::Result<SplitItem> {
    let attrs = Attribute::parse_outer(input)?;
    let ahead = input.fork();
    let is_struct = ahead.parse::<Visibility>().is_ok() && ahead.peek(Token![struct]);
    Ok(SplitItem {
        attrs,
        declaration: input.parse()?,
        is_struct,
    })
}

/// The error for an item that is not a struct. The item is kept, so that its uses still compile.
/// Its `#[immutable(..)]` attributes are removed, as each would be a further error.
fn reject(item: &SplitItem) -> TokenStream {
    let mut output = TokenStream::new();
    for attr in &item.attrs {
        if !attr.path().is_ident("immutable") {
            attr.to_tokens(&mut output);
        }
    }

    let mut message = "`#[frozen]` needs a struct: remove it from this item";
    if let Ok(mut declaration) = syn::parse2::<DeriveInput>(item.declaration.clone()) {
        if matches!(declaration.data, Data::Enum(_)) {
            message = "`#[frozen]` needs a struct: for an enum, use `#[derive(Immutable)]`";
        }
        remove_inner_options(&mut declaration.data);
        declaration.to_tokens(&mut output);
    } else {
        item.declaration.to_tokens(&mut output);
    }
    output.extend(Error::new(Span::call_site(), message).into_compile_error());
    output
}

fn remove_inner_options(data: &mut Data) {
    match data {
        Data::Enum(data) => {
            for variant in &mut data.variants {
                remove_options(&mut variant.attrs);
                for field in &mut variant.fields {
                    remove_options(&mut field.attrs);
                }
            }
        }
        Data::Union(data) => {
            for field in &mut data.fields.named {
                remove_options(&mut field.attrs);
            }
        }
        Data::Struct(_) => {}
    }
}

fn remove_options(attrs: &mut Vec<Attribute>) {
    attrs.retain(|attr| !attr.path().is_ident("immutable"));
}
