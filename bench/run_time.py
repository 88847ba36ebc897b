"""What generated code costs to run, in release."""

import subprocess
from pathlib import Path

from measure import WORK, Command, table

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
