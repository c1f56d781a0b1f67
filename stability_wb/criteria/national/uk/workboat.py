"""The Workboat Code, edition 3, and section 11 of MGN 280 before it. Clauses are the former's."""

from stability_wb.common.text import Text
from stability_wb.criteria.measures.arms import arm
from stability_wb.criteria.measures.crowds import Crowd, crowd_moment, crowd_rise, has_crowd
from stability_wb.criteria.measures.curve import (
    ANGLE_OF_MAX_GZ,
    GM,
    HEEL,
    PEAK,
    area,
    area_to_40,
    greatest_gz,
    gz_at,
)
from stability_wb.criteria.measures.particulars import (
    DISPLACEMENT,
    by_choice,
    freeboard_at,
    given,
    interpolated,
    is_set,
)
from stability_wb.criteria.measures.quantity import Subject, least
from stability_wb.criteria.measures.table import Either, Line, Where, declare
from stability_wb.criteria.national.uk.inputs import SMALL_VESSEL, Uk
from stability_wb.criteria.rule_set import not_checked
from stability_wb.dynamics.heeling import HeelingLever
from stability_wb.ship import LoadedShip, Project

PERSON = by_choice(Uk, "workboat_code", {"edition-3": 0.0825, "mgn-280": 0.075})  # t
CROWD = arm(crowd_moment(PERSON) / DISPLACEMENT, power=1, rise=crowd_rise(PERSON))
TEST_HEEL = HEEL.under(CROWD)
TEST_FREEBOARD = freeboard_at(TEST_HEEL)
TEST_GM = by_choice(Uk, "displacement_verified", {False: 0.5, True: 0.35})
WIDE_AREA = interpolated(PEAK, {15: 0.085, 30: 0.055})  # 0.055 + 0.002 (30 - the angle)
_HEEL = Text("Heel with everyone at one side")


def _over_15_m(subject: Subject) -> bool:
    """By the length overall, where that is known."""
    loaded = subject.loaded
    aft, forward = loaded.hull.bounds[:, 0] if loaded.has_hull else (0.0, 0.0)
    return bool(max(forward - aft, loaded.length) > 15)


def _too_long(loaded: LoadedShip, project: Project) -> str | None:
    doubt = Text("The codes for workboats are for vessels under 24 m long, and she is longer.")
    return doubt if loaded.length >= SMALL_VESSEL else None


def _lifts_or_tows(project: Project) -> bool:
    ship, levers = project.ship, project.section(HeelingLever)
    by_trade = ship.type in ("tug", "anchor-handler") or ship.service == "lifting"
    tows = {"towing", "escort", "anchor_handling"} & set(project.sections)
    return by_trade or bool(tows) or any(lever.kind == "lifted-weight" for lever in levers)


CURVE = Either(
    [
        Line("area-0-30", "12B.3.8.1", area(0, 30) >= 0.055, basis="confirmed"),
        Line("area-0-40", "12B.3.8.1", area_to_40(0) >= 0.09, basis="confirmed"),
        Line("area-30-40", "12B.3.8.2", area_to_40(30) >= 0.03),
        Line("gz-30", "12B.3.8.3", greatest_gz(30) >= 0.20),
        Line("angle-of-max-gz", "12B.3.8.4", ANGLE_OF_MAX_GZ >= 25),
        Line("gm", "12B.3.8.5", GM >= 0.35),
    ],
    [
        Where(
            is_set(Uk, "wide_hull"),
            Text("She is not declared a wide hull or a multihull."),
            Line("wide-area-to-max-gz", "12B.3.9.1", area(0, least(PEAK, 30)) >= WIDE_AREA),
            Line("wide-area-30-40", "12B.3.9.2", area_to_40(30) >= 0.03),
            Line("wide-gz-30", "12B.3.9.3", gz_at(30) >= 0.2),
            Line("wide-angle-of-max-gz", "12B.3.9.4", ANGLE_OF_MAX_GZ >= 15),
            Line("wide-gm", "12B.3.9.5", GM >= 0.35),
        )
    ],
)
HEEL_TEST = Where(
    has_crowd,
    Text("No crowd is given. The heel test is for vessels that need no stability booklet."),
    Either(
        [Line("test-heel", "12A.2.2.1", TEST_HEEL <= 7, _HEEL)],
        [
            Where(
                is_set(Uk, "least_freeboard"),
                Text("The freeboard that the code asks upright is not given."),
                Line("test-heel-to-10", "12A.2.2.2", TEST_HEEL <= 10, _HEEL),
                Line(
                    "test-full-freeboard",
                    "12A.2.2.2",
                    TEST_FREEBOARD >= given(Uk, "least_freeboard"),
                ),
            )
        ],
    ),
    Line("test-freeboard", "12A.2.3", TEST_FREEBOARD >= 0.075),
    Where(
        _over_15_m,
        Text("This is for vessels over 15 m long."),
        Line("test-gm", "12A.2.4", GM >= TEST_GM, basis="confirmed"),
    ),
)

declare(
    "uk.workboat",
    Text("UK: workboats and small commercial vessels"),
    Text("MCA Workboat Code, edition 3, and MGN 280"),
    "secondary",
    [CURVE, HEEL_TEST],
    doubt=_too_long,
    sections=(Uk, Crowd),
    notes=(Text("The code's rules for freeboard, lifting and towing are not checked."),),
    monotonic=False,
    uses_wind=False,
    uses_origin=False,
    unchecked=not_checked(
        "uk.workboat.towing",
        Text("The code's rules for lifting and towing are not checked."),
        _lifts_or_tows,
    ),
    order=50,
)
