//! A `#[command(flatten)]` field that has a `default`.
//!
//! clap's own `Option<T>` will not do. It still demands the required arguments of `T`, and it is
//! always `None` if `T` itself has a flattened field.

use alloc::vec::Vec;

use clap4::{
    Arg, ArgMatches, Args, Command, Error, FromArgMatches, Id, error::ErrorKind,
    parser::ValueSource,
};

use super::{flag::implicit_values, raw_value, source};

/// The shadow struct's field. It is `None` if the command line has none of the arguments of `T`.
///
/// With `PREFERS_CLAPS_DEFAULTS`, it is `None` only if clap cannot fill `T` from its own defaults.
pub struct Flattened<T, const PREFERS_CLAPS_DEFAULTS: bool>(pub Option<T>);

impl<T: Args, const PREFERS_CLAPS_DEFAULTS: bool> Args for Flattened<T, PREFERS_CLAPS_DEFAULTS> {
    fn group_id() -> Option<Id> {
        T::group_id()
    }

    /// What `T` requires is required only together with another of its arguments.
    fn augment_args(command: Command) -> Command {
        let own = arguments_of::<T>();
        let mut required = Vec::new();
        for arg in own.get_arguments() {
            if arg.is_required_set() {
                required.push(arg.get_id());
            }
        }

        let mut command = T::augment_args(command).mut_args(|arg| {
            let id = arg.get_id().clone();
            if !own.get_arguments().any(|other| *other.get_id() == id) {
                return arg;
            }
            let others = required.iter().copied().filter(|other| **other != id);
            arg.required(false).requires_all(others)
        });
        if own.is_subcommand_required_set() {
            command = command
                .subcommand_required(false)
                .arg_required_else_help(false);
        }
        command
    }

    fn augment_args_for_update(command: Command) -> Command {
        T::augment_args_for_update(command)
    }
}

impl<T: Args, const PREFERS_CLAPS_DEFAULTS: bool> FromArgMatches
    for Flattened<T, PREFERS_CLAPS_DEFAULTS>
{
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        Self::from_arg_matches_mut(&mut matches.clone())
    }

    fn from_arg_matches_mut(matches: &mut ArgMatches) -> Result<Self, Error> {
        let own = arguments_of::<T>();
        if any_is_given(&own, matches) {
            return Ok(Self(Some(T::from_arg_matches_mut(matches)?)));
        }
        let mut args = own.get_arguments();
        if !PREFERS_CLAPS_DEFAULTS && !args.any(|arg| has_conditional_default(arg, matches)) {
            return Ok(Self(None));
        }
        match T::from_arg_matches_mut(matches) {
            Ok(value) => Ok(Self(Some(value))),
            Err(error) => match error.kind() {
                ErrorKind::MissingRequiredArgument | ErrorKind::MissingSubcommand => Ok(Self(None)),
                _ => Err(error),
            },
        }
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        self.update_from_arg_matches_mut(&mut matches.clone())
    }

    fn update_from_arg_matches_mut(&mut self, matches: &mut ArgMatches) -> Result<(), Error> {
        if !any_is_given(&arguments_of::<T>(), matches) {
            return Ok(());
        }
        match &mut self.0 {
            Some(value) => value.update_from_arg_matches_mut(matches)?,
            None => self.0 = Some(T::from_arg_matches_mut(matches)?),
        }
        Ok(())
    }
}

fn arguments_of<T: Args>() -> Command {
    T::augment_args(Command::new(""))
}

/// Whether the command line or the environment has one of these arguments or subcommands.
fn any_is_given(own: &Command, matches: &ArgMatches) -> bool {
    if let Some(name) = matches.subcommand_name()
        && (own.find_subcommand(name).is_some() || own.is_allow_external_subcommands_set())
    {
        return true;
    }
    own.get_arguments().any(|arg| {
        source(matches, arg.get_id()).is_some_and(|source| source != ValueSource::DefaultValue)
    })
}

/// Whether clap has given the argument a default other than its usual one.
fn has_conditional_default(arg: &Arg, matches: &ArgMatches) -> bool {
    let Some(raw) = raw_value(matches, arg.get_id()) else {
        return false;
    };
    let is_usual = match arg.get_default_values() {
        [] => implicit_values(arg.get_action())
            .iter()
            .any(|implicit| raw == *implicit),
        // A delimiter splits a default into several values.
        [first, ..] => {
            first.as_encoded_bytes().starts_with(raw.as_encoded_bytes())
                && (arg.get_value_delimiter().is_some() || first.len() == raw.len())
        }
    };
    !is_usual
}
