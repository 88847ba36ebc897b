//! A secret field is wiped when it is replaced, rejected or dropped, and stays out of errors.

use std::cell::RefCell;

use immutable_core::Immutable;
use secrecy::{ExposeSecret, SecretBox, SecretString};
use zeroize::{Zeroize, Zeroizing};

thread_local!(static WIPED: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) });

#[derive(Immutable)]
struct Key(u8);

impl Zeroize for Key {
    fn zeroize(&mut self) {
        WIPED.with_borrow_mut(|wiped| wiped.push(self.0));
        self.0 = 0;
    }
}

#[test]
fn each_secret_is_wiped_once_when_it_leaves_the_record() {
    #[derive(Immutable)]
    #[immutable(recover, check = |keys| keys.inline.0 != 9)]
    struct Keys {
        boxed: SecretBox<Key>,
        inline: Zeroizing<Key>,
    }
    let (boxed, inline) = (
        |n| SecretBox::new(Box::new(Key(n))),
        |n| Zeroizing::new(Key(n)),
    );

    let keys = Keys::try_new(boxed(1), inline(2))
        .unwrap()
        .try_with_boxed(boxed(3))
        .unwrap();
    assert_eq!(WIPED.take(), [1]);
    let keys = keys
        .try_with_inline(inline(4))
        .unwrap()
        .try_with_inline(inline(9))
        .err()
        .unwrap()
        .value;
    assert_eq!(WIPED.take(), [2, 9]);
    drop(keys);
    assert_eq!(WIPED.take(), [3, 4]);
}

#[test]
fn errors_hold_no_secret() {
    #[derive(Immutable, Debug)]
    #[immutable(into, recover)]
    struct Login {
        #[immutable(check = |password| password.expose_secret().len() > 8)]
        password: SecretString,
        pin: Zeroizing<String>,
    }
    let rejected = Login::try_new("long enough", "4711".to_owned())
        .unwrap()
        .try_with_password("hunter2")
        .unwrap_err();
    let text = format!("{rejected} {rejected:?} {:?}", rejected.error);
    assert!(
        text.contains("Login.password")
            && !["hunter2", "long enough", "4711"]
                .iter()
                .any(|secret| text.contains(secret))
    );
}
