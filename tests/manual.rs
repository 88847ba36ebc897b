//! The manual's index is whole, and its links lead somewhere.

use std::{fs, path::Path};

use regex::Regex;

const REFERENCE: &str = "immutable-core/src/reference";

/// Links from outside may name these.
const INDEX_ANCHORS: &str = "what-every-record-gets options arguments into-r-f strip_option-r-f default-r-f-default--expr-f required-f \
    getters copy-clone-deref-by_ref-r-f more-methods map-r-f each--item-f into_field-r-f-into_parts-r \
    names-and-visibility name--x-f-get-with-r-f-new-r skipget-with-r-f-skipnew-r crate--path-r the-deep-check \
    trust-f-trusttype--r-f bound-r shallow-marker-r checks normalize-f range--ab-f len--ab-len_bytes--ab-f \
    pattern---f email-finite-f innerrule--f check--f-r-f reason-field error--myerror-r recover-r fallible-r \
    const-r traits derivedefault-deserialize-r derivejsonschema-r newtypes-r deriveeq-ord-hash-r \
    uncheckeddefault-deserialize-r drafts-and-builders draft-r builder-r lazy-fields lazy--f-f limits";

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.as_ref().display()))
}

fn found(pattern: &str, text: &str) -> Vec<String> {
    Regex::new(pattern)
        .unwrap()
        .captures_iter(text)
        .map(|found| found[1].to_owned())
        .collect()
}

fn anchors(page: &str) -> Vec<String> {
    let slug = |heading: String| {
        heading
            .to_lowercase()
            .replace(' ', "-")
            .replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
    };
    found(r"(?m)^#+ (.+)$", page)
        .into_iter()
        .map(slug)
        .chain(found(r#"<a id="(.+?)">"#, page))
        .collect()
}

#[test]
fn the_index_has_every_option_and_feature_and_keeps_its_anchors() {
    let index = read(format!("{REFERENCE}/derive.md"));
    let words = found(r"(\w+)", &found(r"`(.+?)`", &index).join(" "));
    let options = found(
        r#"(?:flag|value|list|derivable)\(\s*"(\w+)""#,
        &read("immutable-derive/src/parse/table.rs"),
    );
    let features = found(
        r"(?m)^([a-z]\w*) = \[",
        read("immutable-core/Cargo.toml")
            .split("[features]")
            .nth(1)
            .unwrap(),
    );
    assert!(options.len() > 50 && features.len() > 20);
    for name in options.iter().chain(&features) {
        assert!(words.contains(name), "the index lacks `{name}`");
    }
    for anchor in INDEX_ANCHORS.split(' ') {
        assert!(
            anchors(&index).iter().any(|own| own == anchor),
            "the index lacks #{anchor}"
        );
    }
}

#[test]
fn every_link_leads_to_a_page_and_a_heading() {
    let pages = ["docs", REFERENCE]
        .into_iter()
        .flat_map(|folder| fs::read_dir(folder).unwrap());
    for page in pages
        .map(|entry| entry.unwrap().path())
        .chain(["README.md".into()])
    {
        for link in found(r"\]\(([^ ]+?)\)", &read(&page)) {
            let (target, anchor) = link.split_once('#').unwrap_or((&link, ""));
            let target = match target.strip_prefix("crate::manual::") {
                Some(chapter) => format!("{REFERENCE}/{chapter}.md").into(),
                // rustdoc checks the links to items.
                None if target.contains([':', '@']) => continue,
                None if target.is_empty() => page.clone(),
                None => page.with_file_name(target),
            };
            let leads = if anchor.is_empty() {
                target.exists()
            } else {
                anchors(&read(target)).contains(&anchor.into())
            };
            assert!(leads, "{} has the link {link}", page.display());
        }
    }
}
