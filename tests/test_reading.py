"""What a field takes: numbers, units and formulas as students type them."""

import contextlib
import math
import re
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from fem_lessons.practice.blanks import Field, Fields
from fem_lessons.practice.kinds import Formula, Number
from fem_lessons.practice.parts import Parts
from fem_lessons.practice.reading import Unreadable, read_numbers, unit_names, units
from fem_lessons.practice.reading.mathml import typeset
from fem_lessons.practice.reading.symbols import Symbols
from fem_lessons.practice.reading.tree import Call, Name, Numeral, Power, Product, Sum, value_at
from fem_lessons.practice.register import recipes
from fem_lessons.practice.typed import as_typed
from fem_lessons.show.render.plain import MARKUP

pytestmark = pytest.mark.filterwarnings("error")

NUMBERS = {
    1.5: ["1,5", "1.5", "1.500", " +1.5 ", "3/2", "3÷2", "u = 1,5", "≈1.5", "１.５", "1,5000", "\u200b1.5", "3·½"],
    0.5: ["0,500", ",5", ".5", "½", "2^-1", "2**-1", "1/(1+1)", "sqrt(0.25)", "√0,25", "5E-1"],
    0.0012: ["1.2e-3", "1,2e−3", "1.2×10^-3", "1.2*10^-3", "1.2·10⁻³", "1.2 x 10^(-3)", "1.2×10^{-3}"],
    -4: ["−4", "–4", "- 4", "-2^2", "-2²", "2*-2", "(-4)", "2(1-3)", "-4."],
    200000: ["200 000", "200\u2009000", "200\u00a0000", "200\u202f000", "200'000", "200,000.0", "2e5", "2·10⁵"],
    1234.5: ["1.234,5", "1,234.5", "1 234,5", "1234,500"],
    1234567: ["1,234,567", "1 234 567"],
    1.2e-5: ["0.000 012"],
    2 * math.pi: ["2pi", "2π", "2*PI", "2 pi"],
    math.sqrt(2) / 2: ["√2/2", "1/√2", "0.5√2", "2^(-1/2)"],
    512: ["2^3^2"],
}  # fmt: skip


@pytest.mark.parametrize("value", NUMBERS)
def test_a_number_is_read_however_it_is_written(value):
    for text in NUMBERS[value]:
        assert read_numbers(text, "") == pytest.approx(value, rel=1e-14), text


@pytest.mark.parametrize(
    ("unit", "texts"),
    [
        ("mm", ["2 mm", "2mm", "0.002 m", "2000 µm", "2000 μm", "2000um", "0,2 cm", "2 MM", "2 millimetres", "2/25.4 in"]),
        ("kN", ["2 KN", "2 kn", "2000 N", "0.002 MN", "2e6 mN", "2000 kg m/s^2", "2*kN", "2 [kN]"]),
        ("kN·m", ["2 kNm", "2 kN m", "2 kN·m", "2 kN*m", "2 kN-m", "2 KNM", "2000 Nm", "2e6 Nmm", "2000 kNmm", "2 kJ"]),
        ("MPa", ["2 N/mm2", "2 N/mm^2", "2 N/mm²", "2 N mm-2", "2 Nmm⁻²", "2 Mpa", "2 mpa", "2000 kN/m2", "0.002 GPA"]),
        ("mm⁴", ["2 mm⁴", "2 mm4", "2 mm**4", "2e-4 cm^4", "2×10⁻¹² m⁴"]),
        ("W/(m²·K)", ["2 W/m2K", "2 W/m²/K", "2 W/(m^2 K)", "2 W/m²°C", "2 W m-2 K-1", "0.002 KW/m2K"]),
        ("W/(m·K)", ["2 W/mK", "2 W/m·K", "2 W/(m·K)", "2 w/mk", "0.002 W/mmK"]),
        ("rad", ["2 rad", "360/pi°", "360/π deg", "2000 mrad"]),
        ("°", ["2°", "2º", "2 degrees", "pi/90 rad"]),
        ("°C", ["2 °C", "2℃", "2 C", "2°", "2 deg C", "2 degC"]),
        ("%", ["2", "2 %", "2%", "20 ‰"]),
        ("", ["200 %", "2000 mm/m"]),
        ("Hz", ["2 hz", "4pi rad/s", "120 rpm", "2 1/s", "2/s", "2 s^-1"]),
        ("rad/s", ["1/pi Hz", "2 rad/sec", "2 rad per s"]),
        ("s", ["2000 ms", "1/30 min"]),
        ("√(kN·m)", ["2 √(kN·m)", "2 sqrt(kNm)", "2 (kN m)^(1/2)", "2 kN^0.5 m^0.5", "2√1000 √(N m)"]),
        ("whole storeys", ["2", "2 whole storeys"]),
    ],
)  # fmt: skip
def test_a_unit_of_the_same_kind_is_converted(unit, texts):
    for text in texts:
        assert read_numbers(text, unit) == pytest.approx(2, rel=1e-12), text


@pytest.mark.parametrize(
    ("text", "unit", "words"),
    [
        ("1,500", "", "1.500 or 1500"),
        ("-12,345 mm", "mm", "12.345 or 12345"),
        ("1.234.567", "", "decimal mark"),
        ("1,23.4", "", "decimal mark"),
        ("1 2", "", "side by side"),
        ("1 1/2", "", "side by side"),
        ("1½", "", "sum or a product"),
        ("1, 5", "", "one value"),
        ("1/2pi", "", "below the fraction line"),
        ("√2pi", "", "How far"),
        ("1.2×10-3", "", "power of ten"),
        ("cos(30)", "", "Work out cos"),
        ("(1", "", "still open"),
        ("1)", "", "never opened"),
        ("1+", "", "missing"),
        ("", "", "empty"),
        ("nan", "", "does not begin with a number"),
        ("1/0", "", "division by zero"),
        ("√-1", "", "no real value"),
        ("(-8)^0.5", "", "no real value"),
        ("9^9^9^9", "", "too large"),
        ("1e" + "9" * 150, "", "too large"),
        ("1e-999", "", "too small"),
        ("1e308 km", "mm", "too large"),
        ("(" * 90 + "1" + ")" * 90, "", "inside one another"),
        ("1" * 201, "", "200 letters"),
        ("2 kN", "mm", "unit of a force. The answer is a length, in mm"),
        ("2 Nm", "mm", "The answer is a length"),
        ("2 mm", "m²", "The answer is an area"),
        ("2 MN", "kN·m", "unit of a force"),
        ("2 mm", "", "no unit is asked for"),
        ("2 rad", "", "no unit is asked for"),
        ("2 %", "rad", "an angle"),
        ("2 mn", "N", "m is milli and M is mega"),
        ("2 K", "°C", "rise of temperature"),
        ("2 °C", "K", "rise of temperature"),
        ("2 °F", "°C", "rise of temperature"),
        ("2 1/s", "rad/s", "2π"),
        ("2 apples", "mm", "“apples”"),
        ("2 m + 3 m", "m", "its unit once"),
        ("2 m^999", "m", "its unit once"),
        ("2 ((km^12)^12)^12", "m", "its unit once"),
    ],
    ids=lambda text: text[:20],
)
def test_what_is_unclear_is_asked_about(text, unit, words):
    with pytest.raises(Unreadable, match=re.escape(words)):
        read_numbers(text, unit)


def test_pint_knows_every_unit_that_has_a_spelling():
    for name in {*unit_names._joining().values(), *unit_names._alone().values()}:
        assert units._single(name).size > 0


def test_vectors_and_matrices_are_read_entry_by_entry():
    assert read_numbers(["2000 N", 3, "500 Nm"], ["kN", "kN", "kN·m"]) == pytest.approx([2, 3, 0.5])
    assert read_numbers([["1", ""], [" ", 4]], "") == [[1, 0], [0, 4]]
    with pytest.raises(Unreadable, match="Entry 1, counting from 0: The field is empty"):
        read_numbers(["1", ""], "")
    with pytest.raises(Unreadable, match="Row 1, column 0"):
        read_numbers([["1", "2"], ["1,500", "3"]], "")
    with pytest.raises(Unreadable, match="Entry θ₁:"):
        read_numbers(["1", "?"], "", columns=["v₁", "θ₁"])


def test_all_else_passes_through():
    loop = [1]
    loop += [loop, loop]
    for thing in (loop, np.eye(2), None, {"a": "1"}, b"1", [1, 2], [], len):
        assert read_numbers(thing, "mm") is thing
    loop.append("2")
    assert read_numbers(loop, "mm")[-1] == 2


STRETCH = Formula(
    "?",
    symbols="EA h q",
    answer=lambda EA, h, q: q * h**2 / (6 * EA),
    slips={
        "No square.": lambda EA, h, q: q * h / (6 * EA),
        "Half.": lambda EA, h, q: q * h**2 / (12 * EA),
        "Twice the rigidity.": lambda EA, h, q: q * h**2 / (6 * 2 * EA),
    },
)
SHARES = Formula("?", symbols="h q", answer=lambda h, q: [q * h / 6, q * h / 3])


def test_a_formula_is_read_however_it_is_written():
    for text in [
        "q*h^2/(6*EA)", "q h²/(6EA)", "qh^2/(6EA)", "qhh/6/EA", "q*h**2/(6*E*A)", "(1/6)qh²/AE", "q h^2/6/E/A",
        "u = 0,167 q h^2/EA", "q·√(h⁴)/[6 EA]", "q exp(2 ln h)/(6EA)", "q h²(sin(h)^2 + cos(h)^2)/(6 EA)",
    ]:  # fmt: skip
        assert STRETCH.verdict(text).right, text


@pytest.mark.parametrize(
    ("symbol", "texts"),
    [
        ("k0", ["2k0", "2 k_0", "2k₀", "2 k_{0}"]),
        ("k_0", ["2k0", "2k₀"]),
        ("e0", ["2e0", "2 ε₀", "2 eps_0"]),
        ("alpha", ["2alpha", "2α"]),
        ("ν", ["2nu", "2ν"]),
        ("lambda", ["2λ"]),
        ("sigma_x", ["2σx", "2 sigma_x", "2σₓ"]),
        ("dw", ["2dw", "2w′", "2w'"]),
        ("E", ["2E", "2E-0", "3E-E"]),
    ],
)
def test_a_symbol_has_its_usual_spellings(symbol, texts):
    for text in texts:
        assert value_at(Symbols([symbol]).read(text), {symbol: 3.5}) == 7, text


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("qh^2/6EA", "Use brackets"),
        ("q h^2/6/E*A", "not the letters apart"),
        ("q E A^2", "not the letters apart"),
        ("q h2", "For a power"),
        ("q h 2", "factor or a power"),
        ("Q h", "capitals"),
        ("q L", "Write it with EA, h and q alone"),
        ("sin 2h", "How far"),
        ("q/(h-h)", "division by zero"),
        ("9^9^9^9^h", "too large"),
        ("q" * 5000, "too long"),
    ],
    ids=lambda text: text[:20],
)
def test_an_unclear_formula_is_no_attempt(text, words):
    verdict = STRETCH.verdict(text)
    assert verdict.unread
    assert words in verdict.reason


def test_slips_in_a_formula_are_named_together():
    assert STRETCH.verdict("qh/(6EA)").slips == ("No square.",)
    assert STRETCH.verdict("qh²/(12EA)").slips == ("Half.", "Twice the rigidity.")
    assert "Check your signs, and this too. No square." in STRETCH.verdict("-qh/(6EA)").reason
    assert SHARES.verdict(["qh/6", "qh"]).cells == ((1,),)


def test_a_formula_shows_fields_and_how_they_are_read():
    assert STRETCH.blank() == Field(preview=True)
    assert SHARES.blank() == Fields((2,), preview=True)
    assert "`EA`, `h` and `q`" in STRETCH.guidance()
    above, below = ElementTree.fromstring(STRETCH.preview("q h^2/(6(EA+1))")).find("mfrac")
    assert "".join(above.find("msup").itertext()) == "h2"
    assert "".join(below.itertext()) == "6·(EA+1)"
    assert "Not complete" in STRETCH.preview("q h/(")
    assert "<script" not in STRETCH.preview("<script>")
    assert STRETCH.preview(None) == SHARES.preview(["", ""]) == ""
    assert SHARES.preview(["qh", ""]).count("<mtd>") == 2


def test_a_later_part_goes_on_from_a_typed_formula():
    EA, h, q = STRETCH.as_symbols()
    assert STRETCH.understood("q h/(3 E A)") == q * h / (3 * EA)
    assert SHARES.understood(["q", "h/2"]) == [q, h / 2]
    assert STRETCH.understood("q/") is None
    assert STRETCH.understood("(1/9)^(9^9)") < 1e-300


def test_an_author_may_use_sympy():
    slope = Formula("?", symbols="x a", answer=lambda x, a: sympy.diff(sympy.sin(a * x), x))
    assert slope.verdict("a cos(a x)").right


def test_a_sympy_answer_is_read_again_from_the_record():
    EA, h, q = STRETCH.as_symbols()
    for answer in [
        q * h**2 / 6 / EA, 1e-7 * q / h**1.5, sympy.pi * sympy.log(h) / sympy.sqrt(q), abs(q - h),
        sympy.exp(-h) ** sympy.Rational(1, 3), sympy.expand((q + h + EA) ** 6),
    ]:  # fmt: skip
        assert STRETCH.verdict(answer).is_attempt
        assert STRETCH.verdict(as_typed(answer)) == STRETCH.verdict(answer), answer
    assert SHARES.verdict(as_typed(sympy.Matrix([q * h / 6, q * h / 3]))).right


@pytest.mark.slow
def test_a_plain_answer_loads_neither_pint_nor_sympy():
    program = (
        "import sys\n"
        "from fem_lessons.practice.kinds import Formula, Number\n"
        "assert Number('?', answer=2, unit='kN·m').verdict('2 kNm').right\n"
        "formula = Formula('?', symbols='q h', answer=lambda q, h: q * h)\n"
        "assert formula.blank() and formula.preview('qh') and formula.verdict('qh').right\n"
        "assert not {'pint', 'sympy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def asked_in_the_course():
    for name, recipe in recipes().items():
        problem = recipe.variant(0)
        for asked in problem.asked.values() if isinstance(problem, Parts) else [problem]:
            yield name, asked


def test_every_answer_of_the_course_can_be_typed():
    for name, asked in asked_in_the_course():
        if isinstance(asked, Formula):
            assert asked.verdict(as_typed(asked.right_answer())).right, name
            for reply, slip in asked.wrong_answers().items():
                assert reply in asked.verdict(as_typed(slip)).slips, name
            if isinstance(asked.blank(), Field):
                assert asked.verdict(repr(asked.key()[0]).removeprefix("Answer:")).right, name
        if isinstance(asked, Number):
            for unit in filter(None, [asked.unit] if isinstance(asked.unit, str) else asked.unit):
                on_a_keyboard = unit.translate(str.maketrans("·²³⁴µ", " 234u")).replace("√", "sqrt")
                for typed in (unit, on_a_keyboard, f"({unit})"):
                    assert read_numbers(f"2 {typed}", unit) == 2, (name, typed)


PIECES = [
    *"0123456789.,  +-*/^()√²⁻½%°·'_{}`<e", "10", "000", "pi", "sqrt", "ln", "sin", "**", "e308", "m", "mm", "kN", "K",
    "Hz", "per", "s", "C", "q", "h", "E", "A", "1/s",
]  # fmt: skip
TEXTS = st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join)
LEAVES = st.sampled_from([Name("h"), Name("q"), Name("EA"), Name("π")]) | st.floats(0, 1e9).map(abs).map(Numeral)


def branches(trees):
    several = st.lists(trees, min_size=1, max_size=3).map(tuple)
    return st.one_of(
        st.builds(Sum, st.lists(st.tuples(st.sampled_from([1, -1]), trees), min_size=2, max_size=3).map(tuple)),
        st.builds(Product, several, several),
        st.builds(Power, trees, trees),
        st.builds(Call, st.sampled_from(["sqrt", "sin", "ln", "abs"]), trees),
    )


def written(tree):
    if isinstance(tree, Numeral):
        return repr(tree.value)
    if isinstance(tree, Name):
        return tree.name
    if isinstance(tree, Sum):
        return "(" + "".join(("−" if sign < 0 else "+") + written(term) for sign, term in tree.terms) + ")"
    if isinstance(tree, Product):
        return "(" + "/".join(["*".join(map(written, tree.above)), *map(written, tree.below)]) + ")"
    if isinstance(tree, Power):
        return f"({written(tree.base)}^{written(tree.exponent)})"
    return f"{tree.function}({written(tree.argument)})"


def any_text_gives_a_number_or_a_plain_reply(text, unit):
    for typed in (text, "2 " + text):
        try:
            assert math.isfinite(read_numbers(typed, unit))
        except Unreadable as error:
            assert not MARKUP.search(str(error))
    verdict = STRETCH.verdict(text)
    assert not (verdict.unread and MARKUP.search(verdict.reason))
    ElementTree.fromstring(f"<p>{STRETCH.preview(text)}</p>")


def a_tree_comes_back_from_its_text(tree):
    text = written(tree)
    assume(text.count("(") < 10)
    assert Symbols(["EA", "h", "q"]).read(text) == tree
    ElementTree.fromstring(typeset([[tree]]))
    with contextlib.suppress(Unreadable):
        assert math.isfinite(value_at(tree, {"EA": 2.0, "h": 0.5, "q": 3.0}))


def a_float_comes_back_from_its_text(value):
    assert read_numbers(repr(value), "") == value
    digits, exponent = f"{value:.16e}".split("e")
    assert read_numbers(f"{digits.replace('.', ',')}E{exponent}", "") == value
    if 1e-300 < abs(value) < 1e300:
        assert read_numbers(f"{digits}×10^{exponent} mm", "mm") == pytest.approx(value, rel=1e-14, abs=0)
    if abs(value) < 1e15:
        for group, mark in [",.", ".,", " ,", "\u202f."]:
            text = f"{value:,.2f}".translate(str.maketrans(",.", group + mark))
            assert read_numbers(text, "") == float(f"{value:.2f}")


@pytest.mark.parametrize("examples", [100, pytest.param(3000, marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    ("holds", "strategies"),
    [
        (any_text_gives_a_number_or_a_plain_reply, [TEXTS, st.sampled_from(["", "mm", "kN·m", "°C", "Hz"])]),
        (a_tree_comes_back_from_its_text, [st.recursive(LEAVES, branches, max_leaves=6)]),
        (a_float_comes_back_from_its_text, [st.floats(allow_nan=False, allow_infinity=False)]),
    ],
    ids=["texts", "trees", "floats"],
)
def test_the_parser_under_random_input(holds, strategies, examples):
    settings(max_examples=examples, derandomize=True, deadline=None)(given(*strategies)(holds))()


def test_nothing_typed_is_evaluated(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for code in ("open('witness','w')", "__import__('os').mkdir('witness')"):
        for text in (code, f"2 {code}", f"2 mm*{code}", f"q*{code}"):
            assert Number("?", answer=2, unit="m").verdict(text).unread
            assert STRETCH.verdict(text).unread
            assert STRETCH.understood(text) is None
            assert "<math" not in STRETCH.preview(text)
    assert not (tmp_path / "witness").exists()
