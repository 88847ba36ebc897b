//! For `report::apply`.

use alloc::vec::Vec;

use crate::{
    __private::{Patchable, Trail},
    Invalid,
};

/// The failures that a patch shows before it is applied.
pub struct Screen(pub(crate) Vec<Invalid>);

impl Screen {
    pub fn judge(&mut self, outcome: Result<(), Invalid>) {
        self.0.extend(outcome.err());
    }

    pub fn inside<T: Patchable>(&mut self, patch: T::Patch, trail: Trail<'_>) -> T::Patch {
        let mut inner = Self(Vec::new());
        let patch = T::__screen(patch, &mut inner);
        self.0
            .extend(inner.0.into_iter().map(|error| trail.locate(error)));
        patch
    }
}
