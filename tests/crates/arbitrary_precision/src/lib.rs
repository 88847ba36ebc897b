//! Only the tests matter: see `tests/`.
