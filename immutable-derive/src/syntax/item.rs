//! A struct, enum or union, and its fields.

use proc_macro2::Span;

use super::{
    Attr, Generics, MAX_DEPTH, Token, Type, Vis, expr, split,
    token::{angled, find},
};
use crate::errors::Errors;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ItemKind {
    Struct,
    Enum,
    Union,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Named,
    Tuple,
    Unit,
}

pub struct Item<'a> {
    pub tokens: &'a [Token],
    pub attrs: Vec<Attr<'a>>,
    pub vis: &'a [Token],
    pub kind: ItemKind,
    pub keyword: &'a Token,
    pub name: &'a Token,
    pub generics: Generics<'a>,
    pub shape: Shape,
    /// For an enum, those of all its variants.
    pub fields: Vec<FieldDef<'a>>,
    pub variant_attrs: Vec<Attr<'a>>,
}

pub struct FieldDef<'a> {
    pub attrs: Vec<Attr<'a>>,
    pub vis: &'a [Token],
    pub name: Option<&'a Token>,
    pub ty: Type<'a>,
    /// The type is past the limit, which has been reported.
    pub too_deep: bool,
}

impl<'a> Item<'a> {
    pub fn kind_of(tokens: &[Token]) -> Option<ItemKind> {
        match Vis::split(Attr::parse_all(tokens).1).1 {
            [keyword, name, ..] if name.is_word() => match keyword.word.as_str() {
                "struct" => Some(ItemKind::Struct),
                "enum" => Some(ItemKind::Enum),
                "union" => Some(ItemKind::Union),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn parse(tokens: &'a [Token], errors: &mut Errors) -> Option<Self> {
        let (attrs, rest) = Attr::parse_all(tokens);
        let (vis, rest) = Vis::split(rest);
        let (Some(kind), [keyword, name, rest @ ..]) = (Self::kind_of(rest), rest) else {
            if errors.is_empty() {
                errors.at(Span::call_site(), "`Immutable` can be derived for a struct or an enum");
            }
            return None;
        };
        let (params, rest) = angled(rest).unwrap_or((&[], rest));
        let (shape, body, clause): (Shape, &[Token], &[Token]) = match rest {
            [clause @ .., body] if body.is('{') => (Shape::Named, &body.inner, clause),
            [body, clause @ .., _] if body.is('(') => (Shape::Tuple, &body.inner, clause),
            [clause @ .., _] | clause @ [] => (Shape::Unit, &[], clause),
        };
        let generics = Generics::new(params, clause.get(1..).unwrap_or_default());
        let mut item = Self {
            tokens,
            attrs,
            vis,
            kind,
            keyword,
            name,
            generics,
            shape,
            fields: Vec::new(),
            variant_attrs: Vec::new(),
        };
        if kind == ItemKind::Enum {
            item.read_variants(body, errors);
        } else {
            item.read_fields(body, shape == Shape::Named, errors);
        }
        if !item.generics.params.is_empty() {
            item.fields.iter_mut().for_each(|field| field.ty.mark_params(&item.generics));
        }
        Some(item)
    }

    fn read_variants(&mut self, mut tokens: &'a [Token], errors: &mut Errors) {
        while !tokens.is_empty() {
            let (attrs, rest) = Attr::parse_all(tokens);
            self.variant_attrs.extend(attrs);
            let (variant, rest) = expr::split_first(rest);
            if let [_, body, ..] = variant
                && body.is_group()
            {
                self.read_fields(&body.inner, body.is('{'), errors);
            }
            tokens = rest;
        }
    }

    fn read_fields(&mut self, tokens: &'a [Token], named: bool, errors: &mut Errors) {
        for tokens in split(tokens) {
            let (attrs, rest) = Attr::parse_all(tokens);
            let (vis, rest) = Vis::split(rest);
            let (name, ty) = match rest {
                [name, colon, ty @ ..] if named && name.is_word() && colon.is(':') && !ty.is_empty() => {
                    (Some(name), ty)
                }
                [_, ..] if !named => (None, rest),
                // Half typed, in an editor. The syntax error is rustc's to report.
                _ => continue,
            };
            if let Some(equals) = find(ty, '=') {
                errors.over(&ty[equals..], "write a field's default as `#[immutable(default = ..)]`");
                continue;
            }
            let parsed = Type::parse(ty);
            if parsed.is_none() {
                let message = format!(
                    "this type is nested more than {MAX_DEPTH} deep: move a part of it into a record of its own"
                );
                errors.at(ty[0].span(), message);
            }
            let too_deep = parsed.is_none();
            self.fields.push(FieldDef { attrs, vis, name, ty: parsed.unwrap_or_else(|| Type::opaque(ty)), too_deep });
        }
    }
}

impl FieldDef<'_> {
    /// The field's name, or in a tuple struct its type.
    pub fn span(&self) -> Span {
        self.name.unwrap_or(&self.ty.tokens[0]).span()
    }
}
