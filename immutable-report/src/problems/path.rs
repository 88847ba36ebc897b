//! The path from the root of a document to a value.

use super::text::{floor_char_boundary, truncate};

const MAX_PATH_BYTES: usize = 1000;

#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Key(String),
    Index(usize),
}

impl Step {
    /// A step to `key`. Of a very long key it copies just enough to exceed the limit on a path.
    pub fn key(key: &str) -> Self {
        // One `char` has up to four bytes.
        let end = floor_char_boundary(key, MAX_PATH_BYTES + 4);
        Self::Key(key[..end].to_owned())
    }
}

/// A path in both of its notations.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Path {
    /// Such as `items[2].unitPrice`.
    pub dotted: String,
    /// Such as `/items/2/unitPrice`.
    pub pointer: String,
}

impl Path {
    pub fn new<'s>(steps: impl IntoIterator<Item = &'s Step>) -> Self {
        let mut dotted = String::new();
        let mut pointer = String::new();
        for step in steps {
            dotted += &match step {
                Step::Index(index) => format!("[{index}]"),
                Step::Key(key) if needs_quotes(key) => format!("[{key:?}]"),
                Step::Key(key) if dotted.is_empty() => key.clone(),
                Step::Key(key) => format!(".{key}"),
            };
            if dotted.len() > MAX_PATH_BYTES {
                break;
            }
            pointer += &match step {
                Step::Index(index) => format!("/{index}"),
                Step::Key(key) => format!("/{}", key.replace('~', "~0").replace('/', "~1")),
            };
        }
        Self {
            dotted: truncate(dotted, MAX_PATH_BYTES),
            pointer,
        }
    }
}

fn needs_quotes(key: &str) -> bool {
    let is_plain = |c: char| c.is_alphanumeric() || c == '_' || c == '-';
    key.is_empty() || !key.chars().all(is_plain)
}
