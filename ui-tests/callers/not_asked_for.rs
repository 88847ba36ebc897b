use immutable_core::Immutable;

#[derive(Immutable)]
struct Server {
    #[immutable(range = 1..)]
    port: u16,
}

fn main() {
    let _ = Server::builder().port(1).build();
    let server = Server::try_new(1).unwrap();
    server.validate().unwrap();
    let _ = server.edit(|draft| draft.port = 2);
}
