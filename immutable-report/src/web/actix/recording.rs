//! Keeps a copy of a request's body while actix-web reads it.

use std::{
    cell::RefCell,
    pin::Pin,
    rc::{Rc, Weak},
    task::{Context, Poll, ready},
};

use actix_web::{dev::Payload, error::PayloadError, web::Bytes};
use futures_core::Stream;

/// The part of a body that has been read so far. It is bounded by the limit of whoever reads.
pub struct Recording(Rc<RefCell<Recorded>>);

#[derive(Default)]
struct Recorded {
    bytes: Vec<u8>,
    is_complete: bool,
}

impl Recording {
    /// Replaces `payload` by one that gives the same chunks, and records them.
    pub fn start(payload: &mut Payload) -> Self {
        let recorded = Rc::default();
        *payload = payload_of(Recorder {
            payload: payload.take(),
            recorded: Rc::downgrade(&recorded),
        });
        Self(recorded)
    }

    /// Whether the body has been read to its end.
    pub fn is_complete(&self) -> bool {
        self.0.borrow().is_complete
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.0.borrow().bytes.clone()
    }

    /// A payload that gives the recorded bytes again.
    pub fn replay(&self) -> Payload {
        payload_of(Replay(Some(self.bytes().into())))
    }
}

fn payload_of(stream: impl Stream<Item = Result<Bytes, PayloadError>> + 'static) -> Payload {
    Payload::Stream {
        payload: Box::pin(stream),
    }
}

struct Recorder {
    payload: Payload,
    /// If our extractor leaves the payload unread, another may read it. The recording has been
    /// dropped by then, and so nothing is kept.
    recorded: Weak<RefCell<Recorded>>,
}

impl Stream for Recorder {
    type Item = Result<Bytes, PayloadError>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let next = ready!(Pin::new(&mut self.payload).poll_next(context));
        if let Some(recorded) = self.recorded.upgrade() {
            match &next {
                Some(Ok(chunk)) => recorded.borrow_mut().bytes.extend_from_slice(chunk),
                Some(Err(_)) => {}
                None => recorded.borrow_mut().is_complete = true,
            }
        }
        Poll::Ready(next)
    }
}

struct Replay(Option<Bytes>);

impl Stream for Replay {
    type Item = Result<Bytes, PayloadError>;

    fn poll_next(mut self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        Poll::Ready(self.0.take().map(Ok))
    }
}
