//! Turns another library's `min = 1, max = 20` into one of our rules with a range.

pub struct RangeParts {
    /// The name of our rule.
    pub rule: &'static str,
    /// `min`, `max`, `message` and so on, with their values. A whole range has an empty name.
    parts: Vec<(String, String)>,
}

impl RangeParts {
    pub fn new(rule: &'static str) -> Self {
        Self {
            rule,
            parts: Vec::new(),
        }
    }

    pub fn add(&mut self, name: &str, value: Option<String>) {
        if let Some(value) = value {
            self.parts.push((name.to_owned(), value));
        }
    }

    fn get(&self, wanted: &str) -> Option<&str> {
        for (name, value) in &self.parts {
            if name == wanted {
                return Some(value);
            }
        }
        None
    }

    /// `len = 1..=20`, or `len(1..=20, reason = "..")`.
    pub fn as_option(&self) -> String {
        let rule = self.rule;
        let end = match self.get("max") {
            Some(max) => format!("..={max}"),
            None => format!("..{}", self.get("exclusive_max").unwrap_or("")),
        };
        let range = if self.parts.is_empty() {
            // The user gave no values, so this is only an example.
            "1..=20".to_owned()
        } else if let Some(whole) = self.get("") {
            whole.to_owned()
        } else if let Some(equal) = self.get("equal") {
            // Only a length may be one exact number.
            if rule == "range" {
                format!("{equal}..={equal}")
            } else {
                equal.to_owned()
            }
        } else if let Some(excluded) = self.get("exclusive_min") {
            let Ok(integer) = excluded.parse::<i64>() else {
                return self.with_excluded_start(excluded, &end);
            };
            format!("{}{end}", i128::from(integer) + 1)
        } else {
            format!("{}{end}", self.get("min").unwrap_or(""))
        };

        let mut settings = String::new();
        if let Some(message) = self.get("message") {
            settings.push_str(&format!(", reason = {message}"));
        }
        if let Some(code) = self.get("code") {
            settings.push_str(&format!(", code = {code}"));
        }
        if settings.is_empty() {
            format!("{rule} = {range}")
        } else {
            format!("{rule}({range}{settings})")
        }
    }

    /// A Rust range always includes its start, so excluding it takes a `check`.
    fn with_excluded_start(&self, start: &str, end: &str) -> String {
        let check = format!("check = |value| *value > {start}");
        if end == ".." {
            check
        } else {
            format!("{} = {start}{end}, {check}", self.rule)
        }
    }
}
