//! An editor's undo history, whose versions share all that an edit did not touch:
//! `cargo run --example undo`.

use std::{collections::HashSet, mem, ptr};

use immutable_core::{Invalid, frozen};

#[frozen(shared)]
#[derive(Clone)]
#[immutable(into, draft)]
struct Paragraph {
    #[immutable(len = 1..)]
    text: String,
}

#[frozen(shared)]
#[derive(Clone)]
#[immutable(into, draft)]
struct Document {
    title: String,
    #[immutable(nested(shared))]
    paragraphs: Vec<Paragraph>,
}

struct Editor {
    current: Document,
    history: Vec<Document>,
}

impl Editor {
    /// A failed edit leaves the editor as it was.
    fn edit(&mut self, change: impl FnOnce(&mut DocumentDraft)) -> Result<(), Invalid> {
        // The clone copies one pointer. The edit then copies the list of pointers to paragraphs,
        // and only those paragraphs that it writes to.
        let next = self.current.clone().try_edit(change)?;
        self.history.push(mem::replace(&mut self.current, next));
        Ok(())
    }

    fn undo(&mut self) {
        if let Some(previous) = self.history.pop() {
            self.current = previous;
        }
    }

    fn report(&self, step: &str) {
        let all: Vec<&Paragraph> = self
            .history
            .iter()
            .chain([&self.current])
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
            "{step:<8} {:<7} versions: {}, showing {shown:>6} bytes of text, \
             of which {stored} are stored",
            self.current.title,
            self.history.len() + 1,
        );
    }
}

fn main() -> Result<(), Invalid> {
    let mut paragraphs = Vec::new();
    for _ in 0..100 {
        paragraphs.push(Paragraph::try_new("word ".repeat(80))?);
    }
    let mut editor = Editor {
        current: Document::try_new("Draft", paragraphs)?,
        history: Vec::new(),
    };
    editor.report("open");

    editor.edit(|document| document.title = "Final".to_owned())?;
    editor.report("rename");

    let ending = Paragraph::try_new("The end.")?;
    editor.edit(|document| document.paragraphs.push(ending.into()))?;
    editor.report("append");

    editor.edit(|document| document.paragraphs[0].text.push_str("And more."))?;
    editor.report("extend");

    if let Err(error) = editor.edit(|document| document.paragraphs[7].text.clear()) {
        println!("rejected {error}");
    }

    editor.undo();
    editor.report("undo");
    Ok(())
}
