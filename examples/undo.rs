//! An editor's undo history, whose versions share all that an edit did not touch:
//! `cargo run --example undo`.

use std::{collections::HashSet, ptr};

use immutable_core::{Var, frozen};

#[frozen(shared)]
#[derive(Clone)]
#[immutable(into)]
struct Paragraph {
    text: String,
}

#[frozen(shared)]
#[derive(Clone)]
#[immutable(into, map)]
struct Document {
    title: String,
    #[immutable(each = paragraph)]
    paragraphs: Vec<Paragraph>,
}

struct Editor {
    current: Var<Document>,
    history: Vec<Document>,
}

impl Editor {
    fn apply(&mut self, edit: impl FnOnce(Document) -> Document) {
        // The clone copies one pointer. The edit then copies the list of paragraphs, and not their text.
        self.history.push(Document::clone(&self.current));
        self.current.update(edit);
    }

    fn undo(&mut self) {
        if let Some(previous) = self.history.pop() {
            self.current = Var::new(previous);
        }
    }

    fn report(&self, step: &str) {
        let all: Vec<&Paragraph> = self
            .history
            .iter()
            .chain([&*self.current])
            .flat_map(Document::paragraphs)
            .collect();
        let mut seen: HashSet<*const ParagraphDraft> = HashSet::new();
        let stored: usize = all
            .iter()
            .filter(|paragraph| seen.insert(ptr::from_ref::<ParagraphDraft>(paragraph)))
            .map(|paragraph| paragraph.text.len())
            .sum();
        let shown: usize = all.iter().map(|paragraph| paragraph.text.len()).sum();
        println!(
            "{step:<8} {:<7} versions: {}, showing {shown:>6} bytes of text, of which {stored} are stored",
            self.current.title,
            self.history.len() + 1,
        );
    }
}

fn main() {
    let paragraphs: Vec<Paragraph> = (0..100)
        .map(|_| Paragraph::new("word ".repeat(80)))
        .collect();
    let mut editor = Editor {
        current: Var::new(Document::new("Draft", paragraphs)),
        history: Vec::new(),
    };
    editor.report("open");

    editor.apply(|document| document.with_title("Final"));
    editor.report("rename");
    editor.apply(|document| document.with_paragraph(Paragraph::new("The end.")));
    editor.report("append");
    editor.apply(|document| {
        document.map_paragraphs(|mut paragraphs| {
            paragraphs[0] = Paragraph::new("A better start.");
            paragraphs
        })
    });
    editor.report("rewrite");
    editor.undo();
    editor.report("undo");
}
