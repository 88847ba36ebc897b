use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(into = true, map(a), get, new(name = "of", vis = pub), with(vis = "public"), crate = 1)]
#[immutable]
struct Forms {
    #[immutable(each, name = self, skip)]
    a: Vec<u8>,
    #[immutable(default =, into_field copy, "into")]
    b: u8,
    #[immutable(default = 1 +)]
    c: u8,
}

fn callers_add_no_errors() -> u8 {
    Forms::new(vec![]).into_b()
}

fn main() {}
