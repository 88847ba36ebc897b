mod model {
    #[derive(immutable_core::Immutable)]
    #[immutable(map, into_field, strip_option, builder, new(vis = ""))]
    pub struct Account {
        #[immutable(skip(with), default, each = tag)]
        tags: Vec<u8>,
        #[immutable(get(vis = "pub(self)"))]
        pin: u8,
        #[immutable(with(vis = ""))]
        owner: Option<u8>,
    }
}
use model::{Account, AccountBuilder};

fn change(account: fn() -> Account, builder: AccountBuilder) {
    let _ = account().with_tags(vec![]);
    let _ = account().with_tag(1);
    let _ = account().map_tags(|tags| tags);
    let _ = account().map_pin(|pin| pin);
    let _ = account().into_pin();
    let _ = account().without_owner();
    let _ = builder.tags(vec![]);
    let _ = Account::builder();
}

fn main() {}
