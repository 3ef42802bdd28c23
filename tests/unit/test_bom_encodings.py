"""A guess at a file's encoding may be wrong, but a faulty list does not pass for that."""

import unicodedata
from contextlib import suppress
from itertools import product

import pytest

from rollerspec import FileRefused, read_document
from rollerspec.files.sheets import decoding
from rollerspec.files.sheets.decoding import CODE_PAGES, decode
from tests.support.boms import checked, doubts_of, outcomes
from tests.support.domain import CATALOG, codes_of, message_of
from tests.support.spreadsheets import as_text

LISTS = [
    ("cp1252", "Stückliste;Menge", "Flachkäfig", "Führungsleiste, gehärtet"),
    ("cp1252", "Descripción;Cantidad", "Jaula plana", "Guía de rodillos, sección 2"),
    ("cp1250", "Nazwa;Ilość", "Łożysko wałeczkowe", "Śruba"),
    ("cp1251", "Наименование;Кол", "Роликовый сепаратор", "Винт"),
    ("cp932", "品名;数量", "フラットローラー", "六角穴付ボルト"),
    ("cp949", "품명;수량", "플랫 롤러", "육각 볼트"),
    ("gb18030", "名称;数量", "平面滚柱", "内六角螺钉"),
    ("cp950", "品名;數量", "平面滾柱", "內六角螺絲"),
]
FAULTS = [
    "ＬＲ３０８０Ｚ", "ＦＴ５０３８　Ｐ３－７５０Ｌ", "LR4095　Ｐ７", "LR4095\xa0P7", "LR4095 ＵＵ", "LR4095 精密級",
    "LR4095 シール付き", "LR4095 정밀급", "LR4095 Präzisionsklasse", "LR4095 alta precisión", "LMローラー 4095",
]  # fmt: skip


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_unicode_with_or_without_a_mark(encoding, mark):
    check = checked(f"{mark}品名\tQty\r\nFT5038 P1 -750L\t2\r\nＬＲ４０９５\t4\r\n".encode(encoding))
    assert (outcomes(check), check.read_as.encoding) == ([("valid", "FT5038 P1 -750L"), ("valid", "LR4095")], encoding)


def test_plain_ascii_is_no_guess():
    check = checked(b"LR4095")
    assert (check.read_as.encoding, check.notices) == ("utf-8", [])


@pytest.mark.parametrize(("encoding", "titles", "cage", "other"), LISTS)
def test_a_right_list_in_a_code_page_is_read_and_passes(encoding, titles, cage, other):
    rows = [["Code", *titles.split(";")], ["FT5038 P1 -750L", cage, "2"], ["100231", other, "8"]]
    data = as_text(rows, ";", encoding)
    assert read_document(data, None, None, CATALOG).sheets[0].rows == rows
    assert (doubts_of(checked(data)), "encoding_guessed" in codes_of(checked(data), "info")) == ([], True)


@pytest.mark.parametrize("fault", FAULTS)
def test_no_guess_lets_a_faulty_list_pass(fault, monkeypatch):
    verdicts = {}
    for encoding, guess in product(CODE_PAGES, repeat=2):
        monkeypatch.setattr(decoding, "_guess", lambda data, guess=guess: guess)
        with suppress(UnicodeEncodeError, FileRefused):
            verdicts[encoding, guess] = checked(f"Part;Qty\nLR2055Z;4\n{fault};4\n".encode(encoding)).verdict
    assert ([pair for pair, verdict in verdicts.items() if verdict == "pass"], len(verdicts) > 5) == ([], True)


def test_a_hidden_code_is_warned_of_until_the_encoding_is_named(monkeypatch):
    monkeypatch.setattr(decoding, "_guess", lambda data: "cp850")
    data = "LR2055Z\nＬＲ４０９５".encode("cp949")
    check = checked(data)
    assert (check.verdict, "Specify encoding" in message_of(check, "encoding_doubtful")) == ("unchecked", True)
    assert outcomes(checked(data, encoding="cp949")) == [("valid", "LR2055Z"), ("valid", "LR4095")]


def test_a_file_without_any_guess_is_refused_until_the_encoding_is_named():
    data = "ＦＴ５０３８　Ｐ１－７５０Ｌ".encode("utf-16-le")
    with pytest.raises(FileRefused, match="Specify encoding"):
        checked(data)
    assert checked(data, encoding="utf-16-le").verdict == "pass"


def test_a_named_encoding_is_obeyed_or_refused():
    assert decode("č".encode("cp1250"), "windows-1250").text == "č"
    for name, cause in ("utf-8", "Line 2"), ("rot13", "not a text encoding"), ("\x00", "not a text encoding"):
        with pytest.raises(FileRefused, match=cause):
            decode(b"a\n\xe4", name)


@pytest.mark.parametrize("words", ["Präzisionsklasse", "정밀급"])
def test_an_option_is_seen_with_its_accents_stored_apart(words):
    check = checked(unicodedata.normalize("NFD", f"Teil;Text\nLR4095;{words}").encode())
    assert (check.verdict, len(doubts_of(check))) == ("unchecked", 2)
