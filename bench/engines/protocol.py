"""The Python side of ../protocol.ts, and the timing loop that both Python peers share."""

import json
import resource
import sys
import time
from collections.abc import Callable
from typing import Literal, NotRequired, TypedDict, TypeVar

Result = TypeVar("Result")


class Column(TypedDict):
    name: str
    type: Literal["int", "long", "double", "string", "category"]


class TableFile(TypedDict):
    name: str
    path: str
    columns: list[Column]


class Join(TypedDict):
    table: str
    key: str
    how: Literal["inner", "left"]


class Question(TypedDict):
    name: str
    pair: list[str]
    join: NotRequired[Join]


class Job(TypedDict):
    task: Literal["load", "groupby", "join"]
    tables: list[TableFile]
    questions: list[Question]
    digitsFrom: int
    threads: int
    runs: int


class Answer(TypedDict):
    rows: int
    checksums: dict[str, float]


class Timed(TypedDict):
    kind: Literal["timed"]
    seconds: list[float]
    answer: Answer


def read_job() -> Job:
    return json.loads(sys.argv[1])


def measure(
    runs: int,
    compute: Callable[[], Result],
    summarize: Callable[[Result], Answer],
    release: Callable[[], object] = lambda: None,
) -> Timed:
    """One warm-up, then the timed runs. Checksums and freeing the result are off the clock."""
    seconds: list[float] = []
    answers: list[Answer] = []
    for run in range(runs + 1):
        start = time.perf_counter()
        result = compute()
        seconds.append(time.perf_counter() - start)
        if run == runs:
            answers.append(summarize(result))
        del result
        release()
    return {"kind": "timed", "seconds": seconds[1:], "answer": answers[0]}


def write_report(version: str, outcomes: dict[str, Timed]) -> None:
    unit = 1 if sys.platform == "darwin" else 1024
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
    json.dump({"version": version, "peakBytes": peak, "outcomes": outcomes}, sys.stdout)
