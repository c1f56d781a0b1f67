"""Runs tests in a forked process: to learn which lines each reaches, or against a change."""

import gc
import hashlib
import json
import os
import pkgutil
import resource
import tempfile
import time
from importlib import import_module
from importlib.machinery import SourceFileLoader
from pathlib import Path

import coverage
import pytest

OPTIONS = ["-q", "--tb=no", "--assert=plain", "-p", "no:cacheprovider", "-m", "not long"]
SHARED = ["hypothesis.strategies", "scipy.optimize", "scipy.integrate", "shapely", "numpy.testing"]
MEMORY = 4 * 2**30  # bytes, since a change may make a loop endless
ON_IMPORT = ""  # in place of a test's name, for the lines that run when their module is loaded


def warm_up(folders):
    """Load once what all the forks need. The code in `folders` must stay unloaded."""
    for name in SHARED:
        import_module(name)
    if {folder.name for folder in folders} <= {"criteria", "analyses", "report"}:
        _load(Path("stability_wb/ship"))
    gc.freeze()


def lines_reached(test_file, folders, cache):
    """For each test that passes: its CPU seconds, and its lines in each module of `folders`."""
    files = [test_file, *(path for folder in folders for path in sorted(folder.rglob("*.py")))]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()
    kept = cache / f"{digest}.json"
    if not kept.exists():
        found = _forked(lambda: _trace(test_file, folders), seconds=1200)
        if found is None:
            raise SystemExit(f"The tests of {test_file} could not be traced.")
        kept.write_text(json.dumps(found))
    return json.loads(kept.read_text())


def first_failure(change, tests, seconds):
    """The first of `tests` that fails with this change, or "" if all pass."""

    def run():
        usual, path = SourceFileLoader.get_code, str(change.path.resolve())
        SourceFileLoader.get_code = lambda loader, name: (
            change.compiled() if loader.path == path else usual(loader, name)
        )
        chosen = _Chosen(tests)
        files = dict.fromkeys(test.partition("::")[0] for test in tests)
        pytest.main([*OPTIONS, "-x", *files], [chosen])
        return chosen.failed

    found = _forked(run, seconds)
    return "out of time or memory" if found is None else found


class _Chosen:
    """A plugin of pytest that runs only these tests, in this order."""

    def __init__(self, tests):
        self.tests, self.failed = tests, ""

    def pytest_collection_modifyitems(self, items):
        by_name = {item.nodeid: item for item in items}
        items[:] = [by_name[test] for test in self.tests if test in by_name]

    def pytest_runtest_logreport(self, report):
        if report.failed:
            self.failed = self.failed or report.nodeid

    pytest_collectreport = pytest_runtest_logreport


class _Traced:
    """A plugin of pytest that gives each test its own context in `tracer`."""

    def __init__(self, tracer):
        self.tracer, self.seconds, self.failed = tracer, {ON_IMPORT: 0.0}, set()

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item):
        self.tracer.switch_context(item.nodeid)
        start = time.process_time()
        result = yield
        self.seconds[item.nodeid] = time.process_time() - start
        return result

    def pytest_runtest_logreport(self, report):
        if not report.passed:
            self.failed.add(report.nodeid)


def _load(folder):
    for module in pkgutil.walk_packages([str(folder)], ".".join(folder.parts) + "."):
        import_module(module.name)


def _trace(test_file, folders):
    tracer = coverage.Coverage(None, include=[f"{each}/*" for each in folders], config_file=False)
    tracer.start()
    for folder in folders:
        _load(folder)
    traced = _Traced(tracer)
    pytest.main([*OPTIONS, str(test_file)], [traced])
    tracer.stop()
    data = tracer.get_data()
    found = {test: {"seconds": seconds, "lines": {}} for test, seconds in traced.seconds.items()}
    for file in data.measured_files():
        module = str(Path(file).relative_to(Path.cwd()))
        for line, tests in data.contexts_by_lineno(file).items():
            for test in tests:
                found[test]["lines"].setdefault(module, []).append(line)
    return {test: each for test, each in found.items() if test not in traced.failed}


def _forked(work, seconds):
    """The result of `work()`, or None if it needs more CPU time or memory than it may have."""
    with tempfile.TemporaryFile("w+") as answer:
        if not (child := os.fork()):
            try:
                resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
                resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
                for stream in (1, 2):
                    os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
                json.dump(work(), answer)
                answer.flush()
            finally:
                os._exit(0)
        os.waitpid(child, 0)
        answer.seek(0)
        return json.loads(answer.read() or "null")
