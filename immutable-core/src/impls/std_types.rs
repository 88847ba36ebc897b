use std::{
    backtrace, collections, env, ffi, fs, hash, io, net, path, process,
    sync::{self, mpsc},
    thread, time,
};

use crate::Immutable;

always_immutable! {
    ffi::OsStr, ffi::OsString,
    path::Component<'_>, path::Path, path::PathBuf, path::Prefix<'_>, path::StripPrefixError,
    time::Instant, time::SystemTime, time::SystemTimeError,
    fs::FileType, fs::Metadata, fs::Permissions, io::ErrorKind, io::SeekFrom, net::Shutdown,
    process::ExitCode, process::ExitStatus, process::Output,
    env::VarError, hash::RandomState, thread::ThreadId,
    backtrace::BacktraceStatus, env::JoinPathsError, hash::DefaultHasher,
    path::PrefixComponent<'_>, std::alloc::System,
    fs::DirBuilder, fs::FileTimes, fs::OpenOptions, io::Empty, io::IoSlice<'_>, io::Repeat,
    io::Sink, io::WriterPanicked,
    mpsc::RecvError, mpsc::RecvTimeoutError, mpsc::TryRecvError, sync::BarrierWaitResult,
    sync::WaitTimeoutResult,
    thread::AccessError, thread::Builder,
}

#[cfg(unix)]
always_immutable!(std::os::unix::net::SocketAddr);

generic_immutable! {
    [K: Immutable, V: Immutable, S: Immutable] collections::HashMap<K, V, S>,
    [T: Immutable, S: Immutable] collections::HashSet<T, S>,
    [T: Immutable] io::Cursor<T>,
    [T: Immutable] mpsc::SendError<T>,
    [T: Immutable] mpsc::TrySendError<T>,
    [T: Immutable] sync::PoisonError<T>,
    [T: Immutable] sync::TryLockError<T>,
}
