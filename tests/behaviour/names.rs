#![allow(non_snake_case)]

#[test]
fn raw_identifiers_are_not_raw_after_a_prefix() {
    record! {
        #[immutable(map, builder, draft)]
        struct r#Rule {
            r#type: u8,
            r#gen: u8,
            r#plain: u8,
            _match: u8,
        }
    }
    let rule = Rule::builder()
        .r#type(1)
        .r#gen(2)
        .plain(3)
        .r#match(4)
        .build()
        .with_type(5)
        .map_gen(|n| n + 1)
        .edit(|d| d.r#type += 1);
    assert_eq!(
        (rule.r#type(), rule.r#gen(), rule.plain(), rule.r#match()),
        (6, 3, 3, 4)
    );
}

#[test]
fn a_leading_underscore_stays_only_if_the_name_needs_it() {
    record!(
        #[immutable(builder)]
        struct Under {
            __a: u8,
            _1: u8,
            _crate: u8,
            _self: u8,
            __: u8,
        }
    );
    let under = Under::new(1, 2, 3, 4, 5).with_a(6).with_1(7).with_crate(8);
    assert_eq!(
        (
            under.a(),
            under._1(),
            under._crate(),
            under._self(),
            under.__()
        ),
        (6, 7, 8, 4, 5)
    );
}

#[test]
fn fields_may_have_the_names_of_generated_things() {
    record! {
        #[immutable(map, draft, builder, into, recover, fallible)]
        struct Clash {
            #[immutable(name = is_new)]
            new: bool,
            clone: u8,
            value: u8,
            f: u8,
            this: u8,
            required: u8,
            optional: Option<u8>,
            record: u8,
            None: u8,
            größe: u8,
            #[immutable(each = one)]
            item: Vec<u8>,
            #[immutable(name = other)]
            _value: u8,
        }
    }
    let clash = Clash::try_new(true, 1, 2, 3, 4, 5, None, 6, 7, 8, [], 9).unwrap();
    let clash = clash
        .try_with_value(0)
        .unwrap()
        .try_map_f(|f| Ok(f + 1))
        .unwrap()
        .try_with_one(1)
        .unwrap();
    assert_eq!(
        (
            clash.is_new(),
            Clash::clone(&clash),
            clash.value(),
            clash.f(),
            clash.None()
        ),
        (true, 1, 0, 4, 7)
    );
    assert_eq!(
        (clash.größe(), clash.item(), clash.other()),
        (8, &[1][..], 9)
    );
}

#[test]
fn generic_parameters_may_have_the_names_that_macros_like() {
    record! {
        #[derive(Debug, Hash)]
        #[immutable(map, builder, draft, derive(Deserialize))]
        struct Params<'x, E, F, S, D, H, T: ?Sized> {
            e: E,
            f: F,
            s: S,
            d: D,
            h: H,
            #[serde(skip)]
            t: Option<&'x T>,
        }
    }
    let params = Params::<_, _, _, _, _, char>::builder()
        .e(1)
        .f(2)
        .s(3)
        .d(4)
        .h(5)
        .t(&'t')
        .build();
    assert_eq!(params.try_map_e(|e| Ok::<_, ()>(e + 1)).unwrap().e(), &2);
}

#[test]
fn a_const_parameter_may_have_the_name_of_a_type() {
    struct N;
    record! {
        #[immutable(draft, builder)]
        struct Bytes<const N: usize> {
            #[immutable(default = [1; N])]
            all: [u8; N],
        }
    }
    let _ = N;
    assert_eq!(Bytes::<2>::builder().build().into_draft().all, [1, 1]);
}

#[no_implicit_prelude]
#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
mod shadowed {
    struct Option;
    struct Result;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct str;
    struct bool;
    struct Default;
    struct PhantomData;
    struct f;
    struct item;
    struct value;
    const other: () = ();
    const state: () = ();
    const this: () = ();
    trait Into {}
    trait Sized {}
    trait Clone {}
    mod core {}
    mod std {}
    mod immutable_core {}
    mod serde {}

    record!(
        pub struct Single(u8);
    );

    record! {
        #[derive(
            ::core::fmt::Debug,
            ::core::cmp::PartialEq,
            ::core::cmp::PartialOrd,
            ::core::hash::Hash
        )]
        #[immutable(
            map,
            into,
            strip_option,
            builder,
            draft,
            recover,
            into_parts,
            derive(Default),
            check = |_| true
        )]
        pub struct Note<T> {
            #[immutable(normalize = |text| text)]
            text: ::std::option::Option<::std::string::String>,
            #[immutable(default, range = ..9)]
            size: ::std::option::Option<u8>,
            #[immutable(each = line, default = ::std::vec::Vec::new())]
            lines: ::std::vec::Vec<T>,
            #[immutable(lazy = |_| 1)]
            memo: ::immutable_core::Memo<u8>,
        }
    }
}

#[test]
fn nothing_depends_on_the_prelude() {
    let note = shadowed::Note::<u8>::builder()
        .line(1)
        .try_build()
        .unwrap()
        .try_with_text("t")
        .unwrap();
    assert_eq!(
        (note.text(), note.lines(), note.memo()),
        (Some("t"), &[1][..], 1)
    );
    assert_eq!(shadowed::Single::new(1).with_value(2).value(), 2);
}

#[test]
fn the_crate_can_be_reached_by_another_path() {
    mod facade {
        pub use immutable_core as inner;
    }
    record! {
        #[immutable(crate = facade::inner, builder)]
        struct Moved {
            #[immutable(range = 1..)]
            n: u8,
        }
    }
    assert_eq!(
        Moved::builder()
            .n(0)
            .try_build()
            .err()
            .map(|error| error.record()),
        Some("Moved")
    );
}

#[test]
fn hidden_error_methods_do_not_clash_with_the_users_own_items() {
    record!(
        struct Port(#[immutable(range = 1..)] u8);
    );
    impl Port {
        fn builder() -> u8 {
            1
        }
    }
    trait Validate {
        fn validate(&self) -> u8 {
            2
        }
    }
    impl Validate for Port {}
    assert_eq!(
        (Port::builder(), Port::try_new(1).unwrap().validate()),
        (1, 2)
    );

    #[immutable_core::frozen]
    struct Meters(u8);
    #[allow(non_snake_case)]
    fn Meters(value: u8) -> Meters {
        Meters::new(value)
    }
    assert_eq!(Meters(3).0, 3);
}
