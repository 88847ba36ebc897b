//! Which format a tree came from.

/// The format decides how much the search may conclude from the tree.
///
/// The tree is read with `deserialize_any`, but the user's type asks for particular types. In a
/// *strict* format we know exactly what it would get, so a wrong type is a problem. A *loose*
/// format may convert a value to the type that is asked for, as YAML gives `123` to a `String`.
/// There the search reports only what no conversion could fix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// Strict.
    Json,
    /// Strict. It also rejects an unknown key in a struct variant, even without
    /// `deny_unknown_fields`.
    Toml,
    /// A `toml::Value`. Strict, but it does not check the keys of a struct variant.
    TomlValue,
    /// Strict. Every value is text, which is parsed if the type asks for a number or a boolean.
    UrlEncoded,
    /// Loose.
    Yaml,
    /// Loose. The tree also loses the names of variants, and cannot tell a newtype from a list.
    Ron,
    /// Assumed to be loose. The tree may not even be the whole document: a csv row gives only its
    /// first cell to `deserialize_any`.
    Other,
}
