//! A record and its draft give an absent field the same value.

use std::cell::Cell;

use serde_json::{from_value, json};

thread_local! {
    static MADE: Cell<u32> = const { Cell::new(0) };
}

fn doubled<'de, D: serde::Deserializer<'de>>(input: D) -> Result<u32, D::Error> {
    serde::Deserialize::deserialize(input).map(|number: u32| number * 2)
}

record! {
    #[immutable(
        default = Self::next(),
        builder,
        derive(Deserialize),
        draft(derive(Default, serde::Deserialize))
    )]
    pub struct Ticket<'a> {
        #[serde(default)]
        serial: u32,
        #[serde(default, deserialize_with = "doubled")]
        stub: u32,
        #[serde(skip)]
        receipt: u32,
        #[serde(default)]
        holder: &'a str,
    }
}

impl Ticket<'_> {
    fn next() -> Self {
        MADE.set(MADE.get() + 1);
        let builder = Self::builder().serial(MADE.get()).stub(MADE.get());
        builder.receipt(MADE.get()).holder("nobody").build()
    }

    fn numbers(&self) -> [u32; 3] {
        [self.serial(), self.stub(), self.receipt()]
    }
}

#[test]
fn the_default_record_is_made_once_for_each_record_or_draft() {
    let read = |text| serde_json::from_str::<Ticket>(text).unwrap();
    let read_draft = |text| serde_json::from_str::<TicketDraft>(text).unwrap().freeze();
    assert_eq!(read("{}").numbers(), [1, 1, 1]);
    assert_eq!(read_draft("{}").numbers(), [2, 2, 2]);
    assert_eq!(TicketDraft::default().freeze().numbers(), [3, 3, 3]);

    let text = r#"{"stub": 10, "holder": "Ada"}"#;
    assert_eq!(read(text).numbers(), [4, 20, 4]);
    assert_eq!(read_draft(text).numbers(), [5, 20, 5]);
    assert_eq!(read_draft(text).holder(), "Ada");
}

record! {
    #[derive(Debug, PartialEq)]
    #[immutable(derive(Deserialize), draft(derive(Default, serde::Deserialize)))]
    #[serde(default)]
    pub struct Window<T> {
        width: u16,
        #[serde(skip)]
        depth: u16,
        title: Option<T>,
    }
}

impl<T> Default for Window<T> {
    fn default() -> Self {
        Self::new(640, 24, None)
    }
}

#[test]
fn a_draft_takes_missing_keys_from_the_records_own_default() {
    let draft: WindowDraft<char> = from_value(json!({"title": "a"})).unwrap();
    assert_eq!(draft.freeze(), Window::new(640, 24, Some('a')));

    let error = from_value::<WindowDraft<char>>(json!(1)).err().unwrap();
    assert!(error.to_string().ends_with("expected struct WindowDraft"));
}

fn narrow<T>() -> Window<T> {
    Window::new(1, 1, None)
}

record! {
    #[immutable(derive(Deserialize), draft(derive(Default, serde::Deserialize)))]
    pub struct Desk {
        #[serde(default)]
        #[immutable(nested, default)]
        by_own_default: Window<u8>,
        #[serde(default)]
        #[immutable(nested)]
        by_serde: Window<u8>,
        #[serde(skip)]
        #[immutable(nested)]
        skipped: Window<u8>,
        #[serde(default = "narrow")]
        #[immutable(nested)]
        by_function: Window<u8>,
    }
}

impl Desk {
    fn widths(&self) -> [u16; 4] {
        let windows = [self.by_own_default(), self.by_serde(), self.skipped(), self.by_function()];
        windows.map(Window::width)
    }
}

#[test]
fn a_nested_field_gets_the_default_of_its_record_and_not_of_its_draft() {
    let record: Desk = from_value(json!({})).unwrap();
    let draft: DeskDraft = from_value(json!({})).unwrap();
    assert_eq!(record.widths(), [640, 640, 640, 1]);
    assert_eq!(draft.try_freeze().unwrap().widths(), record.widths());
    assert_eq!(DeskDraft::default().by_own_default.width, 640);
}

record! {
    #[immutable(derive(Default, Deserialize), draft(derive(serde::Deserialize)))]
    #[serde(default)]
    pub struct Screen<T: Clone> {
        #[immutable(nested)]
        main: Window<T>,
        #[serde(default = "narrow")]
        #[immutable(nested)]
        side: Window<T>,
        icons: Vec<T>,
    }
}

#[test]
fn the_same_holds_for_generic_fields() {
    let screen = from_value::<ScreenDraft<u8>>(json!({})).unwrap().try_freeze().unwrap();
    assert_eq!((screen.main().width(), screen.side().width()), (640, 1));
    assert!(screen.icons().is_empty());
}

record! {
    #[derive(Debug)]
    #[immutable(derive(Default, Deserialize))]
    #[serde(default)]
    pub struct Settings {
        #[immutable(default = 4)]
        jobs: u8,
        name: Option<String>,
    }
}

#[test]
fn serde_default_can_be_the_only_serde_attribute() {
    let settings: Settings = from_value(json!({})).unwrap();
    assert_eq!((settings.jobs(), settings.name()), (4, None));
}
