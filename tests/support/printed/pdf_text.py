"""The text of a page that Qt wrote, line by line. Older pypdf breaks the line at every cell."""

import re

_RUN = re.compile(r"(/F\d+) (\S+) Tf [^\n]*Tm\n(.*?)ET", re.DOTALL)
_GLYPH = re.compile(r"(\S+) (\S+) Td <(\w{4})> Tj")


def page_text(page):
    """Words on one baseline make a line, with a space between cells. `page` is pypdf's."""
    fonts = {name: _characters(font) for name, font in page["/Resources"]["/Font"].items()}
    text, last_x, last_y = "", 0.0, None
    for font, size, run in _RUN.findall(page.get_contents().get_data().decode("latin-1")):
        glyphs = _GLYPH.findall(run)
        x, y = map(float, glyphs[0][:2])
        if y != last_y:
            text += "\n"
        elif abs(x - last_x) > 1.1 * float(size):
            text += " "
        text += "".join(fonts[font][int(code, 16)] for _, _, code in glyphs)
        last_x, last_y = sum(float(step) for step, _, _ in glyphs), y
    return text.lstrip("\n")


def drawn_letters(page):
    """The visible characters of each line from the left, in whatever order they were drawn."""
    fonts = {name: _characters(font) for name, font in page["/Resources"]["/Font"].items()}
    placed = []
    for font, _, run in _RUN.findall(page.get_contents().get_data().decode("latin-1")):
        x = y = 0.0
        # Where a font has no bold, Qt draws the letters again in a span.
        for across, down, code in _GLYPH.findall(run.partition("/Span")[0]):
            x, y = x + float(across), y + float(down)
            placed.append((-round(y), x, fonts[font].get(int(code, 16), "")))
    return "".join(letter for *_, letter in sorted(placed) if letter.strip().isprintable()).replace(
        " ", ""
    )


def _characters(font):
    """What the font tells a reader that each glyph means."""
    found, mapping = {}, font.get_object()["/ToUnicode"].get_data().decode("latin-1")
    ranges = "".join(re.findall(r"beginbfrange(.*?)endbfrange", mapping, re.DOTALL))
    for first, last, targets in re.findall(r"<(\w{4})> <(\w{4})> (\[.*?\]|<\w{4}>)", ranges):
        codes = [int(code, 16) for code in re.findall(r"\w{4}", targets)]
        for offset in range(int(last, 16) - int(first, 16) + 1):
            code = codes[offset] if targets[0] == "[" else codes[0] + offset
            found[int(first, 16) + offset] = chr(code)
    return found
