"""Offsets in the layouts that books and yards use, against volumes in closed form."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stability_wb as swb
from stability_wb.cli import main
from stability_wb.common.errors import InputError
from stability_wb.hydrostatics import hydrostatic_table

FOOT = 0.3048
BOX = "0,0 3,0 3,3"
DECKED = BOX + " 0,3"


def points(*stations, header="x,y,z"):
    rows = (f"{x},{point}" for x, outline in stations for point in outline.split())
    return "\n".join([header, *rows])


def turned(text):
    return "\n".join(map(",".join, zip(*(r.split(",") for r in text.split("\n")), strict=True)))


@pytest.fixture(scope="module")
def hull_of(tmp_path_factory):
    path = tmp_path_factory.mktemp("offsets") / "offsets.csv"

    def read(text, **options):
        path.write_text(text, encoding="utf-8")
        return swb.load_hull(path, **options)

    return read


def below(hull, draft):
    return hydrostatic_table(hull, [draft])[0].volume


# A V-bottom 20 m long and 6 m wide, whose chine is 0.5 m up: it displaces 90 m3 at 1 m.
COLUMNS = "x,keel z,chine y,chine z,sheer y,sheer z\n0,0,3,0.5,3,3\n8,0,3,0.5,3,3\n20,0,3,0.5,3,3"
HEIGHTS, BREADTHS = "Sheer,3,3,3\nChine,0.5,0.5,0.5\nKeel,0,0,0", "Sheer,3,3,3\nChine,3,3,3"
ROWS = f"Station,0,4,10\nHeights above base\n{HEIGHTS}\nHalf-breadths\n{BREADTHS}"
V_BOTTOMS = {
    "columns": (COLUMNS, {}),
    "columns turned": (turned(COLUMNS), {}),
    "titled": ("Chine boat, keel to sheer, rev. 2\n\n" + COLUMNS, {}),
    "semicolons": (COLUMNS.replace(",", ";").replace(".", ","), {}),
    "rows": (ROWS, {"station_spacing": 2}),
    "rows headed in the corner": (
        f"Heights,0,4,10\n{HEIGHTS}\nHalf-breadths,0,4,10\n{BREADTHS}",
        {"station_spacing": 2},
    ),
    "x last": ("\n".join(",".join(r.split(",")[::-1]) for r in COLUMNS.split("\n")), {}),
    "joined words": (COLUMNS.replace(" y", "Y").replace(" z", "Z"), {}),
    "rows with x": (ROWS.replace("0,4,10", "AP,4,FP\nx,0,8,20"), {}),
    "rows twice headed": (
        f"Heights\nStation,0,4,10\n{HEIGHTS}\n\nHalf-breadths\nStation,0,4,10\n{BREADTHS}",
        {"station_spacing": 2},
    ),
    "headings in a column": (
        ",x,0,8,20\nHeights,Keel,0,0,0\n,Sheer,3,3,3\n,Chine,0.5,0.5,0.5\n"
        "Half-breadths,Chine,3,3,3\n,Sheer,3,3,3",
        {},
    ),
    "headings over columns": (
        ",Heights,,,Half-breadths\nStation,Keel,Chine,Sheer,Chine,Sheer\n0,0,0.5,3,3,3\n"
        "9 1/2,0,0.5,3,3,3\n10,0,0.5,3,3,3",
        {"station_spacing": 2},
    ),
    "two blocks": (
        "Heights\nx,Keel,Chine,Sheer\n0,0,0.5,3\n20,0,0.5,3\n\n"
        "Half-breadths\nx,Keel,Chine,Sheer\n0,0,3,3\n20,0,3,3",
        {},
    ),
    "millimetres": (
        "x (m),0,20\nHeights (mm)\nKeel,0,0\nChine,500,500\nSheer,3000,3000\n"
        "Half-breadths (mm)\nChine,3000,3000\nSheer,3000,3000",
        {},
    ),
    "unit and spacing": (
        "Station,0,10\nHeights\nKeel,0,0\nChine,50,50\nSheer,300,300\n"
        "Half-breadths\nChine,300,300\nSheer,300,300",
        {"unit": "cm", "station_spacing": 2},
    ),
    "Spanish": (
        "Sección;0;10\nAlturas\nQuilla;0;0\nCodillo;0,5;0,5\nCubierta;3;3\n"
        "Semimangas\nCodillo;3;3\nCubierta;3;3",
        {"station_spacing": 2},
    ),
    "two chines": (
        "x,Keel height,Chine 1 height,Chine 1 half-breadth,Chine 2 height,Chine 2 half-breadth,"
        "Deck at side height,Deck at side half-breadth,Deck at centre height\n"
        "0,0,0.25,1.5,0.5,3,3,3,3.2\n20,0,0.25,1.5,0.5,3,3,3,3.2",
        {},
    ),
    "waterlines among lines": (
        "x,0,20\nHalf-breadths\nWL 0.25 m,1.5,1.5\nWL 2 m,3,3\nChine,3,3\nSheer,3,3\n"
        "Heights\nKeel,0,0\nButtock 1,0.2,0.2\nChine,0.5,0.5\nSheer,3,3\nDiagonals\nA,2,2",
        {},
    ),
    "lines from end to end": (
        "0\n0 0 0\n20 0 0\n\n0 3 0.5\n7 3 0.5\n20 3 0.5\n\n0 3 3\n20 3 3\nEOF",
        {},
    ),
}


@pytest.mark.parametrize("name", V_BOTTOMS)
def test_named_lines_in_any_layout(hull_of, name):
    text, options = V_BOTTOMS[name]
    assert below(hull_of(text, **options), 1) == pytest.approx(90)


GRID = "0,3,3,3\n10,3,3,3\n20,3,3,3"
BOXES = {
    "zero in the corner": ("0,0,1.5,3\n" + GRID, {}),
    "zero and two waterlines": ("0 0 3\n0 3 3\n10 3 3\n20 3 3", {}),
    "zero and stations across": (turned("0,0,1.5,3\n" + GRID), {}),
    "zero and no station at 0": ("0,0,1.5,3\n0.001,3,3,3\n20.001,3,3,3", {"origin": (0.001, 0, 0)}),
    "ends closed by a station": (points((0, "0,0 0,3"), (0, BOX), (20, BOX), (20, "0,0 0,3")), {}),
    "frames marked #": (
        ",0,1.5,3\n#-2,3,3,3\n#38,3,3,3",
        {"station_spacing": 0.5, "origin": (-1, 0, 0)},
    ),
    "few stations": ("Station,0,1.5,3\n0,3,3,3\n1,3,3,3", {"station_spacing": 20}),
    "deck column": ("x,0,1.5,Deck,Deck height\n0,3,3,3,3\n20,3,3,3,3", {}),
    "deck below a waterline": ("x,0,2,4,Sheer z,Sheer y\n0,3,3,,3,3\n20,3,3,3,3,3", {}),
    "deck row": ("x,0,20\nWL 0 m,3,3\nWL 2 m,3,3\nDeck,3,3\nDeck height,3,3", {}),
    "bare": ("My barge\n" + points((0, BOX), (20, BOX), header="").replace(",", " "), {}),
    "bare, to starboard": (points((20, "-3,3 -3,0"), (0, "-3,3 -3,0"), header=""), {}),
    "FREE!ship": ("0\n0 0 0\n0 3 0\n0 3 3\n\n20 0 0\n20 3 0\n20 3 3\nEOF\n", {}),
    "FREE!ship in feet": (
        f"1\n0 {3 / FOOT} 0\n0 {3 / FOOT} {3 / FOOT}\n\n"
        f"{20 / FOOT} {3 / FOOT} 0\n{20 / FOOT} {3 / FOOT} {3 / FOOT}\n\nEOF",
        {},
    ),
    "frames": ("Frame no.,0,1.5,3\n" + GRID.replace("20", "40"), {"station_spacing": 0.5}),
    "stations across": (",St 0,St 9½,St 10\n0,3,3,3\n3,3,3,3", {"station_spacing": 2}),
    "waterlines": ("x,WL0,WL1,WL2\n" + GRID, {"waterline_spacing": 1.5}),
    "both numbered": (
        "Half-breadths in mm\nStation,0,5,10\nWL 0,3000,3000,3000\nWL 6,3000,3000,3000",
        {"station_spacing": 2, "waterline_spacing": 0.5},
    ),
    "numbers beside positions": ("Station,x,0,3\n0,0,3,3\n1,10,3,3\n2,20,3,3", {}),
    "numbered points": (points((0, BOX), (4, BOX), header="Frame,y,z"), {"station_spacing": 5}),
    "a spacing in the title": ("Stations 500 mm apart\nx,0,1.5,3\n" + GRID, {}),
    "closed on the centreplane": (points((0, DECKED + " 0,0"), (20, "3,0 0,0 0,3 3,3 3,0")), {}),
    "both sides": (points(*((x, "-3,0 3,0 3,3 -3,3 -3,0") for x in (0, 20))), {}),
    "other points": (points((0, "3,0 3,1 3,2 3,3"), (9, "1,0 2,0 3,0 3,3"), (20, BOX)), {}),
    "demihull": (points(*((x, "2,0 5,0 5,3 2,3 2,0") for x in (0, 20))), {}),
    "demihull, any start": (
        points((0, "5,3 5,0 2,0 2,3 5,3"), (20, "2,0 4,0 5,0 5,3 2,3 2,0")),
        {},
    ),
    "demihull with no deck": (points(*((x, "2,3 2,0 5,0 5,3") for x in (0, 20))), {}),
}


@pytest.mark.parametrize("name", BOXES)
def test_a_box_in_any_layout(hull_of, name):
    text, options = BOXES[name]
    hull = hull_of(text, **options)
    assert (below(hull, 1), hull.volume) == pytest.approx((120, 360), rel=2e-5)
    assert hull.centroid == pytest.approx([10, 0, 1.5], abs=1e-4)


@pytest.mark.parametrize(
    ("cell", "inches"),
    [
        ("2-6-4", 30.5),
        ("2-6-4+", 30.5625),
        ("2-6-4-", 30.4375),
        ("2-6", 30),
        ("0-11-7", 11.875),
        ("2' 6 1/2\"", 30.5),
        ("2′-6½″", 30.5),
        ('30"', 30),
    ],
)
def test_feet_inches_and_eighths(hull_of, cell, inches):
    rows = [f"{x}\t{cell}\t{cell}" for x in ("0-0-0", "12-6-0")]
    hull = hull_of("\n".join(["Offsets in feet, inches and eighths", 'x\tWL 0"\t18" WL', *rows]))
    assert hull.volume == pytest.approx(12.5 * 1.5 * inches / 6 * FOOT**3, rel=2e-5)


def test_a_plan_in_feet_with_numbered_stations(hull_of):
    text = (
        "Station,0,1,2\nHeights\nSheer,3-0-0,3-0-0,3-0-0\nChine,0-6-0,0-6-0,0-6-0\nKeel,0,0,0\n"
        "Half-breadths\nSheer,2-6-0,2-6-0,2-6-0\nChine,2-6-0,2-6-0,2-6-0"
    )
    hull = hull_of(text, station_spacing=6 * FOOT)
    assert hull.volume == pytest.approx(12 * 5 * 2.75 * FOOT**3, rel=2e-5)


@pytest.mark.parametrize(
    ("aft", "forward", "volume"),
    [
        (DECKED, "0,0 3,0 3,5 0,5", 15 * 18 + 5 * 30),
        (BOX, "0,0 3,0 3,5", 15 * 18 + 5 * 30),
        ("3,0 3,5", "3,0 3,3", 15 * 30 + 5 * 18),
        ("3,3 3,0 0,0", "3,5 3,0 0,0", 15 * 18 + 5 * 30),
        ("0,1 3,1 3,3 0,3", DECKED, 15 * 12 + 5 * 18),
        ("3,0 3,3", "2,0 2,3", 15 * 18 + 5 * 12),
        ("0,0 2,0 2,5 0,5", DECKED, 15 * 20 + 5 * 18),
        ("0,0 3,1 3,3", "0,0.5 3,1.5 3,4", 15 * 15 + 5 * 18),
        ("2,0 5,0 5,3 2,3 2,0", "2,0 5,0 5,4 2,4 2,0", 15 * 18 + 5 * 24),
        (DECKED + " 0,0", "0,0 3,0 3,5 0,5 0,0", 15 * 18 + 5 * 30),
    ],
)
@pytest.mark.parametrize("sense", [1, -1])
def test_two_stations_at_one_x_are_a_step(hull_of, aft, forward, volume, sense):
    hull = hull_of(points(*[(0, aft), (15, aft), (15, forward), (20, forward)][::sense]))
    assert hull.volume == pytest.approx(volume, rel=2e-5)
    assert any("step, at x = 15" in note for note in hull.warnings)


def test_a_grid_may_have_a_step(hull_of):
    hull = hull_of("x,0,3,5\n0,3,3,\n15,3,3,\n15,3,3,3\n20,3,3,3")
    assert hull.volume == pytest.approx(15 * 18 + 5 * 30, rel=2e-5)


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.integers(0, 10**6))
def test_extra_points_on_an_outline_change_no_volume(hull_of, seed):
    """Between two chine sections the area is a parabola, which Simpson's rule integrates."""
    random = np.random.default_rng(seed)
    corners = random.uniform(
        [[0, 0], [1.5, 0.3], [3, 2.5]], [[0, 0.2], [2.5, 1], [3.5, 3]], (2, 3, 2)
    )

    def listed(outline):
        at = np.sort([0, 1, 2, *random.uniform(0, 2, random.integers(3))])
        return " ".join(
            f"{y},{z}" for y, z in np.transpose([np.interp(at, range(3), c) for c in outline.T])
        )

    def area(outline):
        return np.diff(outline[:, 1]) @ (outline[1:, 0] + outline[:-1, 0])

    hull = hull_of(
        points(
            *((x, listed(one) + f" 0,{one[2, 1]}") for x, one in zip((0, 20), corners, strict=True))
        )
    )
    simpson = 20 / 6 * (area(corners[0]) + 4 * area(corners.mean(axis=0)) + area(corners[1]))
    assert hull.volume == pytest.approx(simpson, rel=1e-4)


@pytest.mark.parametrize(
    ("body", "stem"),
    [
        (DECKED, "0,0 0,3"),
        ("0,0 1,0 3,0 3,2 3,3", "0,0 0,1 0,1.5 0,2 0,3"),
        ("2,0 5,0 5,3 2,3 2,0", "3.5,0 3.5,3"),
    ],
)
def test_a_box_runs_out_to_a_plumb_stem_as_a_wedge(hull_of, body, stem):
    hull = hull_of(points((0, body), (20, body), (30, stem)))
    assert (below(hull, 1), hull.volume) == pytest.approx((150, 450), rel=2e-5)


def test_a_chine_may_end_before_the_stem(hull_of):
    text = "x,keel z,chine y,chine z,sheer y,sheer z\n0,0,3,0,3,3\n20,0,3,0,3,3\n30,0,,,0,3"
    assert hull_of(text).volume == pytest.approx(450, rel=2e-5)


def test_a_raked_stem_among_the_stations(hull_of):
    text = "0\n0 0 0\n0 3 0\n0 3 3\n\n20 0 0\n20 3 0\n20 3 3\n\n26 0 0\n30 0 3\nEOF"
    assert hull_of(text).volume == pytest.approx(360 + 3 * 8 * 3, rel=2e-5)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("Frame no.,0,1.5,3\n" + GRID, {}, "--station-spacing"),
        ("Offsets in metres\nStation,0,1.5,3\n" + GRID, {}, "--station-spacing"),
        (",0,0.5,1\n0,3,3,3\n1,3,3,3\n2,3,3,3\n3,3,3,3", {}, "--station-spacing"),
        ("Frame,0,1.5,3\n-0.3,3,3,3\n410,3,3,3", {}, "--station-spacing"),
        (",0,1.5,3\n#0,3,3,3\n#40,3,3,3", {}, "--station-spacing"),
        ("Station spacing 2 m\n,0,1.5,3\n" + GRID, {}, "--station-spacing"),
        ("Waterlines are 0.5 m apart\nx (m),0,1,2\n" + GRID, {}, "--waterline-spacing"),
        ("WL no.,0,20\n0,3,3\n2,3,3\n4,3,3", {}, "--waterline-spacing"),
        (points((0, BOX), (20, BOX), header="x,y,WL"), {}, "--waterline-spacing"),
        ("x,VL 0,VL 1,VL 2\n" + GRID, {}, "--waterline-spacing"),
        ("x,#DIV/0!,1.5,Deck,Deck z\n0,3,3,3,3\n20,3,3,3,3", {}, "DIV/0!"),
        ("x,#DIV/0!,1.5,3\n" + GRID, {}, "row 1"),
        ("x,0,Stringer 1,Deck,Deck z\n0,3,3,3,3\n20,3,3,3,3", {}, '"Stringer 1" needs both'),
        ("x (m),0,3\n0,3000 mm,3\n20,3,3", {}, "more than one unit"),
        ("x,0,3\n0,3,3\n10,3,3\n20000 mm,3,3", {}, "more than one unit"),
        pytest.param("x" + ",1" * 3000 + "\n0,1\n1,1", {}, "beyond the limit", id="wide"),
        (ROWS, {}, "--station-spacing"),
        (points((0, BOX), (10, BOX), header="Station,y,z"), {}, "--station-spacing"),
        ("x (m),WL0,WL1,WL2\n" + GRID, {}, "--waterline-spacing"),
        ("x,WL 0,WL 2,WL 4\n" + GRID, {}, "--waterline-spacing"),
        ("Waterline,0,20\n0,3,3\n1,3,3\n2,3,3", {}, "--waterline-spacing"),
        ("x (m),0,1.5,3\n" + GRID, {"station_spacing": 2}, "does not apply"),
        ("x,WL 0 m,WL 1 m,WL 3 m\n" + GRID, {"waterline_spacing": 2}, "does not apply"),
        (COLUMNS, {"waterline_spacing": 2}, "does not apply"),
        ("Station,0,1.5,3\n" + GRID, {"station_spacing": -1}, "station_spacing"),
        ("Station,0,5,10\n0,3,3,3\n1.5,3,3,3\n3,3,3,3", {"station_spacing": 2}, "rows or its col"),
        ("x,0,1.5,Deck\n" + GRID, {}, '"Deck" needs both'),
        ("x,0,1.5,DWL\n" + GRID, {}, "DWL|header"),
        (f"x,0,8,20\n{HEIGHTS}\n{BREADTHS}", {}, "given twice"),
        (COLUMNS.replace("8,0,3,0.5", "8,0,,"), {}, "row 3: .* at x = 8"),
        (COLUMNS.replace("8,0,3,0.5", "8,0,3,5"), {}, "cross at x = 8"),
        (
            f"x,0,8,20\nHeights\n{HEIGHTS}\nHalf-breadths\nx,0,9,20\n{BREADTHS}",
            {},
            "not those above",
        ),
        ("x,0,3\n0,2-13-0,2-6-0\n9,2-6-0,2-6-0", {}, '"2-13-0" is not a number'),
        ("x,0,3\n0,2-6-9,2-6-0\n9,2-6-0,2-6-0", {}, '"2-6-9" is not a number'),
        ("x (m),0,3\n0,2-6-0,2-6-0\n9,2-6-0,2-6-0", {}, "more than one unit"),
        ("0,1,2,3\n10,1,2,3\n20,1,2,3", {}, "header"),
        (points(*((x, "2,0 5,0 5,3 2,3") for x in (0, 20))), {}, "repeat its first point"),
        (points((0, BOX), (15, BOX), (20, BOX), (15, DECKED)), {}, "order is in doubt"),
        (points((0, BOX), (0, DECKED), (20, BOX)), {}, "out of order"),
        (points((0, BOX), (9, "0,0 3,0"), (9.1, "3,3"), (20, BOX)), {}, "no other point"),
        (points((0, BOX), (20, BOX), header="y,z,a"), {}, "."),
        (points((0, BOX), (20, BOX)), {"objects": ["hull"]}, "no named objects"),
    ],
)
def test_an_ambiguous_table_is_refused_with_the_remedy(hull_of, text, options, cause):
    with pytest.raises(InputError, match=cause):
        hull_of(text, **options)


def test_a_unit_that_the_table_overrules_gets_a_warning(hull_of):
    hull = hull_of("x (m),0,1.5,3\n" + GRID, unit="mm")
    assert hull.volume == pytest.approx(360, rel=2e-5)
    assert any('"mm" was not applied' in warning for warning in hull.warnings)


def test_the_spacings_reach_the_command_line_and_the_project_file(tmp_path, capsys):
    (tmp_path / "lines.csv").write_text("Frame,WL0,WL1,WL2\n" + GRID)
    spacings = ["--station-spacing", "2", "--waterline-spacing", "1.5"]
    assert main(["check-hull", str(tmp_path / "lines.csv"), *spacings, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["volume"] == pytest.approx(720, rel=2e-5)
    shape = '{ file = "lines.csv", station_spacing = 2, waterline_spacing = 1.5 }'
    (tmp_path / "ship.toml").write_text(f'format = 1\n[ship]\nname = "A"\nhull = {shape}')
    assert swb.load_project(tmp_path / "ship.toml").built.hull.volume == pytest.approx(
        720, rel=2e-5
    )
