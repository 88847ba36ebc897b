//! Shows each problem under its line of the document.

use std::{fmt, ops::Range};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{
    Location, Problem, Problems,
    text::{OneLine, floor_char_boundary, is_unsafe_to_print},
};

/// The most bytes that are shown of a value, and of its line on each side of it.
const MAX_SHOWN_BYTES: usize = 200;

impl Problems {
    /// Shows each problem's [`detail`](Problem::detail) under its line, as rustc shows errors.
    /// `name` is the name of the file, and `text` is the document.
    ///
    /// Unlike every other method here, this one quotes the document.
    #[must_use]
    pub fn render<'a>(&'a self, name: &'a str, text: &'a str) -> impl fmt::Display + 'a {
        Rendered {
            problems: self,
            name,
            text,
        }
    }
}

struct Rendered<'a> {
    problems: &'a Problems,
    name: &'a str,
    text: &'a str,
}

impl fmt::Display for Rendered<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut problems: Vec<&Problem> = self.problems.iter().collect();
        problems.sort_by_key(|problem| problem.location().map(|location| location.span().start));
        for (index, problem) in problems.into_iter().enumerate() {
            if index > 0 {
                f.write_str("\n\n")?;
            }
            f.write_str(&Renderer::plain().render(&[self.group(problem)]))?;
        }
        if self.problems.is_truncated() {
            f.write_str("\n\nThere are more problems than these.")?;
        }
        Ok(())
    }
}

impl<'a> Rendered<'a> {
    /// One problem, as annotate-snippets takes it.
    fn group(&self, problem: &'a Problem) -> Group<'a> {
        let name = OneLine(self.name).to_string();
        let detail = problem.detail().to_string();
        let path = problem.path();
        let excerpt = problem
            .location()
            .and_then(|location| Excerpt::new(self.text, location));

        // The detail goes under the value if there is one to point at, and in the title if not.
        let points_at_value = excerpt.is_some() && problem.rule() != "missing";
        let (title, label) = if path.is_empty() {
            (detail, None)
        } else if points_at_value {
            (format!("invalid `{path}`"), Some(detail))
        } else {
            (format!("`{path}` {detail}"), None)
        };
        let group = Group::with_title(Level::ERROR.primary_title(title));
        let group = match excerpt {
            Some(excerpt) => excerpt.add_to(group, name, label),
            None => group.element(Origin::path(name)),
        };
        group.elements(problem.help().map(|help| Level::HELP.message(help)))
    }
}

/// The line on which a value starts. Of a long line, it is only the part around the value.
struct Excerpt {
    location: Location,
    line: String,
    /// Where the value is in `line`.
    span: Range<usize>,
}

impl Excerpt {
    /// Returns `None` if the location does not fit `text`, which is then the wrong document.
    fn new(text: &str, location: Location) -> Option<Self> {
        let span = location.span();
        let before = last_line(text.get(..span.start)?);
        let value = first_line(text.get(span.clone())?);
        let is_value_complete = value.len() == span.len();
        let after = if is_value_complete {
            first_line(text.get(span.end..)?)
        } else {
            ""
        };

        let mut line = printable(before);
        let start = line.len();
        line += &printable(value);
        let end = line.len();
        line += &printable(after);
        Some(Self {
            location,
            line,
            span: start..end,
        })
    }

    fn add_to(self, group: Group<'_>, name: String, label: Option<String>) -> Group<'_> {
        let location = self.location;
        let column_in_excerpt = self.line[..self.span.start].chars().count() + 1;
        let snippet = Snippet::source(self.line)
            .line_start(location.line())
            .annotation(AnnotationKind::Primary.span(self.span).label(label));
        if column_in_excerpt == location.column() {
            return group.element(snippet.path(name));
        }
        // The start of the line is cut off, so the snippet would count the wrong column.
        let origin = Origin::path(name)
            .line(location.line())
            .char_column(location.column());
        group.element(snippet).element(origin)
    }
}

fn first_line(text: &str) -> &str {
    let text = &text[..floor_char_boundary(text, MAX_SHOWN_BYTES)];
    let line = text.split_once('\n').map_or(text, |(line, _)| line);
    line.trim_end_matches('\r')
}

fn last_line(text: &str) -> &str {
    let start = floor_char_boundary(text, text.len().saturating_sub(MAX_SHOWN_BYTES));
    let text = &text[start..];
    let line = text.rsplit_once('\n').map_or(text, |(_, line)| line);
    line.trim_start_matches('\u{feff}')
}

fn printable(text: &str) -> String {
    text.replace(|c| is_unsafe_to_print(c) && c != '\t', "\u{fffd}")
}
