"""A list of right codes passes, whatever else is on it. A model wrote these texts."""

from itertools import product

import pytest

from tests.support.boms import checked
from tests.support.spreadsheets import as_text

OTHER_ITEMS = [
    "M8x20 DIN 912", "ISO 4762 M6x16 A2-70", "6205-2RS", "NU 2210 ECP", "7210 BEP P4", "HSR25A2SSC1+1200L",
    "SHS35LV2UUC0+1480LP", "BNK2010-2.5RRG0+700LC5Y", "HGH25CA Z0 H", "LM12UU", "SBR16UU", "PA66 GF30", "PA6-G",
    "POM-C", "SM45C", "SM490A", "SM20C", "SS400", "S45C-H", "SCM440", "FC250", "EN-GJL-250", "42CrMo4 +QT", "SUJ2",
    "Battery LR44", "Battery LR6 AA", "LR03 1.5 V", "Relay LRD08", "FT232RL", "SE 507-606", "SPZ 1250 Lw", "LM317T",
    "Dowel 8 m6 x 30", "Bore 40 H7", "O-ring 20x2 NBR70", "Cable 4G1.5 10 m", "Grease AFB-LF 400 g", "PT100 class B",
    "Motor 1FK7063 2.3 kW", "Key 8x7x40", "Tube Ø12x1.5 L=750", "Shim 0.05 mm", "G1/4 elbow", "RAL 7035",
    "Zylinderschraube M10x40", "Tornillo Allen M12", "六角穴付ボルト M8×25", "육각 볼트 M10",
    "Винт М8х20", "滚珠丝杠 4010",
]  # fmt: skip
RIGHT_CODES = [
    "LR4095", "LR4095 P3", "LRA2055Z SP4", "LRU22.2 H5", "FT5038 P1 -750L", "FTW4030V -1200L", "FT4030-150",
    "FT5038 H2-500", "FT2515 -180L", "PA40", "SM40",
]  # fmt: skip
DESCRIPTIONS = [
    "THK {}", "{} THK", "{} (THK)", "Linear roller bearing {}", "{} linear roller bearing", "{}, hardened steel",
    "{} for X axis", "{} Y-axis", "{} left side", "{} front", "{} spare part", "{} or equivalent", "{} as per drawing",
    "{} see note 3", "{} Rev B", "{} (new)", "{} - 4 pcs", "{} x2", "2 x {}", "{} qty 8", "{}, set of 4", "{} in stock",
    "{} made in Japan", "{} RoHS", "{} with certificate", "Pos 10 {}", "100231 {}", "{} P/N 100231", "{}<3>", "{}:1",
    "{}.SLDPRT", "{}.step", "Precision roller {}", "Führungselement {}", "{} Führung links", "{}, 4 Stück",
    "Rodamiento {}", "{} para la mesa", "Roulement à rouleaux {}", "Pattino {} lato destro", "ローラー {}",
    "{} 予備品", "{} 4個", "롤러 {}", "{} 예비품", "滚柱 {}", "Роликовая опора {}", "{} 4 шт",
]  # fmt: skip


def raises_an_alarm(title, text):
    """A text that fills a usual field of an ERP system and ends in a bare length is rightly warned of."""
    known = "LM roller LRU25.4" if title == "Description" else "LRU25.4"
    check = checked(as_text([["Item", title, "Qty"], [1, text, ""], [2, known, 2]], "\t"))
    doubts = [notice.code for row in check.rows for notice in row.result.notices if notice.severity != "info"]
    return bool(set(doubts) - {"text_may_be_cut"})


@pytest.mark.parametrize("title", ["Part number", "Description"])
def test_other_items_raise_no_alarm(title):
    assert [text for text in OTHER_ITEMS if raises_an_alarm(title, text)] == []


def test_ordinary_descriptions_of_right_codes_raise_no_alarm():
    texts = [form.format(code) for form, code in product(DESCRIPTIONS, RIGHT_CODES)]
    assert [text for text in texts if raises_an_alarm("Description", text)] == []
