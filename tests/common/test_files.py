import sys

import pytest

from stability_wb.common.errors import InputError
from stability_wb.common.files import atomic_path, write_atomically


def test_a_failed_write_leaves_the_earlier_file(tmp_path):
    target = tmp_path / "booklet.txt"
    write_atomically(target, "Ñandú")
    with pytest.raises(RuntimeError), atomic_path(target) as scratch:
        scratch.write_text("half")
        raise RuntimeError
    assert target.read_text(encoding="utf-8") == "Ñandú"
    assert list(tmp_path.iterdir()) == [target]


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(InputError, match="nowhere"):
        write_atomically(tmp_path / "nowhere" / "file.txt", b"")


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such modes")
@pytest.mark.parametrize("mode", [0o600, 0o664, 0o444])
def test_saving_over_a_file_keeps_its_mode(tmp_path, mode):
    target = tmp_path / "ship.toml"
    target.touch()
    target.chmod(mode)
    write_atomically(target, "new")
    assert (target.read_text(), target.stat().st_mode & 0o777) == ("new", mode)
