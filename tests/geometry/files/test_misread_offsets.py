"""Tables that could be taken for another hull: each is read rightly, doubted or refused."""

import numpy as np
import pytest

from stability_wb.common.errors import InputError
from stability_wb.geometry import load_hull
from tests.geometry.files.test_published_offsets import points, turned


@pytest.fixture
def hull_of(tmp_path):
    def read(text, **options):
        (tmp_path / "lines.csv").write_text(text, encoding="utf-8")
        return load_hull(tmp_path / "lines.csv", **options)

    return read


def grid(stations, header="x (m),0,1,3"):
    """A box, 6 m wide."""
    return "\n".join([header, *(f"{one}" + ",3" * header.count(",") for one in stations)])


def prism(**lines):
    """20 m long, on a keel at z = 0. Each line is (y, z)."""
    heights, breadths = (
        "\n".join(f"{name.replace('_', ' ')},{at[i]},{at[i]}" for name, at in lines.items())
        for i in (1, 0)
    )
    return f"x (m),0,20\nHeights\nKeel,0,0\n{heights}\nHalf-breadths\n{breadths}"


def doubts(hull):
    return [f.message for f in hull.findings if (f.kind, f.severity) == ("offsets", "warning")]


@pytest.mark.parametrize("word", ["St.", "Sta.", "Stn.", "Fr.", "No.", "Est.", "St. "])
def test_the_dot_of_an_abbreviation_is_no_decimal_point(hull_of, word):
    text = grid([f"{word}{n}" for n in (0, 0.5, "1-1/2", 4, 10)], ",WL.0,W.L.1,WL.2")
    for table in (text, turned(text)):
        hull = hull_of(table, station_spacing=2, waterline_spacing=1.5)
        assert hull.volume == pytest.approx(360, rel=2e-5)


SIDE = ["0,0", "1,0", "2,1", "3,2", "3,3"]  # 7 m2 on each side


@pytest.mark.parametrize("error", [1e-9, -1e-6, 0.002])
@pytest.mark.parametrize("moved", [(0,), (3, 4), (0, 1), (1, 3), (4,)])
@pytest.mark.parametrize("station", [0, 10])
def test_a_rounding_in_x_splits_no_station(hull_of, error, moved, station):
    rows = [
        (x + error * (x == station and i in moved), point)
        for x in (0, 10, 20)
        for i, point in enumerate(SIDE)
    ]
    assert hull_of(points(*rows)).volume == pytest.approx(280, rel=2e-4)


@pytest.mark.parametrize("gap", [0, 1e-6, 0.002])
def test_two_whole_stations_close_together_stay_a_step(hull_of, gap):
    low, high = "0,0 3,0 3,2 0,2", "0,0 3,0 3,5 0,5"
    hull = hull_of(points((0, low), (15, low), (15 + gap, high), (20, high)))
    assert hull.volume == pytest.approx(15 * 12 + 5 * 30, rel=2e-4)


def test_a_sheer_above_the_deck_is_a_bulwark(hull_of):
    hull = hull_of(prism(Chine=(3, 0), Deck_at_side=(3, 2), Sheer=(3, 3)))
    assert hull.volume == pytest.approx(240, rel=2e-5)
    assert hull.flooding_line[:, 2] == pytest.approx(2)
    assert any("not used: Sheer" in note for note in hull.warnings)


@pytest.mark.parametrize("sense", [1, -1])
@pytest.mark.parametrize("outer", [1, 0.9])
def test_a_chine_flat_runs_outwards_however_it_is_listed(hull_of, sense, outer):
    chines = dict([("Inner_chine", (2, 1)), ("Outer_chine", (3, outer))][::sense])
    half = 9 - 1 - (1 + outer) / 2
    assert hull_of(prism(**chines, Sheer=(3, 3))).volume == pytest.approx(40 * half, rel=2e-5)


def test_a_ledge_in_the_side_runs_inwards(hull_of):
    text = prism(Chine=(3, 0), Outer_knuckle=(3, 1), Inner_knuckle=(2, 1), Sheer=(2, 3))
    assert hull_of(text).volume == pytest.approx(40 * 7, rel=2e-5)


BOX = grid([0, 20])
WALL = "0,0 3,0 3,3"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (grid([0, 20], "x (m),WL0,WL.5,WL1"), "decimal point"),
        (grid([0, 20], "x (m),WL.25,WL.5,WL.75"), "decimal point"),
        (points((0, WALL), (9, "0,0 3,0 3,1"), (9.1, "3,2 3,3"), (20, WALL)), "parts of one"),
        (prism(Chine=(3, 0), Sheer=(3, 3), Deck_at_centre=(0, 2)), "bulwark"),
        (prism(Chine_A=(3, 1), Chine_B=(2, 1), Sheer=(3, 3)), "at one height"),
        ("Full breadths (m)\n" + BOX, "Halve"),
        ("Mangas en metros\n" + BOX, "Halve"),
        (points((0, WALL), (20, WALL), header="x,beam (m),z"), "Halve"),
        (points((0, WALL), (20, WALL), header="x,B,z"), "no column y"),
        (points((0, WALL), (20, WALL), header="x,y,depth below deck"), "downwards"),
        (prism(Sheer=(3, 3)).replace("Heights", "Heights below baseline"), "downwards"),
        (grid([0, 20], "x (m aft of FP),0,1,3"), "--bow=-x"),
        (grid([0, 20], "Distance from F.P. (m),0,1,3"), "--bow=-x"),
        (grid([0, 20], "x (m aft of midships),0,1,3"), "--bow=-x"),
        ("Stations measured from the bow\n" + BOX, "--bow=-x"),
        (grid([0, 20], "x (m),Base,1,DWL,3"), 'row 1: "DWL" does not say how high'),
        (grid([0, 20], "x (m),LWL,2,3,4"), 'row 1: "LWL"'),
        (grid([0, 20], "x (m),WL 2A,WL 1A,WL 0"), 'row 1: "WL 2A"'),
        (grid(["AP", 5, "FP"], "Station,0 m,1 m,3 m"), 'row 4: "FP".*Give its number'),
        (grid([0, "1A", 2], "Station,0 m,1 m,3 m"), 'row 3: "1A".*Give its number'),
    ],
)
def test_what_is_in_doubt_is_refused_with_the_remedy(hull_of, text, cause):
    with pytest.raises(InputError, match=cause):
        hull_of(text)


@pytest.mark.parametrize(
    "title",
    [
        "Half breadths; x from aft perpendicular",
        "Moulded breadth 6 m; LCB 0.2 m aft of midships; bulkhead 2 m from FP",
        "Heights above base (negative below)",
    ],
)
def test_a_title_that_agrees_with_the_ship_frame_is_no_hindrance(hull_of, title):
    hull = hull_of(f"{title}\n{BOX}")
    assert (hull.volume, doubts(hull)) == (pytest.approx(360, rel=2e-5), [])


def test_a_table_from_the_bow_is_read_once_it_is_turned(hull_of):
    text = "x (m aft of FP),0,1,3\n0,0,0,0\n30,3,3,3"
    assert hull_of(text, bow="-x", origin=(-30, 0, 0)).centroid[0] == pytest.approx(10, rel=1e-4)


def test_slips_get_a_warning(hull_of):
    stations = [0, 5, 100, 15, 20]
    for text in (grid(stations), points(*((x, WALL) for x in stations))):
        assert "100 m is followed by 15" in doubts(hull_of(text))[0]
    for slip in (30, 0.3):
        text = grid(np.arange(0, 50, 5)).replace("15,3,3", f"15,3,{slip}")
        [doubt] = doubts(hull_of(text))
        assert f"{slip} m at x = 15, z = 1 m" in doubt
