"""What trusses and frames share: reading their members, and dividing them."""

from collections.abc import Callable

import numpy as np

from ..common import checks
from ..common.record import Record, given
from ..core import Array, ModelError, frozen
from ..inputs.hinges import Hinge
from ..inputs.loads import NOT_SIZES, Load
from ..inputs.places import Spanning, by_number
from ..inputs.thermal import LackOfFit
from ..meshing.geometry import Span
from ..meshing.network import Network
from ..physics.loading import LineLoading
from ..physics.section import Section
from .model import Model, handed_down, placed_items, properties_of


def section_of(model: Model, loading: LineLoading) -> Section:
    properties = properties_of(model)
    for name, each in properties.items():
        if each.is_function:
            raise ModelError(f"{name} is a function. In a truss or frame give one number, or one per element.")
    return Section(properties, loading)


def usual_form(network: Network) -> dict[str, object]:
    """Return the nodes and elements as arrays."""
    return {"nodes": network.nodes, "elements": frozen(network.elements + network.first)}


def spelt_by_number(model: Model) -> dict[str, tuple[Record, ...]]:
    """Return the supports, loads and the like, with each place that is the number of a node spelt as node=."""
    return {name: tuple(map(by_number, items)) for name, items in placed_items(model).items()}


def hinge_on_parts(hinge: Hinge, network: Network, parts: int | Array) -> Hinge:
    """Return a hinge for members that are divided into parts."""
    if hinge.element is None:
        return hinge
    element = network.element(hinge.element, hinge)
    at_the_end = network.elements[element, 1] in network.find(hinge)
    own = _parts_of(element, network, parts)
    return hinge.replace(element=own[-1] if at_the_end else own[0])


def _parts_of(element: int, network: Network, parts: int | Array) -> range:
    """Return the numbers of an element's parts, as a learner types them."""
    counts = np.broadcast_to(parts, network.element_count)
    start = int(counts[:element].sum()) + network.first
    return range(start, start + int(counts[element]))


def load_on_parts(load: Load, network: Network, parts: int | Array) -> list[Load]:
    """Return a member's load as loads on its parts."""
    count = network.element_count
    load = handed_down(load, np.repeat(np.arange(count), parts), count)
    if not isinstance(load, Spanning) or load.element is None:
        return [load]
    element = network.element(load.element, load)
    span = network.span(load)
    own = _parts_of(element, network, parts)
    h = network.lengths[element] / len(own)
    varying = {key: q for key, q in given(load).items() if key not in NOT_SIZES and _varies(q, key, load)}
    shares: list[Load] = []
    for part, number in enumerate(own):
        start = max(span.start - span.origin, part * h)
        end = min(span.end - span.origin, (part + 1) * h)
        if end - start <= 1e-7 * h:
            continue
        over = None if end - start > (1 - 1e-9) * h else (start - part * h, end - part * h)
        sizes: dict[str, object] = {key: _share(q, span, start, end, part * h) for key, q in varying.items()}
        if isinstance(load, LackOfFit):
            sizes["excess"] = float(load.excess) * (end - start) / (span.end - span.start)
        shares.append(load.replace(element=number, over=over, **sizes))
    return shares


def _varies(q: object, key: str, load: Load) -> bool:
    """Tell whether a size changes along its member."""
    return callable(q) or (checks.is_list(q) and key not in load.by_element)


def _share(q: object, span: Span, start: float, end: float, shift: float) -> Callable[[Array], object] | list[float]:
    """Return a load that varies, for the stretch of a part that begins `shift` along the member."""
    if callable(q):
        return lambda x: q(x + shift)
    ends = np.interp([start + span.origin, end + span.origin], [span.start, span.end], checks.array(q, "q"))
    return list(ends.tolist())
