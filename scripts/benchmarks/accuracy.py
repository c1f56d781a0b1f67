"""The worst error of the stations against clipping the same triangles, over a wide sweep."""

import os
from pathlib import Path

import numpy as np

import stability_wb as swb
from scripts.benchmarks.timing import heading, show
from stability_wb.geometry import Body
from tests.support import clipping
from tests.support.ships import hulls

HEELS = np.arange(0, 181, 10)
SHARES = (0.1, 0.25, 0.4, 0.6, 0.8)  # of the enclosed volume


def gz_error(hull: Body, kg: float, wave: swb.Wave | None = None) -> float:
    """In mm, with G over the level LCB, over `HEELS` and `SHARES`; on a wave, fewer of both."""
    surface = clipping.strips(hull.triangles, 60) if wave else hull.triangles
    heels, shares = (HEELS[1:10:2], SHARES[1:4]) if wave else (HEELS, SHARES)
    errors = []
    for volume in np.array(shares) * hull.volume:
        cog = np.array([swb.cross_curves(hull, [1.025 * volume], [0]).lcg[0], 0, kg])
        found = swb.gz_curve(hull, 1.025 * volume, cog, heels, wave=wave).gz
        errors.append(np.abs(found - clipping.gz(surface, volume, cog, heels, wave=wave)).max())
    return 1000 * max(errors)


def hydrostatic_errors(hull: Body, drafts: np.ndarray) -> np.ndarray:
    """Per cent of volume, KB, KM, waterplane area and wetted area."""
    errors = []
    for row in swb.hydrostatic_table(hull, drafts):
        exact = clipping.at_draft(hull.triangles, row.draft)
        kb = exact.buoyancy[2]
        km = kb + exact.inertia[1] / exact.volume
        found = row.volume, row.kb, row.kmt, row.waterplane_area, row.wetted_area
        wanted = exact.volume, kb, km, exact.waterplane_area, exact.wetted_area
        errors.append(np.divide(found, wanted) - 1)
    return 100 * np.abs(errors).max(axis=0)


def main() -> None:
    heading("Worst error against clipped triangles")
    for name, shape in (("Box", hulls.box), ("Stepped box", hulls.stepped_box)):
        show(f"{name}: GZ", gz_error(Body.from_triangles(shape()), 4), "mm", 0.1)
    hull = swb.load_hull(Path(os.environ["STABILITY_HULLS"], "dtmb5415.stl"))
    show("DTMB 5415: GZ", gz_error(hull, 7.555), "mm", 1)
    errors = [gz_error(hull, 7.555, swb.Wave(142, 142 / 30, crest)) for crest in (0, 35, 71)]
    show("DTMB 5415: GZ on waves L/30 high", max(errors), "mm", 3)
    names = "volume", "KB", "KM", "waterplane area", "wetted area"
    errors = hydrostatic_errors(hull, np.arange(2, 10.01, 0.1))
    for name, error, most in zip(names, errors, (0.02, 0.05, 0.05, 0.1, 0.1), strict=True):
        show(f"DTMB 5415: {name}", error, "%", most)


if __name__ == "__main__":
    main()
