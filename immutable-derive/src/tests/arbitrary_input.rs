//! Whatever the options and the struct, the macro does not panic, its output parses, and each of its
//! errors points into the input.

use proc_macro2::TokenTree;
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

fn words(text: &'static str, separator: char) -> impl Strategy<Value = String> + Clone {
    select(text.split(separator).map(str::trim).collect::<Vec<_>>()).prop_map(str::to_owned)
}

/// Any tokens with balanced brackets, rich in the ones that options use.
fn soup() -> impl Strategy<Value = String> {
    let token = words(
        r#"into strip_option copy clone deref by_ref map into_field each default name get with skip new const into_parts
        crate trust bound shallow marker normalize range check error recover fallible derive unchecked draft builder lazy
        prefix vis shared Default Deserialize self Self _ r#type é u8 T move as dyn fn = = = = , , , , , :: : < > -> | || & .. ..=
        ! ? # + - * ; . 'a 1 1.5 "" "pub" "pub(" "{\"\\" b"x" 'c'"#,
        ' ',
    );
    let tree = token.prop_recursive(3, 16, 4, |inner| {
        (vec(inner, 0..4), select(vec!["()", "()", "()", "[]", "{}"]))
            .prop_map(|(inner, ends)| format!("{}{}{}", &ends[..1], inner.join(" "), &ends[1..]))
    });
    vec(tree, 0..7).prop_map(|trees| trees.join(" "))
}

fn options(sound: &'static str) -> impl Strategy<Value = String> {
    let option = prop_oneof![4 => words(sound, '\n'), 1 => soup()];
    vec(option, 0..5).prop_map(|options| format!("#[immutable({})]", options.join(", ")))
}

const ON_RECORDS: &str = "into\n strip_option\n copy\n deref\n map\n into_field\n const\n into_parts\n shallow\n marker\n recover
    fallible\n draft\n builder\n builder\n draft(name = r#in, derive(Debug, a::B))\n get(prefix = _, vis = \"pub(in a)\")\n with(prefix = r#try)
    skip(new, with)\n new(name = try_)\n trust(u8, dyn A + B)\n bound(T: A<u8, u8>)\n check = |a, b| a\n error = E<u8, Self>
    derive(Default, Deserialize)\n unchecked(Default)\n crate = a::b";
const ON_FIELDS: &str = "into\n strip_option\n copy\n clone\n deref\n by_ref\n map\n into_field\n each = a\n each = _1\n each = __\n default
    default = a + r#type\n default = \"{a} {é:_1$}\"\n name = a\n name = _self\n get\n skip(with)\n trust\n trust(u8)\n normalize = f
    range = ..\n range = '{'..=\"\\\\\"\n check = Self::f\n lazy = f";
const ATTRIBUTES: &str = r#"
    #[doc = "{ \" \\ [`Self`]"]
    #[doc(hidden, alias = "a")]
    #[deprecated]
    #[expect(a, reason = "b")]
    #[allow()]
    #[repr(packed)]
    #[serde(default)]
    #[serde(skip, default = "Self::(")]
    #[serde(from = "Self", into = "u8", crate = "a")]
    #[serde(try_from = "a b", default = "", crate = "1 +")]
    #[serde(, rename(a), bound = "T: 'de", remote)]
    #[__frozen()] #[derive(Debug, Clone, PartialEq, Hash, Serialize, Deserialize, Default, a::B)]
    #[__frozen(shared)] #[derive(Copy)]"#;

fn ty() -> impl Strategy<Value = String> {
    words("u8;String;T;Self;T::A;<T as A>::B;str;(dyn A + B);fn(&u8) -> u8;*const T;!;();m!(T);PhantomData<T>;Memo<u8>;Vec<>;Box<'a>", ';')
        .prop_recursive(3, 6, 1, |inner| {
            let outer = words("Option<$>|Vec<$>|Box<$>|Cow<'a, $>|Memo<$>|&'a $|&mut $|[$]|[$; 1 << 2]|($,)|($)|a::B::<$, { 1 }>", '|');
            (inner, outer).prop_map(|(inner, outer)| outer.replace('$', &inner))
        })
}

fn item() -> impl Strategy<Value = String> {
    let name = words("a b _a r#type _1 __ _self new é A try_ build", ' ');
    let field = (
        words(ATTRIBUTES, '\n'),
        options(ON_FIELDS),
        words("||||pub|pub(crate)", '|'),
        name,
        ty(),
    );
    let generics = words(
        "|<T>|<'a, T: ?Sized = u8, const N: usize = 1>|<'de, T: A<B = Self>,>",
        '|',
    );
    let head = (
        vec(words(ATTRIBUTES, '\n'), 0..3),
        options(ON_RECORDS),
        generics,
        words("|where|where T: Fn() -> u8, Self: A,", '|'),
    );
    (head, vec(field, 0..4), 0..6).prop_map(
        |((attrs, options, generics, clause), fields, shape)| {
            let list = |named: bool| {
                let fields = fields.iter().map(|(attr, options, vis, name, ty)| {
                    let attr = if attr.contains("frozen") { "" } else { attr };
                    format!(
                        "{attr} {options} {vis} {} {ty},",
                        if named {
                            format!("{name}:")
                        } else {
                            String::new()
                        }
                    )
                });
                fields.collect::<String>()
            };
            let head = format!("{} {options} pub", attrs.concat());
            match shape {
                0 if !head.contains("frozen") => {
                    format!(
                        "{head} enum R{generics} {clause} {{ A({}) = 1 << 1, B {{ {} }} }}",
                        list(false),
                        list(true)
                    )
                }
                1 => format!("{head} struct R{generics}({}) {clause};", list(false)),
                2 => format!("{head} struct r#R{generics} {clause};"),
                _ => format!("{head} struct R{generics} {clause} {{ {} }}", list(true)),
            }
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_output_parses_and_its_errors_have_spans(source in item()) {
        let output = super::expand(&source);
        if let Err(error) = syn::parse2::<syn::File>(output.clone()) {
            prop_assert!(false, "{error} in {output}");
        }
        for tree in output {
            if matches!(&tree, TokenTree::Ident(ident) if ident == "compile_error") {
                prop_assert!(tree.span().source_text().is_some_and(|text| !text.is_empty() && source.contains(&text)));
            }
        }
    }

    #[test]
    fn a_half_typed_struct_is_no_panic(head in soup(), body in soup()) {
        for source in [format!("struct R {head} {{ {body} }}"), format!("struct R<{head}>({body});"), format!("enum R {{ {body} }}"), head] {
            let output = super::expand(&source);
            prop_assert!(!output.is_empty());
        }
    }
}
