"""A master who reads the tank tables as they direct gets no less free surface than `check`."""

import re

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx

from stability_wb.common.exhibits import Table
from stability_wb.project import parse_project
from stability_wb.report.booklet import tank_blocks
from stability_wb.ship.tanks.free_surface import fill_tanks

TANKS = {
    "Cargo": ("cargo", 0.9, "{ box = [15, 45, -6, 6, 1, 5] }"),
    "Roll": ("ballast", 1.025, "{ box = [5, 9, -5, 5, 5, 7] }\nworst_fsm = true"),
    "Stated": ("ballast", 1.025, "{ box = [50, 54, -2, 2, 0, 2] }\nfsm = 300"),
    "Diesel": ("fuel", 0.85, "{ box = [9, 14, -4, 4, 0, 1] }"),
    "Heavy": ("fuel", 0.92, "{ box = [45, 50, -4, 4, 0, 1] }"),
    "Port": ("fuel", 0.98, "{ box = [0, 5, 0, 6, 0, 1] }"),
    "Starboard": ("fuel", 0.98, "{ box = [0, 4, -6, 0, 0, 1] }"),
    # Widest between two lines of its table.
    "Water": (
        "fresh-water",
        1.0,
        "[{ box = [55, 59, -1, 1, 0, 1.02] }, { box = [55, 59, -4, 4, 1.02, 1.07] }, "
        "{ box = [55, 59, -0.5, 0.5, 1.07, 2] }]",
    ),
}
SHIP = 'format = 1\n[ship]\nname = "S"\nhull = { box = [0, 60, -6, 6, 0, 8] }\n' + "".join(
    f'[[tank]]\nname = "{name}"\ncontents = "{contents}"\ndensity = {density}\nshape = {shape}\n'
    for name, (contents, density, shape) in TANKS.items()
)


@pytest.fixture(scope="module")
def annex():
    project = parse_project(SHIP)
    *_, soundings = tank_blocks(project)
    consumables, *tables = (x for x in soundings.blocks if isinstance(x, Table))
    return project, consumables, tables


def read(table, heading, sounding):
    """On a line, or else the greater of two, as printed."""
    headings = [column.heading for column in table.columns]
    at = headings.index(heading if heading in headings else "FSM")
    depths = np.array([row.cells[0] for row in table.rows])
    lines = np.flatnonzero(depths <= sounding)[-1], np.flatnonzero(depths >= sounding)[0]
    return max(round(table.rows[line].cells[at], table.columns[at].decimals) for line in lines)


FILLS = st.sampled_from([0.0, 97.9, 98.0, 100.0]) | st.floats(0.01, 100)


@given(st.lists(FILLS, min_size=len(TANKS), max_size=len(TANKS)))
@example([100.0] * len(TANKS))
@example([0, 0, 0, 0, 100, 50, 50, 66.0])
def test_the_tables_never_give_less_than_the_program(annex, fills):
    project, consumables, tables = annex
    rows, _ = fill_tanks(project.built.tanks, dict(zip(TANKS, fills, strict=True)), "", False)
    plain, in_use = (
        np.array([read(x, heading, row.sounding) for x, row in zip(tables, rows, strict=True)])
        for heading in ("FSM", "FSM in use")
    )
    total = plain.sum()
    for liquid in consumables.rows:
        choices = [re.findall(r"\d+", each) for each in liquid.cells[1].split(";")]
        total += max(sum((in_use - plain)[int(n) - 1] for n in each) for each in choices)
    assert total >= sum(row.fsm for row in rows) - 1e-6


def test_a_full_cargo_tank_has_the_moment_of_98_per_cent_at_5_degrees(annex):
    empty = 0.02 * 12 * 4  # m2, a triangle whose long side is the surface
    surface = np.sqrt(4 * empty / np.sin(np.radians(10)))
    assert read(annex[2][0], "FSM", 4.0) == approx(0.9 * 30 * surface**3 / 12, abs=0.1)
    assert read(annex[2][0], "FSM", 2.0) == approx(0.9 * 30 * 12**3 / 12)


def test_heavy_fuel_and_diesel_oil_are_listed_apart(annex):
    assert [tuple(row.cells) for row in annex[1].rows] == [
        ("Diesel oil, under 0.92 t/m³", "4"),
        ("Heavy fuel, from 0.92 t/m³", "5; 6; 6 + 7; 7"),
        ("Fresh water", "8"),
    ]
