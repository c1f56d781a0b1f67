"""Work that a command starts on the present inputs of ships, and finishes when it is done."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from stability_wb.common.errors import StabilityError
from stability_wb.common.text import Text
from stability_wb.host import api, faults
from stability_wb.host.gui import messages
from stability_wb.host.gui.background.changes import changes, find_object
from stability_wb.host.gui.background.worker import Task, worker
from stability_wb.host.results import calculation
from stability_wb.host.results.fingerprint import Fingerprints


def inputs_digest(ship: Any) -> str:
    """It changes with any input of `ship`, and when that is None."""
    if ship is None or calculation.model_status(ship).state != "current":
        return "unbuilt"
    try:
        with faults.as_errors():
            return Fingerprints(ship.Document).of_ship(ship, "project")
    except StabilityError:
        return "unreadable"


def work_out(
    ships: Sequence[Any], label: str, work: Callable[..., Any], done: Callable[[Any], Any]
) -> None:
    """Call `work` with each ship's project off the main thread, then `done` with its result.

    If a ship has changed by then, the user is told so instead. If one has gone, nothing follows.
    """
    projects = [api.project(ship) for ship in ships]
    digests = {(ship.Document.Name, ship.Name): inputs_digest(ship) for ship in ships}

    def finish(result: Any) -> None:
        found = [find_object(*key) for key in digests]
        if not all(found):
            return
        if list(map(inputs_digest, found)) != list(digests.values()):
            problem = Text("The ship was changed before this was finished. Do it again.")
            messages.tell(Text('"{name}": {problem}', name=label, problem=problem))
        else:
            with messages.telling():
                done(result)

    def ended(result: Any) -> None:
        changes().after(partial(finish, result))

    worker().submit(Task(object(), partial(work, *projects), ended, messages.tell, label=label))
