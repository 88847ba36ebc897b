//! What a shared record cannot have: `const`, unsized tails, `&mut` fields.

use std::{error::Error, path::Path, time::Duration};

#[test]
fn const_records_are_made_read_and_updated_at_compile_time() {
    record! {
        #[immutable(const)]
        struct Limits<T> {
            size: u32,
            #[immutable(default = *size * 2)]
            double: u32,
            #[immutable(copy)]
            wait: Duration,
            #[immutable(copy)]
            tag: T,
            #[immutable(strip_option)]
            cap: Option<u8>,
            name: String,
            list: Option<Vec<u8>>,
            path: Option<std::path::PathBuf>,
        }
    }
    static LIMITS: Limits<char> =
        Limits::new(1, Duration::ZERO, 'a', None, String::new(), None, None)
            .with_size(5)
            .with_wait(Duration::MAX)
            .with_tag('b')
            .with_cap(3);
    static READ: (u32, u32, char, Option<u8>, &str, Option<&[u8]>) = (
        LIMITS.size(),
        LIMITS.double(),
        LIMITS.tag(),
        LIMITS.cap(),
        LIMITS.name(),
        LIMITS.list(),
    );
    assert_eq!(
        (READ, LIMITS.wait(), LIMITS.path()),
        ((5, 2, 'b', Some(3), "", None), Duration::MAX, None)
    );
}

#[test]
fn an_unsized_record_has_its_getters() {
    record! {
        #[derive(Debug)]
        #[immutable(map, draft, builder, into_parts)]
        struct Tail<T: ?Sized> {
            #[immutable(range = 1..)]
            len: u8,
            rest: T,
        }
    }
    record!(
        #[immutable(builder, draft)]
        struct Text(u8, str);
    );
    record!(
        struct File {
            mode: u8,
            path: Path,
        }
    );
    record!(
        struct Outer<T: ?Sized>(Tail<T>);
    );
    let tail: Box<Tail<[u8]>> = Box::new(Tail::try_new(1, [0, 0]).unwrap().with_rest([1, 2]));
    assert_eq!(
        (tail.len(), tail.rest(), format!("{tail:?}").as_str()),
        (1, &[1, 2][..], "Tail { len: 1, rest: [1, 2] }")
    );
    let _: fn(&Text) -> &str = Text::get_1;
    let _: fn(&File) -> &Path = File::path;
    let _: fn(&Outer<str>) -> &Tail<str> = Outer::value;
}

#[test]
fn a_mutable_reference_is_given_out_shared() {
    record!(
        struct Borrowing<'a> {
            bytes: &'a mut [u8],
            maybe: Option<&'a mut u8>,
        }
    );
    let (mut bytes, mut byte) = ([1], 2);
    let borrowing = Borrowing::new(&mut bytes, Some(&mut byte));
    let views: (&[u8], Option<&u8>) = (borrowing.bytes(), borrowing.maybe());
    assert_eq!(views, (&[1][..], Some(&2)));
}

#[test]
fn a_boxed_trait_object_stays_static() {
    record! {
        #[immutable(shallow)]
        struct Boxes<'a> {
            error: Box<dyn Error + Send>,
            source: Option<Box<dyn Error>>,
            call: Box<dyn Fn(&u8) -> u8>,
            borrowing: Box<dyn Fn() -> u8 + 'a>,
        }
    }
    let boxes = Boxes::new(
        Box::new(std::fmt::Error),
        Some(Box::new(std::fmt::Error)),
        Box::new(|n| *n),
        Box::new(|| 2),
    );
    assert!(
        boxes.error().is::<std::fmt::Error>() && boxes.source().unwrap().is::<std::fmt::Error>()
    );
    assert_eq!((boxes.call()(&1), boxes.borrowing()()), (1, 2));
}

#[test]
fn a_packed_struct_may_hold_what_it_does_not_read() {
    record! {
        #[immutable(into_field, recover, fallible)]
        #[repr(Rust, packed)]
        struct Packed {
            tag: u8,
            #[immutable(skip(get), each = byte, check = |bytes| bytes.len() < 3)]
            #[immutable(inner(range = 1..))]
            bytes: Vec<u8>,
        }
    }
    let packed = Packed::try_new(1, vec![])
        .unwrap()
        .try_with_bytes(vec![1])
        .unwrap()
        .try_with_byte(2)
        .unwrap();
    assert_eq!(
        (size_of::<Packed>(), packed.into_bytes()),
        (1 + size_of::<Vec<u8>>(), vec![1, 2])
    );
}
