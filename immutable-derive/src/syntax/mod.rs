//! Reads a struct's tokens, as far as the macro needs to understand them.
//!
//! rustc has parsed the item before we see it, so this only has to find the parts. It works on
//! slices of one token list, where syn would build a tree: users run the macro unoptimised, and
//! that tree would cost more than all the rest.

mod attr;
pub mod expr;
mod fragment;
mod generics;
mod item;
pub mod name;
mod print;
mod token;
mod ty;
mod vis;

pub use self::{
    attr::Attr,
    generics::{Generics, Param, ParamKind},
    item::{FieldDef, Item, ItemKind, Shape},
    print::print,
    token::{Token, any_word, lex, split, stream},
    ty::{MAX_DEPTH, Type, TypeKind},
    vis::Vis,
};
