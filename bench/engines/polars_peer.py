"""Polars with Enum for strings of few values, and the faster of its engines on each question."""

from collections.abc import Callable
from statistics import median

import polars as pl

from protocol import Answer, Job, Question, TableFile, Timed, measure, read_job, write_report

GROUPBY: dict[str, Callable[[pl.LazyFrame], pl.LazyFrame]] = {
    "q1": lambda x: x.group_by("id1").agg(pl.sum("v1")),
    "q2": lambda x: x.group_by("id1", "id2").agg(pl.sum("v1")),
    "q3": lambda x: x.group_by("id3").agg(pl.sum("v1"), pl.mean("v3")),
    "q4": lambda x: x.group_by("id4").agg(pl.mean("v1", "v2", "v3")),
    "q5": lambda x: x.group_by("id6").agg(pl.sum("v1", "v2", "v3")),
    "q6": lambda x: x.group_by("id4", "id5").agg(median_v3=pl.median("v3"), sd_v3=pl.std("v3")),
    "q7": lambda x: x.group_by("id3").agg(range_v1_v2=pl.max("v1") - pl.min("v2")),
    "q8": lambda x: x.drop_nulls("v3").group_by("id6").agg(pl.col("v3").top_k(2)).explode("v3"),
    "q9": lambda x: x.group_by("id2", "id4").agg(r2=pl.corr("v1", "v2") ** 2),
    "q10": lambda x: x.group_by(f"id{i}" for i in range(1, 7)).agg(pl.sum("v3"), n=pl.len()),
}
TYPES = {"int": pl.Int32, "long": pl.Int64, "double": pl.Float64}

Tables = dict[str, pl.DataFrame]


def load_tables(files: list[TableFile]) -> Tables:
    """Columns of one name share an Enum, so that a join on them compares codes."""
    tables: Tables = {}
    categories: dict[str, list[pl.Series]] = {}
    for file in files:
        schema = {c["name"]: TYPES.get(c["type"], pl.String) for c in file["columns"]}
        table = tables[file["name"]] = pl.read_csv(file["path"], schema=schema)
        for column in file["columns"]:
            if column["type"] == "category":
                categories.setdefault(column["name"], []).append(table[column["name"]].unique())
    enums = {
        name: pl.Enum(pl.concat(values).unique().drop_nulls().sort())
        for name, values in categories.items()
    }
    for name, table in tables.items():
        tables[name] = table.cast({c: enums[c] for c in table.columns if c in enums}).rechunk()
    return tables


def build_query(job: Job, tables: Tables, question: Question) -> pl.LazyFrame:
    if job["task"] == "load":
        return pl.scan_csv(job["tables"][0]["path"])
    if job["task"] == "groupby":
        return GROUPBY[question["name"]](tables["x"].lazy())
    join = question["join"]
    return tables["x"].lazy().join(tables[join["table"]].lazy(), on=join["key"], how=join["how"])


def summarize(result: pl.DataFrame, job: Job, question: Question) -> Answer:
    terms: dict[str, pl.Expr] = {}
    for name, dtype in result.schema.items():
        number = pl.col(name)
        if not dtype.is_numeric():
            number = number.cast(pl.String).str.slice(job["digitsFrom"] - 1)
        terms[name] = number.cast(pl.Float64).abs().fill_nan(None)
    first, second = question["pair"]
    terms["pair"] = terms[first] * terms[second]
    sums = result.lazy().select(**{name: term.sum() for name, term in terms.items()})
    return {"rows": result.height, "checksums": sums.collect(engine="streaming").row(0, named=True)}


def ask(job: Job, tables: Tables, question: Question) -> Timed:
    attempts = [
        measure(
            job["runs"],
            compute=lambda engine=engine: build_query(job, tables, question).collect(engine=engine),
            summarize=lambda result: summarize(result, job, question),
        )
        for engine in ("in-memory", "streaming")
    ]
    return min(attempts, key=lambda attempt: median(attempt["seconds"]))


def main() -> None:
    job = read_job()
    if pl.thread_pool_size() != job["threads"]:
        raise SystemExit(f"Set POLARS_MAX_THREADS={job['threads']}: Polars reads it on import.")
    tables = {} if job["task"] == "load" else load_tables(job["tables"])
    write_report(pl.__version__, {q["name"]: ask(job, tables, q) for q in job["questions"]})


if __name__ == "__main__":
    main()
