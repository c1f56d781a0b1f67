"""One loading condition afloat: all that rules, reports and panels may ask of it.

Every quantity is worked out on first use. One that the inputs cannot give raises `MissingInput`.
Metres, tonnes and degrees, in the ship frame. Draughts, coefficients and windage are those of the
ship held upright at free trim.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from stability_wb.common.arrays import Floats
from stability_wb.common.inputs import Point
from stability_wb.ship.inputs.condition import Condition, Windage
from stability_wb.ship.inputs.items import Weight
from stability_wb.ship.inputs.ship import Ship
from stability_wb.ship.results import Clearance, Immersion, Load, Side, Supposition

if TYPE_CHECKING:
    from stability_wb.geometry import Body
    from stability_wb.hydrostatics import Flotation, Hydrostatics, LeverCurve, Wave
    from stability_wb.ship.arrangement import Arrangement
    from stability_wb.ship.windage.profile import Profile


class LoadedShip(ABC):
    """Get one from `Project.loaded`, `Project.at_draft` or `afloat(ship, condition)`."""

    ship: Ship
    built: Arrangement  # tanks, deck edge, outlines: what no condition changes
    condition: Condition
    name: str
    fingerprint: str  # of every input that bears on it
    has_hull: bool  # False for a tabulated condition. Those marked (hull) then raise MissingInput
    hull: Body  # (hull)
    density: float  # of the water, t/m3

    length: float  # given, or measured from the hull
    breadth: float
    depth: float
    perpendiculars: tuple[float, float]  # x of the aft and the forward one
    midships: float  # x
    full_draft: float
    service_speed: float  # knots
    sharp_bilge: bool
    bilge_keel_area: float  # both sides, m2
    keel_area: float  # bilge keels and bar keel: Ak of IS Code A 2.3.4

    displacement: float
    volume: float
    cog: Point  # (hull) solid centre of gravity, liquids level
    kg_solid: float
    kg: float  # corrected for free surface
    free_surface_correction: float
    km: float
    gm_solid: float
    gm: float  # GM0: upright, free trim, corrected
    loads: tuple[Load, ...]  # rows of the weights table; empty if tabulated
    lightship: Load  # (hull) total
    deadweight: Load  # (hull) total

    draft: float  # amidships
    draft_aft: float
    draft_forward: float
    trim: float  # by the stern, m
    heel: float | None  # list or loll at rest, positive to starboard; None if she capsizes
    upright: Hydrostatics  # (hull)
    waterline_length: float
    waterline_breadth: float
    block_coefficient: float
    midship_coefficient: float
    waterplane_coefficient: float
    windage: Windage  # area A, lever Z, and height of A's centre above the waterline (never None)
    profile: Profile  # (hull) the outlines above and below the water
    underwater_area: float  # (hull) lateral, m2

    sides: tuple[Side, ...]  # those to examine
    flooding_angle: float | None  # the lesser of the two sides; None where nothing floods
    clearances: tuple[Clearance, ...]  # (hull) deck edge, flooding line and every opening
    deck_freeboard: float  # least, upright

    supposed: Supposition
    assumptions: tuple[str, ...]  # every default taken
    warnings: tuple[str, ...]

    @property
    @abstractmethod
    def greatest_heel(self) -> float:
        """180, the end of a GZ table, or the heel beyond which a hull found no stable trim."""

    @abstractmethod
    def assumed(self, *quantities: str) -> tuple[str, ...]:
        """The defaults taken for these attributes: `assumed("breadth", "flooding_angle")`."""

    @abstractmethod
    def gz(self, heels: Any) -> Floats:
        """Corrected GZ (H,) at free trim, at heels (H,) positive to starboard."""

    @abstractmethod
    def curve(self, side: Side = Side.STARBOARD, lo: float = -60, hi: float = 90) -> LeverCurve:
        """Corrected GZ with heel and lever positive towards `side`, covering `lo` to `hi`.

        The windward part is computed, not mirrored. The curve ends at `greatest_heel` at most.
        """

    @abstractmethod
    def flooding(self, side: Side) -> Immersion | None:
        """Where the first unprotected opening goes under, up to 180 deg, or None."""

    @abstractmethod
    def deck_edge(self, side: Side) -> Immersion | None:
        """Where the deck edge goes under, or None."""

    @abstractmethod
    def flooded_at(self, heel: float) -> tuple[str, ...]:
        """The names of the unprotected openings that are under water at this heel."""

    @abstractmethod
    def waterline(self, x: Any) -> Floats:
        """Height of the upright waterline above the baseline at each x."""

    @abstractmethod
    def freeboard(self, points: Any, heel: float = 0.0) -> Floats:
        """(hull) Height (n,) of points (n, 3) above the water, at this heel and free trim."""

    @abstractmethod
    def deck_freeboard_at(self, x: float) -> float:
        """(hull) Upright height of the deck edge above the water, at x or the nearest end."""

    @abstractmethod
    def flotation(self, heels: Any, waves: Sequence[Wave] | None = None) -> Flotation:
        """(hull) Floating positions (K, H). Take levers from `gz` and `gz_in_waves`."""

    @abstractmethod
    def gz_in_waves(self, waves: Sequence[Wave], heels: Any) -> Floats:
        """(hull) Corrected GZ (K, H), balanced in sinkage and trim on each wave."""

    @abstractmethod
    def gm_in_waves(self, waves: Sequence[Wave]) -> Floats:
        """(hull) Corrected upright GM (K,) on each wave."""

    @abstractmethod
    def with_kg(self, kg: float) -> LoadedShip:
        """The same at another corrected KG. It shares the cross curve, so it costs no solving."""

    @abstractmethod
    def with_weight(self, *weights: Weight) -> LoadedShip:
        """(hull) The same with more on board, balanced afresh."""

    @abstractmethod
    def with_condition(self, condition: Condition) -> LoadedShip:
        """The same ship in another condition."""

    @abstractmethod
    def at_draft(self, draft: float, trim: float = 0.0, kg: float | None = None) -> LoadedShip:
        """(hull) One weight and no liquids, upright at this waterline.

        It keeps this condition's deck cargo, stated windage and sections, and by default its
        corrected KG. Here and in `with_kg`, a stated roll period follows GM.
        """
