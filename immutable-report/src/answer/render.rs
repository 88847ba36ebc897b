//! Problems under their lines.

use std::{fmt, ops::Range};

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{
    Problem, Problems,
    path::boundary,
    problem::{OneLine, breaks_out},
};

/// How much of a line is shown on each side of a value, and of the value.
const REACH: usize = 200;

impl Problems {
    /// Each problem's [`detail`](Problem::detail) under its line of `text`, the document, as rustc shows errors. `name` is
    /// the file's. Unlike all else here, it quotes the document.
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
            write!(
                f,
                "{}{}",
                if index == 0 { "" } else { "\n\n" },
                Renderer::plain().render(&[self.group(problem)])
            )?;
        }
        if self.problems.is_truncated() {
            f.write_str("\n\nThere are more problems than these.")?;
        }
        Ok(())
    }
}

impl<'a> Rendered<'a> {
    fn group(&self, problem: &'a Problem) -> Group<'a> {
        let (name, detail) = (OneLine(self.name).to_string(), problem.detail().to_string());
        let place = problem
            .location()
            .and_then(|location| Some((location, self.excerpt(location.span())?)));
        let title = match (problem.path(), &place) {
            ("", _) => detail.clone(),
            (path, Some(_)) if problem.rule() != "missing" => format!("invalid `{path}`"),
            (path, _) => format!("`{path}` {detail}"),
        };
        let label = (!title.ends_with(&detail)).then_some(detail);
        let mut group = Group::with_title(Level::ERROR.primary_title(title));
        group = match place {
            Some((location, (line, span))) => {
                let is_whole = line[..span.start].chars().count() + 1 == location.column();
                let snippet = Snippet::source(line)
                    .line_start(location.line())
                    .annotation(AnnotationKind::Primary.span(span).label(label));
                // A snippet counts its own column, which is wrong where the start of the line is cut off.
                let origin = Origin::path(name.clone())
                    .line(location.line())
                    .char_column(location.column());
                if is_whole {
                    group.element(snippet.path(name))
                } else {
                    group.element(snippet).element(origin)
                }
            }
            None => group.element(Origin::path(name)),
        };
        group.elements(problem.help().map(|help| Level::HELP.message(help)))
    }

    /// The line on which `span` starts, or its part round there, and the span in that. `None` if the text is another.
    fn excerpt(&self, span: Range<usize>) -> Option<(String, Range<usize>)> {
        let (before, inside, after) = (
            self.text.get(..span.start)?,
            self.text.get(span.clone())?,
            self.text.get(span.end..)?,
        );
        let before = &before[boundary(before, before.len().saturating_sub(REACH))..];
        let before = before.rsplit('\n').next()?.trim_start_matches('\u{feff}');
        let first_line = |text: &'a str| {
            text[..boundary(text, REACH)]
                .split('\n')
                .next()
                .unwrap_or_default()
                .trim_end_matches('\r')
        };
        let shown = first_line(inside);
        let after = if shown.len() == inside.len() {
            first_line(after)
        } else {
            ""
        };
        let [before, shown, after] = [before, shown, after]
            .map(|text| text.replace(|c| breaks_out(c) && c != '\t', "\u{fffd}"));
        Some((
            format!("{before}{shown}{after}"),
            before.len()..before.len() + shown.len(),
        ))
    }
}
