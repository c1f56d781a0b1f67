"""Writing files so that a failure leaves the earlier one intact."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text


@contextmanager
def atomic_path(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Yield an empty scratch file beside `path`, which takes its place if the block succeeds."""
    target = Path(path)
    scratch = target.parent / f".{os.urandom(6).hex()}{target.suffix}"
    try:
        replacing = target.is_file()
        scratch.touch(0o600 if replacing else 0o666, exist_ok=False)  # the file may be private
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        if replacing and sys.platform != "win32":  # there the mode only says "read-only"
            with suppress(OSError):  # some file systems have no modes
                shutil.copymode(target, scratch)
        scratch.replace(target)
    except OSError as error:
        raise InputError(
            Text(
                "Cannot write {path}: {cause}. Choose a folder that exists and can be written, "
                "and close the file in other programs.",
                path=str(target),
                cause=error.strerror or str(error),
            )
        ) from error
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_atomically(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Write bytes, or text as UTF-8."""
    with atomic_path(path) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)


def unix_lines(content: bytes) -> bytes:
    """`content` with line feeds alone, for comparing text files. Git on Windows writes CRLF."""
    return content.replace(b"\r\n", b"\n")


def user_cache(setting: str, name: str) -> Path | None:
    """The folder in the variable `setting`, else `name` in the user's cache; None if "off"."""
    if chosen := os.environ.get(setting, "").strip():
        return None if chosen.lower() == "off" else Path(chosen)
    usual = {"win32": "~/AppData/Local", "darwin": "~/Library/Caches"}.get(sys.platform, "~/.cache")
    base = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(os.path.expanduser(base or usual), "stability-wb", name)
