"""What the analysis found for the selected part, in a few lines."""

from ...results.members import MemberResult
from ...show.round_off import RoundOff
from ...show.vocabulary.numbers import decimal
from ...show.vocabulary.units import Units
from .building import section_names
from .plan import SUPPORTS, Part, Plan

QUANTITIES = {"beam": ("V", "M"), "truss": ("N",), "frame": ("N", "V", "M")}
_KINDS = {"ux": "displacement", "uy": "displacement", "rz": "angle", "mz": "moment", "M": "moment", "stress": "stress"}


def readout(plan: Plan, part: Part, result: MemberResult | None, units: Units) -> list[str]:
    what, number = part
    if what == "member":
        length = f"length = {units.value(plan.length(number), 'length')}"
        return [length] if result is None else [length, *_member(plan, number, result, units)]
    joined = plan.joined_nodes()
    is_support = what == "item" and plan.items[number].kind in SUPPORTS
    node = plan.items[number].node if is_support else number
    if result is None or node is None or node not in joined or (what == "item" and not is_support):
        return []
    table = RoundOff(result).table(result.reactions if is_support else result.displacements)
    prefix = "reaction " if is_support else ""
    return [
        f"{prefix}{name} = {units.value(values[joined.index(node)], _KINDS.get(name, 'force'))}"
        for name, values in table.items()
    ]


def _member(plan: Plan, member: int, result: MemberResult, units: Units) -> list[str]:
    round_off = RoundOff(result)
    quantities = list(QUANTITIES[plan.kind])
    if plan.kind == "truss" and "A" in section_names(plan):
        quantities.append("stress")
    lines = []
    for name in quantities:
        curve = round_off.curve(name, None, member + plan.numbered_from)
        factor, unit = units.unit(_KINDS.get(name, "force"))
        extremes = [value if abs(value) > round_off.of(name) else 0 for value, _ in (curve.min, curve.max)]
        values = dict.fromkeys(decimal(factor * value, 4) for value in extremes)
        lines.append(f"{name} = {' to '.join(values)} {unit}".strip())
    return lines
