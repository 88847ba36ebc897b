use immutable_core::Immutable;
use semver::Version as Release;

#[derive(Immutable)]
struct Package {
    release: Release,
}

fn main() {}
