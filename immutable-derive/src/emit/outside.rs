//! The user's tokens, moved to an item in which `Self` is no longer the record.

use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};

use super::Emitter;
use crate::{
    code::{Code, ToCode, code},
    parse::SerdeEntry,
    syntax::{Token, any_word},
};

/// The serde attributes whose strings are code.
const CODE_IN_STRINGS: [&str; 10] = [
    "bound",
    "default",
    "deserialize_with",
    "from",
    "getter",
    "into",
    "serialize_with",
    "skip_serializing_if",
    "try_from",
    "with",
];

pub struct Outside {
    /// The record's name there.
    name: Ident,
    /// `::<'a, T>`, which serves in types and in expressions.
    args: Code,
    /// Whether there is any `Self` to replace.
    mentions_self: bool,
    /// The record's own name, where another type has taken it.
    shadowed: Option<String>,
}

impl Emitter<'_, '_> {
    pub(super) fn outside(&self) -> Outside {
        let (record, args) = (self.record, &self.generics.args);
        let args = if record.is_generic() { code!(::#args) } else { code!() };
        let mentions_self = *self.mentions_self.get_or_init(|| any_word(record.item.tokens, &|word| word == "Self"));
        Outside { name: record.name.clone(), args, mentions_self, shadowed: None }
    }
}

impl Outside {
    /// For the scope of serde's shadow struct: the record is `alias`, and serde has taken `'de`.
    pub fn under(self, alias: Ident) -> Self {
        Self { shadowed: Some(self.name.to_string()), name: alias, ..self }
    }

    /// A path to the record's type.
    pub fn this(&self) -> Code {
        let Self { name, args, .. } = self;
        let args = self.tokens(args);
        code!(#name #args)
    }

    pub fn tokens(&self, tokens: impl ToCode) -> Code {
        if !self.mentions_self && self.shadowed.is_none() {
            return Code::of(tokens);
        }
        Code::of(self.rewrite(Code::of(tokens).into_tokens(), self.shadowed.is_some()))
    }

    fn rewrite(&self, tokens: TokenStream, renames_de: bool) -> TokenStream {
        let mut output: Vec<TokenTree> = Vec::new();
        for tree in tokens {
            let follows = |marks: &[char]| {
                let before = output
                    .iter()
                    .rev()
                    .map(|tree| if let TokenTree::Punct(punct) = tree { punct.as_char() } else { ' ' });
                before.take(marks.len()).eq(marks.iter().copied())
            };
            match tree {
                TokenTree::Group(group) => {
                    let mut rewritten = Group::new(group.delimiter(), self.rewrite(group.stream(), renames_de));
                    rewritten.set_span(group.span());
                    output.push(rewritten.into());
                }
                TokenTree::Ident(ident) => {
                    let (word, mut name) = (ident.to_string(), self.name.clone());
                    name.set_span(name.span().located_at(ident.span()));
                    if word == "Self" {
                        output.push(name.into());
                        output.extend(self.rewrite(self.args.clone().into_tokens(), self.shadowed.is_some()));
                    } else if self.shadowed.as_ref() == Some(&word) && !follows(&[':', ':']) {
                        output.push(name.into());
                    } else if renames_de && word == "de" && follows(&['\'']) {
                        output.push(Ident::new("__own_de", ident.span()).into());
                    } else {
                        output.push(ident.into());
                    }
                }
                other => output.push(other),
            }
        }
        output.into_iter().collect()
    }

    pub fn serde_entry(&self, entry: SerdeEntry<'_>) -> Code {
        // In `bound`, `'de` is serde's.
        let renames_de = self.shadowed.is_some() && entry.name != "bound";
        if entry.name != "borrow" && !CODE_IN_STRINGS.contains(&entry.name) {
            return Code::of(entry.tokens);
        }
        Code::of(map_strings(entry.tokens, &|text| match text.parse::<TokenStream>() {
            Ok(code) if ["Self", "'de"].into_iter().chain(self.shadowed.as_deref()).any(|word| text.contains(word)) => {
                self.rewrite(code, renames_de).to_string()
            }
            _ => text,
        }))
    }

    /// Attributes, with the links to `Self` in their docs pointed at the record.
    pub fn docs(&self, attrs: Code) -> Code {
        let name = self.name.to_string();
        let tokens = crate::syntax::lex(attrs.into_tokens(), &mut crate::errors::Errors::default());
        Code::of(map_strings(&tokens, &|mut text| {
            for (open, close) in [("[`", "`"), ("[", "]"), ("](", ")"), ("]: ", "::")] {
                for close in [close, "::"] {
                    text = text.replace(&format!("{open}Self{close}"), &format!("{open}{name}{close}"));
                }
            }
            text
        }))
    }
}

/// Rewrites each string literal. One that stays the same stays the user's own token.
fn map_strings(tokens: &[Token], change: &dyn Fn(String) -> String) -> TokenStream {
    let rewrite = |token: &Token| match token.string().map(|text| (change(text.clone()), text)) {
        Some((new, old)) if new != old => {
            let mut literal = Literal::string(&new);
            literal.set_span(token.span());
            TokenTree::Literal(literal)
        }
        _ => token.with_inner(|inner| map_strings(inner, change)),
    };
    tokens.iter().map(rewrite).collect()
}
