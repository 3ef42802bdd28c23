"""The words that parts lists put beside a code, as patterns for folded text in any case."""

CLASS_WORD = (
    "(?:ACCURACY|PR[EÉ]CISI[OÓ]NE?|PRECIS[AÃ]O|TOL+[EÉ]RAN(?:CE|CIA|ZA?)|HEIGHT(?= (?:CLASS|SYMBOL|TOL))|CLAS+E?|RANK"
    "|GRAD[EO]|GRAU|S[YIÍ]MBOLO?|ACC|TOL|CL|KL|GR|(?:GENAUIGKEITS|TOLERANZ|H[OÖ]E?HEN|PR[AÄ]E?ZISIONS|G[UÜ]E?TE)?KLASSE"
    "|GENAUIGKEIT|G[UÜ]E?TE|QUALIT(?:[AÄ]E?T|[EÉÀ])|KLAS[AS]|T[RŘ][IÍ]DA|SINIFI?|NIVEL|CALIDAD|DOK[LŁ]ADNO[SŚ]CI|КЛАСС"
    "|ТОЧНОСТИ)(?![A-ZÀ-ɏА-Я])|精度|等級|等级|記号|级别|級|级|クラス|ランク|グレード|정밀도|정도|등급|기호|급|클래스"
)
GRADE_IN_WORDS = (
    "(?:HIGH|PRECISION)[ -](?:ACCURACY )?(?:GRADE|CLASS)|(?:SUPER|ULTRA)[ -]?PRECISION"
    "|上級|精密[級级]|超精密|상급|정밀급|초정밀"
)
LENGTH_WORD = "L|LG|LEN|LENGTH|L[AÄ]E?NGE|LONGUEUR|LONGITUD|LARGO|LUNGHEZZA|ДЛИНА|全長|長さ|길이|전장|长度|長度"
PIECES = "X|PCS?|PCES?|EA|OFF|NOS?|STK?|STCK|ST[UÜ]E?CK|SETS?|UDS?|PZA?|SZT|KS|ШТ|個|本|개|件"
FILE_ENDING = "SLDPRT|SLDASM|PRT|ASM|IPT|IAM|PAR|PSM|STP|IGS|DXF|PDF|X T|JT|STL|F3D|3DM"
# Any word of four letters is ordinary. A shorter one could be an option, unless it is listed here.
SHORT_WORD = (
    "AND|FOR|THE|NEW|OLD|SET|KIT|SEE|PER|TOP|END|ALL|NOT|WAS|ONE|TWO|ALT|EQ|REF|POS|QTY|DWG|LM|AS|AT|BY|IN|ON|OR|TO|NO"
    "|NR|UND|MIT|F[UÜ]R|NEU|VON|AUS|ET|OU|LA|LE|EL|CON|SIN|POR|ДЛЯ|IKO|NTN|NSK|INA|SKF|FAG|[PS]/N|W/O?"
    "|CNC|OEM|ISO|DIN|JIS|STD|BOM|MF[GR]|LOT|ART|TBD|BED|RAM|[XYZV][ -]?(?:AXIS|AXE|ACHSE|WAY|GUIDE|軸|轴|축)"
)
# JIS and KS steels such as SM20C and SM50A, which begin like a fixture.
STEEL = "(?<!THK )SM ?[0-9]{2}(?:CK?|Y?[AB])(?![0-9A-Z])"
