//! Calls each visible method from another module. `ui-tests` checks that the others are private.

mod outer {
    pub mod inner {
        record! {
            #[immutable(new(vis = "pub(super)"), with(vis = "pub(super)"), map, builder, draft)]
            pub struct Account {
                id: u8,
                #[immutable(with(vis = "pub"), default)]
                label: u8,
                #[immutable(get(vis = "pub(in super::super)"))]
                pin: u8,
            }
        }
    }

    pub fn open() -> inner::Account {
        inner::Account::builder()
            .id(1)
            .pin(2)
            .build()
            .with_id(3)
            .map_pin(|pin| pin + 2)
    }
}

#[test]
fn each_method_is_visible_where_its_options_say() {
    let account = outer::open().with_label(5).map_label(|label| label + 1);
    assert_eq!((account.id(), account.label(), account.pin()), (3, 6, 4));
}
