//! Records together with other crates' derives.

use clap::Parser;
use immutable_core::{Immutable, Invalid, frozen};
use schemars::{JsonSchema, schema_for};

#[test]
fn clap_builds_a_derived_record_without_its_checks() {
    #[derive(Immutable, Parser)]
    #[immutable(unchecked(Parser))]
    struct Args {
        #[arg(long)]
        #[immutable(range = 1..)]
        jobs: u8,
    }
    assert_eq!(Args::parse_from(["app", "--jobs", "0"]).jobs(), 0);
}

#[test]
fn clap_on_a_draft_goes_through_the_checks() {
    #[frozen]
    #[derive(Debug)]
    #[immutable(draft(derive(Parser)))]
    struct Args {
        #[arg(long, default_value_t = 4)]
        #[immutable(range = 1..)]
        jobs: u8,
    }
    assert_eq!(ArgsDraft::parse_from(["app"]).try_freeze().unwrap().jobs, 4);
    assert_eq!(
        ArgsDraft::parse_from(["app", "--jobs", "0"])
            .try_freeze()
            .unwrap_err()
            .field(),
        Some("jobs")
    );
}

#[test]
fn schemars_sees_the_serde_attributes() {
    #[derive(Immutable, JsonSchema)]
    #[immutable(derive(Deserialize), unchecked(JsonSchema))]
    #[serde(rename_all = "camelCase")]
    struct Derived {
        #[immutable(range = 1..)]
        max_size: u8,
    }
    #[frozen]
    #[immutable(draft(derive(JsonSchema)))]
    #[serde(rename_all = "camelCase")]
    struct Frozen {
        max_size: u8,
    }
    let (derived, frozen) = (schema_for!(Derived), schema_for!(FrozenDraft));
    assert_eq!(derived.get("required").unwrap()[0], "maxSize");
    assert_eq!(derived.get("required"), frozen.get("required"));
    assert_eq!(derived.get("properties"), frozen.get("properties"));
}

#[test]
fn thiserror_types_are_records_and_errors_of_records() {
    #[derive(Immutable, Debug, thiserror::Error)]
    #[error("line {line}")]
    struct Syntax {
        line: u32,
        source: std::num::ParseIntError,
    }
    #[derive(Immutable, Debug, thiserror::Error)]
    enum Fault {
        #[error(transparent)]
        Invalid(#[from] Invalid),
        #[error("syntax: {0}")]
        Syntax(#[from] Syntax),
    }
    #[derive(Immutable, Debug)]
    #[immutable(error = Fault)]
    struct Number(
        #[immutable(
            check = |text| text.parse::<u8>().map(drop).map_err(|error| Syntax::new(1, error))
        )]
        String,
    );

    assert_eq!(
        Number::try_new("x".into()).unwrap_err().to_string(),
        "syntax: line 1"
    );
}

#[test]
fn zerocopy_has_an_immutable_of_its_own() {
    use zerocopy::{FromBytes, IntoBytes};

    #[derive(Immutable, zerocopy::Immutable, FromBytes, IntoBytes, zerocopy::KnownLayout)]
    #[repr(C, packed)]
    struct Header {
        tag: u8,
        body: [u8; 2],
    }
    assert_eq!(Header::new(1, [2, 3]).with_tag(4).as_bytes(), [4, 2, 3]);
    assert_eq!(Header::ref_from_bytes(&[5, 6, 7]).unwrap().body(), [6, 7]);
}
