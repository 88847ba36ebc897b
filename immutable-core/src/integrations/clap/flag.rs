//! Tells whether a flag is absent, so that its field can get its `default`.
//!
//! clap gives a flag a value even if it is absent: `false`, or a count of 0. We call that its
//! *implicit* value. Generated code removes it from the matches before the shadow struct is filled.

use core::any::Any;

use clap4::{
    ArgAction, ArgMatches, Id,
    builder::{ArgPredicate, IntoResettable, OsStr, Resettable},
    parser::ValueSource,
};

use super::{raw_value, source};

/// Asks about one flag. The methods that have the names of `Arg`'s take the same arguments, so
/// generated code repeats the user's `#[arg(..)]` entries as they are.
pub struct Flag<'m> {
    matches: &'m ArgMatches,
    id: Id,
    implicit_values: &'static [&'static str],
    has_conditional_default: bool,
}

impl<'m> Flag<'m> {
    /// Until [`action`](Self::action) is called, it may be a switch or a counter. The action of a
    /// `from_global` argument is never known, as another struct declares it.
    pub fn new(matches: &'m ArgMatches, id: impl Into<Id>) -> Self {
        Self {
            matches,
            id: id.into(),
            implicit_values: &["false", "0"],
            has_conditional_default: false,
        }
    }

    pub fn action(mut self, action: impl IntoResettable<ArgAction>) -> Self {
        if let Resettable::Value(action) = action.into_resettable() {
            self.implicit_values = implicit_values(&action);
        }
        self
    }

    /// A conditional default can equal the implicit value, and clap's matches do not say which of
    /// the two they hold. So we test the condition again.
    pub fn default_value_if(
        mut self,
        other: impl Into<Id>,
        predicate: impl Into<ArgPredicate>,
        default: impl IntoResettable<OsStr>,
    ) -> Self {
        if let Resettable::Value(default) = default.into_resettable()
            && raw_value(self.matches, &self.id) == Some(default.as_os_str())
            && holds(self.matches, &other.into(), &predicate.into())
        {
            self.has_conditional_default = true;
        }
        self
    }

    pub fn default_value_ifs<O, P, D>(mut self, ifs: impl IntoIterator<Item = (O, P, D)>) -> Self
    where
        O: Into<Id>,
        P: Into<ArgPredicate>,
        D: IntoResettable<OsStr>,
    {
        for (other, predicate, default) in ifs {
            self = self.default_value_if(other, predicate, default);
        }
        self
    }

    /// The flag's id, if the matches hold only its implicit value.
    pub fn if_absent(self) -> Option<Id> {
        let raw = raw_value(self.matches, &self.id)?;
        let is_implicit = source(self.matches, &self.id) == Some(ValueSource::DefaultValue)
            && self.implicit_values.iter().any(|implicit| raw == *implicit)
            && !self.has_conditional_default;
        is_implicit.then_some(self.id)
    }
}

/// Removes the value of a flag that [`Flag::if_absent`] has named. `T` is the type of that value.
pub fn remove_flag<T: Any + Clone + Send + Sync>(matches: &mut ArgMatches, id: Option<Id>) {
    if let Some(id) = id {
        // If the value has another type, clap reports that when the shadow struct reads it.
        let _ = matches.try_remove_one::<T>(id.as_str());
    }
}

/// What an absent argument with this action gets from clap: one value, or none.
pub(super) fn implicit_values(action: &ArgAction) -> &'static [&'static str] {
    match action {
        ArgAction::SetTrue => &["false"],
        ArgAction::SetFalse => &["true"],
        ArgAction::Count => &["0"],
        _ => &[],
    }
}

fn holds(matches: &ArgMatches, id: &Id, predicate: &ArgPredicate) -> bool {
    let Ok(Some(mut values)) = matches.try_get_raw(id.as_str()) else {
        return false;
    };
    match predicate {
        ArgPredicate::Equals(expected) => values.any(|value| value == expected.as_os_str()),
        ArgPredicate::IsPresent => true,
    }
}
