use std::{collections, env, ffi, fs, hash, io, net, path, process, thread, time};

use crate::Immutable;

leaves! {
    ffi::OsStr, ffi::OsString,
    path::Component<'_>, path::Path, path::PathBuf, path::Prefix<'_>, path::StripPrefixError,
    time::Instant, time::SystemTime, time::SystemTimeError,
    fs::FileType, fs::Metadata, fs::Permissions, io::ErrorKind, io::SeekFrom, net::Shutdown,
    process::ExitCode, process::ExitStatus, process::Output,
    env::VarError, hash::RandomState, thread::ThreadId,
}

containers! {
    [K: Immutable, V: Immutable, S: Immutable] collections::HashMap<K, V, S>,
    [T: Immutable, S: Immutable] collections::HashSet<T, S>,
}
