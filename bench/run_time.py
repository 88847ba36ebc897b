"""What generated code costs to run, in release."""

import math
import subprocess
from pathlib import Path

import records
from measure import WORK, Command, executable, table

FOLDER: Path = Path(__file__).resolve().parent / "runtime"
DRIVER: str = str(WORK / "runtime" / "release" / "driver")
ROUNDS: int = 10_000


def output(*arguments: str) -> str:
    return subprocess.run([DRIVER, *arguments], capture_output=True, text=True, check=True).stdout


def cost(case: str, side: str) -> tuple[float, float]:
    """Instructions and allocations of one round. Two lengths of run cancel the set-up."""
    few, many = ([case, side, str(rounds)] for rounds in (ROUNDS, 2 * ROUNDS))
    instructions = (
        Command([DRIVER, *many], FOLDER, {}).instructions() - Command([DRIVER, *few], FOLDER, {}).instructions()
    )
    return instructions / ROUNDS, (int(output(*many)) - int(output(*few))) / ROUNDS


def runtime() -> None:
    Command(["cargo", "build", "--release"], FOLDER, {"CARGO_TARGET_DIR": str(WORK / "runtime")}).usage()
    rows: list[list[str]] = []
    for case in output().splitlines():
        (ours, our_allocations), (hand, hand_allocations) = cost(case, "ours"), cost(case, "hand")
        rows.append(
            [case, f"{ours:.0f} / {hand:.0f} = {ours / hand:.3f}", f"{our_allocations:.0f} / {hand_allocations:.0f}"]
        )
    table("run time of one round, ours / hand-written", ["", "instructions", "allocations"], rows)


UNIQUE: str = """
#[derive(immutable_core::Immutable)]
struct Ids(#[immutable(unique)] Vec<u32>);

fn main() {
    let numbers: Vec<u32> = std::env::args().skip(1).map(|word| word.parse().unwrap()).collect();
    let items: Vec<u32> = (0..numbers[0]).map(|n| n.wrapping_mul(2_654_435_761)).collect();
    for _ in 0..numbers[1] {
        assert!(Ids::try_new(std::hint::black_box(items.clone())).is_ok());
    }
}
"""


def unique() -> None:
    program = executable("unique", [records.OURS], UNIQUE)
    costs = {count: program.cost(str(count)) for count in (10_000, 100_000, 1_000_000)}
    rows = [[f"{n:,}", f"{cost / 1e6:.1f}", f"{cost / n / math.log2(n):.1f}"] for n, cost in costs.items()]
    table("unique, release", ["items", "M instructions", "of n log n"], rows)
