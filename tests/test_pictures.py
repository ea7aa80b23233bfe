"""What a reader sees in a picture: units, ticks, labels and colours."""

import base64
import io

import numpy as np
import pytest
import sympy
from PIL import Image as Bitmap

from fem_lessons import (
    Bar,
    Beam,
    BodyForce,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    Mass,
    ModelError,
    Pin,
    Plane,
    Roller,
    Solid,
    Springs,
    Support,
    Traction,
    Truss,
    bars,
    box_mesh,
    deformed,
    diagrams,
    dots,
    equation,
    example,
    field,
    line,
    load_mesh,
    plot,
    rectangle_mesh,
    sketch,
    table,
)
from fem_lessons.show.pictures.mesh import mesh_portrait
from fem_lessons.show.render.drawing import Stroke, Words, overlap
from fem_lessons.show.render.layout import draw
from fem_lessons.show.vocabulary import symbols
from fem_lessons.show.vocabulary.colouring import BANDS, colours, painted
from fem_lessons.show.vocabulary.look import GHOST, RED
from fem_lessons.show.vocabulary.raster import sampled
from fem_lessons.show.vocabulary.views import Dots, Label


def words(picture):
    return {item.text: item for item in draw(picture).items if isinstance(item, Words)}


def strokes(picture, **more):
    return [item for item in draw(picture, **more).items if isinstance(item, Stroke)]


@pytest.mark.parametrize(
    ("units", "label"), [("N m", "m = 2 kg"), ("kN m", "m = 2000 kg"), ("N mm", "m = 2000 kg"), ("", "m = 2")]
)
def test_a_point_mass_is_labelled_in_kilograms(units, label):
    parts = {"supports": [Fixed(0)], "masses": [Mass(2, node=1)]}
    for model in Springs([[0, 1]], k=1, **parts), Bar([0, 1], EA=1, **parts), Beam([0, 1], EI=1, **parts):
        assert label in words(sketch(model, units=units))


def test_the_peak_of_a_diagram_is_written_outside_its_curve():
    beam = Beam([0, 4], EI=1, supports=[Pin(0), Roller(4)], loads=[Distributed(qy=-3)])
    picture = diagrams(beam.solve(), "M", methods="recovered", model=False)
    assert words(picture)["6"].y < strokes(picture)[-1].points[:, 1].min()  # qL²/8, and pixels count downward


def test_a_narrow_axis_has_more_than_two_ticks():
    graph = plot(line([0, 8], [100, 200]))
    assert {"0", "2", "4", "6", "8"} <= words(graph | graph).keys()


def test_a_strip_stands_above_the_same_x_of_its_graph():
    strip = plot(line([0, 2], 0, style="red"), xlim=(0, 2), ylim=(-1, 1), axes=False)
    drawn = strokes(strip / plot(line([0, 2], [0, 1]), xlim=(0, 2)))
    assert drawn[0].points[:, 0] == pytest.approx(drawn[-1].points[:, 0])


@pytest.mark.parametrize(("curves", "ghosts"), [(4, 4), (5, 0)])
def test_a_crowd_of_named_curves_leaves_no_ghosts(curves, ghosts):
    graph = plot([line([0, 1], [0, i], f"curve {i}") for i in range(curves)])
    assert sum(stroke.style == GHOST for stroke in strokes(graph, ghost=graph)) == ghosts


def test_a_beam_that_folds_shows_the_node_numbers_that_its_message_uses():
    beam = Beam([0, 1, 2], EI=1, supports=[Pin(0), Roller(2)], hinges=[Hinge(1)])
    assert {"0", "1", "2"} <= words(deformed(beam, [0, 1, 1, 1, 0, -1, -1])).keys()


def test_a_colour_band_begins_where_it_should_when_the_values_span_little_of_the_scale():
    corners = np.array([[(0, 0), (1, 0), (1, 1)], [(0, 0), (1, 1), (0, 1)]], dtype=float)
    image = painted(corners, (4.9 + 0.2 * corners[..., 0]) / BANDS, (0, 1), 200)
    bands = np.array(Bitmap.open(io.BytesIO(image.png)))[5:-5, 5:-5]
    assert (bands == bands[0, 0]).mean(axis=1) == pytest.approx(0.5, abs=0.02)


def one_triangle():
    held, load = [Fixed(0), Fixed(2)], [Force(fx=1.5, node=1)]
    return Plane(nodes=[[0, 0], [3, 0], [0, 3]], elements=[[0, 1, 2]], E=1, nu=0, supports=held, loads=load).solve()


def test_a_constant_stress_is_marked_at_the_middle_of_its_triangle():
    body, _ = field(one_triangle(), "sxx", "fe", magnify=0, model=False).panels()
    assert [(mark.x, mark.y) for mark in body.marks if isinstance(mark, Dots)] == [pytest.approx((1, 1))]


@pytest.mark.parametrize(("limit", "points"), [(0.5, 1), (2, 0)])
def test_the_colour_bar_is_pointed_where_the_values_pass_it(limit, points):
    _, bar = field(one_triangle(), "sxx", limit=limit).panels()  # σxx is 1
    assert sum(np.size(mark.y) == 3 for mark in bar.marks) == points


def test_a_growing_traction_has_its_peak_written_at_the_strong_end():
    plate = Plane(rectangle_mesh(4, 4, 2, 2), E=1, nu=0, loads=[Traction(tx=lambda x, y: 10 * y, on="right")])
    [label] = [mark for mark in sketch(plate).marks if isinstance(mark, Label) and mark.text == "40"]
    assert label.y > 3


def test_a_deformed_column_is_drawn_as_its_cubic():
    column = Frame([[0, 0], [0, 2]], [[0, 1]], EA=1e6, EI=1, supports=[Fixed(0)], loads=[Force(fx=1, at=1)])
    [curve] = [mark for mark in deformed(column.solve()).marks if getattr(mark, "ghost", False)]
    x, y = np.array([curve.x, curve.y])[:, :-1]
    assert x[-1] > 0
    assert x / x[-1] == pytest.approx(y**2 * (6 - y) / 16)


def test_a_mark_added_to_a_field_goes_on_the_body_and_not_on_the_colour_bar():
    plate = Plane(rectangle_mesh(1, 1, 1, 1), E=1, nu=0, supports=[Fixed(on="left")]).solve()
    picture, mark = field(plate), dots(0.5, 0.5)
    body, bar = picture.adding(mark).panels()
    assert body.marks[-1] is mark
    assert bar is picture.panels()[1]


def test_an_element_to_highlight_must_exist():
    with pytest.raises(ModelError, match="element 1, which does not exist"):
        sketch(Bar([0, 1], EA=1), highlight=1)


def test_a_stored_picture_keeps_every_band_of_the_colour_bar():
    plate = Plane(
        rectangle_mesh(2, 1, 4, 2), E=1, nu=0.3, supports=[Fixed(on="left")], loads=[Traction(ty=1, on="right")]
    )
    stored = field(plate.solve(), "sxx")._repr_mimebundle_()[0]["image/png"]
    found = {colour for _, colour in Bitmap.open(io.BytesIO(base64.b64decode(stored))).convert("RGB").getcolors()}
    assert {tuple(bytes.fromhex(colour[1:])) for colour in colours(signed=True)} <= found


@pytest.mark.parametrize("seed", range(3))
def test_triangles_leave_no_pixel_out_and_keep_a_linear_value(seed):
    mesh = rectangle_mesh(40, 30, 5, 4, "T3")
    inner = (mesh.nodes % [40, 30] != 0).all(axis=1, keepdims=True)
    # Halves of pixels put corners and edges exactly on pixel centres.
    nodes = mesh.nodes + inner * np.random.default_rng(seed).integers(-3, 4, mesh.nodes.shape) / 2
    triangles = nodes[mesh.elements]
    y, x = np.indices((32, 40)) + 0.5
    expected = np.where(y < 30, 2 * x - 3 * y, np.nan)
    np.testing.assert_allclose(sampled(triangles, triangles @ [2, -3], 40, 32), expected, atol=1e-5)


def test_a_later_triangle_covers_an_earlier_one():
    corners = np.array([[(0, 0), (9, 0), (0, 9)]] * 2, dtype=float)
    assert np.nanmin(sampled(corners, np.array([[1.0] * 3, [2.0] * 3]), 9, 9)) == 2


def test_a_gmsh_group_is_labelled_by_its_name_alone():
    labels = [mark.text for mark in mesh_portrait(load_mesh(example("bracket.msh"))).marks if hasattr(mark, "text")]
    assert sorted(labels) == ["hole", "plate", "top", "wall"]


def test_a_label_on_a_field_would_rather_cover_mesh_lines_than_a_load():
    plate = Plane(rectangle_mesh(1, 1, 24, 24), E=1, nu=0, supports=[Fixed(on="left")]).solve()
    load = symbols.arrow(0.56, 0.5, (0, -1), 30, pushing=True)
    items = draw(field(plate, model=False).adding(load, Label(0.5, 0.5, "the peak", toward=(1, 1)))).items
    [peak] = [item for item in items if isinstance(item, Words) and item.text == "the peak"]
    shaft, _ = [item.points for item in items if isinstance(item, Stroke) and item.style.colour == RED]
    assert not overlap(peak.box, (*shaft.min(axis=0), *shaft.max(axis=0)))


def test_an_empty_red_line_on_a_field_draws():
    plate = Plane(rectangle_mesh(1, 1, 1, 1), E=1, nu=0, supports=[Fixed(on="left")]).solve()
    items = draw(field(plate).adding(line([], [], style="red"), Label(0.5, 0.5, "A"))).items
    assert "A" in [item.text for item in items if isinstance(item, Words)]


def test_a_line_ends_at_the_frame_of_its_graph():
    *frame, long = strokes(plot(line([0, 1.05], [0.5, 0.5]), xlim=(0, 1), ylim=(0, 1)))
    assert long.clip[2] == max(np.nanmax(stroke.points[:, 0]) for stroke in frame) < long.points[-1, 0]


@pytest.mark.parametrize("fy", [-10, 10])
def test_a_load_on_a_support_of_a_truss_is_drawn_clear_of_it(fy):
    supports, loads = [Pin(node=0), Roller(node=1)], [Force(fy=fy, node=n) for n in (0, 1)]
    truss = Truss([[0, 0], [4, 0], [2, 2]], [[0, 1], [1, 2], [0, 2]], EA=1, supports=supports, loads=loads)
    arrows = [mark.offset for mark in sketch(truss).marks if hasattr(mark, "style") and mark.style.colour == RED]
    assert len(arrows) == 4 and all((offset[:, 1] > 0).all() for offset in arrows)
    assert all(np.sign(shaft[1, 1] - shaft[0, 1]) == np.sign(fy) for shaft in arrows[::2])


def test_a_frame_names_its_settlements_springs_and_varying_loads():
    supports = [Pin(0, krz=3000), Roller(2, uy=-0.01)]
    loads = [Distributed(qx=[3, 0], element=0), Distributed(qy=[-2, -5], element=1)]
    frame = Frame([[0, 0], [0, 3], [4, 3]], [[0, 1], [1, 2]], EA=1, EI=1, supports=supports, loads=loads)
    said = words(sketch(frame, units="kN m mm"))
    assert {"kθ = 3000 kN·m/rad", "v = −10 mm", "3 to 0 kN/m", "2 to 5 kN/m"} <= said.keys()


def test_a_roller_on_a_slope_stands_at_right_angles_to_it():
    plate = Plane(rectangle_mesh(2, 1, 1, 1), E=1, nu=0, supports=[Roller((2, 0), angle=30)])
    [triangle] = [mark.offset for mark in sketch(plate).marks if np.shape(getattr(mark, "offset", 0)) == (5, 2)]
    assert triangle[1:3].mean(axis=0) == pytest.approx([4, -4 * np.sqrt(3)])


def test_a_solid_says_when_its_largest_stress_is_out_of_sight():
    block = Solid(box_mesh(4, 1, 2, 4, 2, 2), E=1000, nu=0.3, supports=[Fixed(on="top")])
    behind, in_front = (block.replace(loads=[Force(fy=5, at=(2, 0, z))]).solve() for z in (0, 2))
    assert f"out of sight it reaches {behind.stresses.von_mises.max():.4g}" in " ".join(words(field(behind)))
    assert "out of sight" not in " ".join(words(field(in_front)))


def test_a_brick_shows_its_own_stress_across_its_faces():
    supports, loads = [Fixed(on="left")], [Traction(ty=-1, on="right")]
    result = Solid(box_mesh(4, 1, 1, 4, 1, 1), E=1000, nu=0.3, supports=supports, loads=loads).solve()
    corner = f"{result.value('sxx', (0, 1, 0)):.4g}"
    assert corner in [text.lstrip("−") for text in words(field(result, "sxx", "fe"))]


def test_a_plate_shows_all_that_acts_on_it():
    supports, masses = [Fixed(on="left"), Support(on="right", ux=0.1)], [Mass(2, at=(2, 0))]
    plate = Plane(rectangle_mesh(4, 1, 60, 2), E=1, nu=0, supports=supports, masses=masses)
    assert {"u = 0.1", "m = 2"} <= words(sketch(plate)).keys()
    for load in Force(fy=-1, on="top"), BodyForce(bx=lambda x, y: x - 2):
        marks = sketch(plate.replace(loads=[load]).refined(2)).marks
        x = [mark.x for mark in marks if hasattr(mark, "style") and mark.style.colour == RED]
        assert min(x) < 0.5 and max(x) > 3.2


@pytest.mark.parametrize(
    ("job", "message"),
    [
        (lambda: plot(line([0, 1], [3, 4]), ylim=(0, None)), "ylim.*two numbers"),
        (lambda: plot(line([0, 1], [3, 4]), xlim=(1, 0)), "xlim.*lower one first"),
        (lambda: plot(line([0, 1], [3, 4]), log="y", ylim=(0, 3)), "two positive numbers"),
        (lambda: plot(line([0, 1], [3, 4]), log=True), "'xy'"),
        (lambda: plot(line([0, 1], [3, 4]), xticks=[1, 2]), "words for each place"),
        (lambda: plot(bars([1, 2], [10, 100]), log="y"), "start at zero"),
        (lambda: line([1, 4, 2]), "y is missing"),
        (lambda: equation([[1, 2], [3]]), "cannot be written out"),
        (lambda: diagrams(Bar([0, 1], EA=1, supports=[Fixed(0)]).solve(), methods=[None, "exact"]), "method is None"),
        (lambda: table({"x": 3}), "a list for each name"),
        (lambda: table({"x": [[1, 2]]}), "cannot be written out"),
    ],
)
def test_what_cannot_be_drawn_is_refused(job, message):
    with pytest.raises(ModelError, match=message):
        job()


def test_a_short_stretch_of_an_axis_has_ticks_that_differ():
    assert {"350", "400"} <= words(plot(line([1, 4], [310, 450]), log="y")).keys()
    assert "1.000005" in words(plot(line([5, 6], [1, 1.00001]), height=160))


def test_shading_drops_to_zero_at_a_gap():
    area, _ = line([0, 1, 2, 3, 4], [1, 2, np.nan, 3, 2], fill=True)
    assert np.c_[area.x, area.y].tolist() == [[0, 0], [0, 1], [1, 2], [1, 0], [3, 0], [3, 3], [4, 2], [4, 0]]


def test_a_table_writes_true_digits_formulas_and_blanks():
    L = sympy.Symbol("L")
    assert table({"x": [np.pi, 9.0, None, L**2 / 3]}, 12).rows == [("3.14159265359",), ("9",), ("",), ("L²/3",)]
    assert "L²/3" in repr(equation("u =", L**2 / 3)) and "2·L" in repr(equation([1.5, 2 * L]))


def test_a_handle_leaves_a_nodes_number_in_its_circle():
    from fem_lessons import Springs, handle
    from fem_lessons.show.render.layout import draw
    from fem_lessons.show.render.svg import svg

    picture = sketch(Springs([[0, 1], [1, 2]], k=1, supports=[Fixed(0)]))
    assert svg(draw(picture.adding(handle("a", "node 1"))), "") == svg(draw(picture), "")
