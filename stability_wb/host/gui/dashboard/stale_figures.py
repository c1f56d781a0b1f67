"""The flag for typed figures that the hull has moved away from, and its two remedies."""

from collections.abc import Sequence

from stability_wb.common.text import Text
from stability_wb.host.gui import console, messages, selection
from stability_wb.host.gui.widgets.parts import Banner, button


class StaleFigures(Banner):
    """Hidden while there are none. It acts on the current ship."""

    def __init__(self) -> None:
        super().__init__("StabilityStaleFigures")
        renew = Text("Measure these figures on the hull, now and at each change")
        keep = Text("They are meant for the hull as it is now")
        for made in (
            button("StabilityRenew", Text("Renew"), lambda: _call("renew_figures"), renew),
            button(
                "StabilityKeepTyped", Text("Keep as typed"), lambda: _call("keep_figures"), keep
            ),
        ):
            made.setMinimumWidth(made.sizeHint().width())
            self.layout().addWidget(made)

    def show_warnings(self, outdated: Sequence[str]) -> None:
        """Those of `Project.outdated`, without the advice that the buttons stand for."""
        found = (getattr(each, "arguments", {}).get("first", each) for each in outdated)
        self.say(*found, tone="missing-input")


def _call(function: str) -> None:
    with messages.telling():
        console.call(function, selection.current_ship())
