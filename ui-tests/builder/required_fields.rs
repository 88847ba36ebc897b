#[derive(immutable_core::Immutable)]
#[immutable(builder)]
struct Login {
    user_name: String,
    attempts: u8,
    #[immutable(each = role)]
    roles: Vec<u8>,
}

fn missing() -> Login {
    Login::builder().attempts(1).roles(vec![]).build()
}

fn only_an_item() -> Login {
    Login::builder().user_name(String::new()).attempts(1).role(1).build()
}

fn twice() -> Login {
    Login::builder().attempts(1).attempts(2).user_name(String::new()).roles(vec![]).build()
}

fn main() {}
