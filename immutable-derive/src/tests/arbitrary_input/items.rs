//! Structs and enums of every shape.

use proptest::{prelude::*, sample::select};

use super::{Source, attributes, inside, one_of, options, several, word_of};
use crate::parse::table::Place;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Shape {
    Named,
    Tuple,
    Unit,
    Enum,
}

#[derive(Debug)]
struct Field {
    attributes: String,
    vis: String,
    name: String,
    ty: String,
}

pub fn item() -> Source {
    let mut shapes = vec![Shape::Named; 5];
    shapes.extend([Shape::Tuple, Shape::Tuple, Shape::Unit, Shape::Enum]);
    let generics = one_of(&[
        "",
        "",
        "<T>",
        "<'a, T: ?Sized = u8, const N: usize = 1>",
        "<'de, T: A<B = Self>,>",
    ]);
    let clause = one_of(&["", "where", "where T: Fn() -> u8, Self: A,"]);
    let fields = prop::collection::vec(field(), 0..4);

    let parts = (
        select(shapes),
        frozen(),
        attributes(Place::Record),
        generics,
        clause,
        fields,
    );
    let source = parts.prop_map(|(shape, frozen, attributes, generics, clause, fields)| {
        let named = field_list(&fields, true);
        let unnamed = field_list(&fields, false);
        let item = match shape {
            Shape::Named => format!("struct R{generics} {clause} {{ {named} }}"),
            Shape::Tuple => format!("struct R{generics}({unnamed}) {clause};"),
            Shape::Unit => format!("struct r#R{generics} {clause};"),
            Shape::Enum => {
                format!("enum R{generics} {clause} {{ A({unnamed}) = 1 << 1, B {{ {named} }} }}")
            }
        };
        // `#[frozen]` rejects an enum before the code under test sees it.
        let frozen = if shape == Shape::Enum { "" } else { &frozen };
        format!("{frozen} {attributes} pub {item}")
    });
    source.boxed()
}

/// `#[frozen]` and the derives below it, or nothing.
fn frozen() -> Source {
    let derives = several(attributes::trait_name(), 5, ", ");
    let lines = (options::frozen_attribute(), derives)
        .prop_map(|(frozen, derives)| format!("{frozen} #[derive({derives})]"));
    prop_oneof![one_of(&[""]), lines].boxed()
}

fn attributes(place: Place) -> Source {
    let others = several(inside("#[$]", attributes::any_meta()), 2, " ");
    let lines = (others, options::immutable_attribute(place));
    lines
        .prop_map(|(others, ours)| format!("{others} {ours}"))
        .boxed()
}

fn field() -> impl Strategy<Value = Field> {
    let vis = one_of(&["", "", "", "", "pub", "pub(crate)"]);
    (attributes(Place::Field), vis, field_name(), field_type()).prop_map(
        |(attributes, vis, name, ty)| Field {
            attributes,
            vis,
            name,
            ty,
        },
    )
}

fn field_list(fields: &[Field], has_names: bool) -> String {
    let mut list = String::new();
    for Field {
        attributes,
        vis,
        name,
        ty,
    } in fields
    {
        let name = if has_names {
            format!("{name}:")
        } else {
            String::new()
        };
        list += &format!("{attributes} {vis} {name} {ty},");
    }
    list
}

pub fn field_name() -> Source {
    word_of("a b _a r#type _1 __ _self new é A try_ build")
}

pub fn field_type() -> Source {
    let simple = prop_oneof![
        3 => word_of("u8 f64 bool String Inner Inner<T>"),
        1 => word_of("T Self T::A str ! () m!(T) PhantomData<T> Memo<u8> Vec<> Box<'a>"),
        1 => one_of(&["<T as A>::B", "(dyn A + B)", "fn(&u8) -> u8", "*const T"]),
    ];
    let wrappers = prop_oneof![
        2 => word_of("Option<$> Vec<$> Box<$> Memo<$> BTreeMap<String,$> HashMap<u8,$,S>"),
        1 => word_of("Cow<'a,$> [$] [$;1<<2] ($,) ($) a::B::<$,{1}>"),
        1 => one_of(&["&'a $", "&mut $"]),
    ];
    let wrapped = (simple, prop::collection::vec(wrappers, 0..3)).prop_map(|(mut ty, wrappers)| {
        for wrapper in wrappers {
            ty = wrapper.replace('$', &ty);
        }
        ty
    });
    wrapped.boxed()
}
