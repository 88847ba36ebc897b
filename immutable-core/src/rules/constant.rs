//! The rules as `new_or_panic` runs them. Each panics with the text that its `Invalid` would print.
//!
//! A `const fn` can call no trait and drop no `Invalid`. `own` is the user's `reason`, if there is one.

use super::{check::NO_REASON, counts::Counts, finite::NOT_FINITE, words::Words};

const fn start(site: &str) -> Words {
    Words::new().text("invalid `").text(site).text("`: ")
}

const fn either<'a>(own: Option<&'a str>, usual: &'a str) -> &'a str {
    if let Some(own) = own { own } else { usual }
}

#[track_caller]
const fn fail(words: &Words) -> ! {
    panic!("{}", words.as_str())
}

#[inline]
#[track_caller]
pub const fn assert_that(holds: bool, site: &str, reason: &str) {
    if !holds {
        fail(&start(site).text(reason));
    }
}

#[inline]
#[track_caller]
pub const fn assert_finite(holds: bool, site: &str, own: Option<&str>) {
    assert_that(holds, site, either(own, NOT_FINITE));
}

#[track_caller]
const fn assert_count(holds: bool, counts: Counts, unit: &str, site: &str, own: Option<&str>) {
    match own {
        Some(own) => assert_that(holds, site, own),
        None if holds => {}
        None => fail(&counts.describe(start(site), unit)),
    }
}

#[track_caller]
pub const fn assert_len(text: &str, counts: Counts, site: &str, own: Option<&str>) {
    let holds = if let Some(holds) = counts.has_by_size(text) {
        holds
    } else {
        counts.has(count_chars(text))
    };
    assert_count(holds, counts, "character", site, own);
}

#[track_caller]
pub const fn assert_len_bytes(text: &str, counts: Counts, site: &str, own: Option<&str>) {
    assert_count(counts.has(text.len()), counts, "byte", site, own);
}

const fn count_chars(text: &str) -> usize {
    let mut count = 0;
    let mut index = 0;
    while index < text.len() {
        count += text.is_char_boundary(index) as usize;
        index += 1;
    }
    count
}

/// What a check gave. The `assert_passed`s are for a record with its own error type, which cannot be printed here.
pub struct Outcome<T>(pub T);

impl Outcome<bool> {
    #[track_caller]
    pub const fn assert(&self, site: &str, own: Option<&str>) {
        assert_that(self.0, site, either(own, NO_REASON));
    }

    #[track_caller]
    pub const fn assert_passed(&self, site: &str, own: Option<&str>) {
        self.assert(site, own);
    }
}

impl Outcome<Result<(), &str>> {
    #[track_caller]
    pub const fn assert(&self, site: &str, own: Option<&str>) {
        if let Err(reason) = self.0 {
            assert_that(false, site, either(own, reason));
        }
    }
}

impl<E> Outcome<Result<(), E>> {
    #[track_caller]
    pub const fn assert_passed(&self, site: &str, own: Option<&str>) {
        assert_that(self.0.is_ok(), site, either(own, NO_REASON));
    }
}
