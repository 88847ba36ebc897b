//! Answers a peer's spelling with ours, with the user's own values in it.

mod table;

use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;
use syn::{LitStr, Token, ext::IdentExt, parse::ParseStream};

use self::table::{Meaning, PEERS, Peer, Shape};
use super::{
    table::{ListContext, OPTIONS, Place},
    value::{read_all, skip_value},
};
use crate::{errors::Errors, lang::text};

pub struct Translation {
    pub message: String,
    /// The options to go on with.
    pub ours: TokenStream,
}

/// `None` unless this is a peer's option, in the peer's form.
pub fn translate(name: &Ident, argument: TokenStream, context: ListContext) -> Option<Translation> {
    if !matches!(context.within, None | Some("inner" | "keys")) {
        return None;
    }
    let entry = Entry::new(name.to_string(), argument);
    let mut answer = Answer::default();
    let peer = find(&entry, "")?;
    answer.add(&entry, peer);
    let ours = answer.options().join(", ");

    let first = ours
        .split(|c: char| c != '_' && !c.is_alphanumeric())
        .next()
        .unwrap_or_default();
    let is_here = context.find(first).is_some();
    if context.within.is_some() && !ours.is_empty() && !is_here {
        return None;
    }
    let place = match context.place {
        _ if is_here => "",
        Place::Record => " on the field",
        Place::Field => " on the struct",
    };
    let write = (!ours.is_empty()).then(|| format!("write `{ours}`{place}"));
    let fixes: Vec<String> = write.into_iter().chain(answer.advice).collect();
    let is_ours = OPTIONS.iter().any(|spec| spec.name == entry.name);
    let fault = match peer.shape {
        Shape::Saying(_) => format!("there is no option `{}`", entry.whole()),
        _ if is_ours => format!("`{name}` has another form here"),
        _ => format!("there is no option `{name}`"),
    };
    let stand_in = answer.can_fail.then(|| quote!(check = |_| true,));
    let ours: TokenStream = ours.parse().unwrap_or_default();
    Some(Translation {
        message: format!("{fault}: {}", fixes.join("; ")),
        ours: quote!(#stand_in #ours),
    })
}

/// `name`, `name = value` or `name(entry, ..)`. A value alone in a list has no name.
struct Entry {
    name: String,
    value: Option<TokenStream>,
    list: Vec<Self>,
    argument: TokenStream,
}

impl Entry {
    fn new(name: String, argument: TokenStream) -> Self {
        let mut entry = Self {
            name,
            value: None,
            list: Vec::new(),
            argument: argument.clone(),
        };
        let mut trees = argument.into_iter();
        match trees.next() {
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                read_all(group.stream(), &mut Errors::default(), |input, _| {
                    entry.read_list(input)
                });
            }
            Some(TokenTree::Punct(equals)) if equals.as_char() == '=' => {
                entry.value = Some(trees.collect())
            }
            _ => {}
        }
        entry
    }

    fn read_list(&mut self, input: ParseStream<'_>) {
        while !input.is_empty() {
            let name = if input.peek2(Token![::]) {
                None
            } else {
                Ident::parse_any(input).ok()
            };
            let rest = skip_value(input);
            self.list.push(match name {
                Some(name) => Self::new(name.to_string(), rest),
                None => Self::new(String::new(), quote!(= #rest)),
            });
            let _ = input.parse::<Option<Token![,]>>();
        }
    }

    /// The one value that it carries, however the peer wraps it: `f`, `(f)` or `(function = "f")`.
    fn payload(&self) -> Option<TokenStream> {
        let first = || {
            self.list
                .iter()
                .find(|entry| entry.name != "code")
                .or(self.list.first())
        };
        self.value.clone().or_else(|| {
            first().and_then(|first| first.value.clone().or_else(|| first.whole().parse().ok()))
        })
    }

    fn unquoted(&self) -> Option<String> {
        let payload = self.payload()?;
        Some(
            syn::parse2::<LitStr>(payload.clone())
                .map_or_else(|_| payload.to_string(), |string| string.value()),
        )
    }

    fn whole(&self) -> String {
        match &self.value {
            Some(value) => format!("{} = {value}", self.name),
            None => format!("{}{}", self.name, text(&self.argument)),
        }
    }
}

fn find(entry: &Entry, outer: &str) -> Option<&'static Peer> {
    let fits = |peer: &&Peer| match peer.shape {
        Shape::Any => true,
        Shape::Bare => entry.argument.is_empty(),
        Shape::Valued => entry.value.is_some(),
        Shape::Visibility => entry.value.is_some() || entry.argument.is_empty(),
        Shape::Saying(words) => {
            entry.value.is_some()
                && entry
                    .unquoted()
                    .is_some_and(|word| words.contains(&word.as_str()))
        }
        Shape::Starting(names) => entry
            .list
            .first()
            .is_some_and(|first| names.contains(&first.name.as_str())),
    };
    let named = |name: &str| {
        PEERS
            .iter()
            .filter(fits)
            .find(|peer| peer.names.contains(&name))
    };
    named(&format!("{outer}.{}", entry.name)).or_else(|| named(&entry.name))
}

#[derive(Default)]
struct Answer {
    written: Vec<String>,
    ranges: Vec<Range>,
    advice: Vec<String>,
    can_fail: bool,
}

struct Range {
    rule: &'static str,
    /// `min`, `max`, `message` and so on, with their values.
    parts: Vec<(String, String)>,
}

impl Answer {
    fn add(&mut self, entry: &Entry, peer: &Peer) {
        match peer.meaning {
            Meaning::Write(template) => self.write(template, entry),
            Meaning::Bounds(rule) => {
                let in_bytes = entry.list.iter().any(|part| part.name == "bytes");
                for part in &entry.list {
                    self.bound(if in_bytes { "len_bytes" } else { rule }, &part.name, part);
                }
                if entry.list.is_empty() {
                    self.bound(rule, "", entry);
                }
            }
            Meaning::Bound(rule, end) => self.bound(rule, end, entry),
            Meaning::Group if entry.list.is_empty() && entry.name != "setter" => {
                self.write("check = $", entry)
            }
            Meaning::Group if entry.list.is_empty() => self
                .advice
                .push("remove it, since every field has a `with_x`".to_owned()),
            Meaning::Group => {
                for inner in &entry.list {
                    match find(inner, &entry.name) {
                        Some(peer) => self.add(inner, peer),
                        None if inner.name == "default" && inner.value.is_some() => {
                            self.write("default = $", inner)
                        }
                        None if OPTIONS.iter().any(|spec| spec.name == inner.name) => {
                            self.written.push(inner.whole())
                        }
                        None => self
                            .advice
                            .push(format!("for `{}`, write `check = function`", inner.whole())),
                    }
                }
            }
            Meaning::Steps if entry.list.is_empty() => self.write("normalize = $", entry),
            Meaning::Steps => {
                let steps: Vec<String> = entry.list.iter().map(Entry::whole).collect();
                self.written
                    .push(format!("normalize({})", steps.join(", ")));
            }
            Meaning::Advice(advice) => self.advice.push(advice.to_owned()),
            Meaning::Test(advice) => {
                self.advice.push(advice.to_owned());
                self.can_fail = true;
            }
        }
    }

    fn write(&mut self, template: &str, entry: &Entry) {
        let string = entry
            .payload()
            .filter(|payload| syn::parse2::<LitStr>(payload.clone()).is_ok());
        self.written.push(match template.split_once(['$', '#']) {
            Some((before, after)) if template.contains('$') => {
                format!(
                    "{before}{}{after}",
                    entry.unquoted().unwrap_or_else(|| "..".to_owned())
                )
            }
            Some((before, after)) => {
                format!(
                    "{before}{}{after}",
                    string.map_or_else(|| "\"..\"".to_owned(), |string| string.to_string())
                )
            }
            None => template.to_owned(),
        });
    }

    fn bound(&mut self, rule: &'static str, name: &str, entry: &Entry) {
        if self.ranges.iter().all(|range| range.rule != rule) {
            self.ranges.push(Range {
                rule,
                parts: Vec::new(),
            });
        }
        let value = match (name, entry.payload()) {
            ("message" | "code", Some(reason)) => Some(reason.to_string()),
            (_, Some(payload)) if syn::parse2::<LitStr>(payload.clone()).is_err() => {
                Some(text(&payload))
            }
            _ => entry.unquoted(),
        };
        for range in self.ranges.iter_mut().filter(|range| range.rule == rule) {
            range
                .parts
                .extend(value.clone().map(|value| (name.to_owned(), value)));
        }
    }

    fn options(&self) -> Vec<String> {
        self.ranges
            .iter()
            .map(Range::option)
            .chain(self.written.iter().cloned())
            .collect()
    }
}

impl Range {
    fn option(&self) -> String {
        let rule = self.rule;
        let part = |name: &str| {
            self.parts
                .iter()
                .find(|(part, _)| part == name)
                .map(|(_, value)| value.as_str())
        };
        let end = match (part("max"), part("exclusive_max")) {
            (Some(max), _) => format!("..={max}"),
            (None, max) => format!("..{}", max.unwrap_or_default()),
        };
        let range = match (part(""), part("equal"), part("exclusive_min")) {
            (Some(whole), ..) => whole.to_owned(),
            (_, Some(equal), _) if rule == "range" => format!("{equal}..={equal}"),
            (_, Some(equal), _) => equal.to_owned(),
            (.., Some(below)) => match below.parse::<i64>() {
                Ok(integer) => format!("{}{end}", i128::from(integer) + 1),
                // No range leaves out its start.
                Err(_) if end == ".." => return format!("check = |value| *value > {below}"),
                Err(_) => {
                    return format!("{rule} = {below}{end}, check = |value| *value > {below}");
                }
            },
            _ if self.parts.is_empty() => "1..=20".to_owned(),
            _ => format!("{}{end}", part("min").unwrap_or_default()),
        };
        let settings = [("message", "reason"), ("code", "code")];
        let settings: String = settings
            .iter()
            .filter_map(|(theirs, ours)| Some(format!(", {ours} = {}", part(theirs)?)))
            .collect();
        if settings.is_empty() {
            format!("{rule} = {range}")
        } else {
            format!("{rule}({range}{settings})")
        }
    }
}
