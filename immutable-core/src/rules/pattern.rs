//! `pattern`: text that matches a regular expression.

use std::sync::OnceLock;

use regex1::{Regex, RegexBuilder};

use super::support::text::text_trait;
use crate::invalid::{Invalid, Rule};

text_trait!(
    PatternText,
    "`pattern` needs text, but this is `{Self}`",
    "it takes a `String`, or anything else that derefs to `str`; for the items of a collection, \
     write `inner(pattern = ..)`"
);

/// A regular expression that is compiled on its first use. Generated code keeps it in a `static`.
pub struct Pattern {
    source: &'static str,
    compiled: OnceLock<Regex>,
}

impl Pattern {
    pub const fn new(source: &'static str) -> Self {
        Self {
            source,
            compiled: OnceLock::new(),
        }
    }

    #[inline]
    fn is_match(&self, text: &str) -> bool {
        self.compiled.get_or_init(|| self.compile()).is_match(text)
    }

    #[cold]
    fn compile(&self) -> Regex {
        let compiled = RegexBuilder::new(self.source)
            .size_limit(usize::MAX)
            .build();
        compiled.expect("the macro has checked the pattern's syntax and size")
    }
}

#[inline]
pub fn pattern<T: PatternText<Via> + ?Sized, Via>(
    value: &T,
    pattern: &Pattern,
    site: &'static str,
    reason: &'static str,
) -> Result<(), Invalid> {
    if value.text().is_none_or(|text| pattern.is_match(text)) {
        Ok(())
    } else {
        let error = Invalid::new(site, Rule::Pattern, reason);
        Err(error.amended(|error| error.with_param("pattern", &pattern.source)))
    }
}

if_outline! {
    impl<T: ?Sized> crate::outline::Node<'_, T> {
        pub fn pattern(&mut self, pattern: &'static Pattern) {
            self.outline.pattern = Some(crate::outline::Regex {
                source: pattern.source,
                is_match: alloc::boxed::Box::new(|text| pattern.is_match(text)),
            });
        }
    }
}
