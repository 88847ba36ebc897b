record! {
    #[derive(Debug, PartialEq)]
    #[immutable(draft, check = |span| span.start <= span.end)]
    struct Span {
        start: u8,
        end: u8,
    }
}

#[test]
fn edit_changes_fields_that_depend_on_each_other() {
    let span = Span::try_new(1, 2)
        .unwrap()
        .try_edit(|draft| (draft.start, draft.end) = (8, 9))
        .unwrap();
    assert_eq!(span, SpanDraft { start: 8, end: 9 }.try_freeze().unwrap());
    assert!(span.try_edit(|draft| draft.end = 0).is_err());
}

#[test]
fn a_draft_may_be_invalid_until_it_is_frozen() {
    let mut draft = Span::try_new(1, 2).unwrap().into_draft();
    draft.start = 5;
    assert!(SpanDraft { ..draft }.try_freeze().is_err());
    assert_eq!(
        SpanDraft { end: 5, ..draft }.try_freeze().unwrap().start(),
        5
    );
}

#[test]
fn a_draft_takes_a_name_and_derives() {
    record! {
        #[derive(Debug, PartialEq)]
        #[immutable(
            draft(
                name = Form,
                derive(Debug, Clone, Default, PartialEq, serde::Serialize, serde::Deserialize)
            )
        )]
        #[serde(rename_all = "UPPERCASE")]
        struct User {
            #[serde(default)]
            #[immutable(default = 18, range = 18..)]
            age: u8,
            #[serde(rename = "n")]
            name: String,
        }
    }
    let form: Form = serde_json::from_str(r#"{"n": "a"}"#).unwrap();
    assert_eq!(format!("{form:?}"), r#"Form { age: 18, name: "a" }"#);
    assert_eq!(
        serde_json::to_string(&form).unwrap(),
        r#"{"AGE":18,"n":"a"}"#
    );
    assert!(form.clone().try_freeze().is_ok() && Form::default().try_freeze().is_ok());
}

#[test]
fn a_draft_takes_the_defaults_that_read_no_other_field() {
    record! {
        #[immutable(draft(derive(Debug, Default, serde::Deserialize)))]
        #[serde(default)]
        struct Server {
            #[immutable(default = 8080)]
            port: u16,
            #[immutable(default = port + 1)]
            admin: u16,
            #[serde(skip)]
            #[immutable(default = 3)]
            tries: u8,
        }
    }
    record! {
        #[immutable(derive(Default), draft(derive(Debug, serde::Deserialize)))]
        #[serde(default)]
        struct Client {
            #[immutable(default = 5)]
            wait: u8,
            name: String,
        }
    }
    let expected = "ServerDraft { port: 8080, admin: 0, tries: 3 }";
    assert_eq!(format!("{:?}", ServerDraft::default()), expected);
    assert_eq!(
        format!("{:?}", serde_json::from_str::<ServerDraft>("{}").unwrap()),
        expected
    );
    assert_eq!(
        format!("{:?}", serde_json::from_str::<ClientDraft>("{}").unwrap()),
        r#"ClientDraft { wait: 5, name: "" }"#
    );
}

#[test]
fn a_draft_with_derives_has_the_records_docs_and_its_own_attributes() {
    use clap::CommandFactory;
    record! {
        /// Serves a folder.
        #[immutable(draft(derive(clap::Parser), attr(command(name = "serve"))))]
        struct Args {
            port: u16,
        }
    }
    record!(
        #[immutable(draft(derive(clap::Parser)))]
        struct Bare {
            port: u16,
        }
    );
    assert_eq!((Args::new(1).port(), Bare::new(2).port()), (1, 2));
    let command = ArgsDraft::command();
    assert_eq!(
        (
            command.get_name(),
            command.get_about().unwrap().to_string().as_str()
        ),
        ("serve", "Serves a folder")
    );
    assert_eq!(
        BareDraft::command()
            .get_about()
            .map(ToString::to_string)
            .unwrap_or_default(),
        ""
    );
}
