//! Which format a tree came from.

/// The format decides how much the search may conclude from the tree.
///
/// The tree is read with `deserialize_any`, but the user's type asks for particular types. In a
/// *strict* format both see the same value, so a wrong type in the tree is a problem. A *loose*
/// format may convert a value to the type that is asked for, as YAML gives `123` to a `String`.
/// There the search reports only what no conversion could fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Strict.
    Json,
    /// Strict.
    Toml,
    /// Loose. The tree also loses the names of variants, and cannot tell a newtype from a list.
    Ron,
    /// Assumed to be loose.
    Other,
}
