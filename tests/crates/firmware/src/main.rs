//! A `no_std` program. It links only if nothing needs std or an allocator, and exits with 0 only
//! if its records behave correctly.
#![no_std]
#![no_main]

use core::hint::black_box;

use immutable_core::{Immutable, Var, frozen};

#[link(name = "c")]
unsafe extern "C" {
    safe fn abort() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    abort()
}

/// A collection that needs no heap.
#[derive(Immutable, Default)]
struct Pins(u8);

impl Extend<u8> for Pins {
    fn extend<I: IntoIterator<Item = u8>>(&mut self, pins: I) {
        self.0 = pins.into_iter().fold(self.0, |mask, pin| mask | 1 << pin);
    }
}

impl IntoIterator for Pins {
    type Item = u8;
    type IntoIter = core::iter::Flatten<core::array::IntoIter<Option<u8>, 8>>;

    fn into_iter(self) -> Self::IntoIter {
        [0, 1, 2, 3, 4, 5, 6, 7]
            .map(|pin| (self.0 >> pin & 1 == 1).then_some(pin))
            .into_iter()
            .flatten()
    }
}

#[derive(Immutable)]
#[immutable(
    builder,
    draft,
    recover,
    check = |uart| if uart.baud % 300 == 0 { Ok(()) } else { Err("odd rate") }
)]
struct Uart {
    #[immutable(range = 300..=115_200)]
    baud: u32,
    #[immutable(default = Pins::new(1), each = pin)]
    pins: Pins,
}

#[frozen]
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[immutable(builder, draft)]
struct Level(#[immutable(range = ..=100)] pub u8);

const MOST: usize = 4;

#[derive(Immutable)]
#[immutable(const)]
struct Label(#[immutable(len = 1..=MOST, len_bytes = ..8)] &'static str);

const LABEL: Label = Label::new_or_panic("uart");

#[derive(Immutable, PartialEq, PartialOrd)]
#[immutable(builder(derive(Clone, Debug)), derive(Eq, Ord, Hash))]
struct Sensor {
    #[immutable(email)]
    owner: Option<&'static str>,
    #[immutable(len = 2, inner(finite, range = 0.0..))]
    gains: [f32; 2],
}

#[derive(Immutable)]
#[immutable(derive(FromStr, TryFrom, Into, Display))]
struct Channel(#[immutable(range = ..=16)] core::num::NonZeroU8);

fn rules_hold() -> Option<bool> {
    let too_long = LABEL.try_with_value(black_box("serial")).err()?;
    let sensor = Sensor::builder().gains([1.0, black_box(2.0)]);
    let bad_owner = sensor
        .clone()
        .owner(black_box("nobody"))
        .try_build()
        .err()?;
    let bad_gain = sensor
        .try_build()
        .ok()?
        .try_with_gains([1.0, black_box(f32::NAN)])
        .err()?;
    let bad_channel = black_box("17").parse::<Channel>().err()?;
    let found = (
        too_long.reason(),
        bad_owner.rule(),
        bad_gain.index(),
        bad_channel.rule(),
    );
    Some(found == ("must have 1 to MOST characters", "email", Some(1), "range"))
}

fn run() -> Option<()> {
    rules_hold()?.then_some(())?;
    let mut uart = Var::new(
        Uart::builder()
            .pin(2)
            .baud(black_box(9600))
            .try_build()
            .ok()?,
    );
    let error = uart
        .try_update(|uart| uart.try_with_baud(black_box(301)))
        .err()?;
    let uart = Var::into_inner(uart)
        .try_edit(|draft| draft.baud *= 2)
        .ok()?;
    let level = Level::default()
        .try_edit(|draft| draft.0 = black_box(7))
        .ok()?;
    ((uart.baud(), uart.pins().value(), error.reason(), level.0) == (19_200, 0b101, "odd rate", 7))
        .then_some(())
}

#[unsafe(no_mangle)]
extern "C" fn main() -> core::ffi::c_int {
    run().is_none().into()
}

/// The host's `core` is built to unwind and names this, though nothing here unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
