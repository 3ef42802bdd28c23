"""How much a decoded text looks like ordinary writing in a code page's languages.

Statistical detectors need kilobytes; a parts list may hold two accented letters. These scores, from 0 to 1,
work on a word.
"""

import re
from collections.abc import Callable
from functools import partial

_WESTERN = ("äöüß", "àâçéèêëîïôùûœ", "áéíóúñü", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "åæøé")
_CENTRAL = ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž")
_TURKISH = ("çğıöşüâİ",)
_BALTIC = ("ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž")
_SIGNS_BEFORE_A_WORD = "\u00a0–—°µ×“”„‘’«»·¿¡Ø"
_OTHER_SIGNS = "±€£§²³…½¼¾®©™ºª№øØ"
_WORD = re.compile(r"[^\W\d_²³¹¼½¾ºªµ]+")
_VOWEL = re.compile("[аеёиоуыэюяіїєъαεηιουωάέήίόύώ]|^.{1,2}$")
_COMMON_FINALS = {0, 1, 4, 8, 16, 17, 19, 21}
_RARE_VOWELS = {3, 10, 15}


def _has_ordinary_case(word: str) -> bool:
    # Greek drops its accents in a word of capitals.
    return word[1:] == word[1:].lower() or (word.replace("ß", "").isupper() and not set(word) & set("ΆΈΉΊΌΎΏ"))


def _signs_score(text: str) -> int:
    """How many characters outside words are signs that a parts list would hold."""
    score = 0
    for position, character in enumerate(text):
        if character.isascii():
            continue
        before_letter = text[position + 1 : position + 2].isalpha()
        after_letter = text[position - 1 : position].isalpha()
        if (character in "Øø" and (before_letter or after_letter)) or (
            character == "°" and before_letter and after_letter
        ):
            continue
        score += character in _SIGNS_BEFORE_A_WORD or (character in _OTHER_SIGNS and not before_letter)
    return score


def _share(score: float, text: str) -> float:
    return min(score / max(sum(not character.isascii() for character in text), 1), 1.0)


def _latin(alphabets: tuple[str, ...], text: str) -> float:
    accented = ""
    for word in _WORD.findall(text):
        letters = "".join(letter for letter in word if not letter.isascii())
        if len(letters) <= 0.7 * len(word) and _has_ordinary_case(word):
            accented += letters
    best = max(sum(c in alphabet or c.lower() in alphabet for c in accented) for alphabet in alphabets)
    return _share(best + _signs_score(text), text)


def _own_script(frequent: str, other: str, text: str) -> float:
    score = 0.0
    for word in _WORD.findall(text):
        if _has_ordinary_case(word) and not any(map(str.isascii, word)) and _VOWEL.search(word.lower()):
            score += sum(1 if letter in frequent else 0.7 * (letter in other) for letter in word.lower())
    return _share(score + _signs_score(text), text)


def _east_asian(page: str, weigh: Callable[[str, int], float], text: str) -> float:
    score = 0.0
    for position, character in enumerate(text):
        if character.isascii():
            continue
        pair = character.encode(page, "ignore")
        neighbours = text[position - 1 : position] + text[position + 1 : position + 2]
        if len(pair) == 2 and pair[1] < 0x80 and any("a" <= c <= "z" for c in neighbours):
            continue  # An accented letter that swallowed the next letter of a European word.
        is_punctuation = "\u3000" <= character <= "\u3011" or "\uff01" <= character <= "\uff5e"
        score += 1 if is_punctuation or character in "−―‐×°" else weigh(character, int.from_bytes(pair))
    return _share(score, text)


def _japanese(character: str, code: int) -> float:
    if "\u3041" <= character <= "\u30ff":
        return 1
    return 0.95 if 0x889F <= code <= 0x9872 else 0.75 * (0xA6 <= code <= 0xDF)


def _korean(character: str, code: int) -> float:
    if not (0xB0A1 <= code <= 0xC8FE and code & 0xFF >= 0xA1):
        return 0
    syllable, final = divmod(ord(character) - 0xAC00, 28)
    return 1 if final in _COMMON_FINALS and syllable % 21 not in _RARE_VOWELS else 0.4


def _simplified_chinese(_: str, code: int) -> float:
    return 0.9 * (0xB0A1 <= code <= 0xD7F9 and code & 0xFF >= 0xA1)


def _traditional_chinese(_: str, code: int) -> float:
    return 0.85 * (0xA440 <= code <= 0xC67E)


# In order of preference among equals. The last two decode any bytes, so some page always fits.
PLAUSIBILITY: dict[str, Callable[[str], float]] = {
    "cp1252": partial(_latin, _WESTERN),
    "cp1250": partial(_latin, _CENTRAL),
    "cp932": partial(_east_asian, "cp932", _japanese),
    "cp949": partial(_east_asian, "cp949", _korean),
    "cp1251": partial(_own_script, "оеаинтсрвлкмдпуяыьгзбі", "чйхжшюцщэфъёїєґ"),
    "gb18030": partial(_east_asian, "gb18030", _simplified_chinese),
    "cp950": partial(_east_asian, "cp950", _traditional_chinese),
    "cp1253": partial(_own_script, "αοιετσςνηυρπκμλάέίόήύώδγω", "χθφβξζψϊϋ"),
    "cp1254": partial(_latin, _TURKISH),
    "cp1257": partial(_latin, _BALTIC),
    "cp850": partial(_latin, _WESTERN),
    "mac_roman": partial(_latin, _WESTERN),
}
