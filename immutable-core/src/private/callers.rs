//! Traits that nothing implements. A hidden method that needs one turns rustc's "no such method" into our words.

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no builder: add `#[immutable(builder)]` to the struct",
    label = "needs `#[immutable(builder)]`"
)]
pub trait Builder {}

#[diagnostic::on_unimplemented(
    message = "`{Self}` has no draft to edit: add `#[immutable(draft)]` to the struct",
    label = "needs `#[immutable(draft)]`",
    note = "with checks, the method is then `try_edit`; one field changes with its `with_…`"
)]
pub trait Draft {}

#[diagnostic::on_unimplemented(
    message = "a `{Self}` that exists is already valid: remove this call",
    label = "its checks have run",
    note = "they run in `try_new`, `try_build`, `try_with_…` and `Deserialize`, so handle the error there"
)]
pub trait Validate {}

#[diagnostic::on_unimplemented(
    message = "a frozen record is made by its constructor: call `new(..)` or, if it has checks, `try_new(..)`",
    label = "give this to the constructor"
)]
pub trait Constructor {}
