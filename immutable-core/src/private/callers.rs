//! Helpful errors for calls to methods that a record does not have.
//!
//! The macro generates a hidden method, such as `builder`, with a bound on one of these traits.
//! Nothing implements them, so a call fails with the message here instead of "no such method".

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no builder: add `#[immutable(builder)]` to the struct",
    label = "needs `#[immutable(builder)]`"
)]
pub trait Builder {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no draft to edit: add `#[immutable(draft)]` to the struct",
    label = "needs `#[immutable(draft)]`",
    note = "if the record has checks, the method is `try_edit`; to change one field, call its \
            `with_` method"
)]
pub trait Draft {}

#[diagnostic::on_unimplemented(
    message = "a `{Self}` that exists is already valid: remove this call",
    label = "its checks have already run",
    note = "the checks run in `try_new`, `try_build`, the `try_with_` methods and `Deserialize`, \
            so handle the error there"
)]
pub trait Validate {}

#[diagnostic::on_unimplemented(
    message = "a frozen record is made by its constructor: call `new(..)` or, if it has \
               checks, `try_new(..)`",
    label = "pass this to the constructor"
)]
pub trait Constructor {}
