"""Whether names that were read as Windows-1252 are really in another old encoding.

Such a file does not say which it is in. General detectors need more text than a few names, so this asks of each
reading whether some language spells its words that way. It never picks another encoding: it says which would fit.
"""

import re
import warnings
from collections.abc import Iterable

from ..core import ModelError

_ALPHABETS = {
    "French": "àâæçéèêëîïôœùûüÿ",
    "German": "äöüßé",
    "Spanish and Catalan": "áàçéèíïñóòúü",
    "Portuguese": "áàâãçéêíóôõúü",
    "Italian": "àèéìòù",
    "Danish and Norwegian": "æøåéü",
    "Swedish and Finnish": "åäöéü",
    "Icelandic": "áðéíóúýþæö",
    "Faroese": "áðíóúýæø",
    "Estonian": "äöõüšž",
    "Czech and Slovak": "áäčďéěíľňóôřšťúůýž",
    "Polish": "ąćęłńóśźż",
    "Hungarian": "áéíóöőúüű",
    "Croatian and Slovene": "čćđšž",
    "Romanian": "ăâîşţ",
    "Turkish": "âçğıöşü\u0307",  # the last is the dot of İ
    "Latvian": "āčēģīķļņšūž",
    "Lithuanian": "ąčęėįšūž",
    "Cyrillic": "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґ",
    "Greek": "αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ",
}
_VOWEL = "aeiouyáéěíóúůý"
_NEVER_WRITTEN = re.compile(
    rf"iæ$|ø[íì]|[^\W{_VOWEL}äöõür]š[^\W{_VOWEL}äöõü]"  # Central European and Mac letters, read as Western
    rf"|řr|(?<![{_VOWEL}])ř(?![{_VOWEL}])|ń[{_VOWEL}]|ă[eo]|ē[aou]|[aeiouy]ļ[aeiouy]*$"  # and the other way round
    r"|[a-z][α-ωа-я]|[α-ωа-я][a-z]"  # two scripts in one word
    r"|[à-ÿ]{4}|^[à-ÿ]{3}$|\w{3}’[a-z]$"
)
_OTHERS = {
    "cp1250": "Central European",
    "mac_roman": "Mac",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "iso8859-2": "Latin-2",
    "cp850": "MS-DOS",
}
_WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")


def as_western(data: bytes) -> str:
    """Read bytes as Windows-1252, and keep the five that it lacks for `check`."""
    return data.decode("cp1252", errors="surrogateescape")


def check(texts: Iterable[str], file: str) -> None:
    """Refuse texts from `as_western` that look wrong, and warn of those that look right in another encoding too."""
    words = list(dict.fromkeys(word for one in texts for word in _WORD.findall(one) if not word.isascii()))
    wrong = [word for word in words if not _is_spelt_well(word)]
    fitting = [name for name in _OTHERS if all(_is_spelt_well(_read_as(word, name)) for word in words)]
    if wrong:
        choices = _choices(wrong[0], fitting or ["cp1250", "mac_roman"])
        raise ModelError(
            f"{file} is not in UTF-8, and {_read_as(wrong[0], 'cp1252')!r} looks wrong as Windows-1252. "
            f"Save it as CSV in UTF-8, or give {choices}, or --encoding cp1252 if it is right."
        )
    for word in words:
        rivals = [name for name in fitting if _read_as(word, name) != word]
        if rivals:
            warnings.warn(
                f"{file} is not in UTF-8, and was read as Windows-1252, which gives {word!r}. "
                f"If that is wrong, give {_choices(word, rivals)}. If it is right, --encoding cp1252 says so.",
                UnicodeWarning,
                stacklevel=2,
            )
            return


def _read_as(word: str, encoding: str) -> str:
    return word.encode("cp1252", errors="surrogateescape").decode(encoding, errors="replace")


def _choices(word: str, encodings: list[str]) -> str:
    readings: dict[str, str] = {}
    for encoding in encodings:
        readings.setdefault(_read_as(word, encoding), encoding)
    return ", or ".join(f"--encoding {name} ({_OTHERS[name]}) for {reading!r}" for reading, name in readings.items())


def _is_spelt_well(word: str) -> bool:
    if _NEVER_WRITTEN.search(word.lower()) or re.search(r"\w[–—‘][a-z]", word):
        return False
    for part in re.split("[’‘´–—\u00a0]", word.strip("“”„«»")):
        accents = {letter for letter in part.lower() if not letter.isascii()}
        if not accents:
            continue
        if not any(accents <= set(alphabet) for alphabet in _ALPHABETS.values()):
            return False
        plain = re.sub(r"^(Ma?c|D[aei]|L[ae])(?=[A-Z])", "", part).replace("ß", "")  # as in LeFèvre
        if not (plain.istitle() or plain.isupper() or plain.islower()):
            return False
    return True
