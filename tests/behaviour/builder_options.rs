//! `default` on the record, `required`, and `builder(name, derive(..))`.

record! {
    #[derive(Debug, PartialEq)]
    #[immutable(default, builder(name = Mounting, derive(Clone, Debug, Default)))]
    struct Mount {
        #[immutable(required, into)]
        target: String,
        #[immutable(required)]
        source: Option<u8>,
        #[immutable(default = vec![1], each = flag)]
        flags: Vec<u8>,
        r#type: Option<char>,
        size: u32,
    }
}

#[test]
fn the_records_default_goes_to_each_field_that_is_not_required() {
    let mount = Mount::new("/", None);
    assert_eq!(
        (mount.flags(), mount.r#type(), mount.size()),
        (&[1][..], None, 0)
    );
    assert_eq!(Mount::builder().source(None).target("/").build(), mount);
}

#[test]
fn a_half_filled_builder_can_be_named_and_cloned() {
    fn base() -> Mounting {
        Mounting::default().size(4).flag(2)
    }
    let half = base().source(Some(1));
    let (a, b) = (
        half.clone().target("a").build(),
        half.flag(3).target("b").build(),
    );
    assert_eq!(
        (a.target(), a.flags(), a.size(), a.source()),
        ("a", &[1, 2][..], 4, Some(1))
    );
    assert_eq!((b.target(), b.flags()), ("b", &[1, 2, 3][..]));
}

#[test]
fn debug_shows_what_is_set() {
    assert_eq!(format!("{:?}", Mount::builder()), "Mounting");
    assert_eq!(
        format!("{:?}", Mount::builder().size(4).source(None).flag(2)),
        "Mounting { source: None, flags: [2], size: 4 }"
    );
}

#[test]
fn builder_derives_bound_a_parameter_only_where_they_are_used() {
    #[derive(immutable_core::Immutable, Clone)]
    struct Silent;
    record! {
        #[immutable(builder(derive(Clone, Debug, Default)))]
        struct Wide<T> {
            a: T,
            b: u8,
            c: u8,
            d: u8,
            #[immutable(each = one)]
            e: Vec<T>,
            f: Option<T>,
        }
    }
    assert_eq!(
        WideBuilder::default()
            .a(Silent)
            .b(1)
            .c(2)
            .d(3)
            .e(vec![])
            .build()
            .d(),
        3
    );
    assert_eq!(
        format!("{:?}", Wide::builder().d(3).a('a').e(vec!['e']).clone()),
        "WideBuilder { a: 'a', d: 3, e: ['e'] }"
    );
}
