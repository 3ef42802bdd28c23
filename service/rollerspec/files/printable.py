"""A user's text, made fit for a terminal or a page."""


def spelt_out(character: str) -> str:
    return character.encode("unicode_escape").decode()


def printable(text: str) -> str:
    """With its control characters spelt out, so that it cannot drive the terminal."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() or c in "\u3000\u00a0" else spelt_out(c) for c in text)
