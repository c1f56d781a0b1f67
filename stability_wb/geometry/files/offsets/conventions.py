"""Titles and headings which say that a table is not measured as the ship frame is."""

import re
from collections.abc import Iterator

from stability_wb.common.text import Text
from stability_wb.geometry.files.model import Options
from stability_wb.geometry.files.offsets.layouts import is_along, words
from stability_wb.tabular import cells
from stability_wb.tabular.cells import Row, refusal
from stability_wb.tabular.sheets import Sheet

# These match what `words` gives.
_HALF = re.compile(r"\b(half|semi|medias?|1 2) ?(breadth|beam|width|manga)s?\b")
_FULL = re.compile(
    r"\b((full|whole|total) (breadth|beam|width)s?|mangas? (total|complet|enter)\w*)\b(?! (m )?\d)"
)
_BREADTHS = re.compile(r"\b(breadths|widths|mangas)\b")
_BREADTH = re.compile(r"\b(breadth|beam|width|manga)s?\b")
_BOW = r"(the |la )?(fp|fpp|ppr|bow|stem|(fore|forward|fwd) (perp\w*|end)|proa|roda)\b"
_FROM_THE_BOW = re.compile(
    rf"\b(from|aft of|abaft|desde|a popa de|(station|st|frame|x) 0 (is )?at) {_BOW}(?! to\b)"
    r"|\b(positive|positiv[oa]s?) (to |towards |hacia |a )?(the )?(aft|astern|stern|popa)\b"
)
_AFTWARDS = re.compile(r"(?<!from )(?<!the )(?<!of )\b(aft|abaft|astern)\b(?! (perp|end))|a popa\b")
_DOWNWARDS = re.compile(
    r"\b(z|heights?|depths?|water ?lines?|alturas?)\b\D*"
    r"\b(below|under|down|downwards?|bajo|debajo)\b"
    r"|\bdepths? (\w+ )?from\b"
)
_PARTICULAR = re.compile(r"\d (m|mm|cm|ft|in) (from|aft|abaft|desde|a popa)\b")  # "2 m aft of FP"
_SIGNED = re.compile(r"\b(negative|minus|negativ[oa]s?)\b")


def check_conventions(sheet: Sheet, options: Options) -> None:
    """Refuse full breadths, heights that run downwards, and an x that runs aft unknown to us."""
    phrases = list(_phrases(sheet))
    halves = any(_HALF.search(plain) for _, _, plain, _ in phrases)
    for row, text, plain, is_heading in phrases:
        rest, text = _HALF.sub("", plain), text[:80]
        if is_heading:
            full = bool(_BREADTH.search(rest)) and not _HALF.search(plain)
        else:
            full = not halves and bool(_FULL.search(rest) or _BREADTHS.search(rest))
        aftwards = _FROM_THE_BOW.search(plain) or (
            is_along(text) and len(row.cells) > 2 and _AFTWARDS.search(plain)
        )
        if full:
            problem = Text(
                '"{text}" speaks of whole breadths, and offsets are half-breadths. Halve the '
                'figures if they are whole, and write "Half-breadth".',
                text=text,
            )
        elif _SIGNED.search(plain) and not _FROM_THE_BOW.search(plain):
            continue
        elif aftwards and not (options.bow_first or _PARTICULAR.search(plain)):
            problem = Text(
                '"{text}" measures from the bow or towards the stern, and x runs forward. Give the '
                'distances forward of the aft perpendicular, under "x (m)"; or give --bow=-x and '
                "an --origin of minus the length.",
                text=text,
            )
        elif _DOWNWARDS.search(plain):
            problem = Text(
                '"{text}" measures downwards. Give heights above a baseline, and head them so.',
                text=text,
            )
        else:
            continue
        raise refusal(sheet.name, row.line, problem)


def _phrases(sheet: Sheet) -> Iterator[tuple[Row, str, str, bool]]:
    """Each text with its row, its words, and whether it heads a column beside the stations'."""
    for row in sheet.rows:
        texts = [cell for cell in row.cells if re.search(r"[^\W\d]{2}", cell[:200])]
        if sheet.delimiter == " " and texts:
            yield row, " ".join(row.cells), words(" ".join(row.cells)), False
            continue
        heads = bool(texts) and len(row.cells) > 2 and is_along(row.cells[0])
        heads = heads and not cells.is_remark(row) and max(map(len, row.cells)) <= 40
        yield from ((row, text, words(text), heads) for text in texts)
