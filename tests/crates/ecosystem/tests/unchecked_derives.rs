//! Other crates' derives below `#[frozen]`, named in `unchecked(..)`.

#![deny(warnings)]

use derive_more::Display;
use immutable_core::{Memo, frozen};
use serde::{Deserialize, Serialize};

macro_rules! on_both_storages {
    ($($module:ident: #[$frozen:meta],)*) => {$(
        mod $module {
            use super::*;

            #[$frozen]
            #[derive(Clone, Display, derive_more::Debug, Serialize, Deserialize)]
            #[immutable(unchecked(Display, Debug), draft, builder)]
            #[serde(rename_all = "UPPERCASE")]
            #[display("{} ({} letters)", self.user, self.length)]
            pub struct Login {
                #[immutable(len = 1..)]
                user: String,
                #[debug("***")]
                #[serde(skip_serializing)]
                password: String,
                #[immutable(computed = user.len())]
                #[serde(default)]
                length: usize,
            }

            #[test]
            fn a_derive_reads_the_fields_with_its_own_attributes() {
                let login = Login::try_new("ada".into(), "secret".into()).unwrap();
                assert_eq!(login.to_string(), "ada (3 letters)");
                let expected = r#"Login { user: "ada", password: ***, length: 3 }"#;
                assert_eq!(format!("{login:?}"), expected);
            }

            #[test]
            fn the_derives_that_we_know_work_as_before() {
                let read = serde_json::from_str::<Login>;
                let login = read(r#"{"USER": "ada", "PASSWORD": "x"}"#).unwrap();
                assert_eq!(serde_json::to_string(&login).unwrap(), r#"{"USER":"ada","LENGTH":3}"#);
                assert!(read(r#"{"USER": "", "PASSWORD": "x"}"#).is_err());
            }
        }
    )*};
}

on_both_storages! {
    inline: #[frozen],
    shared: #[frozen(shared)],
}

#[test]
fn it_takes_every_shape_of_struct() {
    #[frozen]
    #[derive(derive_more::LowerHex)]
    #[immutable(unchecked(LowerHex))]
    struct Mask(u8);
    assert_eq!(format!("{:x}", Mask::new(255)), "ff");

    #[frozen]
    #[derive(Display)]
    #[immutable(unchecked(Display))]
    #[display("nothing")]
    struct Unit;
    assert_eq!(Unit::new().to_string(), "nothing");

    #[frozen]
    #[derive(derive_more::Display)]
    #[immutable(unchecked(derive_more::Display))]
    #[display("{label}: {value} of {MAX}")]
    struct Gauge<'a, T = u8, const MAX: u8 = 9>
    where
        T: Copy,
    {
        label: &'a str,
        value: T,
        #[cfg(any())]
        absent: NoSuchType,
        #[immutable(lazy = |gauge| gauge.label.len())]
        width: Memo<usize>,
    }
    assert_eq!(<Gauge<'_>>::new("fuel", 4).to_string(), "fuel: 4 of 9");
}

#[test]
fn it_can_replace_a_derive_that_we_know_by_its_name() {
    use derive_more::Debug;

    #[frozen]
    #[derive(Debug)]
    #[immutable(unchecked(Debug))]
    struct Token(#[debug("***")] String);
    assert_eq!(format!("{:?}", Token::new("secret".into())), "Token(***)");
}

#[test]
fn of_two_derives_with_one_name_it_means_the_unknown_one() {
    mod other {
        pub use derive_more::Display as Default;
    }
    #[frozen]
    #[derive(Default, other::Default)]
    #[immutable(unchecked(Default))]
    struct Port(#[immutable(default = 80, range = 1..)] u16);
    assert_eq!(Port::default().to_string(), "80");
}

#[test]
fn a_draft_with_the_same_derive_has_the_fields_attributes_too() {
    #[frozen]
    #[derive(derive_more::Debug)]
    #[immutable(unchecked(Debug), draft(derive(derive_more::Debug)))]
    struct Key {
        #[debug(skip)]
        bits: u64,
    }
    assert_eq!(format!("{:?}", Key::new(1)), "Key { .. }");
    assert_eq!(format!("{:?}", Key::new(1).into_draft()), "KeyDraft { .. }");
}

#[test]
fn a_draft_with_other_derives_gets_its_attributes_from_the_option() {
    #[frozen]
    #[derive(Display)]
    #[immutable(unchecked(Display), draft(derive(derive_more::Debug)))]
    struct Key {
        #[immutable(draft(attr(debug(skip))))]
        bits: u64,
    }
    assert_eq!(Key::new(1).to_string(), "1");
    assert_eq!(format!("{:?}", Key::new(1).into_draft()), "KeyDraft { .. }");
}
