//! The way from the root to a value, as text of a bounded length.

const MAX_BYTES: usize = 1000;

#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    Key(String),
    Index(usize),
}

impl Step {
    /// It keeps no more of a long key than it takes to see that it is too long.
    pub fn key(key: &str) -> Self {
        Self::Key(key[..boundary(key, MAX_BYTES + 4)].to_owned())
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Path {
    pub shown: String,
    pub pointer: String,
}

impl Path {
    pub fn of<'s>(steps: impl IntoIterator<Item = &'s Step>) -> Self {
        let is_plain = |key: &str| {
            !key.is_empty()
                && key
                    .chars()
                    .all(|c| c.is_alphanumeric() || c == '_' || c == '-')
        };
        let Self {
            mut shown,
            mut pointer,
        } = Self::default();
        for step in steps {
            shown += &match step {
                Step::Index(index) => format!("[{index}]"),
                Step::Key(key) if is_plain(key) => {
                    format!("{}{key}", if shown.is_empty() { "" } else { "." })
                }
                Step::Key(key) => format!("[{key:?}]"),
            };
            if shown.len() > MAX_BYTES {
                break;
            }
            pointer += &match step {
                Step::Index(index) => format!("/{index}"),
                Step::Key(key) => format!("/{}", key.replace('~', "~0").replace('/', "~1")),
            };
        }
        Self {
            shown: cut(shown, MAX_BYTES),
            pointer,
        }
    }
}

/// At most so many bytes, the last of which are `…` if some are lost.
pub fn cut(mut text: String, most: usize) -> String {
    if text.len() > most {
        text.truncate(boundary(&text, most - '…'.len_utf8()));
        text.push('…');
    }
    text
}

/// The last place between two `char`s, up to `index`.
pub(super) fn boundary(text: &str, index: usize) -> usize {
    (0..=index.min(text.len()))
        .rfind(|index| text.is_char_boundary(*index))
        .unwrap_or(0)
}
