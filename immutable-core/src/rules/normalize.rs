//! `normalize(trim, lowercase, uppercase)`.

use alloc::string::String;

#[diagnostic::on_unimplemented(
    message = "`trim`, `lowercase` and `uppercase` need a `String`, and this is `{Self}`",
    label = "not for this type",
    note = "they take a `String` or an `Option` of one; for another type, write `normalize = function`"
)]
pub trait OwnedText {
    fn string(&mut self) -> Option<&mut String>;
}

#[diagnostic::do_not_recommend]
impl OwnedText for String {
    #[inline]
    fn string(&mut self) -> Option<&mut String> {
        Some(self)
    }
}

#[diagnostic::do_not_recommend]
impl<T: OwnedText> OwnedText for Option<T> {
    #[inline]
    fn string(&mut self) -> Option<&mut String> {
        self.as_mut()?.string()
    }
}

#[inline]
fn change<T: OwnedText>(mut value: T, change: fn(&mut String)) -> T {
    if let Some(text) = value.string() {
        change(text);
    }
    value
}

#[inline]
pub fn trim<T: OwnedText>(value: T) -> T {
    change(value, |text| {
        text.truncate(text.trim_end().len());
        text.drain(..text.len() - text.trim_start().len());
    })
}

#[inline]
pub fn lowercase<T: OwnedText>(value: T) -> T {
    change(value, |text| {
        if text.is_ascii() {
            text.make_ascii_lowercase()
        } else {
            *text = text.to_lowercase()
        }
    })
}

#[inline]
pub fn uppercase<T: OwnedText>(value: T) -> T {
    change(value, |text| {
        if text.is_ascii() {
            text.make_ascii_uppercase()
        } else {
            *text = text.to_uppercase()
        }
    })
}
