"""Which code page a text is in, when it is not Unicode: that in which its words look like words."""

import re
from collections.abc import Callable
from functools import partial

WESTERN = "cp1252"
NAMES = {
    WESTERN: "Windows-1252",
    "cp1250": "Windows-1250",
    "cp1254": "Windows-1254",
    "cp1257": "Windows-1257",
    "cp850": "DOS 850",
    "mac_roman": "Mac Roman",
    "cp1251": "Windows-1251",
    "cp1253": "Windows-1253",
    "koi8_r": "KOI8-R",
    "cp866": "DOS 866",
    "cp932": "Shift JIS",
    "cp949": "EUC-KR",
    "gbk": "GBK",
    "cp950": "Big5",
}

_SAMPLE = 400  # words
# Double-byte code pages use some of ASCII's letters and signs as second bytes.
_RUN = re.compile(rb"[\x40-\xff]+")
_SIGNS = "°º²³ª±×·µ€£§©®½¼¾–—‘’“”„«»…•´№\xa0"
_SIGN_OUTSIDE_A_WORD = re.compile(
    rf"(?<![^\W\d_])[¿¡]|[°·×–—’´…\xa0]|(?<![^\W\d_])[{_SIGNS}]|[{_SIGNS}](?![^\W\d_])"
)
_WEST = ("áéíóúüñ", "àâçéèêëîïôùûüœ", "äöüßé", "áàâãçéêíóôõú", "àèéìòùç", "åæøäöé", "àèéíïòóúç")
# The letters beyond ASCII of each language, and for other scripts the commonest ones.
_LATIN = {
    WESTERN: _WEST,
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "čćđšž", "áéíóöőúüű", "ăâîşţ", "áäčéíľôšťúýž"),
    "cp1254": ("çğıöşüi̇",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "cp850": _WEST,
    "mac_roman": _WEST,
}
_ICELANDIC = "áéíóúýþæöð"  # its ý, þ and ð have the codes of Turkish letters
_CYRILLIC = "оеаинтсрвлкмдпуыгбз"
_OTHER_SCRIPTS = {"cp1251": _CYRILLIC, "cp1253": "αάοόιίεέτσςνηήυύρπκμλ"} | dict.fromkeys(
    ("koi8_r", "cp866"), _CYRILLIC
)
# The codes of each script's everyday characters.
_DOUBLE_BYTE = {
    "cp932": (0x8140, 0x9872, 0x40),
    "cp949": (0xB0A1, 0xC8FE, 0xA1),
    "gbk": (0xB0A1, 0xD7F9, 0xA1),
    "cp950": (0xA440, 0xC67E, 0x40),
}


def code_page(content: bytes | bytearray) -> tuple[str, bool]:
    """The likeliest code page, and whether the text is plausibly in a Western language."""
    beyond_ascii = (run[0] for run in _RUN.finditer(content) if not run[0].isascii())
    words = [bytes(word[:200]) for word, _ in zip(beyond_ascii, range(_SAMPLE), strict=False)]
    accented = re.search("[áíóúæÁÍÓÚÆ]".encode(WESTERN), b"".join(words))
    latin = _LATIN | ({WESTERN: (*_WEST, _ICELANDIC)} if accented else {})
    judges: dict[str, Callable[[str], float]] = {
        **{page: partial(_as_latin, alphabets) for page, alphabets in latin.items()},
        **{page: partial(_as_script, common) for page, common in _OTHER_SCRIPTS.items()},
        **{page: partial(_as_double_byte, page) for page in _DOUBLE_BYTE},
    }
    scores = {
        page: sum(judge(word.decode(page, "replace")) for word in words)
        for page, judge in judges.items()
    }
    if scores[WESTERN] == len(words):
        return WESTERN, True
    return max(scores, key=scores.__getitem__), False


def _is_cased_as_a_word(word: str) -> bool:
    return word[1:].islower() or word.replace("ß", "").isupper() or len(word) == 1


def _as_latin(alphabets: tuple[str, ...], run: str) -> float:
    words = re.split(r"[@\[-`{-~ ]", _SIGN_OUTSIDE_A_WORD.sub(" ", run))
    return float(
        all(
            _is_cased_as_a_word(word)
            and not re.search(r"[^\0-\x7f]{4}|^[^\0-\x7f]{3}$|ù\w", word)
            and any(all(c.isascii() or c in letters for c in word.lower()) for letters in alphabets)
            for word in words
            if not word.isascii()
        )
    )


def _as_script(common: str, run: str) -> float:
    word = re.sub(rf"[\[\]_|{_SIGNS}]", "", run)
    if not (word.isalpha() and _is_cased_as_a_word(word)) or re.search("[A-Za-z]", word):
        return 0.0
    share = sum(letter in common for letter in word.lower()) / len(word)
    return share * (0.9 if word.isupper() else 1.0)


def _as_double_byte(page: str, run: str) -> float:
    low, high, least_second = _DOUBLE_BYTE[page]
    codes = [int.from_bytes(c.encode(page, "replace")) for c in run if not c.isascii()]
    share = sum(low <= code <= high and code % 256 >= least_second for code in codes) / len(codes)
    return share * (0.5 if re.search("[a-z]", run) else 0.95)
