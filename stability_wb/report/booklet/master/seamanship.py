"""The standard advice, by type of ship. It is common seamanship, and quotes no rule."""

from collections.abc import Mapping
from dataclasses import dataclass

from stability_wb.common.text import Text


@dataclass(frozen=True)
class Seamanship:
    """`notes` for the booklet, and the gist of them as `orders` for the card."""

    title: str
    notes: tuple[str, ...]
    orders: tuple[str, ...]


SHIPS = Seamanship(
    "",
    (
        Text(
            "Meeting the criteria does not make a ship safe from capsizing in every sea. The "
            "master remains responsible for her loading, speed and course."
        ),
        Text("Stow and secure all cargo and gear so that none can shift. Sail upright."),
        Text("Ice on the rigging and upperworks raises G. Clear it early, the highest first."),
        Text(
            "A ship that rolls slowly and hangs to either side may have no GM. Do not shift weight "
            "across her. Lower G first, by filling one low, narrow tank at a time, the low side "
            "first."
        ),
        Text(
            "In following seas, stability falls while a crest is amidships, and the ship may "
            "surf-ride and broach. In head or following seas, heavy rolling can build up within a "
            "few waves. Change speed or course."
        ),
    ),
    (
        Text("Sail upright, with doors and hatches shut, bilges dry and few tanks slack."),
        Text("A slow roll that hangs is a warning of low GM. Lower G; shift nothing across her."),
    ),
)
BOATS = Seamanship(
    "",
    (
        Text(
            "No boat is safe from capsizing in every sea. Breaking waves are the greatest danger: "
            "keep out of them, and keep within the wind and waves that she was designed for."
        ),
        Text("Stow heavy things low and near the middle, and secure them."),
        Text(
            "People are the heaviest load that moves. Do not let them gather on one side or on a "
            "cabin top, and keep them seated and low in rough water."
        ),
        Text("Anything added high up, such as a tender, a radar or a canopy, reduces stability."),
        Text(
            "Tow and be towed from a low point on the centreline, with a line that can be slipped."
        ),
    ),
    (
        Text("Stow heavy things low. Keep people low, and not all on one side."),
        Text("Keep doors, hatches and ports shut in rough water, and the bilge dry."),
        Text("Keep out of breaking waves."),
    ),
)

_CARGO = Seamanship(
    Text("Cargo"),
    (
        Text("Use the true mass and height of the cargo. Load the heaviest lowest."),
        Text("Trim bulk cargo level. A wet ore or concentrate can shift as a liquid does."),
        Text(
            "A weight that hangs from a crane or a derrick acts at the point of suspension, from "
            "the moment it leaves the deck."
        ),
    ),
    (Text("Secure all cargo against shifting before sailing."),),
)
_CONTAINERS = Seamanship(
    Text("Containers"),
    (
        Text("Use the verified mass of every container. Stow the heaviest lowest."),
        Text(
            "Higher or longer stacks than those of these conditions catch more wind, and the "
            "limits of this booklet do not hold for them."
        ),
        Text(
            "A great GM is no virtue: it makes the roll quick, and strains lashings and crew. A "
            "roll period near twice the period of meeting the waves invites parametric rolling."
        ),
    ),
    (Text("Use verified masses, and stack no higher than in the conditions that were checked."),),
)
_TIMBER = Seamanship(
    Text("Timber on deck"),
    (
        Text("Stow deck timber compactly, and check its lashings during the voyage."),
        Text("It gains weight from water and ice, high in the ship. Allow for that on arrival."),
        Text("If the ship lists while loading with no cause in sight, stop: she may have no GM."),
    ),
    (Text("Allow for water and ice in the deck timber, and keep its lashings tight."),),
)
_GRAIN = Seamanship(
    Text("Grain"),
    (
        Text("Trim every grain surface level, and leave as few holds partly filled as possible."),
        Text("Work out the heeling moment of all holds before loading. Sail only when upright."),
    ),
    (Text("Trim the grain level, and keep its heeling moment within that of the limits."),),
)
_PASSENGERS = Seamanship(
    Text("Passengers"),
    (
        Text("Never carry more persons than are permitted, in all or on an upper deck."),
        Text(
            "Crowding to one side, wind and a turn at speed add up. Slow down before turning hard."
        ),
    ),
    (Text("Keep passengers from crowding to one side, and slow down before turning hard."),),
)
_FISHING = Seamanship(
    Text("Fishing"),
    (
        Text(
            "Catch on deck raises G, and slides as a liquid does. Put it below as it comes aboard, "
            "and never carry more on deck than a condition in this booklet has."
        ),
        Text("Keep the catch in the hold from shifting, with boxes or pound boards."),
        Text(
            "The pull of the gear acts at the block that it runs over, and a cod end that hangs "
            "acts at the head of the derrick. Tow and haul from as low and as near the centreline "
            "as possible, and split a heavy haul."
        ),
        Text(
            "Gear that comes fast on the bottom can capsize the vessel. Take off the power and "
            "slack the warps. Be ready to let the gear go."
        ),
        Text(
            "Wet nets and spare gear are heavy. Stow them low, and clear of the freeing ports. "
            "Heavier gear or a new winch calls for a new booklet."
        ),
    ),
    (
        Text("Put the deck catch below at once, and shut the hatch. Keep freeing ports clear."),
        Text("Haul from low and near the centreline. If the gear comes fast, slack the warps."),
    ),
)
_DECK_CARGO = Seamanship(
    Text("Deck cargo"),
    (
        Text(
            "Secure deck cargo, and keep its height and outline within those of these conditions."
        ),
        Text("Pipes and open containers hold water. Allow for it, and keep the deck draining."),
    ),
    (Text("Secure deck cargo, and allow for the water that it can hold."),),
)
_TOWING = Seamanship(
    Text("Towing"),
    (
        Text(
            "A line that leads abeam can capsize the ship within seconds. Keep it near the "
            "centreline, and test the emergency release before each job."
        ),
        Text("Shut every door and hatch on the working deck before the line is made fast."),
    ),
    (Text("Keep the line from leading abeam, and the emergency release ready."),),
)
_ANCHORS = Seamanship(
    Text("Anchor handling"),
    (
        Text(
            "The tension that the ship can bear falls as the wire leads off the centreline. Keep "
            "within it, and pay out or release if she heels or the stern goes under."
        ),
        Text("Count the wire and chain on the winches and on deck in the loading condition."),
    ),
    (),
)
_POWER = Seamanship(
    Text("Under power"),
    (Text("Slow down before a sharp turn, and in waves. Stability at speed is not that at rest."),),
    (Text("Slow down before a sharp turn, and in waves."),),
)
_SAIL = Seamanship(
    Text("Under sail"),
    (
        Text("Reef for the gusts, not for the mean wind, and be ready to let the sheets go."),
        Text("She may be knocked down. Keep the companionway and lockers shut in a strong wind."),
    ),
    (Text("Reef early, and keep the companionway shut in a strong wind."),),
)

BY_TYPE: Mapping[str, tuple[Seamanship, ...]] = {
    "cargo": (_CARGO,),
    "container": (_CONTAINERS,),
    "timber": (_TIMBER,),
    "grain": (_GRAIN,),
    "passenger": (_PASSENGERS,),
    "fishing": (_FISHING,),
    "supply": (_DECK_CARGO,),
    "tug": (_TOWING,),
    "anchor-handler": (_TOWING, _ANCHORS, _DECK_CARGO),
    "pontoon": (_DECK_CARGO,),
    "motor-boat": (_POWER,),
    "sailing-boat": (_SAIL,),
}
