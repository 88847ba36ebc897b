//! What helps a person to fix a file: locations, typos and `render`.
#![allow(dead_code)]

use immutable_core::{
    frozen,
    report::{self, Problems},
};
use serde::Deserialize;

#[frozen]
#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Server {
    host_name: String,
    #[immutable(inner(range = 1024..))]
    ports: Vec<u16>,
    backup: Option<Box<Server>>,
}

fn locations<'t>(problems: &Problems, text: &'t str) -> Vec<(usize, usize, &'t str)> {
    problems
        .iter()
        .map(|problem| problem.location().unwrap())
        .map(|at| (at.line(), at.column(), &text[at.span()]))
        .collect()
}

#[test]
fn locations_are_right_in_files_as_people_save_them() {
    let text = "\u{feff}{\"hostName\": 1,\r\n\t\"日\\u672c\": [2], \"ports\": [2000, 80],\r\n\
                \"backup\": { \"ports\": [\"é\"] }}";
    assert_eq!(
        locations(&report::from_json::<Server>(text).unwrap_err(), text),
        [
            (1, 14, "1"),
            (2, 2, "\"日\\u672c\""),
            (2, 34, "80"),
            (3, 23, "\"é\""),
            (3, 11, "{ \"ports\": [\"é\"] }")
        ]
    );
    let text =
        "\u{feff}hostName = 1\r\n\t'日本' = 2\r\nports = [2000, 80]\r\n[backup]\r\nports = []";
    assert_eq!(
        locations(&report::from_toml::<Server>(text).unwrap_err(), text),
        [
            (4, 1, "[backup]"),
            (1, 12, "1"),
            (3, 16, "80"),
            (2, 2, "'日本'")
        ]
    );
}

#[test]
fn a_typo_gets_help() {
    #[derive(Debug, Deserialize)]
    struct Open {
        timeout: u8,
    }
    let help = |problems: Problems| {
        problems
            .iter()
            .map(|problem| problem.help().map(str::to_owned))
            .collect::<Vec<_>>()
    };
    let instead = |name, typo| Some(format!("did you mean `{name}` instead of `{typo}`?"));
    let meant = |name| Some(format!("did you mean `{name}`?"));
    assert_eq!(
        help(report::from_json::<Server>(r#"{"host_name": "", "zone": 1}"#).unwrap_err()),
        [
            meant("hostName"),
            None,
            instead("hostName", "host_name"),
            None
        ]
    );
    assert_eq!(
        help(report::from_json::<Open>(r#"{"timeuot": 1}"#).unwrap_err()),
        [instead("timeout", "timeuot")]
    );
    assert_eq!(
        help(report::from_json::<Open>(r#"{"timeout\u001b": 1}"#).unwrap_err()),
        [instead("timeout", r"timeout\u{1b}")]
    );
}

#[test]
fn problems_are_shown_under_their_lines() {
    let text = "hostname = 'é'\nports = [80]\n";
    assert_eq!(
        report::from_toml::<Server>(text)
            .unwrap_err()
            .render("server.toml", text)
            .to_string(),
        include_str!("rendered.txt").trim_end()
    );
}

#[test]
fn no_control_character_reaches_a_terminal_and_no_answer_is_long() {
    let text = format!(
        "{{\"hostName\": [\"\u{9b}2J\u{7f}\u{202e}\"], \"\\u001b{}\": 1, \"ports\": [{}0]}}",
        "k".repeat(50_000),
        "2000,".repeat(50_000)
    );
    let problems = report::from_json::<Server>(&text).unwrap_err();
    let long = problems.iter().nth(1).unwrap();
    assert!(long.path().len() <= 1000 && long.path().ends_with('…') && long.pointer().is_empty());
    for shown in [
        problems.to_string(),
        problems.render("a\u{1b}", &text).to_string(),
        problems.render("other", "é").to_string(),
    ] {
        assert!(
            shown.len() < 100_000
                && !shown.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}')
        );
    }
}
