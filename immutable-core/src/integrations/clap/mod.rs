//! `derive(Parser)` and `derive(Args)`.

mod flag;
mod flattened;

use alloc::{
    format,
    string::{String, ToString},
};
use core::fmt::Display;
use std::ffi::OsStr;

use clap4::{Arg, error::ErrorKind, parser::ValueSource};
pub use clap4::{
    ArgAction, ArgMatches, Args, Command, CommandFactory, Error, FromArgMatches, Id, Parser,
};

pub use self::{
    flag::{Flag, remove_flag},
    flattened::Flattened,
};

/// `Clone`, with our own compile error.
#[diagnostic::on_unimplemented(
    message = "clap updates a copy of `{Self}`, so that a failed update leaves it unchanged: add \
               `#[derive(Clone)]`",
    label = "needs `Clone`"
)]
pub trait Updatable: Clone {}

#[diagnostic::do_not_recommend]
impl<T: Clone> Updatable for T {}

pub fn copy_of<T: Updatable>(record: &T) -> T {
    record.clone()
}

/// Where the argument's value came from, if it has one.
fn source(matches: &ArgMatches, id: &Id) -> Option<ValueSource> {
    // In a debug build, `value_source` panics for an id that the command does not have.
    matches.try_contains_id(id.as_str()).ok()?;
    matches.value_source(id.as_str())
}

/// The argument's first value, before it is parsed.
fn raw_value<'m>(matches: &'m ArgMatches, id: &Id) -> Option<&'m OsStr> {
    matches.try_get_raw(id.as_str()).ok()??.next()
}

/// Turns the error of a failed check into clap's error. `id` names the argument at fault.
///
/// Unlike clap's own messages, this one does not quote the value, which may be a secret.
#[cold]
pub fn refuse<A: Args>(id: Option<Id>, reason: &dyn Display) -> Error {
    let command = A::augment_args(Command::new(""));
    let arg = command
        .get_arguments()
        .find(|arg| Some(arg.get_id()) == id.as_ref());
    let message = match arg {
        Some(arg) => format!("invalid value for '{}': {reason}", usage(arg)),
        None => format!("invalid arguments: {reason}"),
    };
    Error::raw(ErrorKind::ValueValidation, message)
}

/// The argument as clap shows it, such as `--port <PORT>`.
///
/// The `Display` of `Arg` works only after `Command::build`. That may panic here, because the
/// record's arguments can refer to others that belong to an outer command.
fn usage(arg: &Arg) -> String {
    let name = match arg.get_value_names() {
        Some([name, ..]) => name.to_string(),
        _ => arg.get_id().to_string(),
    };
    let value = if arg.get_action().takes_values() {
        format!(" <{name}>")
    } else {
        String::new()
    };
    match (arg.get_long(), arg.get_short()) {
        (Some(long), _) => format!("--{long}{value}"),
        (None, Some(short)) => format!("-{short}{value}"),
        (None, None) => format!("<{name}>"),
    }
}
