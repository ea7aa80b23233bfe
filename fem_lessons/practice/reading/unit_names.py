"""The units that are known, and the ways to read a word such as kNm or Mpa."""

from functools import cache

_PREFIXES = {"n": "nano", "μ": "micro", "m": "milli", "c": "centi", "d": "deci", "k": "kilo", "M": "mega", "G": "giga"}

# These may be written together. Each has its name in pint, and the prefixes that engineers give it.
_JOINING = {
    "m": ("meter", "nμmcdk"),
    "g": ("gram", "mk"),
    "s": ("second", "nμm"),
    "N": ("newton", "μmkMG"),
    "Pa": ("pascal", "mkMG"),
    "J": ("joule", "μmkMG"),
    "W": ("watt", "μmkMG"),
    "Hz": ("hertz", "mkMG"),
    "rad": ("radian", "μm"),
    "K": ("kelvin", ""),
    "°C": ("delta_degree_Celsius", ""),
    "C": ("delta_degree_Celsius", ""),
}

# These stand alone. Each name in pint has its spellings.
_ALONE = {
    "degree": "° deg degree degrees",
    "delta_degree_Celsius": "degC celsius",
    "delta_degree_Fahrenheit": "°F degF fahrenheit",
    "percent": "% percent",
    "permille": "‰",
    "micrometer": "micron microns",
    "second": "sec secs",
    "minute": "min minute minutes",
    "hour": "h hr hour hours",
    "day": "d day days",
    "revolutions_per_minute": "rpm",
    "metric_ton": "t tonne tonnes",
    "bar": "bar",
    "inch": "in inch inches",
    "foot": "ft foot feet",
    "pound": "lb",
    "force_pound": "lbf",
    "kip": "kip kips",
    "psi": "psi",
    "ksi": "ksi",
}

_MOST_JOINED = 3  # as in kNms


def readings(word: str) -> list[tuple[str, ...]]:
    """Return each row of units that a word may stand for, the shortest first.

    >>> readings("ms")
    [('millisecond',), ('meter', 'second')]
    """
    alone = _alone().get(word.lower())
    if alone:
        return [(alone,)]
    rows = _rows(word, _MOST_JOINED)
    if word.startswith("M") and len(word) > 1:
        rows = [row for row in rows if row[0] != "meter"]  # MN is never a metre times a newton
    return sorted(rows, key=len)


def _rows(word: str, most: int) -> list[tuple[str, ...]]:
    if not word:
        return [()]
    if most == 0:
        return []
    rows = []
    for cut in range(1, min(len(word), 4) + 1):
        for name in _meanings(word[:cut]):
            for rest in _rows(word[cut:], most - 1):
                if _stem(name) not in map(_stem, rest):  # mm is never m·m
                    rows.append((name, *rest))
    return rows


def _meanings(piece: str) -> list[str]:
    """Return the unit that is spelt so, or else those that differ from it in capitals alone."""
    joining = _joining()
    if piece in joining:
        return [joining[piece]]
    names = [name for spelling, name in joining.items() if spelling.lower() == piece.lower()]
    if piece.startswith("M") and len(names) > 1:
        return [name for name in names if name.startswith("mega")]
    return [name for name in names if not name.startswith("nano")]  # Nm is never a nanometre


def _stem(name: str) -> str:
    for prefix in _PREFIXES.values():
        name = name.removeprefix(prefix)
    return name


@cache
def _joining() -> dict[str, str]:
    names = {}
    for symbol, (name, prefixes) in _JOINING.items():
        names[symbol] = name
        for prefix in prefixes:
            names[prefix + symbol] = _PREFIXES[prefix] + name
        if "μ" in prefixes:
            names["u" + symbol] = "micro" + name
    return names


@cache
def _alone() -> dict[str, str]:
    names = {}
    for name in _joining().values():
        for spelling in (name, name.replace("meter", "metre")):
            names[spelling] = name
            names[spelling + "s"] = name
    for name, spellings in _ALONE.items():
        for spelling in spellings.split():
            names[spelling.lower()] = name
    return names
