"""Values a CSV extract on Spark, by piping its partitions through `annuity-cos portfolio`.

    spark-submit month_end.py extract.csv --assumptions assumptions.json --out results.csv \\
        --decimal-mark . --date-order monthFirst --group-by expiry --totals totals.csv

The driver reads and writes every file. An executor needs only Python and the command.
Other options, such as --greeks or --measures, go to `portfolio` as they are.
"""

import argparse
import csv
import io
import json
import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from pyspark import SparkContext, StorageLevel


class Refusal(Exception):
    """There is no result, for the reason given."""


class Parser(argparse.ArgumentParser):
    def error(self, message):
        # The usual exit code, 2, would say that there are results.
        raise Refusal(message)


def read_options():
    parser = Parser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False)
    add = parser.add_argument
    add("extract")
    add("--assumptions", required=True)
    add("--out", required=True)
    # One process infers these four from the whole file. Partitions might each infer something else.
    add("--decimal-mark", required=True, choices=[".", ","], metavar="MARK", help=". or ,")
    add("--date-order", choices=["dayFirst", "monthFirst"], help="required, unless the assumptions have it")
    add("--encoding", default="utf-8", help="such as cp1252 or utf-16 (default: utf-8)")
    add("--header-line", type=int, default=1, help="the lines above it are titles (default: 1)")
    add("--rows", type=int, default=5000, help="rows in a partition (default: 5000)")
    add("--command", type=shlex.split, default="annuity-cos", help="how every machine runs the command")
    add("--group-by", action="append", help="as for portfolio")
    for name in ["--date", "--shocks", "--totals", "--hedges", "--report"]:
        add(name, help="as for portfolio")
    options, others = parser.parse_known_args()
    if min(options.rows, options.header_line) < 1:
        parser.error("--rows and --header-line must be at least 1")
    # Results without dates have a column `kind` only if it is asked for.
    options.group_by = ",".join(options.group_by or ["kind"])
    return options, others


def flags(options, *names):
    """Those of the named options that were given, as the command takes them."""
    given = [(name, getattr(options, name.replace("-", "_"))) for name in names]
    return [f"--{name}={value}" for name, value in given if value is not None]


def bare(name):
    """The command reads headings in any case, spacing and punctuation."""
    return "".join(filter(str.isalnum, str(name).lower()))


def read_files(options):
    """The assumptions; and by absolute path their file, every file that they name, and the shocks."""
    files = {path: Path(path).read_bytes() for path in [options.assumptions, options.shocks] if path}
    folder = os.path.dirname(options.assumptions)

    def gather(value):
        if isinstance(value, (dict, list)):
            for item in value.values() if isinstance(value, dict) else value:
                gather(item)
        elif isinstance(value, str) and os.path.isfile(path := os.path.normpath(os.path.join(folder, value))):
            if os.path.isabs(value):
                raise Refusal(f"{options.assumptions}: write {value} relative to this file, for the executors to find")
            files[path] = Path(path).read_bytes()

    try:
        assumptions = dict(json.loads(files[options.assumptions]))
    except (TypeError, ValueError) as error:
        raise Refusal(f"{options.assumptions}: {error}")
    gather(assumptions)
    return assumptions, files


def read_partitions(options, columns):
    """The header, the samples, and each partition's first line, count of rows and text. No cut is inside quotes."""
    try:
        text = Path(options.extract).read_text(options.encoding).lstrip("\ufeff").rstrip("\x1a\n") + "\n"
    except (UnicodeError, LookupError) as error:
        raise Refusal(f"{options.extract}: {error}. Give a CSV file, and name its --encoding.")
    lines = io.StringIO(text).readlines()[options.header_line - 1 :] or [""]
    delimiter = max("\t;|,", key=lines[0].count)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    starts, samples, end = [], {}, 0
    try:
        headings = next(reader)
        if sum(1 for heading in headings if heading.strip()) < 2:
            raise csv.Error("expected the header. Below a title, name its line with --header-line")
        body = end = reader.line_num
        width = max(at + 1 for at, heading in enumerate(headings) if heading.strip())
        fields = {bare(heading): bare(field) for heading, field in columns.items()}
        telling = [at for at, name in enumerate(map(bare, headings)) if fields.get(name, name) in ("kind", "plan")]
        for cells in reader:
            filled = [cell for cell in cells if cell.strip()]
            is_comment = len(filled) == 1 and cells[0].startswith("# ")
            if filled and not is_comment and cells != headings:
                # Whether a short row is whole depends on the rows around it.
                if len(cells) < width:
                    raise csv.Error(f"expected {width} cells, as in the header, but there are {len(cells)}")
                starts.append(end)
                samples.setdefault(tuple(cells[at] for at in telling), lines[end : reader.line_num])
            end = reader.line_num
    except csv.Error as error:
        raise Refusal(f"{options.extract}, line {options.header_line + end}: {error}")
    if not starts:
        raise Refusal(f"{options.extract}: it has no policies below its header")
    cuts = [body, *starts[options.rows :: options.rows], len(lines)]
    partitions = [
        (options.header_line + start, min(options.rows, len(starts) - i * options.rows), "".join(lines[start:stop]))
        for i, (start, stop) in enumerate(zip(cuts, cuts[1:]))
    ]
    # Which columns are read depends on the kinds in a file, so every partition ends with a row of each kind and plan.
    # A cell too many keeps these samples from being valued.
    unvalued = ["".join(row)[:-1] + delimiter * len(headings) + "\n" for row in samples.values()]
    return "".join(lines[:body]), unvalued, partitions


def portfolio(extract, options, others, root=""):
    """The command that values `extract`, with the other files under `root`."""
    command = [*options.command, "portfolio", extract, f"--assumptions={root}{options.assumptions}"]
    command += ["--out=-", "--workers=1", *flags(options, "decimal-mark", "date", "date-order", "group-by")]
    command += [f"--shocks={root}{options.shocks}"] if options.shocks else []
    command += ["--legs"] if options.hedges else []
    return command + others


def check_whole_file(options, others):
    """Some faults, such as dates that a spreadsheet has half converted, show in no single partition."""
    command = portfolio(os.path.abspath(options.extract), options, others)
    with tempfile.TemporaryFile() as said, subprocess.Popen(command, stdout=subprocess.PIPE, stderr=said) as run:
        # The command has checked its inputs by the time it writes a header.
        if run.stdout.readline():
            return run.terminate()
        said.seek(0)
        raise Refusal(said.read().decode(errors="replace").strip() or "the command gave no results")


def value_partition(partition, header, samples, files, options, others):
    """One task. It gives the header and the rows of the results, and the command's warnings."""
    first_line, count, text = partition
    with tempfile.TemporaryDirectory() as root:
        # The copies keep their folders, so that a relative path leads where it does on the driver.
        for path, content in files.items():
            Path(root + path).parent.mkdir(parents=True, exist_ok=True)
            Path(root + path).write_bytes(content)
        command = portfolio("-", options, others, root) + [f"--first-line={first_line}"]
        done = subprocess.run(command, input="".join([header, text, *samples]).encode(), capture_output=True)
    said = done.stderr.decode(errors="replace").replace(root, "")
    # With exit code 2 every row is there, and some have a problem in place of figures.
    if done.returncode not in (0, 2):
        raise RuntimeError(f"The rows from line {first_line} ended with exit code {done.returncode}. {said}")
    results = io.StringIO(done.stdout.decode(), newline="").readlines()
    reader = csv.reader(results)
    ends = [reader.line_num for _ in reader]
    if len(ends) != 1 + count + len(samples):
        raise RuntimeError(f"The rows from line {first_line} did not give one result each. {said}")
    warnings = [line for line in said.splitlines() if line.startswith(("warning:", "Columns "))]
    return "".join(results[: ends[0]]), "".join(results[ends[0] : ends[count]]), warnings


def write_results(results, path):
    """In the extract's order, and whole or not at all."""
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".annuity-cos-") as folder:
        draft, first_header, seen = Path(folder, path.name), None, set()
        with draft.open("w", encoding="utf-8", newline="") as out:
            for header, rows, warnings in results:
                if first_header is None:
                    out.write(first_header := header)
                if header != first_header:
                    raise Refusal(f"The partitions were read with different columns:\n{first_header}{header}")
                out.write(rows)
                sys.stderr.writelines(f"{warning}\n" for warning in warnings if warning not in seen)
                seen.update(warnings)
        draft.replace(path)


def main():
    options, others = read_options()
    options.assumptions = os.path.abspath(options.assumptions)
    options.shocks = options.shocks and os.path.abspath(options.shocks)
    assumptions, files = read_files(options)
    if (options.date or "valuationDate" in assumptions) and not (options.date_order or "dateOrder" in assumptions):
        raise Refusal("with a valuation date, one more argument is required: --date-order")
    header, samples, partitions = read_partitions(options, assumptions.get("columns", {}))
    inputs = {Path(path).resolve() for path in [options.extract, *files]}
    for path in filter(None, [options.out, options.totals, options.hedges, options.report]):
        if Path(path).resolve() in inputs or not Path(path).resolve().parent.is_dir():
            raise Refusal(f"{path}: an output must be in a folder that exists, and may not be an input")
    check_whole_file(options, others)

    with SparkContext(appName="annuity-cos month-end") as spark:
        shared = spark.broadcast((header, samples, files))
        results = spark.parallelize(partitions, len(partitions))
        results = results.map(lambda partition: value_partition(partition, *shared.value, options, others))
        # Counting values all partitions at once. The driver then fetches them one by one.
        results.persist(StorageLevel.DISK_ONLY).count()
        write_results(results.toLocalIterator(), Path(options.out).resolve())
    totals = ["totals", os.path.abspath(options.out), *flags(options, "group-by", "totals", "hedges", "report")]
    return subprocess.run(options.command + totals).returncode


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (Refusal, OSError) as error:
        sys.exit(f"month_end.py: {error}")
