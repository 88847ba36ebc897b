//! The kinds of container that `inner` can look into.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ContainerKind {
    /// Its items have an index.
    Sequence,
    /// Its items have no index.
    Set,
    Map,
    Option,
}
