use std::convert::Infallible;

#[test]
fn structs_without_fields() {
    record!(
        #[immutable(draft, builder, into_parts)]
        struct Unit;
    );
    record!(
        #[immutable(draft)]
        struct Braces {}
    );
    record!(
        #[immutable(draft, fallible)]
        struct Parens();
    );
    Unit::builder().build().into_draft().freeze().into_parts();
    let _: [Braces; 2] = [Braces::new(), BracesDraft {}.freeze()];
    assert!(Parens::try_new().is_ok() && ParensDraft().try_freeze().is_ok());
}

#[test]
fn the_only_field_of_a_tuple_struct_is_value() {
    record!(
        #[immutable(map, into_field, builder)]
        struct Meters(f64);
    );
    assert_eq!(
        Meters::new(1.0)
            .with_value(2.0)
            .map_value(|m| m * 2.0)
            .value(),
        4.0
    );
    assert_eq!(Meters::builder().value(3.0).build().into_value(), 3.0);
}

#[test]
fn several_tuple_fields_go_by_index_or_by_name() {
    record! {
        #[immutable(map, into_field)]
        struct Row(
            u8,
            String,
            #[immutable(name = total)] u8,
            #[immutable(default = total + 1)] u8,
        );
    }
    let row = Row::new(1, "a".into(), 2)
        .with_0(5)
        .map_1(|text| text + "b")
        .with_total(9);
    assert_eq!(
        (row.get_0(), row.get_1(), row.total(), row.get_3()),
        (5, "ab", 9, 3)
    );
    assert_eq!(row.into_1(), "ab");
}

#[test]
fn packed_getters_copy() {
    record! {
        #[immutable(map, draft, recover, check = |header| header.tag != 9)]
        #[repr(C, packed)]
        struct Header {
            tag: u8,
            #[immutable(range = 1.., normalize = |n| n & 0xFF)]
            size: u32,
            words: [u16; 2],
        }
    }
    let header = Header::try_new(1, 0x102, [3, 4])
        .unwrap()
        .try_with_words([5, 6])
        .unwrap();
    let header = header
        .try_with_tag(9)
        .err()
        .unwrap()
        .value
        .try_with_size(0x100)
        .err()
        .unwrap()
        .value;
    let header = header
        .try_map_size(|size| Ok(size + 1))
        .unwrap()
        .try_edit(|draft| draft.tag = 2)
        .unwrap();
    assert_eq!(
        (header.tag(), header.size(), header.words()),
        (2, 3, [5, 6])
    );
}

#[test]
fn a_struct_with_drop_is_made_read_updated_and_checked() {
    use std::sync::Mutex;
    static DROPPED: Mutex<Vec<String>> = Mutex::new(Vec::new());
    record! {
        #[immutable(recover, builder, check = |lease| lease.who != "nobody", derive(Deserialize))]
        struct Lease {
            #[immutable(into, check = |who| !who.is_empty())]
            who: String,
            #[immutable(default, each = term)]
            terms: Vec<u8>,
        }
    }
    impl Drop for Lease {
        fn drop(&mut self) {
            DROPPED.lock().unwrap().push(self.who.clone());
        }
    }
    let lease = Lease::try_new("a")
        .unwrap()
        .try_with_who("nobody")
        .err()
        .unwrap()
        .value
        .try_with_term(1)
        .unwrap();
    assert_eq!((lease.who(), lease.terms()), ("a", &[1][..]));
    assert!(Lease::try_new("").is_err() && Lease::builder().who("nobody").try_build().is_err());
    drop(lease);
    assert_eq!(*DROPPED.lock().unwrap(), ["nobody", "a"]);
}

#[test]
fn an_uninhabited_field_is_no_obstacle() {
    record! {
        #[immutable(into, map, builder, draft, into_parts)]
        struct Never {
            #[immutable(normalize = |never| never)]
            never: Infallible,
            n: u8,
        }
    }
    assert!(
        "1".parse::<String>()
            .map_err(|never| Never::new(never, 1))
            .is_ok()
    );
}

#[test]
fn a_sized_type_called_path_loses_nothing() {
    record!(
        struct Path(u8);
    );
    record! {
        #[immutable(map, draft, builder, derive(Deserialize))]
        struct Route {
            n: u8,
            #[serde(skip, default = "start")]
            path: Path,
        }
    }
    fn start() -> Path {
        Path::new(0)
    }
    assert_eq!(
        Route::builder()
            .n(1)
            .path(start())
            .build()
            .with_path(Path::new(2))
            .edit(|draft| draft.n = 0)
            .path()
            .value(),
        2
    );
}

#[test]
fn a_packed_record_checks_its_patch() {
    record! {
        #[immutable(patch)]
        #[repr(C, packed)]
        struct Header {
            tag: u8,
            #[immutable(range = 1..)]
            size: u32,
        }
    }
    let apply = |size| {
        let patch = HeaderPatch { tag: None, size: Some(size) };
        Header::try_new(1, 2).unwrap().try_apply(patch)
    };
    assert_eq!(apply(3).unwrap().size(), 3);
    assert!(apply(0).is_err());
}
