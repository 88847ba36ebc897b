//! Helps users who come from another library. An option of that library gets an error that shows
//! our equivalent, with the user's own values in it:
//!
//! ```text
//! #[immutable(length(min = 1, max = 20))]
//! error: there is no option `length`: write `len = 1..=20`
//! ```

mod foreign_option;
mod range;
mod table;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use self::{
    foreign_option::ForeignOption,
    range::RangeParts,
    table::{Form, Meaning},
};
use super::{
    stream::as_string,
    suggest::is_our_option,
    table::{ListContext, Place},
};
use crate::lang::text;

pub struct Translation {
    pub message: String,
    /// Our options that mean the same. Parsing continues with these.
    pub ours: TokenStream,
}

/// `None` unless this is another library's option, in the form that it has there.
pub fn translate(name: &Ident, argument: TokenStream, context: ListContext) -> Option<Translation> {
    if !matches!(context.within, None | Some("inner" | "keys")) {
        return None;
    }
    let option = ForeignOption::new(name.to_string(), argument);
    let row = table::find(&option, "")?;
    let mut equivalent = Equivalent::default();
    equivalent.add(&option, row.meaning);
    let ours = equivalent.options_as_text();

    let mut fixes = Vec::new();
    if !ours.is_empty() {
        let goes_here = context.find(first_word(&ours)).is_some();
        if goes_here {
            fixes.push(format!("write `{ours}`"));
        } else if context.within.is_some() {
            return None;
        } else if context.place == Place::Record {
            fixes.push(format!("write `{ours}` on the field"));
        } else {
            fixes.push(format!("write `{ours}` on the struct"));
        }
    }
    fixes.append(&mut equivalent.advice);

    let problem = if matches!(row.form, Form::ValueIn(_)) {
        format!("there is no option `{}`", option.as_text())
    } else if is_our_option(&option.name) {
        format!("`{name}` is written differently in this library")
    } else {
        format!("there is no option `{name}`")
    };
    let mut ours: TokenStream = ours.parse().unwrap_or_default();
    if equivalent.can_fail {
        // A check that always passes gives the record the `try_` methods that its callers expect.
        ours = quote!(check = |_| true, #ours);
    }
    Some(Translation {
        message: format!("{problem}: {}", fixes.join("; ")),
        ours,
    })
}

fn first_word(text: &str) -> &str {
    for (index, c) in text.char_indices() {
        if c != '_' && !c.is_alphanumeric() {
            return &text[..index];
        }
    }
    text
}

/// What to write in place of a foreign option, gathered from all its parts.
#[derive(Default)]
struct Equivalent {
    /// Our rules that take a range. Several foreign options may each give one end.
    ranges: Vec<RangeParts>,
    /// Our other options, as text.
    options: Vec<String>,
    /// What to do about the parts for which we have no option.
    advice: Vec<String>,
    /// Whether one of those parts is a check.
    can_fail: bool,
}

impl Equivalent {
    fn add(&mut self, option: &ForeignOption, meaning: Meaning) {
        match meaning {
            Meaning::Write(template) => self.write(template, option),
            Meaning::Bounds(rule) => self.add_bounds(rule, option),
            Meaning::Bound(rule, end) => self.add_bound(rule, end, option),
            Meaning::Group => self.add_group(option),
            Meaning::Normalizers => self.add_normalizers(option),
            Meaning::Advice(advice) => self.advice.push(advice.to_owned()),
            Meaning::CheckAdvice(advice) => {
                self.advice.push(advice.to_owned());
                self.can_fail = true;
            }
        }
    }

    /// Adds a template of [`Meaning::Write`], with the user's value in it.
    fn write(&mut self, template: &str, option: &ForeignOption) {
        if template.contains('$') {
            let value = option.unquoted_payload().unwrap_or("..".to_owned());
            self.options.push(template.replace("$", &value));
            return;
        }
        let string = match option.payload() {
            Some(payload) if as_string(&payload).is_some() => payload.to_string(),
            _ => "\"..\"".to_owned(),
        };
        self.options.push(template.replace("#", &string));
    }

    /// Adds a list of options, such as `validate(email, length(min = 1))`.
    fn add_group(&mut self, group: &ForeignOption) {
        if group.list.is_empty() && group.name == "setter" {
            self.advice
                .push("remove it, since every field has a `with_x`".to_owned());
        } else if group.list.is_empty() {
            self.write("check = $", group);
        }
        for option in &group.list {
            if let Some(row) = table::find(option, &group.name) {
                self.add(option, row.meaning);
            } else if option.name == "default" && option.value.is_some() {
                self.write("default = $", option);
            } else if is_our_option(&option.name) {
                self.options.push(option.as_text());
            } else {
                self.advice.push(format!(
                    "for `{}`, write `check = function`",
                    option.as_text()
                ));
            }
        }
    }

    fn add_normalizers(&mut self, option: &ForeignOption) {
        if option.list.is_empty() {
            self.write("normalize = $", option);
            return;
        }
        let mut steps = Vec::new();
        for step in &option.list {
            steps.push(step.as_text());
        }
        self.options
            .push(format!("normalize({})", steps.join(", ")));
    }

    /// Adds `length(min = 1, max = 20)`, or `length = 1..=20`.
    fn add_bounds(&mut self, mut rule: &'static str, option: &ForeignOption) {
        if option.list.is_empty() {
            self.add_bound(rule, "", option);
        }
        for part in &option.list {
            if part.name == "bytes" {
                rule = "len_bytes";
            }
        }
        for part in &option.list {
            self.add_bound(rule, &part.name, part);
        }
    }

    /// Adds the value of `option` to the range of `rule`, as the part called `part`.
    fn add_bound(&mut self, rule: &'static str, part: &str, option: &ForeignOption) {
        let value = match option.payload() {
            Some(payload) if part == "message" || part == "code" => Some(payload.to_string()),
            Some(payload) if as_string(&payload).is_none() => Some(text(&payload)),
            _ => option.unquoted_payload(),
        };
        for range in &mut self.ranges {
            if range.rule == rule {
                range.add(part, value);
                return;
            }
        }
        let mut range = RangeParts::new(rule);
        range.add(part, value);
        self.ranges.push(range);
    }

    fn options_as_text(&self) -> String {
        let mut options = Vec::new();
        for range in &self.ranges {
            options.push(range.as_option());
        }
        for option in &self.options {
            options.push(option.clone());
        }
        options.join(", ")
    }
}
