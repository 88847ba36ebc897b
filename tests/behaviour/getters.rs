use std::{
    borrow::Cow,
    error::Error,
    ffi::{CStr, CString, OsStr, OsString},
    num::{NonZero, NonZeroU8},
    path::{Path, PathBuf},
    rc::Rc,
    sync::Arc,
    time::Duration,
};

#[test]
fn small_values_come_by_value() {
    record! {
        struct Small<'a> {
            n: i128,
            x: f32,
            b: bool,
            c: char,
            z: NonZeroU8,
            g: NonZero<u64>,
            r: &'a str,
            f: fn(&str) -> usize,
        }
    }
    let outlives = {
        let small = Small::new(
            -1,
            0.5,
            true,
            'c',
            NonZeroU8::MIN,
            NonZero::<u64>::MAX,
            "r",
            str::len,
        );
        let all: (i128, f32, bool, char, NonZeroU8, NonZero<u64>) = (
            small.n(),
            small.x(),
            small.b(),
            small.c(),
            small.z(),
            small.g(),
        );
        assert_eq!(
            all,
            (-1, 0.5, true, 'c', NonZeroU8::MIN, NonZero::<u64>::MAX)
        );
        assert_eq!(small.f()("abc"), 3);
        small.r()
    };
    assert_eq!(outlives, "r");
}

#[test]
fn getters_of_owning_types_return_the_borrowed_form() {
    record! {
        struct Owners<'a> {
            s: String,
            p: PathBuf,
            o: OsString,
            c: CString,
            v: std::vec::Vec<u8>,
            b: Box<[u8]>,
            w: Cow<'a, str>,
        }
    }
    let owners = Owners::new(
        "s".into(),
        "p".into(),
        "o".into(),
        c"c".into(),
        vec![1],
        [2].into(),
        "w".into(),
    );
    let all: (&str, &Path, &OsStr, &CStr, &[u8], &[u8], &str) = (
        owners.s(),
        owners.p(),
        owners.o(),
        owners.c(),
        owners.v(),
        owners.b(),
        owners.w(),
    );
    assert_eq!(
        all,
        (
            "s",
            Path::new("p"),
            OsStr::new("o"),
            c"c",
            &[1][..],
            &[2][..],
            "w"
        )
    );
}

#[test]
fn getters_of_options_follow_their_contents() {
    record! {
        struct Maybe {
            n: Option<u8>,
            s: Option<String>,
            d: Option<Duration>,
            b: Option<Box<u8>>,
            deep: Option<Option<Vec<u8>>>,
        }
    }
    let maybe = Maybe::new(
        Some(1),
        Some("s".into()),
        Some(Duration::ZERO),
        Some(Box::new(2)),
        Some(Some(vec![3])),
    );
    let all: (Option<u8>, Option<&str>, Option<&Duration>, Option<&u8>) =
        (maybe.n(), maybe.s(), maybe.d(), maybe.b());
    assert_eq!(all, (Some(1), Some("s"), Some(&Duration::ZERO), Some(&2)));
    assert_eq!(maybe.deep(), Some(Some(&[3][..])));
    assert_eq!(maybe.with_deep(Some(None)).deep(), Some(None));
}

#[test]
fn other_types_come_by_reference() {
    record! {
        struct Others {
            a: Arc<str>,
            r: Rc<u8>,
            t: (u8, u8),
            y: [u8; 2],
            #[allow(unused_parens)]
            paren: (String),
        }
    }
    let others = Others::new("a".into(), Rc::new(1), (2, 3), [4, 5], "p".into());
    assert_eq!(
        (Arc::clone(others.a()), Rc::clone(others.r())),
        ("a".into(), Rc::new(1))
    );
    assert_eq!(
        (others.t(), others.y(), others.paren()),
        (&(2, 3), &[4, 5], "p")
    );
}

#[test]
fn a_type_that_only_shares_a_name_with_std_is_left_alone() {
    mod own {
        #[derive(immutable_core::Immutable, Clone, Debug, PartialEq)]
        pub struct String;
        #[derive(immutable_core::Immutable, Clone, Debug, PartialEq)]
        pub struct Vec<T, const N: usize>(std::marker::PhantomData<T>);
    }
    use own::Vec;
    record!(
        struct Own {
            s: own::String,
            v: Vec<u8, 4>,
        }
    );
    assert_eq!(Own::new(own::String, Vec::new()).s(), &own::String);
}

#[test]
fn a_parameter_that_shares_a_name_with_std_is_left_alone() {
    record!(
        struct Named<String> {
            s: String,
        }
    );
    assert_eq!(Named::new(1).s(), &1);
}

#[test]
fn trait_objects_keep_their_bounds() {
    record! {
        #[immutable(shallow, deref)]
        struct Objects<'a> {
            error: Arc<dyn Error + Send + Sync>,
            borrowed: &'a (dyn Error + Send),
        }
    }
    let objects = Objects::new(Arc::new(std::fmt::Error), &std::fmt::Error);
    assert!(objects.error().is::<std::fmt::Error>());
    assert_eq!(objects.borrowed().to_string(), std::fmt::Error.to_string());
}

#[test]
fn copy_clone_deref_and_by_ref_choose_the_view() {
    record! {
        struct Views {
            #[immutable(copy)]
            copied: Duration,
            #[immutable(clone)]
            cloned: String,
            #[immutable(deref)]
            target: Arc<str>,
            #[immutable(deref)]
            maybe: Option<Rc<[u8]>>,
            #[immutable(by_ref)]
            whole: Vec<u8>,
            #[immutable(by_ref)]
            number: u8,
            #[immutable(copy)]
            redundant: u8,
        }
    }
    let views = Views::new(
        Duration::MAX,
        "c".into(),
        "t".into(),
        Some([1].into()),
        Vec::with_capacity(9),
        2,
        3,
    );
    assert_eq!(
        (views.copied(), views.cloned(), views.target()),
        (Duration::MAX, "c".to_owned(), "t")
    );
    assert_eq!(
        (views.maybe(), views.number(), views.redundant()),
        (Some(&[1][..]), &2, 3)
    );
    assert_eq!(views.whole().capacity(), 9);
}

#[test]
fn a_getter_option_on_the_struct_skips_by_value_fields_and_a_field_overrides_it() {
    record! {
        #[immutable(deref)]
        struct Mixed {
            n: u8,
            maybe: Option<u8>,
            name: Arc<str>,
            #[immutable(clone)]
            shared: Arc<u8>,
        }
    }
    let mixed = Mixed::new(1, Some(2), "n".into(), Arc::new(3));
    assert_eq!(
        (mixed.n(), mixed.maybe(), mixed.name(), mixed.shared()),
        (1, Some(2), "n", Arc::new(3))
    );
}
