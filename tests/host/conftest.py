import FreeCAD
import pytest

from stability_wb.host.files.readers import reach_modules
from tests.support.documents import add_barge

reach_modules()


@pytest.fixture(autouse=True)
def _closed_afterwards():
    yield
    for name in list(FreeCAD.listDocuments()):
        FreeCAD.closeDocument(name)


@pytest.fixture
def document():
    made = FreeCAD.newDocument("Test")
    made.UndoMode = 1
    return made


@pytest.fixture
def ship(document):
    return add_barge(document)
