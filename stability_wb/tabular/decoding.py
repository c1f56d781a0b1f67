"""Reading files as people save them, within a limit on size."""

import codecs
import gzip
import os
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from stability_wb.common.errors import InputError
from stability_wb.common.text import Text
from stability_wb.tabular import code_pages

MEGABYTE = 1_000_000
MAX_TEXT_BYTES = 20 * MEGABYTE

_GZIP_MARK = b"\x1f\x8b\x08"
_CHUNK = 1 << 20
_MAX_EXPANSION = 100  # meshes pack to between a third and a thirtieth
_MARKS = (  # UTF-32 first: its little-endian mark starts with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_chunks(path: str | os.PathLike[str], limit: int) -> Iterator[bytes]:
    """The content of a file piece by piece, unpacked if it is gzipped, up to `limit` bytes."""
    file = Path(path)
    try:
        if file.exists() and not file.is_file():
            raise InputError(Text("{path} is not a file. Give the path of a file.", path=str(file)))
        yield from _chunks_within(file, limit)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(
            Text(
                "Cannot read {path}: {cause}. Check the path, and that the file is whole.",
                path=str(file),
                cause=getattr(error, "strerror", None) or str(error),
            )
        ) from error


def read_bytes(path: str | os.PathLike[str], limit: int) -> bytearray:
    """The whole content of a file, as `read_chunks` gives it."""
    content = bytearray()
    for chunk in read_chunks(path, limit):
        content += chunk
    return content


def read_text(path: str | os.PathLike[str], limit: int = MAX_TEXT_BYTES) -> str:
    """The text of a file in Unicode or a code page, with `\\n` ending its lines."""
    return read_noted_text(path, limit)[0]


def read_noted_text(
    path: str | os.PathLike[str], limit: int = MAX_TEXT_BYTES
) -> tuple[str, tuple[str, ...]]:
    """As `read_text`, with a warning if the text is neither Unicode nor plausibly Western."""
    content = read_bytes(path, limit)
    for encoding in encodings(content):
        sure = True
        if encoding == code_pages.WESTERN:
            encoding, sure = code_pages.code_page(content)
        try:
            text = content.decode(encoding, "replace" if encoding in code_pages.NAMES else "strict")
        except UnicodeDecodeError:
            continue
        text = text.rstrip("\x00\x1a")  # padding, and the end-of-file mark of DOS
        if "\x00" not in text:
            text = text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")
            return text, () if sure else (_guessed(Path(path).name, encoding),)
    raise InputError(
        Text(
            "{path} is not a text file. Save it as text in UTF-8; from a spreadsheet, as CSV or "
            ".xlsx.",
            path=str(path),
        )
    )


def _guessed(name: str, encoding: str) -> Text:
    return Text(
        "{name} is not in UTF-8, and was read in the encoding {encoding}. If names look wrong, "
        "save it as UTF-8.",
        name=name,
        encoding=code_pages.NAMES[encoding],
    )


def encodings(content: bytes | bytearray) -> tuple[str, ...]:
    """The encodings that text starting with `content` may be in, the likeliest first."""
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    start = content[:400]
    for first, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        if start[first::2].count(0) > 0.4 * len(start):
            return (encoding,)
    return ("utf-8", code_pages.WESTERN)


def check_archive(archive: zipfile.ZipFile, limit: int, path: str | os.PathLike[str]) -> None:
    """Refuse a zip that unpacks to more than `limit` bytes. None yields more than it declares."""
    if sum(member.file_size for member in archive.infolist()) > limit:
        raise _too_large(Path(path), limit)


def _chunks_within(file: Path, limit: int) -> Iterator[bytes]:
    with file.open("rb") as stream:
        packed = stream.read(len(_GZIP_MARK)) == _GZIP_MARK
        stream.seek(0)
        if not packed and file.stat().st_size > limit:
            raise _too_large(file, limit)
        source = gzip.GzipFile(fileobj=stream) if packed else stream
        size = 0
        while chunk := source.read(_CHUNK):
            size += len(chunk)
            if size > limit:
                raise _too_large(file, limit)
            if size > max(_MAX_EXPANSION * stream.tell(), MAX_TEXT_BYTES):
                raise InputError(
                    Text(
                        "{path} unpacks to more than {limit} times its size, which is the limit. "
                        "It is damaged, or is not the right file.",
                        path=str(file),
                        limit=_MAX_EXPANSION,
                    )
                )
            yield chunk
    if not size:
        raise InputError(Text("{path} is empty. Save or export it again.", path=str(file)))


def _too_large(file: Path, limit: int) -> InputError:
    return InputError(
        Text(
            "{path} holds more than {limit:g} MB, the limit for this kind of file. "
            "Check that it is the right file, or export it with less detail.",
            path=str(file),
            limit=limit / MEGABYTE,
        )
    )
