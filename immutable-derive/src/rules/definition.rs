//! The questions that every rule must answer.
//!
//! In all of them, `ty` is the type of the value under test. It is `None` where the field's type as
//! written does not show it, as for the items of an alias.

use proc_macro2::{Ident, TokenStream};
use syn::Expr;

use super::shared::literals::FieldDefault;
#[cfg(any(test, feature = "outline"))]
use crate::codegen::checks::outline::Describe;
use crate::{
    codegen::checks::{constant::Assertion, rules::Call},
    errors::Errors,
    lang::Ty,
    model::{Field, Rule},
};

/// Do not give a method a default body: a new rule would then be skipped there in silence.
pub trait Definition {
    /// `parts` are the rules in its parentheses, which only `inner` and `keys` have.
    fn facts(&self, parts: &[Rule<'_>]) -> Facts<'_>;

    /// Reports the mistakes that show without knowing any types, with [`Rule::reject`].
    fn validate(&self, rule: &mut Rule<'_>, ty: Option<Ty<'_>>, errors: &mut Errors);

    /// A private function of the record, called `name`, if the rule needs one. A rule may be
    /// generated several times, as in the check and in the outline, and those copies share it.
    fn helper(&self, name: &Ident, support: &TokenStream) -> Option<TokenStream>;

    /// What it demands, for generated docs: "must be finite".
    fn requirement(&self, parts: &[Rule<'_>]) -> String;

    /// The expression that tests the value.
    fn call(&self, call: &Call<'_>) -> Outcome;

    /// The form that runs in a `const fn`, or the message that says why there is none. Here `ty`
    /// is without its `Option`s.
    fn in_const(&self, name: &str, ty: Option<Ty<'_>>) -> Result<&dyn ConstRule, String>;

    /// A statement that adds the rule to an outline. It is used if [`Facts::is_outlined`].
    #[cfg(any(test, feature = "outline"))]
    fn outline(&self, describe: &Describe<'_>) -> TokenStream;

    /// Whether literals prove that the field's default fails. This gives a warning.
    fn rejects_default(&self, default: &FieldDefault<'_>) -> bool;

    /// A constant expression for whether the field's default passes. It gives the same warning
    /// where a named constant hides the answer from the macro.
    fn default_passes(&self, field: &Field<'_>) -> Option<TokenStream>;

    /// The rule's range, if literals prove that nothing is in it. This gives a warning.
    fn empty_range(&self, ty: Ty<'_>) -> Option<&Expr>;
}

/// A rule that can run in a `const fn`.
pub trait ConstRule {
    /// A statement that panics if the value fails.
    fn assertion(&self, assertion: &Assertion<'_>) -> TokenStream;
}

/// What the rest of the macro needs to know about a rule.
#[allow(dead_code, reason = "only integrations read some of the fields")]
pub struct Facts<'a> {
    /// Whether it can be described as data, in an outline. A user's function cannot. Schemas leave
    /// out a rule that is not outlined, and generated test values are not made to fit it.
    pub is_outlined: bool,
    /// Whether it adds a keyword to a JSON schema.
    pub has_schema_keyword: bool,
    /// Whether a value that passes holds no NaN.
    pub excludes_nan: bool,
    /// Whether it tests what is inside an `Option` by itself, and lets `None` pass.
    pub looks_through_option: bool,
    /// Whether its error may point at one item or key of the value.
    pub blames_parts: bool,
    /// Whether it is enough to give it the `NewItem` of `immutable-core`, when `each` has added an
    /// item to a collection that passed.
    pub can_test_new_item: bool,
    /// The expression that its outline evaluates, which may name the record's generic parameters.
    pub outlined_argument: Option<&'a Expr>,
    /// The expression at which rustc should report a wrong type. `None` for the rule's name.
    pub reported_at: Option<&'a Expr>,
    /// The values that pass, if they may be of a type that an outline cannot hold.
    pub opaque_values: Option<Values<'a>>,
}

/// A set of values, from which a generator of test data can pick.
#[allow(dead_code, reason = "only an integration reads the expressions")]
pub enum Values<'a> {
    /// Those in a list.
    Among(&'a Expr),
    /// Those in a range.
    Within(&'a Expr),
}

/// A rule's expression, and how much is still to be added to its error.
pub enum Outcome {
    /// A `Result<(), Invalid>`. It still needs the user's `reason` and `code`, the position of the
    /// item, and the conversion to the record's error.
    Plain(TokenStream),
    /// The same, but it already has the user's `reason`.
    WithReason(TokenStream),
    /// A `Result` with the record's error, which needs nothing more.
    Complete(TokenStream),
    /// There is nothing to run, because the rule has a mistake.
    Nothing,
}
