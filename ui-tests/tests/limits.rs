//! At each limit a record compiles, and past it there is one error. These are too long to keep as
//! files.

mod support;

fn record(options: &str, fields: usize, ty: &str) -> String {
    let fields: String = (0..fields)
        .map(|index| format!("f{index}: {ty},"))
        .collect();
    format!(
        "#[derive(immutable_core::Immutable)] #[immutable({options})] \
         pub struct Big {{ {fields} }} fn main() {{}}"
    )
}

fn nested(open: &str, close: &str, depth: usize) -> String {
    record(
        "",
        1,
        &format!("{}u8{}", open.repeat(depth), close.repeat(depth)),
    )
}

fn default(open: &str, close: &str, depth: usize) -> String {
    let value = format!("{}1{}", open.repeat(depth), close.repeat(depth));
    format!(
        "#[derive(immutable_core::Immutable)] \
         pub struct Deep(#[immutable(default = {value})] i32); fn main() {{}}"
    )
}

#[test]
fn a_record_at_each_limit_compiles() {
    let calls: String = (0..128).map(|index| format!(".f{index}(0)")).collect();
    let built = format!(
        "{} pub fn build() -> Big {{ Big::builder(){calls}.build() }}",
        record("builder", 128, "u8")
    );
    let sources = [
        record("", 2000, "u8"),
        built,
        nested("Vec<", ">", 64),
        nested("Option<", ">", 64),
        nested("(", ",)", 64),
        default("(", ")", 190),
        default("{", "}", 190),
        default("1 + ", "", 2000),
    ];
    assert_eq!(
        support::check("within", "", &sources),
        vec![Vec::<String>::new(); 8]
    );
}

#[test]
fn past_each_limit_there_is_one_error() {
    let (fields, required, depth) = (
        "can have 2000 fields",
        "takes 128 required fields",
        "nested more than 64 deep",
    );
    let (sources, messages): (Vec<_>, Vec<_>) = [
        (record("", 2001, "u8"), fields),
        (record("", 20_000, "u8"), fields),
        (
            record("", 20_000, "u8").replace(
                "derive(immutable_core::Immutable)",
                "immutable_core::frozen",
            ),
            fields,
        ),
        (record("builder", 129, "u8"), required),
        (record("builder", 500, "u8"), required),
        (nested("Vec<", ">", 65), depth),
        (nested("Option<", ">", 100), depth),
        (nested("[", "; 1]", 100), depth),
        (nested("&'static ", "", 100), depth),
        (nested("fn(", ")", 100), depth),
        (nested("Vec<", ">", 190), depth),
        (nested("fn(", ")", 180), depth),
        (nested("fn() -> ", "", 170), depth),
        (nested("fn() -> ", "", 300), "nested more than 200 deep"),
        (default("(", ")", 300), "nested more than 200 deep"),
        (default("!", "", 50_000), "nested more than 200 deep"),
        (default("|| ", "", 50_000), "nested more than 200 deep"),
        (default("a = ", "", 50_000), "nested more than 200 deep"),
        (default("1 + ", "", 50_000), "nested more than 200 deep"),
        (default("1 << ", "", 50_000), "nested more than 200 deep"),
        (default("if ", " {}", 50_000), "nested more than 200 deep"),
        (default("..", "", 50_000), "nested more than 200 deep"),
        (default("", ".abs()", 50_000), "nested more than 200 deep"),
    ]
    .into_iter()
    .unzip();
    for (errors, message) in support::check("past", "", &sources).iter().zip(messages) {
        assert!(
            matches!(&errors[..], [only] if only.contains(message)),
            "{message}: {errors:?}"
        );
    }
}

/// The macro checks field types in groups of eight, with a function for each size of group.
#[test]
fn every_field_type_is_checked_however_many_there_are() {
    let mut source = String::from("use std::cell::Cell; fn main() {}");
    let mut types = Vec::new();
    for width in 1..=17 {
        let fields: Vec<String> = (0..width)
            .map(|index| format!("Cell<[[u8; {width}]; {index}]>"))
            .collect();
        source += &format!(
            "#[derive(immutable_core::Immutable)] pub struct Wide{width}({});",
            fields.join(", ")
        );
        types.extend(fields);
    }
    let errors = support::check("deep", "", &[source]).concat();
    for ty in types {
        let expected = format!("{ty}` is not known to be immutable");
        assert!(
            errors.iter().any(|error| error.contains(&expected)),
            "`{ty}` is not checked"
        );
    }
}
