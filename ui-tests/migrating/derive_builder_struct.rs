use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(builder, pattern = "owned")]
struct Mount {
    source: String,
}

#[derive(Immutable)]
#[immutable(builder, build_fn(error = "MountError"))]
struct Device {
    path: String,
}

fn main() {}
