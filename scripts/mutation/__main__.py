"""Makes a seeded sample of small changes, one at a time, and counts those that the tests catch."""

import argparse
import ast
import os
import re
from pathlib import Path

from scripts.mutation.changes import shuffled
from scripts.mutation.running import ON_IMPORT, first_failure, lines_reached, warm_up

PACKAGE = Path("stability_wb")
CODE = [PACKAGE / each for each in ("criteria", "analyses/verdict", "analyses/limiting_kg")]
TESTS = [Path("tests/criteria"), Path("tests/analyses")]
FIRST_ROUND = 1.0  # s of tests. Most changes are caught here, before more files are collected.


def arguments():
    parser = argparse.ArgumentParser("scripts/mutate", description=__doc__)
    parser.add_argument("cache", type=Path, help=argparse.SUPPRESS)
    parser.add_argument("seed", type=int)
    parser.add_argument("count", type=int, help="how many changes to make")
    parser.add_argument("paths", type=Path, nargs="*", default=CODE, help="the code to change")
    parser.add_argument("--tests", type=Path, nargs="+", default=TESTS, help="files or folders")
    parser.add_argument("--seconds", type=int, default=10, help="of tests for each change, at most")
    parser.add_argument("--only", nargs="+", metavar="ID", help="try only these of the sample")
    return parser.parse_args()


def files_in(paths, pattern):
    found = (sorted(path.rglob(pattern)) if path.is_dir() else [path] for path in paths)
    return [file for files in found for file in files]


def words(path):
    return set(re.findall("[a-z0-9]+", str(path))) - {"py", "stability", "wb"}


def uses_of(statement, modules):
    """The lines that name what `statement` defines, by module."""
    stored = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
    names = {node.id for node in stored if isinstance(node.ctx, ast.Store)}
    return {
        str(path): {
            number
            for number, line in enumerate(path.read_text().splitlines(), 1)
            if names.intersection(re.findall(r"\w+", line))
        }
        for path in modules
    }


def tests_for(change, reached, modules):
    """The tests that may catch it. Those named most like its module come first, then the quickest.

    A constant or a declared table is read on import, so its line tells nothing. It gets the tests
    of the lines that use its name, those of its module and those named like it, and then the rest.
    """
    module, statement = str(change.path), change.statement

    def reaching(lines):
        return {
            test
            for test, found in reached.items()
            if any(not lines[at].isdisjoint(found["lines"].get(at, ())) for at in lines)
        }

    def likeness(test):
        return len(words(module) & words(test.partition("::")[0]))

    whole = set(range(statement.lineno, statement.end_lineno + 1))
    first = reaching({module: {change.old.lineno}}) or reaching({module: whole})
    tests = near = first
    if ON_IMPORT in first:
        first |= reaching(uses_of(statement, modules))
        near = first | {test for test in reached if module in reached[test]["lines"]}
        near, tests = near | {test for test in reached if likeness(test) > 1}, set(reached)

    def order(test):
        return test not in near, -likeness(test), test not in first, reached[test]["seconds"], test

    return sorted(tests - {ON_IMPORT}, key=order)


def caught_by(change, tests, reached, seconds):
    """The test that catches it, or ""; and how many of `tests` fit into `seconds`."""
    early, late, spent = [], [], 0.0
    for test in tests:
        if spent + reached[test]["seconds"] <= seconds:
            spent += reached[test]["seconds"]
            (early if spent < FIRST_ROUND else late).append(test)
    failures = (first_failure(change, each, 6 * seconds) for each in (early, late) if each)
    return next(filter(None, failures), ""), len(early + late)


def main():
    given = arguments()
    every = shuffled(files_in(given.paths, "*.py"), given.seed)
    sample = [each for each in every[: given.count] if not given.only or each[0] in given.only]
    layers = {path.parts[1] for path in (*CODE, *given.paths)}
    folders = [PACKAGE / layer for layer in sorted(layers)]
    warm_up(folders)
    reached = {}
    for file in files_in(given.tests, "test_*.py"):
        print(f"Tracing {file}", flush=True)
        reached |= lines_reached(file, folders, given.cache)
    caught, modules = 0, files_in(folders, "*.py")
    for name, change in sample:
        tests = tests_for(change, reached, modules)
        test, tried = caught_by(change, tests, reached, given.seconds)
        caught += bool(test)
        outcome = f"by {test}" if test else f"{tried} of {len(tests)} tests tried"
        print(f"{'caught' if test else 'MISSED'} {name} {change}  [{outcome}]", flush=True)
    minutes = sum(os.times()[:4]) / 60
    print(f"{caught} of {len(sample)} caught, of {len(every)} possible; {minutes:.1f} min of CPU")


if __name__ == "__main__":
    main()
