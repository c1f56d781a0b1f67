"""Rules worked by hand on GZ = top sin(180 heel / vanishing), and held against the checks."""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from pytest import approx

from stability_wb.criteria import find_rule_set
from tests.support.ships.barge import booklet


@dataclass(frozen=True)
class Sine:
    """Every measure is in closed form."""

    top: float
    vanishing: float
    flooding: float = 70.0

    @property
    def gm(self):
        return self.top * 180 / self.vanishing

    @property
    def peak(self):
        return min(self.vanishing / 2, self.flooding)

    def gz(self, heel):
        return self.top * math.sin(math.pi * heel / self.vanishing)

    def area(self, start, end):
        rate = math.pi / self.vanishing
        whole = self.top / rate * (math.cos(rate * start) - math.cos(rate * end))
        return math.radians(whole) if end > start else 0.0

    def general(self, prefix="", areas=(0.055, 0.09, 0.03), angle=25, gm=0.15):
        """The six measures of IS Code A 2.2, each with its limit."""
        end = min(40, self.flooding)
        found = {
            "area-0-30": (self.area(0, 30), areas[0]),
            "area-0-40": (self.area(0, end), areas[1]),
            "area-30-40": (self.area(30, end), areas[2]),
            "gz-30": (self.gz(max(30, self.peak)) if self.flooding >= 30 else 0, 0.2),
            "angle-of-max-gz": (self.peak, angle),
            "gm": (self.gm, gm),
        }
        return {prefix + name: pair for name, pair in found.items()}

    def project(self, *criteria, **more):
        heel = np.arange(0, 131, 2.0)
        gz = [self.gz(each) for each in heel]
        return booklet(
            *criteria, heel=heel, gz=gz, gm=self.gm, flooding_angle=self.flooding, **more
        )


def result_of(project):
    """Of the project's first rule set, in its first condition."""
    return find_rule_set(project.criteria[0]).assess(project.loaded[0], project)


def hold(cases, tolerance=1e-3):
    """Each case is a project, its verdict, and each check's value and limit by the end of its id.

    Over all the cases, every check of the rule set must be seen to pass and to fail.
    """
    seen = defaultdict(set)
    for number, (project, verdict, expected) in enumerate(cases):
        result = result_of(project)
        for check in (each for each in result.checks if each.status != "not-applicable"):
            name = check.id.rpartition(".")[2]
            seen[check.id].add(check.status)
            value, limit = expected[name]
            found = check.value, check.limit
            assert found == approx((value, limit), rel=tolerance, abs=2e-5), (number, name)
            met = value >= limit if ">" in check.relation else value <= limit
            assert check.status == ("pass" if met else "fail"), (number, name)
        assert result.status == verdict, number
    criteria = result.rule_set.criteria
    assert [each.id for each in criteria if seen[each.id] != {"pass", "fail"}] == []


def agree(checks, expected, rel=1e-3, abs=2e-4):
    """Hold every check that has a value to `expected`, and return the statuses by name.

    `expected` has a dict for each side and stage: value, relation and limit by the end of the
    check's id. The least margin, as a share of the limit, counts.
    """

    def margin(row):
        value, relation, limit = row
        return (value - limit if ">" in relation else limit - value) / (math.fabs(limit) or 1)

    found = {each.id.rpartition(".")[2]: each for each in checks if each.value is not None}
    assert set(found) == {name for rows in expected for name in rows}
    for name, check in found.items():
        worst = min((rows[name] for rows in expected if name in rows), key=margin)
        status = "pass" if margin(worst) >= 0 else "fail"
        assert (check.value, check.limit) == approx(worst[::2], rel, abs), name
        assert (check.relation, check.status) == (worst[1], status), name
    return {(name, check.status) for name, check in found.items()}


def never_seen(seen):
    """The passes and the failures that are absent from the results of `agree`."""
    return {(name, status) for name, _ in seen for status in ("pass", "fail")} - seen
