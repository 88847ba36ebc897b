//! Builds a rule's row in the table of options.

use super::Test;
use crate::parse::{
    Opt,
    table::{self, Key, Kind, List, Spec},
};

/// Makes a rule from its option. `None` if the option has a mistake, which has been reported.
pub type Read = fn(&Opt) -> Option<Test<'_>>;

pub const REASON: Spec = table::value(
    "reason",
    Key::Reason,
    Kind::Text,
    "reason = \"must be even\"",
);
pub const CODE: Spec = table::value("code", Key::Code, Kind::Text, "code = \"too_long\"");

/// `email`, or `email(reason = "..")`.
pub const fn bare(name: &'static str, read: Read) -> Spec {
    with_settings(table::flag(name, Key::Rule), read)
}

/// `len = 1..`, or `len(1.., reason = "..")`.
pub const fn with_value(name: &'static str, kind: Kind, example: &'static str, read: Read) -> Spec {
    with_settings(table::value(name, Key::Rule, kind, example), read)
}

/// `inner(len = 1.., email)`.
pub const fn with_parts(name: &'static str, example: &'static str, read: Read) -> Spec {
    Spec {
        read_rule: Some(read),
        ..table::list(name, Key::Rule, List::Rules, example).field()
    }
}

const fn with_settings(spec: Spec, read: Read) -> Spec {
    Spec {
        read_rule: Some(read),
        list: Some(List::Settings(&[REASON, CODE])),
        instead: "move it there, or to test several fields use `check`",
        ..spec.field()
    }
}
