//! The cause that is given for broken syntax is the real one, and nothing else is called broken.
//!
//! These tests also notice if serde_json or toml changes a message that the report relies on.
#![allow(dead_code)]

use std::{collections::BTreeMap, fmt};

use immutable_core::{
    Immutable, frozen,
    report::{self, Problems},
};
use serde::{
    Deserialize,
    de::{self, IgnoredAny, value::MapDeserializer},
};
use serde_json::Value;

use crate::{in_json, in_toml, listed};

#[frozen]
#[derive(Debug, Deserialize)]
struct Server {
    #[immutable(range = 1..)]
    port: u16,
    load: Option<f64>,
    name: Option<String>,
}

/// Checks that each document has one problem with this cause. `▸` marks where it must point.
#[track_caller]
fn check(read: fn(&str) -> Problems, cause: &str, documents: &[&str]) {
    for marked in documents {
        let problems = read(&marked.replace('▸', ""));
        let [problem] = problems.iter().as_slice() else {
            panic!("{marked}: {problems}");
        };
        let message = problem.message();
        let (actual, _) = message.rsplit_once(" at line ").unwrap();
        assert_eq!(actual, format!("the document {cause}"), "{marked}");
        assert_eq!(problem.rule(), "syntax");
        if let Some(offset) = marked.find('▸') {
            assert_eq!(problem.location().unwrap().span().start, offset, "{marked}");
        }
    }
}

fn json(text: &str) -> Problems {
    report::from_json::<Value>(text).unwrap_err()
}

fn toml(text: &str) -> Problems {
    report::from_toml::<toml::Table>(text).unwrap_err()
}

fn explain_json<T: de::DeserializeOwned>(text: &str) -> Result<T, Problems> {
    serde_json::from_str(text)
        .map_err(|error| report::explain::<T>(error, serde_json::from_str(text)))
}

#[test]
fn text_without_quotes() {
    let cause = "has text without quotes";
    let words = [
        "warn",
        "info",
        "trace",
        "none",
        "no",
        "fatal",
        "t",
        "é",
        "it's",
        "10.0.0.1",
        "30s",
        "-v",
        "/srv/shop",
        "./shop",
        "~/shop",
        "//host/share",
        "/*.rs",
        r"C:\shop",
        "a@b.test",
        "https://x.test/a?b=c",
        "03/04/2021",
        "two words",
    ];
    for word in words {
        check(
            json,
            cause,
            &[
                &format!("{{\"a\": ▸{word}}}"),
                &format!("{{\"a\": ▸{word}\n}}"),
            ],
        );
        check(
            toml,
            cause,
            &[
                &format!("a = ▸{word}"),
                &format!("a = ▸{word} # b\r\nc = info"),
            ],
        );
    }
    check(json, cause, &["[1, ▸no]", "[▸#fff]"]);
    check(
        toml,
        cause,
        &[
            "a = [▸info, trace]",
            "a = [\n  ▸info,\n]",
            "a = { b = ▸none }",
        ],
    );
    check(
        json,
        "has a date without quotes",
        &["[▸2021-03-04]", "[▸2021-03-04T10:00:00Z]"],
    );
    check(
        json,
        "has a key without quotes",
        &["{▸a: 1}", "{\"a\": 1, ▸name : 2}"],
    );
    check(
        json,
        "has a word without quotes that is not `true`, `false` or `null`",
        &["[▸True]", "[▸None]", "[▸NaN]", "[▸-Infinity]"],
    );
}

#[test]
fn comments() {
    check(
        json,
        "has a comment, which JSON does not allow,",
        &[
            "▸// a\n{}",
            "[\"é\", ▸/* a */]",
            "[1 ▸//a\n]",
            "[1, ▸//a\n2]",
            "{\"a\": ▸/* b */ 1}",
            "{\"a\": 1, ▸#b\n}",
            "{\n  ▸; a\n}",
            "{\n  ▸-- a\n}",
            "▸<!-- a -->",
            "{} ▸# a",
        ],
    );
    check(
        toml,
        "has a comment that does not start with `#`",
        &[
            "▸// a\nb = 1",
            "▸//a",
            "▸; a = 1",
            "▸/* a */",
            "▸-- a",
            "\u{feff}▸// a",
            "[a] ▸// b",
            "a = 1 ▸// b",
            "a = 1 ▸; b",
            "a = true ▸/* b */",
            "a = 'x // y' ▸// b\r\n",
            "a = [1, ▸// b, c\n2]",
            "a = [\n  ▸// b\n  2]",
            "a = info\n▸// b",
        ],
    );
}

#[test]
fn backslashes() {
    let cause = r"has an invalid escape (write a backslash as `\\`)";
    for text in [
        r#""C:▸\path\to""#,
        r#""C:▸\Users""#,
        r#""C:▸\users""#,
        r#""\\ ▸\d+ // a""#,
    ] {
        check(json, cause, &[&format!("[{text}]")]);
        check(toml, cause, &[&format!("a = {text}")]);
    }
    check(toml, cause, &[r#"a = "https:▸\/\/x.test""#]);
}

#[test]
fn invisible_characters() {
    let space = "has a no-break space";
    check(
        json,
        space,
        &[
            "{\"a\":▸\u{a0}1}",
            "{\n▸\u{a0}\u{a0}\"a\": 1}",
            "[1▸\u{202f}]",
        ],
    );
    check(
        toml,
        space,
        &[
            "a =▸\u{a0}1",
            "a▸\u{a0}=\u{a0}1",
            "a = 1▸\u{a0}# b",
            "a = '\u{a0}'▸\u{a0}",
            "▸\u{a0}\n",
        ],
    );
    check(json, "has a zero-width space", &["[▸\u{200b}1]"]);
    check(
        toml,
        "has a space that is not a plain one",
        &["a =▸\u{3000}1"],
    );
    check(json, "has a byte order mark", &["[▸\u{feff}1]"]);
    check(toml, "has a byte order mark", &["a = 1\n▸\u{feff}b = 1"]);
}

#[test]
fn quotes_and_commas() {
    check(
        json,
        "has a wrong quote, where JSON has only `\"`,",
        &["{▸'a': 1}", "[▸“a”]"],
    );
    check(
        toml,
        "has a wrong quote, where TOML has only `\"` and `'`,",
        &["a = ▸“b”"],
    );
    let comma = "has a trailing comma";
    check(
        json,
        comma,
        &["[1▸,\n ]", "{\"é\": 1 ▸,\r\n}", "\u{feff}[1▸,]", "{}▸,\n"],
    );
    check(toml, comma, &["a = 1▸,", "a = 'b'▸, # c\n"]);
}

#[test]
fn size_and_depth() {
    assert_eq!(json(" \n").to_string(), "the document is empty");
    check(json, "ends too early", &["[1,", "[\"a // b", "[\n▸"]);
    check(
        json,
        "is nested too deep",
        &[&format!("{}▸[[[", "[".repeat(127))],
    );
    check(
        toml,
        "is nested too deep",
        &[&format!("a = {}", "[".repeat(500))],
    );
    check(
        toml,
        "is nested too deep",
        &[&format!("{}a = 1", "a.".repeat(500))],
    );
    check(
        toml,
        "has a number that is too big",
        &["a = ▸1e999", &format!("a = {}", "9".repeat(50))],
    );
    check(
        toml,
        "has a number with no digits",
        &["a = ▸0x", "a = [▸0b]"],
    );
}

#[test]
fn without_proof_the_cause_is_the_parsers_own() {
    let documents = [
        "[01]",
        "[1.]",
        "[+1]",
        "[0x1f]",
        "[1 2]",
        "[1 a]",
        "[1; 2]",
        "[true: 1]",
        "[,]",
        "{\"a\" 1}",
        "{\"a\": }",
        "[\"a\"b\"]",
        "[\"a, b\tc\"]",
        "[\"\u{a0}\n\"]",
        "[\"\\\\\n\"]",
        "[\"\\ud83d\"]",
        "[1e999]",
        "a=1&b=2",
    ];
    for text in documents {
        let error = serde_json::from_str::<Value>(text).unwrap_err().to_string();
        let (own, _) = error.split_once(" at line ").unwrap();
        check(json, &format!("is malformed ({own})"), &[text]);
    }
    let documents = [
        "a = 01",
        "a = .5",
        "a = 0xZZ",
        "a = True",
        "a = 2021-13-04",
        "a = 1;",
        "a = 1\na = 2",
        "[a]\n[a]",
        "/srv = 1",
        "a: 1",
        "a = \"b, c // d\n",
        "a = 'C:\\\n",
        "a = '\u{a0}\n",
        "a = \"b, c\u{1}, d\"",
        "a = 1 # b // c\u{1}",
        "a = '''\nb // c'''\nd\n",
        "a = [1,,\n2 3]",
    ];
    for text in documents {
        let error = toml::from_str::<toml::Table>(text).unwrap_err();
        check(
            toml,
            &format!("is malformed ({})", error.message()),
            &[text],
        );
    }
}

#[test]
fn a_value_that_serde_json_skips_hides_no_problem() {
    let deep = format!("{}{}", "[".repeat(500), "]".repeat(500));
    for ignored in [
        "1e999",
        r#""\ud83d""#,
        r#"[{}, {"\udc00": [-1e999, "é"]}, []]"#,
        &deep,
    ] {
        let text = |port| format!("\u{feff}{{\"note\": {ignored}, \"port\": {port}}}");
        assert!(report::from_json::<Server>(&text(1)).is_ok());
        let text = text(0);
        let problems = report::from_json::<Server>(&text).unwrap_err();
        let location = problems.iter().next().unwrap().location().unwrap();
        assert_eq!(&text[location.span()], "0");
        assert_eq!(in_json::<Server>(&text), ["port range"]);
    }
    // `explain` does not have the text, and so cannot get past the value.
    let text = r#"{"note": 1e999, "port": 0}"#;
    assert_eq!(listed(explain_json::<Server>(text)), [" other"]);
}

#[test]
fn a_skipped_value_is_not_blamed_for_broken_syntax_elsewhere() {
    let read = |text: &str| report::from_json::<Server>(text).unwrap_err();
    check(
        read,
        "is malformed (number out of range)",
        &[r#"{"load": 1e99▸9}"#, r#"{"note": 1e999, "load": 1e99▸9}"#],
    );
    check(
        read,
        "has a trailing comma",
        &[r#"{"note": 1e999, "port": 1▸,}"#],
    );
}

#[test]
fn explain_recognises_each_of_serde_jsons_syntax_errors() {
    let ends = [
        "",
        "}}",
        ",}",
        ",1}",
        " 1}",
        r#","a" 1}"#,
        r#","a":nul}"#,
        r#","a":01}"#,
        r#","a":"\q"}"#,
        ",\"a\":\"\n\"}",
    ];
    for end in ends {
        // The type fails first on the port, so the two errors differ.
        let text = format!(r#"{{"port": "a"{end}"#);
        assert_eq!(listed(explain_json::<Server>(&text)), [" syntax"], "{text}");
    }
    assert_eq!(
        explain_json::<Server>("{\"port\": 1,}")
            .unwrap_err()
            .to_string(),
        "the document has a trailing comma at line 1 column 12"
    );
}

#[test]
fn explain_recognises_the_strict_formats() {
    // In a loose format, a number might be read as the string.
    let json = explain_json::<Server>(r#"{"port": 1, "name": 1}"#);
    assert_eq!(listed(json), ["name type"]);
    assert_eq!(in_toml::<Server>("port = 1\nname = 1"), ["name type"]);
}

#[test]
fn a_format_is_not_recognised_by_the_wording_of_its_errors() {
    /// Words its errors as toml does.
    #[derive(Debug)]
    struct LineError(String);
    impl fmt::Display for LineError {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            writeln!(f, "{}", self.0)
        }
    }
    impl std::error::Error for LineError {}
    impl de::Error for LineError {
        fn custom<T: fmt::Display>(message: T) -> Self {
            Self(message.to_string())
        }
    }
    let input = || MapDeserializer::<_, LineError>::new([("name", 1), ("port", 0)].into_iter());
    let error = Server::deserialize(input()).unwrap_err();
    let problems = report::explain::<Server>(error, Deserialize::deserialize(input()));
    assert_eq!(problems.to_string(), "port: must be in 1..");
}

#[test]
fn a_format_that_is_not_self_describing_is_not_called_malformed() {
    let bytes = [0, 0, 0];
    let error = postcard::from_bytes::<Server>(&bytes).unwrap_err();
    let problems = report::explain::<Server>(error, postcard::from_bytes(&bytes));
    assert_eq!(problems.to_string(), "the document cannot be read");
}

#[test]
fn toml_rejects_an_unknown_key_in_a_struct_variant() {
    macro_rules! check {
        (#[$derive:meta]) => {{
            #[derive(Immutable, Debug)]
            #[$derive]
            enum Store {
                Disk { #[serde(alias = "dir")] path: String, quota: u8 },
                Remote(Server),
                Flat { #[serde(flatten)] server: Server },
            }
            let text = "[Disk]\na = 1\ndir = 'a'\nquota = -1\nsize = 1";
            let expected = ["Disk.a unknown", "Disk.quota type", "Disk.size unknown"];
            assert_eq!(listed(report::from_toml::<Store>(text)), expected);
            assert_eq!(in_toml::<Store>(text), expected);
            assert_eq!(in_toml::<Store>("[Remote]\nport = 0\nsize = 1"), ["Remote.port range"]);
            let flat = in_toml::<Store>("[Flat]\nport = 0\nsize = 1");
            assert!(matches!(&flat[..], [only] if only.ends_with("range")), "{flat:?}");

            // A `toml::Value` accepts the keys, and so does JSON.
            let value: toml::Value = toml::from_str(text).unwrap();
            let error = Store::deserialize(value.clone()).unwrap_err();
            let problems = report::explain::<Store>(error, value.clone().try_into());
            assert_eq!(listed::<()>(Err(problems)), ["Disk.quota type"]);
            let json = serde_json::to_string(&value).unwrap();
            assert_eq!(in_json::<Store>(&json), ["Disk.quota type"]);
        }};
    }
    check!(#[immutable(derive(Deserialize))]);
    check!(#[derive(Deserialize)]);
}

#[test]
fn a_toml_date_in_place_of_text_is_told_to_get_quotes() {
    let problems = report::from_toml::<Server>("name = 2021-03-04\nport = 2021-03-04").unwrap_err();
    let help: Vec<_> = problems.iter().map(|problem| problem.help()).collect();
    assert_eq!(
        help,
        [
            Some("to give a date or a time as text, put it in quotes"),
            None
        ]
    );
}

#[test]
fn serde_jsons_private_key_is_an_ordinary_key_in_a_document() {
    let text = r#"[{"$serde_json::private::Number": "1"}, {}]"#;
    assert_eq!(
        in_json::<(BTreeMap<String, IgnoredAny>, Server)>(text),
        ["[1].port missing"]
    );
}
