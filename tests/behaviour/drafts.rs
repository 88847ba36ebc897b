record! {
    #[derive(Debug, PartialEq)]
    #[immutable(draft, check = |span| span.start <= span.end)]
    struct Span { start: u8, end: u8 }
}

#[test]
fn edit_changes_fields_that_depend_on_each_other() {
    let span = Span::try_new(1, 2).unwrap().try_edit(|draft| (draft.start, draft.end) = (8, 9)).unwrap();
    assert_eq!(span, SpanDraft { start: 8, end: 9 }.try_freeze().unwrap());
    assert!(span.try_edit(|draft| draft.end = 0).is_err());
}

#[test]
fn a_draft_may_be_invalid_until_it_is_frozen() {
    let mut draft = Span::try_new(1, 2).unwrap().into_draft();
    draft.start = 5;
    assert!(SpanDraft { ..draft }.try_freeze().is_err());
    assert_eq!(SpanDraft { end: 5, ..draft }.try_freeze().unwrap().start(), 5);
}

#[test]
fn a_draft_takes_a_name_and_derives() {
    record! {
        #[derive(Debug, PartialEq)]
        #[immutable(draft(name = Form, derive(Debug, Clone, Default, PartialEq, serde::Serialize, serde::Deserialize)))]
        #[serde(rename_all = "UPPERCASE")]
        struct User { #[serde(default)] #[immutable(default = 18, range = 18..)] age: u8, #[serde(rename = "n")] name: String }
    }
    let form: Form = serde_json::from_str(r#"{"n": "a"}"#).unwrap();
    assert_eq!(format!("{form:?}"), r#"Form { age: 18, name: "a" }"#);
    assert_eq!(serde_json::to_string(&form).unwrap(), r#"{"AGE":18,"n":"a"}"#);
    assert!(form.clone().try_freeze().is_ok() && Form::default().try_freeze().is_ok());
}
