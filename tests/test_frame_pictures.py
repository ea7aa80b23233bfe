"""A number in the picture of a truss or a frame stands where it belongs, and the picture holds still."""

import numpy as np
import pytest
from lab_faults import faults_of

from fem_lessons import (
    Distributed,
    Force,
    Frame,
    Hinge,
    LackOfFit,
    Pin,
    Plane,
    Roller,
    TemperatureChange,
    Truss,
    deformed,
    diagrams,
    field,
    handle,
    lab,
    rectangle_mesh,
    slider,
)
from fem_lessons.show.portraits import explain
from fem_lessons.show.render.drawing import Words
from fem_lessons.show.render.layout import draw
from fem_lessons.show.vocabulary.steady import Memory

FAN = Truss(
    [[0, 0], [-3, 4], [0, 4], [3, 4]],
    [[1, 0], [2, 0], [3, 0]],
    EA=1e5,
    alpha=1e-5,
    supports=[Pin(1), Pin(2), Pin(3)],
    loads=[TemperatureChange(40, element=1), LackOfFit(0.001, element=1), Force(fx=9, at=0)],
)
CROSSED = Truss(
    [[0, 0], [4, 0], [4, 3], [0, 3]],
    [[0, 1], [1, 2], [2, 3], [3, 0], [0, 2], [1, 3]],
    EA=1e5,
    supports=[Pin(0), Roller(1)],
    loads=[Force(fx=70, fy=-45, at=3)],
)


def words_in(picture):
    return [item.text for item in draw(picture).items if isinstance(item, Words)]


def numbers_in(picture):
    texts = [text.replace("−", "-") for text in words_in(picture)]
    return sorted(float(text) for text in texts if text.lstrip("-").replace(".", "").isdigit())


@pytest.mark.parametrize("truss", [FAN, CROSSED], ids=["fan", "crossed"])
@pytest.mark.parametrize("show", [deformed, lambda result: diagrams(result, "N", model=False)], ids=["shape", "N"])
def test_each_bar_has_its_own_force_written_on_it(truss, show):
    result = truss.solve()
    picture = show(result)
    placed = []
    drawing = draw(picture, placed=placed)
    spots = picture.spots() if show is deformed else {}
    nodes = [spots[f"node {n}"][:2] for n in range(len(truss.nodes))] if show is deformed else truss.nodes
    pixels = placed[0].axes.pixels(*np.transpose(nodes))
    words = [item for item in drawing.items if isinstance(item, Words) and item.text[-1].isdigit()]
    for (i, j), N in zip(truss.elements, result.forces.N[:, 0], strict=True):
        bar = np.linspace(pixels[i], pixels[j], 300)
        [on_it] = [
            one for one in words if np.linalg.norm(bar - (one.x, one.y), axis=1).min() < 1 and "Δ" not in one.text
        ]
        assert float(on_it.text.replace("−", "-")) == pytest.approx(N, rel=5e-3)


def test_a_force_is_left_out_rather_than_half_hidden_by_a_handle():
    picture = deformed(CROSSED.solve())
    assert len(numbers_in(picture.adding(handle("a", "element 0")))) == len(numbers_in(picture)) - 1


@pytest.mark.parametrize("elements", [[[0, 1], [1, 2]], [[0, 1], [2, 1]]], ids=["in line", "one backwards"])
def test_a_node_beside_the_peak_gets_no_value_of_its_own(elements):
    loads = [Distributed(qy=-10, element=e) for e in (0, 1)]
    beam = Frame([[0, 0], [4, 0], [6, 0]], elements, EA=1e6, EI=1e4, supports=[Pin(0), Roller(2)], loads=loads)
    assert numbers_in(diagrams(beam.solve(), "M", model=False)) == [10 * 6**2 / 8]


def test_a_peak_at_a_node_keeps_its_value():
    nodes = [[0, 0], [4, 0], [6, 0]]
    beam = Frame(nodes, [[0, 1], [1, 2]], EA=1e6, EI=1e4, supports=[Pin(0), Roller(2)], loads=[Force(fy=-9, at=1)])
    assert numbers_in(diagrams(beam.solve(), "M", model=False)) == [9 * 4 * 2 / 6]


@pytest.mark.parametrize("first", [0, 1])
def test_a_mechanism_shows_the_nodes_that_its_message_names(first):
    portal = Frame(
        [[0, 0], [0, 4], [6, 4], [6, 0]],
        np.add([[0, 1], [1, 2], [2, 3]], first),
        EA=1e6,
        EI=1e4,
        supports=[Pin(first), Pin(first + 3)],
        hinges=[Hinge(first + 1), Hinge(first + 2)],
        numbered_from=first,
    )
    with pytest.raises(ValueError, match=f"nodes {first + 1} and {first + 2}") as caught:
        portal.solve()
    assert numbers_in(explain(caught.value)[0]) == list(range(first, first + 4))


def test_a_structure_stands_in_one_place_whatever_its_magnification():
    sway = np.array([0, 0, 0, 0, 1, 0, 1, 0])
    extents = {deformed(CROSSED, size * sway).extent for size in np.geomspace(0.01, 10, 25)}
    assert len(extents) == 1


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("far", [50, 300, 1e4])
def test_a_scale_comes_back_from_a_far_visit(sign, far):
    def width_after(*sizes):
        memory = Memory()
        for size in sizes:
            low, high = memory.span("u", *sorted([0, sign * size]))
        return high - low

    assert 12 <= width_after(10, far, 12) <= 1.5 * width_after(10, 12)


@pytest.mark.parametrize("model", [True, False])
def test_a_magnified_plate_stays_within_its_picture(model):
    supports = [Pin((0, 0)), Roller((200, 0))]
    plate = Plane(rectangle_mesh(200, 100, 2, 1, "Q9"), E=1, nu=0.3, alpha=12e-6, supports=supports)
    result = plate.replace(loads=[TemperatureChange(lambda x, y: y)]).solve()

    @lab(times=slider(1, 200, 60), continuous=False)
    def warmed(times):
        return field(result, "uy", magnify=times, model=model)

    assert faults_of(warmed, tries=[{"times": 100}]) == []
