//! Reaches the search through a generic deserializer or error. The parent module explains how.

use std::{fmt, rc::Rc};

use serde::de::{self, Deserializer, Visitor};

use super::survey::{Survey, Surveyed};
use crate::{
    problems::Finding,
    search::{Checkpoint, Context, Cursor, FindingCell, Reader, RecordProgress, StateHandle},
};

/// The parts of a [`Reader`] that was passed as a generic `D`. `E` is `D::Error`.
pub struct RecoveredReader<'de, E> {
    context: Context<'de>,
    cursor: Cursor,
    /// An error that says only that the value has failed.
    handled_error: E,
}

impl<'de, E: de::Error> RecoveredReader<'de, E> {
    /// `D` must be `Reader`. This is the other side of `Reader::hand_over`.
    #[inline]
    pub fn from_deserializer<D: Deserializer<'de, Error = E>>(input: D) -> Result<Self, E> {
        let mut source = "";
        let visitor = SourceVisitor(&mut source);
        let Err(error) = input.deserialize_newtype_struct(Reader::HANDOVER, visitor) else {
            return Err(E::custom("no search"));
        };
        let Some(StateHandle(state)) = error.source().and_then(|source| source.downcast_ref())
        else {
            return Err(error);
        };
        let state = Rc::clone(state);
        let Some(cursor) = state.handed_over.take() else {
            return Err(error);
        };
        Ok(Self {
            context: Context { state, source },
            cursor,
            handled_error: error,
        })
    }

    #[inline]
    pub fn reader(&self) -> Reader<'_, 'de> {
        Reader {
            context: &self.context,
            id: self.cursor.id,
            view: self.cursor.view.as_ref(),
            mode: self.cursor.mode,
        }
    }

    /// Surveys a value that has failed, and returns the error for its `deserialize`.
    ///
    /// `first_error` is why it failed. That is reported only if nothing more precise has been found
    /// since `start`.
    #[cold]
    pub fn survey<T: Surveyed<'de>>(
        self,
        start: Checkpoint,
        first_error: Option<Finding>,
        progress: RecordProgress,
    ) -> E {
        let state = &self.context.state;
        if state.is_dry_run.get() {
            if let Some(finding) = first_error {
                return error_with_finding(&"", || finding);
            }
            state.fail_silently();
            return self.handled_error;
        }
        let mut survey = Survey::new(self.reader(), progress);
        T::survey(&mut survey);
        survey.report_missing_keys();
        if let Some(finding) = first_error
            && !state.has_findings_since(start)
        {
            survey.report_first_error(finding);
        }
        state.fail_silently();
        self.handled_error
    }
}

/// Receives the document's text from the reader.
struct SourceVisitor<'s, 'de>(&'s mut &'de str);

impl<'de> Visitor<'de> for SourceVisitor<'_, 'de> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the source")
    }

    fn visit_borrowed_str<E>(self, source: &'de str) -> Result<(), E> {
        *self.0 = source;
        Ok(())
    }
}

/// Makes a deserializer's error from `message`. If it is the search's error, it gets the finding.
#[cold]
pub fn error_with_finding<E: de::Error>(
    message: &dyn fmt::Display,
    finding: impl FnOnce() -> Finding,
) -> E {
    let error = E::custom(message);
    if let Some(cell) = finding_in(&error) {
        cell.0.replace(finding());
    }
    error
}

/// The finding in `error`, if it is the search's error and has one.
pub fn finding_in<E: de::Error>(error: &E) -> Option<&FindingCell> {
    error.source()?.downcast_ref()
}
