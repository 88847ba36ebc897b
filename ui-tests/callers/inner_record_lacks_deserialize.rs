use immutable_core::Immutable;

#[derive(Immutable)]
struct Port(#[immutable(range = 1..)] u16);

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
struct Server {
    name: String,
    port: Port,
}

#[derive(Immutable)]
#[immutable(derive(Deserialize))]
struct Cluster {
    #[immutable(len = 1..)]
    ports: Option<Vec<Port>>,
}

fn main() {}
