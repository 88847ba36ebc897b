//! Attribute macros and derives above and below `#[frozen]`.

use immutable_core::{Immutable, frozen};
use serde::{Deserialize, Serialize};
use serde_json::{from_str, to_string};
use serde_with::{DisplayFromStr, apply, serde_as, skip_serializing_none};

type Password = String;

/// Declares a `Login` with these attributes, reads each input into it, and writes it as JSON.
macro_rules! round_trips {
    ([$($head:tt)*] $($option:tt)*) => {{
        $($head)*
        struct Login {
            #[serde_as(as = "DisplayFromStr")]
            $($option)*
            port: u16,
            note: Option<u8>,
            #[allow(dead_code)]
            password: Password,
        }
        [r#"{"port": "80", "password": "secret"}"#, r#"{"port": 80}"#, r#"{"port": "0"}"#]
            .map(|json| match from_str::<Login>(json) {
                Ok(login) => Ok(to_string(&login).unwrap()),
                Err(error) => Err(error.to_string()),
            })
    }};
}

#[test]
fn attribute_macros_work_as_on_a_plain_struct_and_the_checks_still_run() {
    let plain = round_trips!([
        #[serde_as] #[skip_serializing_none] #[apply(Password => #[serde(skip)])]
        #[derive(Serialize, Deserialize)]
    ]);
    assert_eq!(plain[0].as_deref(), Ok(r#"{"port":"80"}"#));
    for record in [
        round_trips!([
            #[serde_as] #[skip_serializing_none] #[apply(Password => #[serde(skip)])]
            #[frozen] #[derive(Serialize, Deserialize)]
        ] #[immutable(range = 1..)]),
        round_trips!([
            #[frozen] #[serde(rename = "Login")] #[serde_as] #[immutable(draft)]
            #[skip_serializing_none]
            #[apply(Password => #[serde(skip)])] #[derive(Serialize, Deserialize)]
        ] #[immutable(range = 1..)]),
        round_trips!([
            #[serde_as] #[skip_serializing_none] #[apply(Password => #[serde(skip)])]
            #[derive(Immutable, Serialize)] #[immutable(derive(Deserialize))]
        ] #[immutable(range = 1..)]),
    ] {
        assert_eq!(record[..2], plain[..2]);
        assert_eq!(
            record[2],
            Err("invalid `Login.port`: must be in 1..".to_owned())
        );
    }
}

/// The manual warns of this.
#[test]
fn a_derive_above_frozen_that_names_no_field_can_build_an_invalid_record() {
    #[derive(bytemuck::Zeroable)]
    #[frozen]
    struct Count(#[immutable(range = 1..)] u8);
    assert_eq!(<Count as bytemuck::Zeroable>::zeroed().0, 0);
}
