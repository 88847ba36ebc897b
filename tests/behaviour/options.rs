use std::{
    collections::{BTreeMap, HashSet},
    marker::PhantomData,
    path::{Path, PathBuf},
    time::Duration,
};

#[test]
fn a_wither_changes_its_own_field_alone() {
    record!(
        #[derive(Debug, PartialEq)]
        struct Point {
            x: i8,
            y: i8,
        }
    );
    assert_eq!(Point::new(1, 2).with_y(5), Point::new(1, 5));
}

#[test]
fn into_on_the_record_leaves_literals_and_none_to_infer() {
    record! {
        #[immutable(into)]
        struct Job {
            name: String,
            tries: u64,
            note: Option<String>,
            #[immutable(copy)]
            wait: Duration,
            #[immutable(into)]
            wide: i64,
        }
    }
    let job = Job::new("a", 1, None, Default::default(), 2_i8)
        .with_name('b')
        .with_tries(3)
        .with_note(None)
        .with_wide(4_u8);
    assert_eq!(
        (job.name(), job.tries(), job.note(), job.wait(), job.wide()),
        ("b", 3, None, Duration::ZERO, 4)
    );
}

#[test]
fn strip_option_gives_with_and_without() {
    record! {
        #[immutable(strip_option, into)]
        struct Profile {
            home: Option<PathBuf>,
            age: Option<u8>,
            name: String,
        }
    }
    let profile = Profile::new(None, None, "n").with_home("/h").with_age(3);
    assert_eq!(
        (profile.home(), profile.age()),
        (Some(Path::new("/h")), Some(3))
    );
    assert_eq!(profile.without_home().home(), None);
}

#[test]
fn map_updates_a_nested_record() {
    record!(
        struct Inner {
            n: u8,
        }
    );
    record!(
        #[immutable(map)]
        struct Outer {
            inner: Inner,
            label: String,
        }
    );
    let outer = Outer::new(Inner::new(1), "a".into()).map_inner(|inner| inner.with_n(2));
    let outer = outer
        .try_map_label(|label| Ok::<_, ()>(label + "b"))
        .unwrap();
    assert_eq!((outer.inner().n(), outer.label()), (2, "ab"));
    assert_eq!(outer.try_map_label(|_| Err("no")).err(), Some("no"));
}

#[test]
fn into_field_moves_the_buffer_out() {
    record!(
        struct Page {
            #[immutable(into_field)]
            body: Vec<u8>,
            number: u8,
        }
    );
    let page = Page::new(vec![1, 2], 3);
    let buffer = page.body().as_ptr();
    let body = page.into_body();
    assert_eq!((body.as_ptr(), &body[..]), (buffer, &[1, 2][..]));
}

#[test]
fn each_adds_to_any_collection() {
    record! {
        #[immutable(into)]
        struct Post {
            #[immutable(default, each = tag)]
            tags: HashSet<String>,
            #[immutable(default, each = score)]
            scores: Vec<u64>,
            #[immutable(default, each = r#type)]
            types: BTreeMap<u8, char>,
        }
    }
    let post = Post::new()
        .with_tag("a")
        .with_tag("a")
        .with_score(1)
        .with_score(2)
        .with_type((1, 'x'));
    assert_eq!(
        (post.tags().len(), post.scores(), post.types()[&1]),
        (1, &[1, 2][..], 'x')
    );
}

#[test]
fn name_and_prefixes_rename_every_method() {
    record! {
        #[immutable(
            new(name = of),
            get(prefix = get_),
            with(prefix = and_),
            map,
            into_field,
            strip_option
        )]
        struct Renamed {
            #[immutable(name = count)]
            n: Option<u8>,
            #[immutable(get(prefix = is_), with(prefix = made_))]
            open: bool,
            #[immutable(each = item)]
            items: Vec<u8>,
        }
    }
    let renamed = Renamed::of(None, false, vec![])
        .without_count()
        .and_count(1)
        .map_count(|n| n.map(|n| n + 1))
        .made_open(true)
        .and_item(7);
    assert_eq!(
        (renamed.get_count(), renamed.is_open(), renamed.get_items()),
        (Some(2), true, &[7][..])
    );
    assert_eq!(renamed.into_count(), Some(2));
}

#[test]
fn skipped_methods_can_be_written_by_hand_and_a_field_can_undo_the_skip() {
    record! {
        #[immutable(skip(new, get, with), draft)]
        struct Manual {
            a: u8,
            #[immutable(get, with)]
            b: u8,
        }
    }
    impl Manual {
        fn new() -> Self {
            ManualDraft { a: 1, b: 2 }.freeze()
        }
        fn a(&self) -> String {
            self.a.to_string()
        }
        fn with_a(self) -> Self {
            self.edit(|draft| draft.a += 1)
        }
    }
    let manual = Manual::new().with_a().with_b(5);
    assert_eq!((manual.a(), manual.b()), ("2".to_owned(), 5));
}

#[test]
fn into_parts_gives_the_readable_fields_in_order() {
    record! {
        #[immutable(into_parts)]
        pub struct Parts {
            a: u8,
            #[immutable(skip(get))]
            b: u8,
            c: PhantomData<u8>,
            #[immutable(get(vis = "pub(crate)"))]
            d: u8,
            e: String,
        }
    }
    record!(
        #[immutable(into_parts)]
        struct One(u8);
    );
    assert_eq!(
        Parts::new(1, 2, 3, "e".into()).into_parts(),
        (1, "e".to_owned())
    );
    assert_eq!(One::new(4).into_parts(), (4,));
}

#[test]
fn options_may_be_spread_over_attributes() {
    record! {
        #[immutable(into)]
        #[immutable()]
        #[immutable(map)]
        struct Spread {
            #[immutable(default)]
            #[immutable(name = b)]
            a: String,
        }
    }
    assert_eq!(Spread::new().with_b("x").map_b(|b| b + "y").b(), "xy");
}
