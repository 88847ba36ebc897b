//! What the generated docs say about a record's options.

use syn::{Expr, File, ImplItem, Item, Lit, Meta};

use super::expand;

/// The docs of the first generated method of this name, without the space that starts each line.
fn docs_of(source: &str, method: &str) -> String {
    let file: File = syn::parse2(expand(source)).unwrap();
    for item in &file.items {
        let Item::Impl(block) = item else { continue };
        for member in &block.items {
            if let ImplItem::Fn(function) = member
                && function.sig.ident == method
            {
                return text_of(&function.attrs);
            }
        }
    }
    panic!("there is no method `{method}`");
}

fn text_of(attrs: &[syn::Attribute]) -> String {
    let mut lines = Vec::new();
    for attr in attrs {
        if let Meta::NameValue(pair) = &attr.meta
            && pair.path.is_ident("doc")
            && let Expr::Lit(literal) = &pair.value
            && let Lit::Str(string) = &literal.lit
        {
            for line in string.value().lines() {
                lines.push(line.trim().to_owned());
            }
        }
    }
    lines.join("\n").replace("\n\n\n", "\n\n")
}

const SERVER: &str = r#"
    #[immutable(draft, patch, builder, check = is_consistent)]
    pub struct Server {
        /// Where it runs.
        #[immutable(normalize(trim, lowercase), len = 1..=20)]
        host: String,
        #[immutable(default = 8080, range(1024.., reason = "is reserved"), skip(with))]
        port: u16,
        #[immutable(computed = host.len(), check = |size| *size > 2)]
        size: usize,
        #[immutable(default, email)]
        admin: Option<String>,
        #[immutable(nested, patch)]
        limits: Limits,
    }
"#;
const HOST: &str = "- `host` must have a length of `1..=20`.";
const PORT: &str = "- `port` must be in the range `1024..` (`\"is reserved\"`).";
const SIZE: &str = "- `size` must pass a custom check.";
const ADMIN: &str = "- `admin` must be an email address if it is `Some`.";
const LIMITS: &str = "- `limits` must hold only records that pass their own checks.";
const RECORD: &str = "- The record must pass the check `is_consistent`.";

#[test]
fn a_getter_states_its_rules_normalizers_and_default() {
    assert_eq!(
        docs_of(SERVER, "host"),
        "Where it runs.\n\nThe value must have a length of `1..=20`.\n\nBefore it is stored, it is \
         trimmed, then converted to lowercase."
    );
    assert!(docs_of(SERVER, "port").ends_with("\n\nIt defaults to `8080`."));
    assert!(docs_of(SERVER, "size").ends_with("\n\nIt is computed as `host.len()`."));
    assert_eq!(docs_of(SERVER, "limits"), "Reads the field.");
}

#[test]
fn a_constructor_lists_the_fields_that_it_leaves_out() {
    let list = "It does not take these fields:\n\n- `port` defaults to `8080`.\n- `size` is \
        computed as `host.len()`.\n- `admin` defaults to `None`.\n";
    assert!(docs_of(SERVER, "try_new").contains(list));
    assert_eq!(docs_of("struct A(u8);", "new"), "Creates a new `A`.");
}

#[test]
fn the_errors_section_lists_the_checks_that_the_method_runs() {
    let expected: [(&str, &[&str]); 6] = [
        ("try_new", &[HOST, PORT, SIZE, ADMIN, RECORD]),
        ("try_edit", &[HOST, PORT, SIZE, ADMIN, LIMITS, RECORD]),
        ("try_apply", &[HOST, SIZE, ADMIN, LIMITS, RECORD]),
        ("try_with_host", &[HOST, SIZE, RECORD]),
        ("try_with_admin", &[ADMIN, RECORD]),
        ("try_with_limits", &[RECORD]),
    ];
    for (method, checks) in expected {
        let docs = docs_of(SERVER, method);
        let (_, section) = docs.split_once("# Errors\n\n").unwrap();
        let listed: Vec<&str> = section.lines().skip(2).collect();
        assert_eq!(listed, checks, "{method}");
    }
}

#[test]
fn the_users_code_cannot_break_out_of_its_code_span() {
    let source = r#"struct A { #[immutable(pattern = "`[a]``\n<b>")] a: String }"#;
    assert!(docs_of(source, "a").ends_with(r"must match the pattern ``` `[a]``\n<b> ```."));
}

#[test]
fn the_rules_for_items_are_set_apart() {
    let source = "struct A { #[immutable(inner(email), unique)] a: Vec<String> }";
    let expected = "valid items (each must be an email address), and must have unique items.";
    assert!(docs_of(source, "a").ends_with(expected));
}

#[test]
fn a_hidden_field_is_not_named() {
    let source = "struct A { #[doc(hidden)] #[immutable(default = 1, range = 1..)] secret: u8 }";
    assert!(!docs_of(source, "try_new").contains("secret"));
}
