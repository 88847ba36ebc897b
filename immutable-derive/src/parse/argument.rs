//! Reads what follows an option's name: nothing, `= value` or `(..)`.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use syn::{Lit, Token, parse::ParseStream};

use super::{
    options::Opt,
    reader::Reader,
    stream::{at_end, at_name, peek_parentheses, read_all, skip_comma, skip_equals, skip_value},
    table::{Key, Kind, List, ListContext, RULES, Spec},
    value,
};
use crate::{errors::Errors, lang::text};

impl Reader<'_> {
    /// `span` is that of the option's name, which has been read.
    pub(super) fn read_argument(
        &mut self,
        input: ParseStream<'_>,
        spec: &'static Spec,
        span: Span,
    ) -> Opt {
        let name = spec.name;
        let mut opt = Opt::new(spec, span);
        if spec.bare && at_end(input) {
            return opt;
        }
        if let Some(kind) = spec.value
            && at_value(input)
        {
            skip_equals(input);
            self.read_value(input, kind, &mut opt);
        } else if let Some(list) = spec.list
            && let Some(group) = peek_parentheses(input)
        {
            let _ = input.parse::<TokenTree>();
            self.read_list(&group, list, &mut opt);
            if !at_end(input) {
                self.errors
                    .at(input.span(), format!("expected a comma after `{name}(..)`"));
                if !at_name(input) {
                    skip_value(input);
                }
            }
        } else if at_name(input) {
            self.errors
                .at(input.span(), format!("expected a comma after `{name}`"));
            opt.is_broken = !spec.bare;
        } else if let Some(kind) = spec.value
            && let Some(group) = peek_parentheses(input)
        {
            skip_value(input);
            self.read_value_in_parentheses(&group, kind, &mut opt);
        } else {
            self.report_wrong_form(&skip_value(input), &opt);
            opt.is_broken = true;
        }
        opt
    }

    fn read_value(&mut self, input: ParseStream<'_>, kind: Kind, opt: &mut Opt) {
        match value::read(input, kind, opt.spec, self.context.place, self.errors) {
            Some(value) => opt.values.push(value),
            None => opt.is_broken = true,
        }
    }

    /// Reports `name(value)`, and reads it as `name = value`.
    fn read_value_in_parentheses(&mut self, group: &Group, kind: Kind, opt: &mut Opt) {
        let name = opt.spec.name;
        let written = text(&group.stream());
        self.errors.at(
            opt.span,
            format!("`{name}` takes its value after `=`: write `{name} = {written}`"),
        );

        let place = self.context.place;
        let mut ignored = Errors::default();
        read_all(group.stream(), &mut ignored, &mut |input, errors| {
            if let Some(value) = value::read(input, kind, opt.spec, place, errors) {
                opt.values.push(value);
            }
        });
        opt.is_broken = opt.values.is_empty();
    }

    /// Reports an argument in a form that the option does not have, or a missing one.
    fn report_wrong_form(&mut self, argument: &TokenStream, opt: &Opt) {
        let spec = opt.spec;
        let Spec { name, example, .. } = spec;
        let written = text(argument);
        let is_flag = spec.bare && matches!(spec.list, None | Some(List::Settings(_)));
        let is_bool = matches!(
            written.as_str(),
            "=true" | "=false" | "=\"true\"" | "=\"false\""
        );

        // `normalize` takes a value too, but its example shows the list.
        if spec.value.is_some() && spec.key != Key::Normalize {
            self.errors.at(
                opt.span,
                format!("`{name}` needs `=` and a value, as in `{example}`"),
            );
        } else if spec.bare && spec.key.is_rule() && written.starts_with("=\"") {
            let reason = &written[1..];
            self.errors.over(
                argument,
                format!("`{name}` takes no value: write `{name}(reason = {reason})`"),
            );
        } else if spec.key == Key::Draft && !spec.bare {
            self.errors.at(
                opt.span,
                "`draft` goes on the struct; on a field it only takes attributes, as in \
                 `draft(attr(arg(long)))`",
            );
            self.misplaced.0.push(Opt::new(spec, opt.span));
        } else if is_flag || (spec.bare && is_bool) {
            let fix = if written.contains("false") {
                "remove it".to_owned()
            } else {
                format!("write `{name}` alone")
            };
            self.errors
                .over(argument, format!("`{name}` takes no value: {fix}"));
        } else {
            self.errors.at(
                opt.span,
                format!("`{name}` needs a list, as in `{example}`"),
            );
        }
    }

    /// Reads the contents of an option's parentheses.
    fn read_list(&mut self, group: &Group, list: List, opt: &mut Opt) {
        let specs = match list {
            List::Options(specs) | List::Settings(specs) => specs,
            List::Traits(specs) => specs(),
            List::Rules | List::Items(_) => RULES,
        };
        let context = ListContext {
            specs,
            place: self.context.place,
            within: Some(opt.spec.name),
        };
        let misplaced = &mut *self.misplaced;
        read_all(group.stream(), self.errors, &mut |input, errors| {
            let mut reader = Reader {
                context,
                errors,
                misplaced,
            };
            if let List::Items(kind) = list {
                reader.read_items(input, kind, group.span(), opt);
            } else if let List::Settings(_) = list
                && let Some(kind) = opt.spec.value
            {
                reader.read_leading_value(input, kind, opt);
            }
            reader.read_options(input, &mut opt.nested);
        });
        // Nothing is left if all that the list held was a mistake.
        opt.is_broken |= opt.values.is_empty() && opt.nested.is_empty();
    }

    /// Reads a list of values, such as the types of `trust(A, B)`.
    fn read_items(&mut self, input: ParseStream<'_>, kind: Kind, list_span: Span, opt: &mut Opt) {
        let Spec { name, example, .. } = opt.spec;
        while !input.is_empty() {
            if at_end(input) {
                self.errors.at(
                    list_span,
                    format!("`{name}` has an extra comma: write it as in `{example}`"),
                );
            } else {
                self.read_value(input, kind, opt);
            }
            skip_comma(input);
        }
    }

    /// Reads the value that comes before the settings: the `1..` of `len(1.., reason = "..")`.
    fn read_leading_value(&mut self, input: ParseStream<'_>, kind: Kind, opt: &mut Opt) {
        let Spec { name, example, .. } = opt.spec;
        let at_setting = at_name(input) && input.peek2(Token![=]) && !input.peek2(Token![==]);
        if at_end(input) || at_setting {
            self.errors.at(
                opt.span,
                format!("`{name}` needs its value first, as in `{example}`"),
            );
            opt.is_broken = true;
            let _ = input.parse::<TokenStream>();
        } else if kind == Kind::Choices && input.peek(Lit) {
            let choices = input.parse::<TokenStream>().unwrap_or_default();
            let message = format!(
                "`{name}` takes a list in square brackets: write `{name} = [{}]`",
                text(&choices)
            );
            self.errors.over(&choices, message);
        } else {
            self.read_value(input, kind, opt);
            skip_comma(input);
        }
    }
}

/// Whether a `=` comes next, with something after it.
fn at_value(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    skip_equals(&ahead) && !at_end(&ahead)
}
