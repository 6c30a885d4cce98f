"""DuckDB in memory, with ENUM for strings of few values and no promise of row order."""

import duckdb

from protocol import Answer, Job, Question, TableFile, Timed, measure, read_job, write_report

GROUPBY = {
    "q1": "SELECT id1, sum(v1) AS v1 FROM x GROUP BY ALL",
    "q2": "SELECT id1, id2, sum(v1) AS v1 FROM x GROUP BY ALL",
    "q3": "SELECT id3, sum(v1) AS v1, avg(v3) AS v3 FROM x GROUP BY ALL",
    "q4": "SELECT id4, avg(v1) AS v1, avg(v2) AS v2, avg(v3) AS v3 FROM x GROUP BY ALL",
    "q5": "SELECT id6, sum(v1) AS v1, sum(v2) AS v2, sum(v3) AS v3 FROM x GROUP BY ALL",
    "q6": "SELECT id4, id5, median(v3) AS median_v3, stddev(v3) AS sd_v3 FROM x GROUP BY ALL",
    "q7": "SELECT id3, max(v1) - min(v2) AS range_v1_v2 FROM x GROUP BY ALL",
    "q8": "SELECT id6, unnest(max(v3, 2)) AS v3 FROM x WHERE v3 IS NOT NULL GROUP BY id6",
    "q9": "SELECT id2, id4, pow(corr(v1, v2), 2) AS r2 FROM x GROUP BY ALL",
    "q10": "SELECT id1, id2, id3, id4, id5, id6, sum(v3) AS v3, count(*) AS n FROM x GROUP BY ALL",
}
TYPES = {"int": "INTEGER", "long": "BIGINT", "double": "DOUBLE", "string": "VARCHAR"}

Connection = duckdb.DuckDBPyConnection


def scan(table: TableFile) -> str:
    path = table["path"].replace("'", "''")
    return f"read_csv('{path}', header = true)"


def load_tables(connection: Connection, tables: list[TableFile]) -> None:
    """Columns of one name share an ENUM, so that a join on them compares codes."""
    categories: dict[str, list[str]] = {}
    for table in tables:
        for column in table["columns"]:
            if column["type"] == "category":
                values = f"SELECT DISTINCT {column['name']} AS value FROM {scan(table)}"
                categories.setdefault(column["name"], []).append(values)
    for name, selects in categories.items():
        values = f"FROM ({' UNION '.join(selects)}) WHERE value IS NOT NULL ORDER BY value"
        connection.execute(f"CREATE TYPE {name}_enum AS ENUM (SELECT value {values})")
    for table in tables:
        casts = ", ".join(
            f"{c['name']}::{TYPES.get(c['type'], c['name'] + '_enum')} AS {c['name']}"
            for c in table["columns"]
        )
        connection.execute(f"CREATE TABLE {table['name']} AS SELECT {casts} FROM {scan(table)}")


def query_text(job: Job, question: Question) -> str:
    if job["task"] == "load":
        return f"SELECT * FROM {scan(job['tables'][0])}"
    if job["task"] == "groupby":
        return GROUPBY[question["name"]]
    join = question["join"]
    names = {table["name"]: [c["name"] for c in table["columns"]] for table in job["tables"]}
    others = ", ".join(
        f"r.{name} AS {name}_right" if name in names["x"] else f"r.{name}"
        for name in names[join["table"]]
        if name != join["key"]
    )
    return f"SELECT x.*, {others} FROM x {join['how']} JOIN {join['table']} r USING ({join['key']})"


def summarize(connection: Connection, job: Job, question: Question) -> Answer:
    terms: dict[str, str] = {}
    for name, type_name, *_ in connection.execute("DESCRIBE answer").fetchall():
        is_text = type_name.startswith(("VARCHAR", "ENUM"))
        number = f"substr({name}::VARCHAR, {job['digitsFrom']})" if is_text else name
        terms[name] = f"nullif(abs({number}::DOUBLE), 'NaN'::DOUBLE)"
    terms["pair"] = " * ".join(terms[name] for name in question["pair"])
    sums = ", ".join(f"coalesce(sum({term}), 0)" for term in terms.values())
    [(rows, *totals)] = connection.execute(f"SELECT count(*), {sums} FROM answer").fetchall()
    return {"rows": rows, "checksums": dict(zip(terms, totals, strict=True))}


def ask(connection: Connection, job: Job, question: Question) -> Timed:
    statement = f"CREATE TEMP TABLE answer AS {query_text(job, question)}"
    return measure(
        job["runs"],
        compute=lambda: connection.execute(statement),
        summarize=lambda _: summarize(connection, job, question),
        release=lambda: connection.execute("DROP TABLE answer"),
    )


def main() -> None:
    job = read_job()
    settings = {"threads": job["threads"], "preserve_insertion_order": False}
    connection = duckdb.connect(config=settings)
    connection.execute("SET enable_progress_bar = false")
    if job["task"] != "load":
        load_tables(connection, job["tables"])
    write_report(duckdb.__version__, {q["name"]: ask(connection, job, q) for q in job["questions"]})


if __name__ == "__main__":
    main()
