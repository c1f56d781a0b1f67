"""Panels whose input the dashboard judges as it is typed. The document is not touched for that."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from stability_wb.common.errors import InputError, StabilityError
from stability_wb.common.services import service
from stability_wb.host.document import editing, tree
from stability_wb.host.document.linked_fields import Parts
from stability_wb.host.document.reading import Reader, present_values, values
from stability_wb.host.document.schema import ObjectType, object_type, object_types
from stability_wb.host.gui.panels.objects import ObjectPanel
from stability_wb.host.results.caching_reader import CachingReader
from stability_wb.host.results.fingerprint import Fingerprints
from stability_wb.ship import Project

# The values that would change, by ship or condition. None stands for a new condition.
Typed = dict[Any, dict[str, Any]]


class PreviewedPanel(ObjectPanel):
    """A subclass says in `typed` what OK would change."""

    _previewing = False

    def typed(self) -> Typed:
        raise NotImplementedError

    def typed_condition(self) -> str:
        """The name of the one condition that the input bears on, or ""."""
        return ""

    def typed_project(self) -> Project:
        """The project as OK would leave it. An error is in the words of the panel."""
        try:
            return _TypedReader(self.ship, self.typed()).whole()
        except StabilityError as error:
            raise InputError(self.explain(error)[0]) from None

    def meet_dashboard(self) -> None:
        """A new object that still lacks an input is no error, so its preview waits for an edit."""
        with suppress(InputError):
            if self.obj is None:
                self.typed_project()
            self._show_on_dashboard()

    def edited(self) -> None:
        super().edited()
        self._show_on_dashboard()

    def _show_on_dashboard(self) -> None:
        if self._previewing:
            service("dashboard").retyped()
        else:
            self._previewing = True
            self.tidy.enter_context(service("dashboard").previewing(self))


def with_parts(owner: Any, kind: ObjectType, obj: Any, parts: Sequence[dict[str, Any]]) -> Typed:
    """What changes if `parts` take the place of `obj` under `owner`. A new one's `obj` is None."""
    holders = tree.owners(obj) if obj is not None else []
    typed: Typed = {}
    for holder in holders:
        for key, field in object_type(holder).fields.items():
            if isinstance(field, Parts) and obj in (listed := field.get(holder)):
                at, stays = listed.index(obj), owner in holders
                changed = [*listed[:at], *(parts if stays else ()), *listed[at + 1 :]]
                typed.setdefault(holder, {})[key] = changed
    if owner not in holders:
        target: Any = editing.place_for(owner, kind.key)[1]
        typed[owner] = {target.key: [*target.get(owner), *parts]}
    for test in [each for each in typed if tree.type_of(each) == "inclining"]:
        changed_test = present_values(test) | typed.pop(test)
        typed.setdefault(tree.ship_of(test), {})["inclining"] = [changed_test]
    return typed


def as_stored_name(obj: Any, entered: dict[str, Any]) -> dict[str, Any]:
    """`entered` under the name by which conditions know `obj`, once a new name is found free."""
    if obj is None:
        return entered
    editing.check(obj, entered)
    return entered | {"name": obj.Title}


class _TypedReader(CachingReader):
    def __init__(self, ship: Any, typed: Typed) -> None:
        super().__init__(ship, Fingerprints(ship.Document))
        self._typed = typed

    def whole(self) -> Project:
        conditions = tree.followers(self.ship, "condition")
        return self.project(conditions=conditions + [None] * (None in self._typed))

    def inputs(self, obj: Any, given: Mapping[str, Any] | None = None) -> dict[str, Any]:
        if obj is None:
            return self.build(object_types()["condition"], self._typed[None])
        if obj not in self._typed:
            return super().inputs(obj, given)
        if given is not None:
            return super().inputs(obj, {**given, **self._typed[obj]})
        return Reader.inputs(self, obj, values(obj, self.shift) | self._typed[obj])
