"""The names by which people write each bearing maker."""

from rollerspec.domain.codes.syntax import MAKER
from rollerspec.domain.codes.text import fold

_SPELLINGS = {
    MAKER: (
        "THK|T.H.K|T. H. K|T H "
        "K|T-H-K|T/H/K|ТНК|ТХК|ティーエイチケー|ティーエッチケー|ティー・エイチ・ケー|티에이치케이|삼익|Samick|蒂业技凯|帝业技凯|蒂業技凱|帝業技凱"
    ),
    "IKO": "IKO|I.K.O|Nippon Thompson|トムソン|ﾄﾑｿﾝ|アイケーオー|アイコ|톰슨|아이케이오|东晟|東晟",
    "NTN": "NTN|N.T.N|エヌティエヌ|エヌティーエヌ|엔티엔|恩梯恩",
    "NSK": "NSK|日本精工|엔에스케이|일본정공|恩斯克",
    "Schaeffler": "Schaeffler|INA|FAG|シェフラー|셰플러|舍弗勒",
    "SKF": "SKF|Ewellix|エスケイエフ|에스케이에프|斯凯孚",
    "Schneeberger": "Schneeberger|シュネーベルガー|슈니베르거",
    "JTEKT": "JTEKT|Koyo|Torrington|ジェイテクト|光洋精工|제이텍트",
    "Nachi": "Nachi|不二越",
    "Nippon Bearing": "Nippon Bearing|日本ベアリング",
    "Hiwin": "Hiwin|ハイウィン|하이윈|上銀|上银",
    "Bosch Rexroth": "Rexroth|レックスロス|렉스로스",
    "Timken": "Timken|ティムケン|팀켄",
    "Nadella": "Nadella",
    "Egis": "Egis",
}
MAKER_OF = {fold(spelling): maker for maker, spellings in _SPELLINGS.items() for spelling in spellings.split("|")}


def maker_named(name: str) -> str:
    """The maker's usual name, folded. A name that is not known stays as it is.

    >>> maker_named("Nippon Thompson Co., Ltd."), maker_named("I.K.O."), maker_named("Acme")
    ('IKO', 'IKO', 'ACME')
    """
    folded = fold(name).strip()
    for spelling, maker in MAKER_OF.items():
        if folded.startswith(spelling) and not folded[len(spelling) :][:1].isalnum():
            return fold(maker)
    return folded
