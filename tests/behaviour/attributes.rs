#![deny(deprecated, unfulfilled_lint_expectations)]

#[test]
fn cfg_and_cfg_attr_are_applied_first() {
    record! {
        #[cfg_attr(all(), immutable(builder), derive(Debug))]
        struct Gated {
            #[cfg(any())]
            gone: Missing,
            #[cfg_attr(all(), immutable(into))]
            kept: String,
            #[cfg_attr(any(), immutable(nonsense))]
            n: u8,
        }
    }
    record!(
        struct Shifted(#[cfg(any())] Missing, u8);
    );
    assert_eq!(
        format!("{:?}", Gated::builder().kept("k").n(1).build()),
        r#"Gated { kept: "k", n: 1 }"#
    );
    assert_eq!(Shifted::new(2).value(), 2);
}

#[test]
fn docs_of_every_form_and_tool_attributes_pass() {
    record! {
        #[doc = concat!("Computed", " docs.")]
        #[rustfmt::skip]
        #[immutable(draft, builder)]
        pub struct Documented {
            /// Braces {}, "quotes", a \ and [`Self::hidden`].
            #[doc = stringify!(computed)]
            #[doc(alias = "with_text")]
            text: u8,
            /** A block. */
            #[doc(hidden)]
            #[rustfmt::skip]
            hidden: u8,
        }
    }
    assert_eq!(Documented::new(1, 2).with_text(3).text(), 3);
}

#[test]
fn deprecation_warns_the_caller_and_not_the_generated_code() {
    record! {
        #[derive(Debug, PartialEq)]
        #[immutable(map, draft, builder, into_parts, derive(Default, Deserialize))]
        struct Api {
            #[deprecated = "use `new`"]
            #[immutable(range = ..9, default)]
            old: u8,
            n: u8,
        }
    }
    record! {
        #[deprecated]
        #[derive(Debug)]
        #[immutable(draft, builder, fallible, derive(Default, Deserialize))]
        struct Old {
            n: u8,
        }
    }
    let api = Api::try_new(1).unwrap();
    #[expect(deprecated)]
    let old = api.old();
    #[expect(deprecated)]
    let whole = Old::default().n();
    assert_eq!((old, whole), (0, 0));
}

#[test]
fn the_users_allows_reach_the_methods() {
    #[deprecated]
    type Legacy = u8;
    record! {
        #[immutable(draft, builder, derive(Default))]
        struct Quiet {
            #[allow(deprecated)]
            a: Legacy,
            #[expect(deprecated, reason = "for old data")]
            b: Legacy,
        }
    }
    assert_eq!(Quiet::new(1, 2).b(), &2);
}
