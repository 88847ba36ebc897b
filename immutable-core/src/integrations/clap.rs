//! `derive(Parser)` and `derive(Args)`.

use alloc::{format, string::ToString};
use core::fmt::Display;

pub use clap4::{ArgMatches, Args, Command, CommandFactory, Error, FromArgMatches, Id, Parser};
use clap4::{error::ErrorKind, parser::ValueSource};

#[diagnostic::on_unimplemented(
    message = "clap updates a copy of `{Self}`, so that a failed update leaves it whole: add `#[derive(Clone)]`",
    label = "needs `Clone`"
)]
pub trait Updatable: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> Updatable for T {}

pub fn copy_of<T: Updatable>(record: &T) -> T {
    record.clone()
}

/// Whether it came from the command line or the environment.
pub fn is_given(matches: &ArgMatches, id: impl Into<Id>) -> bool {
    let id = id.into();
    matches.try_contains_id(id.as_str()).is_ok()
        && matches
            .value_source(id.as_str())
            .is_some_and(|source| source != ValueSource::DefaultValue)
}

/// `id` is that of the argument at fault. Unlike clap's own, the message does not quote the value.
#[cold]
pub fn refuse<A: Args>(id: Option<Id>, why: &dyn Display) -> Error {
    // An argument has its `Display` only in a built command, and these may refer to others that are not here.
    let all = A::augment_args(Command::new(""));
    let shown = all
        .get_arguments()
        .find(|arg| Some(arg.get_id()) == id.as_ref())
        .map(|arg| {
            let name = arg
                .get_value_names()
                .and_then(<[_]>::first)
                .map_or_else(|| arg.get_id().to_string(), ToString::to_string);
            let value = if arg.get_action().takes_values() {
                format!(" <{name}>")
            } else {
                "".into()
            };
            match (arg.get_long(), arg.get_short()) {
                (Some(long), _) => format!("--{long}{value}"),
                (None, Some(short)) => format!("-{short}{value}"),
                (None, None) => format!("<{name}>"),
            }
        });
    let message = match shown {
        Some(shown) => format!("invalid value for '{shown}': {why}"),
        None => format!("invalid arguments: {why}"),
    };
    Error::raw(ErrorKind::ValueValidation, message)
}
