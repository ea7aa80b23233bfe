"""TOML, with messages for the slips that people make in it."""

import re
import tomllib

from ..core import ModelError

DEEPEST = 8
_QUOTED = re.compile(r'''"""(?:[^\\]|\\.)*?"""|\'\'\'.*?\'\'\'|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*''', re.DOTALL)
_MESH_PATH = re.compile(r'(?im)^([ \t]*mesh[ \t]*=[ \t]*)"([^"\n]*)"')
_SLIPS = [
    (r"[“”„‘’«»]", 'It has typographic quotes. Type straight ones, as in "pin".'),
    (r"[−–—‐‑]", "It has a typographic minus sign. Type a plain hyphen, as in -10."),
    (r"=[ \t]*[-+]?\d+,\d", "It has a decimal comma. Write a point, as in 1.5, and no separator for thousands."),
    (
        r"[\d)][ \t]*[*/^×·][ \t*]*[-\w(]|\d[ \t]*[-+][ \t]*\d",
        "It holds a calculation, and nothing here is calculated. Write the result, as in 6 or 2e8.",
    ),
    (r"(?<![\w.])\.\d|\d\.(?!\d)", "A decimal point needs a digit on both sides, as in 0.5 or 5.0."),
    (
        r"(?<![\w.])\d[\d.]*(?:[eE][-+]?\d+)?[ \t]*(?![eE][-+]?\d)[^\W\d_]",
        "A number has a unit or letters after it. Write the bare number, in the units of the whole model.",
    ),
    (r"=[ \t]*[^\W\d_]", 'A word needs quotes, as in "pin".'),
    (r";", "Separate the entries of a list with commas."),
    (r"^[^=]*:", "Write key = value, with an equals sign."),
]


def parsed(text: str) -> dict[str, object]:
    # In a Windows path, \n and \t are a folder's first letters.
    text = _MESH_PATH.sub(lambda match: match[1] + '"' + re.sub(r"\\+", "/", match[2]) + '"', text)
    bare = _QUOTED.sub(_emptied, text)
    if not bare.strip():
        raise ModelError('The file is empty. A model starts with its kind, as in kind = "beam".')
    if re.search("[\u00a0\u202f]", bare):  # spaces pasted from a web page
        text = re.sub(f"({_QUOTED.pattern})|[\u00a0\u202f]", lambda match: match[1] or " ", text, flags=re.DOTALL)
    _check_depth(bare)
    try:
        data = tomllib.loads(text)
    except ValueError as error:
        raise ModelError(_explained(str(error), text, bare)) from None
    _check_commas(bare)
    return data


def _emptied(quoted: re.Match[str]) -> str:
    """Return nothing for a comment and empty quotes for a text, on as many lines."""
    if quoted[0].startswith("#"):
        return ""
    return '""' + "\n" * quoted[0].count("\n")


def _check_depth(bare: str) -> None:
    depth = 0
    for bracket in re.finditer(r"[][{}]", bare):
        depth += 1 if bracket[0] in "[{" else -1
        if depth > DEEPEST:
            raise ModelError(
                f"Line {_line(bare, bracket.start())} is nested more than {DEEPEST} deep. Close the brackets."
            )
    dotted = re.search(rf"(?:\.[^\n=,.]*){{{DEEPEST}}}", bare)
    if dotted:
        raise ModelError(
            f"Line {_line(bare, dotted.start())} is nested too deep, or its numbers lack commas between them."
        )


def _check_commas(bare: str) -> None:
    """Refuse [0, 1,5, 3], which is valid TOML and probably not what was meant."""
    key = ""
    for match in re.finditer(r"(?<!\w)(\w+)[ \t]*=|\[([^][{}=]*)\]", bare):
        key = (match[1] or key).lower()
        tight = match[2] and key != "elements" and re.search(r"(?<![\w.])\d+,\d+(?![.\d])", match[2])
        if tight and re.search(r",\s+[-+\d]", match[2]):
            raise ModelError(
                f"Line {_line(bare, match.start(2) + tight.start())}: {tight[0]} in {key} may be one number with a decimal "
                f"comma, or two numbers. Write {tight[0].replace(',', '.')} or {tight[0].replace(',', ', ')}."
            )


def _explained(message: str, text: str, bare: str) -> str:
    place = re.search(r"at line (\d+)", message)
    number = int(place[1]) if place else text.rstrip().count("\n") + 1
    line = text.split("\n")[number - 1].strip()
    code = bare.split("\n")[number - 1].strip()
    if re.search("overwrite|Duplicate|twice|immutable|redefine", message):
        cause = "A key is repeated. Give each key once, and put several loads or supports into one list."
    elif "Unescaped" in message or "hex value" in message:
        cause = "A backslash needs single quotes around its text, as in 'a\\b'."
    elif not place and (
        bare.count("[") > bare.count("]")
        or bare.count("{") > bare.count("}")
        or "Unterminated" in message
        or code.endswith("=")
    ):
        cause = "The file ends before this is complete. It may be cut off, or lack a closing bracket."
    else:
        general = f"{message.partition(' (at')[0]}. Check the commas, brackets and quotes here and on the line before."
        cause = next((cure for pattern, cure in _SLIPS if re.search(pattern, code[:2000])), general)
    return f"Line {number}, {line[:70] + '…' * (len(line) > 70)!r}: {cause}"


def _line(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
