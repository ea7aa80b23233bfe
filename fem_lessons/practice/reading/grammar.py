"""The grammar of numbers and formulas. Each rule is a method:

sum     = product, then any number of: + or −, product
product = signed, then any number of: * or / or nothing, signed
signed  = + or −, signed; or else power
power   = atom, and perhaps: ^, signed
atom    = number; name; ( sum ); function ( sum ); or function signed
"""

from collections.abc import Sequence

from .errors import Unfinished, Unreadable, quoted
from .tokens import Token
from .tree import FUNCTIONS, Call, Name, Numeral, Power, Product, Sum, Tree

DEEPEST = 20  # brackets, powers and signs inside one another

_END = Token("sign", "")


def parsed(tokens: Sequence[Token]) -> Tree:
    """Return the tree of some tokens, in which each word is one name or one function."""
    parser = _Parser(tokens)
    tree = parser.sum()
    if parser.next != _END:
        raise Unreadable("A bracket is closed that was never opened.")
    return tree


class _Parser:
    def __init__(self, tokens: Sequence[Token]) -> None:
        self._tokens = [*tokens, _END]
        self._place = 0
        self._depth = 0

    @property
    def next(self) -> Token:
        return self._tokens[self._place]

    def take(self, *signs: str) -> str:
        """Step over the next token and return it, if it is one of these signs."""
        sign = self.next.text
        if sign not in signs:
            return ""
        self._place += 1
        return sign

    def sum(self) -> Tree:
        terms = []
        sign = self.take("+", "-") or "+"
        while sign:
            terms.append((-1 if sign == "-" else 1, self.product()))
            sign = self.take("+", "-")
        if len(terms) == 1 and terms[0][0] == 1:
            return terms[0][1]
        return Sum(tuple(terms))

    def product(self) -> Tree:
        above = [self.signed()]
        below = []
        sign = "*"
        while True:
            before = sign
            sign = self.take("*", "/")
            if sign == "/":
                below.append(self.signed())
            elif sign == "*":
                above.append(self.signed())
            elif self._factor_follows():
                self._check_unwritten_times(after_division=before == "/")
                above.append(self.signed())
            elif len(above) == 1 and not below:
                return above[0]
            else:
                return Product(tuple(above), tuple(below))

    def signed(self) -> Tree:
        self._depth += 1  # every way of nesting comes through here
        if self._depth > DEEPEST:
            raise Unreadable(f"That has more than {DEEPEST} brackets, powers or signs inside one another.")
        sign = self.take("+", "-")
        tree = self.signed() if sign else self.power()
        self._depth -= 1
        if sign == "-":
            return Sum(((-1, tree),))
        return tree

    def power(self) -> Tree:
        base = self.atom()
        if self.take("^"):
            return Power(base, self.signed())
        return base

    def atom(self) -> Tree:
        token = self.next
        if token == _END:
            raise Unfinished("Something is missing at the end.")
        self._place += 1
        if token.kind == "number":
            return Numeral(token.value)
        if token.text == "√":
            return self._call("sqrt")
        if token.text in FUNCTIONS:
            return self._call(token.text)
        if token.kind == "word":
            return Name(token.text)
        if token.text != "(":
            raise Unreadable(f"Something is missing before {quoted(token.text)}.")
        inside = self.sum()
        if not self.take(")"):
            raise Unfinished("A bracket is still open.")
        return inside

    def _call(self, function: str) -> Tree:
        if self.next.text == "(":
            return Call(function, self.atom())
        if self.next.text == "^":
            raise Unreadable(f"Write the power after the bracket, as in {function}(…)^2.")
        argument = self.signed()
        if self._factor_follows():
            raise Unreadable(f"How far does {function} reach? Put brackets round what it applies to.")
        return Call(function, argument)

    def _factor_follows(self) -> bool:
        return self.next.kind != "sign" or self.next.text in ("(", "√")

    def _check_unwritten_times(self, after_division: bool) -> None:
        if self.next.kind == "number" and self._tokens[self._place - 1].kind == "number":
            raise Unreadable(
                "Two numbers stand side by side. Is that one number, a sum or a product? "
                "Join them, or put a sign between them."
            )
        if self.next.kind == "number":
            raise Unreadable(f"Is {quoted(self.next.text)} a factor or a power? Put * or ^ before it.")
        if after_division:
            raise Unreadable("What stands below the fraction line? Use brackets: a/(b c) or (a/b) c.")
