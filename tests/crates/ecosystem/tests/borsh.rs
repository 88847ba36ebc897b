//! `derive(BorshDeserialize)`, against borsh's own derive.

#[macro_use]
#[path = "../../../support/storages.rs"]
mod storages;

use std::{io, marker::PhantomData};

use borsh::{BorshDeserialize, BorshSerialize, from_slice, to_vec};
use immutable_core::{Immutable, Invalid, Memo, frozen};

fn write_wide<W: io::Write>(value: &u8, writer: &mut W) -> io::Result<()> {
    u32::from(*value).serialize(writer)
}

fn read_wide<R: io::Read>(reader: &mut R) -> io::Result<u8> {
    u32::deserialize_reader(reader).map(|value| value as u8)
}

#[derive(BorshSerialize)]
struct Plain<T>(String, Vec<T>, u32, usize);

for_each_storage! {
    record! {
        #[derive(Debug, PartialEq, BorshSerialize)]
        #[immutable(derive(BorshDeserialize))]
        struct Packet<T, Unit> {
            #[immutable(normalize(trim), len = 1..)]
            name: String,
            items: Vec<T>,
            #[borsh(serialize_with = "write_wide", deserialize_with = "read_wide")]
            wide: u8,
            #[immutable(computed = items.len())]
            count: usize,
            #[borsh(skip)]
            #[immutable(default = 7)]
            kept: u8,
            #[borsh(skip)]
            #[immutable(lazy = |packet| packet.wide())]
            memo: Memo<u8>,
            unit: PhantomData<Unit>,
        }
    }

    #[test]
    fn the_bytes_match_those_of_a_plain_struct() {
        let packet = Packet::<i16, ()>::try_new("a".into(), vec![-1], 3).unwrap();
        assert_eq!(
            to_vec(&packet).unwrap(),
            to_vec(&Plain("a".into(), vec![-1_i16], 3, 1)).unwrap()
        );
        assert_eq!(
            from_slice(&to_vec(&Plain(" a ".into(), vec![-1_i16], 3, 9)).unwrap()).ok(),
            Some(packet)
        );
    }

    #[test]
    fn a_failed_check_is_invalid_data() {
        let error =
            from_slice::<Packet<u8, ()>>(&to_vec(&Plain::<u8>(" ".into(), vec![], 3, 0)).unwrap())
                .unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::InvalidData);
        assert_eq!(
            error
                .get_ref()
                .unwrap()
                .downcast_ref::<Invalid>()
                .unwrap()
                .field(),
            Some("name")
        );
    }
}

#[test]
fn a_frozen_record_skips_its_memo_and_an_error_needs_only_display() {
    struct Odd;
    impl std::fmt::Display for Odd {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("odd")
        }
    }
    #[frozen]
    #[derive(Debug, BorshSerialize, borsh::BorshDeserialize)]
    #[immutable(error = Odd)]
    struct Even(
        #[immutable(check = |n| if n % 2 == 0 { Ok(()) } else { Err(Odd) })] u8,
        #[immutable(lazy = |_| 1)] Memo<u8>,
    );
    assert_eq!(to_vec(&from_slice::<Even>(&[2]).unwrap()).unwrap(), [2]);
    assert_eq!(from_slice::<Even>(&[3]).unwrap_err().to_string(), "odd");
}

#[test]
fn a_draft_reads_what_its_record_writes() {
    #[derive(Immutable, BorshSerialize)]
    #[immutable(draft(derive(BorshDeserialize)))]
    struct Packet(#[borsh(skip)] u8, u16);
    assert_eq!(
        from_slice::<PacketDraft>(&to_vec(&Packet::new(9, 1)).unwrap())
            .unwrap()
            .freeze()
            .get_1(),
        1
    );
}

#[test]
fn an_attribute_can_name_a_function_of_the_record() {
    use std::io::{Read, Result, Write};

    #[immutable_core::frozen]
    #[derive(borsh::BorshSerialize, borsh::BorshDeserialize)]
    struct Inverted {
        #[borsh(serialize_with = "Self::write", deserialize_with = "Inverted::read")]
        bits: u8,
    }

    impl Inverted {
        fn write<W: Write>(bits: &u8, writer: &mut W) -> Result<()> {
            writer.write_all(&[!bits])
        }

        fn read<R: Read>(reader: &mut R) -> Result<u8> {
            borsh::BorshDeserialize::deserialize_reader(reader).map(|bits: u8| !bits)
        }
    }

    assert_eq!(borsh::to_vec(&Inverted::new(1)).unwrap(), [254]);
    assert_eq!(borsh::from_slice::<Inverted>(&[254]).unwrap().bits, 1);
}
