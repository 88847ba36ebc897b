#!/usr/bin/env python3
"""Runs the benchmarks and prints their tables: `bench/run.py [NAME ..]`. Needs valgrind."""

import shutil
import subprocess
import sys
from collections.abc import Callable

import compile_time
import report
import run_time
import sharing
import whole_job

BENCHMARKS: dict[str, Callable[[], None]] = {
    "job-check": whole_job.check,
    "job-cold": whole_job.cold,
    "job-crates": whole_job.crates,
    "job-read": whole_job.read,
    "job-integrations": whole_job.integrations,
    "check": compile_time.check,
    "varied": compile_time.varied,
    "debug": compile_time.debug,
    "builder": compile_time.builder,
    "cold": compile_time.cold,
    "scale": compile_time.scale,
    "runtime": run_time.runtime,
    "unique": run_time.unique,
    "edit": sharing.edit,
    "append": sharing.append,
    "report": report.run_time,
    "hostile": report.hostile,
}


def main(names: list[str]) -> None:
    if not set(names) <= BENCHMARKS.keys():
        raise SystemExit(f"{__doc__}\nThe names are: {', '.join(BENCHMARKS)}")
    if shutil.which("valgrind") is None:
        raise SystemExit("valgrind counts the instructions: install it")
    subprocess.run(["rustc", "--version"], check=True)
    for name in names or BENCHMARKS:
        BENCHMARKS[name]()


if __name__ == "__main__":
    main(sys.argv[1:])
