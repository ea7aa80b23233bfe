"""Dragging, pointing, turning and playing, by real pointer events in JupyterLab and in the lecture view."""

import math
import re
import sys
from contextlib import contextmanager
from urllib.parse import urlsplit

import nbformat
import pytest
from playwright.sync_api import expect

from tests.test_browser import PATIENCE, browser_is_installed  # noqa: F401
from tests.test_present import eventually, lecture
from tools.browser import run_all, server, wait_until_idle, window
from tools.refresh import METADATA

pytestmark = pytest.mark.slow

START = """import time
import numpy as np
from fem_lessons import *

x = np.linspace(0, 10, 201)
"""
# Each red dot marks the place on which a handle must stand.
LABS = {
    "point": """@lab(a=slider(0, 10, 2, step=0.1), b=slider(0, 10, 3, step=0.1))
def point(a, b):
    marks = dots([a], [b], style="red"), handle(["a", "b"], a, b)
    return plot(*marks, xlim=(0, 10), ylim=(0, 10)), f"a = {a:g}, b = {b:g}"
""",
    "fragile": """@lab(a=slider(0, 10, 2, step=0.1))
def fragile(a):
    Springs([[0, 1]], k=1, supports=[] if 4 < a < 6 else [Fixed(0)], loads=[Force(fx=1, at=1)]).solve()
    return plot(dots([a], [0], style="red"), handle("a", a, 0), xlim=(0, 10), ylim=(-1, 1)), f"a = {a:g}"
""",
    "curves": """@lab(k=slider(1, 3, 2))
def curves(k):
    top = plot(line(x, k * x, "<img src=x> $a$"), line(x, 30 - x, "falling"), x="x", y="u", height=170)
    return top / plot(line(x, x**2), x="x", y="v", height=170)
""",
    "plate": """@lab(T=slider(50, 100, 100))
def plate(T):
    ends = [Temperature(0, on="left"), Temperature(T, on="right")]
    return field(Heat(rectangle_mesh(2, 1, 4, 2), k=1, conditions=ends).solve())
""",
    "film": """@lab(a=slider(0, 10, 2, step=0.1), t=play(20, interval=17))
def film(a):
    def frame(t):
        print("printed", t)
        marks = dots([a], [t], style="red"), handle("a", a, t)
        return plot(*marks, xlim=(0, 10), ylim=(-300, 300)), f"a = {a:g}, frame {t}"
    return frame
""",
    "block": """@lab(n=slider(1, 2, 1))
def block(n):
    solid = Solid(box_mesh(2, 1, 1, n, 1, 1), E=1, nu=0.3, supports=[Fixed(on="left")], loads=[BodyForce(by=-1)])
    return field(solid.solve())
""",
    "slow": """@lab(n=slider(0, 9, 0))
def slow(n):
    time.sleep(1 if n == 1 else 0)
    return f"n = {n}"
""",
    "working": """@lab(k=slider(1, 3, 2))
def working(k):
    springs = Springs([[0, 1], [1, 2]], k=k, supports=[Fixed(0)], loads=[Force(fx=1, at=2)])
    return springs.solve().steps()
""",
}
STEPS = "Springs([[0, 1]], k=2, supports=[Fixed(0)], loads=[Force(fx=1, at=1)]).solve().steps()"
# Notes each message that the page sends to a widget.
SPY = """window.sent = [];
const send = WebSocket.prototype.send;
WebSocket.prototype.send = function (message) {
    const words = typeof message === "string" ? message : new TextDecoder().decode(message);
    if (words.includes('"comm_msg"')) window.sent.push(words);
    send.call(this, message);
};"""
# The kernel says "idle" when it has done with a message.
IDLE = """
let answered = 0;
window.unanswered = () => Math.max(window.sent.length - answered, 0);
window.WebSocket = class extends WebSocket {
    constructor(...given) {
        super(...given);
        this.addEventListener("message", ({data}) => {
            const words = typeof data === "string" ? data : new TextDecoder().decode(data);
            const id = words.includes('"idle"') && [...words.matchAll(/"msg_id": ?"([^"]+)"/g)].map(found => found[1]);
            if (id && window.sent.some(message => id.some(one => message.includes(one)))) answered += 1;
        });
    }
};"""


class Shown:
    """One of the labs, scrolled into view and at its start."""

    def __init__(self, page, name):
        self.page = page
        self.lab = page.locator(".fem-lab").nth(list(LABS).index(name))
        self.view = self.lab.locator(".fem-view")
        self.ring = self.lab.locator(".fem-handle")
        self.lab.evaluate("lab => lab.scrollIntoView({block: 'center'})")
        self.reset()
        settle(page)

    def reset(self):
        self.lab.get_by_role("button", name="Reset").click()

    def says(self, words):
        expect(self.view).to_contain_text(words, timeout=PATIENCE)

    def number(self, name):
        return float(re.search(rf"\b{name} (?:= )?([\d.]+)", self.view.inner_text())[1])

    def boxes(self):
        return [float(box.input_value()) for box in self.lab.locator(".fem-number input").all()]

    def dot(self):
        return middle(self.view.locator('path[fill="#d55e00"]').last)

    def ring_is_on_the_dot(self):
        eventually(self.page, lambda: math.dist(middle(self.ring), self.dot()) < 1.5)

    def tick(self, words):
        """Return the screen's x at a number on the lowest x axis."""
        labels = self.view.locator('text[text-anchor="middle"]').get_by_text(words, exact=True)
        return middle(labels.last)[0]

    def grab(self):
        start = middle(self.ring)
        self.page.mouse.move(*start)
        self.page.mouse.down()
        return start

    def readings(self):
        expect(self.lab.locator(".fem-reading")).to_be_visible(timeout=PATIENCE)
        names = self.lab.locator(".fem-name").all_text_contents()
        values = self.lab.locator(".fem-value").all_text_contents()
        return {name: float(value.replace("−", "-")) for name, value in zip(names, values, strict=True)}


def middle(thing):
    return thing.evaluate("""thing => {
        const box = thing.getBoundingClientRect();
        return [box.x + box.width / 2, box.y + box.height / 2];
    }""")


def sent(page, words=""):
    return page.evaluate("words => window.sent.filter(message => message.includes(words)).length", words)


def settle(page):
    """Wait until the kernel has answered all that was sent, and the page has nothing more to ask."""
    for _ in range(50):
        before = sent(page)
        page.wait_for_function("window.unanswered() === 0")
        page.wait_for_timeout(350)
        if sent(page) == before:
            return
    pytest.fail("The page never stops sending.")


def watch(page, hosts, errors):
    page.add_init_script(SPY + IDLE)
    page.on("request", lambda request: hosts.add(urlsplit(request.url).hostname))
    page.on("pageerror", lambda error: errors.append(error.stack or ""))
    page.on("dialog", lambda dialog: dialog.accept())


def expect_awake(page):
    expect(page.locator(".fem-view.fem-live")).to_have_count(len(LABS), timeout=3 * PATIENCE)


@contextmanager
def opened(place, folder, hosts, errors):
    cells = [nbformat.v4.new_code_cell(source) for source in [START, *LABS.values(), STEPS]]
    (folder / "lessons").mkdir()
    path = folder / "lessons" / "touch.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=METADATA), path)
    if place == "lecture":
        with lecture(str(path), folder) as (page, url, _):
            watch(page, hosts, errors)
            page.goto(f"{url}?token=lecture", timeout=5 * PATIENCE)
            yield page
    else:
        with server(folder, [sys.executable, "-m", "fem_lessons", f"--dir={path.parent}"]) as link, window() as page:
            watch(page, hosts, errors)
            page.goto(link.format(path.name))
            wait_until_idle(page)
            run_all(page)
            yield page


class Touching:
    """What must hold in both places. Each class below starts one server."""

    @pytest.fixture(scope="class")
    @classmethod
    def page(cls, tmp_path_factory):
        hosts = set()
        errors = []
        with opened(cls.place, tmp_path_factory.mktemp(cls.place), hosts, errors) as page:
            expect_awake(page)
            yield page
        assert hosts <= {"127.0.0.1", None}
        assert [stack for stack in errors if "blob:" in stack] == []  # our modules are loaded from memory

    def test_a_lab_holds_one_picture(self, page):
        point = Shown(page, "point")
        expect(point.view.locator("svg[role=img]")).to_have_count(1)
        assert point.view.text_content().count("a = 2, b = 3") == 1

    def test_a_handle_stays_under_the_pointer_and_both_sliders_follow(self, page):
        point = Shown(page, "point")
        point.ring_is_on_the_dot()
        _, y = point.grab()
        target = point.tick("8"), y - 60
        page.mouse.move(*target, steps=25)
        assert middle(point.ring) == pytest.approx(target, abs=1.5)  # without waiting for the kernel
        page.mouse.up()
        settle(page)
        assert point.number("a") == 8
        assert point.number("b") > 4
        assert point.boxes() == [8, point.number("b")]
        assert point.dot() == pytest.approx(target, abs=3)
        point.ring_is_on_the_dot()

    def test_a_new_frame_replaces_only_what_differs(self, page):
        point = Shown(page, "point")
        content = point.view.locator(".fem-content")
        start = content.inner_html()
        label = content.locator("text").first.element_handle()
        point.ring.press("Shift+ArrowRight")
        point.says("a = 3, ")
        assert label.evaluate("label => label.isConnected")
        point.reset()
        point.says("a = 2, ")
        assert content.inner_html() == start

    def test_a_ring_shows_its_focus_to_the_keyboard_alone(self, page):
        point = Shown(page, "point")
        outline = "ring => getComputedStyle(ring, '::before').outlineStyle"
        point.ring.press("ArrowRight")
        point.says("a = 2.1")
        x, y = point.grab()
        page.mouse.move(x + 40, y, steps=3)
        page.mouse.up()
        assert point.ring.evaluate(outline) == "none"
        page.keyboard.press("ArrowRight")
        assert point.ring.evaluate(outline) == "solid"

    def test_a_finger_drags_and_does_not_scroll(self, page):
        point = Shown(page, "point")
        x, y = middle(point.ring)
        place = point.view.bounding_box()
        end = point.tick("6")
        screen = page.context.new_cdp_session(page)
        screen.send("Input.dispatchTouchEvent", {"type": "touchStart", "touchPoints": [{"x": x, "y": y}]})
        for share in 0.25, 0.5, 0.75, 1:
            finger = {"x": x + share * (end - x), "y": y - share * 50}
            screen.send("Input.dispatchTouchEvent", {"type": "touchMove", "touchPoints": [finger]})
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        point.says("a = 6, ")
        assert point.view.bounding_box() == place

    def test_arrow_keys_move_a_handle(self, page):
        point = Shown(page, "point")
        for key in "ArrowRight", "ArrowRight", "Shift+ArrowUp", "ArrowDown":
            point.ring.press(key)
        point.says("a = 2.2, b = 3.9")
        expect(point.ring).to_have_attribute("aria-valuetext", "2.2, 3.9")
        point.ring_is_on_the_dot()

    def test_a_drag_passes_through_a_mechanism_and_leads_out_of_one(self, page):
        fragile = Shown(page, "fragile")
        ticks = {number: fragile.tick(str(number)) for number in (2, 8)}
        inside = (ticks[2] + ticks[8]) / 2
        _, y = fragile.grab()
        page.mouse.move(inside, y, steps=5)
        expect(fragile.view).not_to_contain_text("a = ", timeout=PATIENCE)
        page.mouse.move(ticks[8], y, steps=5)
        fragile.says("a = 8")
        page.mouse.move(inside, y, steps=5)
        page.mouse.up()
        settle(page)
        assert fragile.boxes() == [5]
        fragile.grab()
        page.mouse.move(ticks[2], y, steps=5)
        page.mouse.up()
        settle(page)
        assert fragile.number("a") == 2
        fragile.ring_is_on_the_dot()

    def test_pointing_reads_stacked_diagrams_without_the_kernel(self, page):
        curves = Shown(page, "curves")
        before = sent(page)
        box = curves.view.locator("svg[role=img]").bounding_box()
        for words, height in ("4", 0.25), ("8", 0.7):
            pointer = curves.tick(words), box["y"] + height * box["height"]
            page.mouse.move(*pointer, steps=5)
            read = curves.readings()
            x = read.pop("x")
            assert x == pytest.approx(float(words), abs=0.03)
            exact = {"u, <img src=x> $a$": 2 * x, "u, falling": 30 - x, "v": x**2}
            assert read == pytest.approx(exact, rel=1e-3)
            for mark in curves.lab.locator(".fem-rule, .fem-dot").all():
                assert middle(mark)[0] == pytest.approx(pointer[0], abs=2)
            card = curves.lab.locator(".fem-reading").bounding_box()
            assert box["x"] <= card["x"] <= box["x"] + box["width"] - card["width"]
        expect(curves.view.locator("img, mjx-container")).to_have_count(0)
        page.mouse.move(0, 0)
        expect(curves.lab.locator(".fem-reading")).to_have_count(0)
        assert sent(page) == before

    def test_pointing_reads_a_field(self, page):
        plate = Shown(page, "plate")
        before = sent(page)
        boxes = [image.bounding_box() for image in plate.view.locator("image").all()]
        box = max(boxes, key=lambda box: box["width"] * box["height"])
        for share in 0.3, 0.8:
            page.mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2)
            assert list(plate.readings().values()) == pytest.approx([100 * share], abs=1.5)
        assert sent(page) == before

    def test_playing_needs_no_kernel_once_its_frames_are_there(self, page):
        film = Shown(page, "film")
        before = sent(page, '"frame"')
        film.lab.locator(".fem-play").click()
        eventually(page, lambda: sent(page, '"frame"') == before + 20)
        settle(page)
        before = sent(page)
        frames_shown(film, 45)
        assert sent(page) == before

        film.lab.locator(".noUi-handle").first.press("ArrowRight")
        film.says("a = 2.1")
        frames_shown(film, 25)
        film.lab.locator(".fem-play").click()
        settle(page)
        paused = film.number("frame")
        assert float(film.lab.locator(".noUi-handle").last.get_attribute("aria-valuenow")) == paused
        expect(film.lab.locator(".fem-printed")).to_have_text(f"printed {paused:.0f}")
        film.ring_is_on_the_dot()

        film.lab.locator(".noUi-handle").last.press("ArrowLeft" if paused else "ArrowRight")
        film.says(f"frame {abs(paused - 1):.0f}")

    def test_a_handle_is_dragged_while_it_plays_and_reset_stops_it(self, page):
        film = Shown(page, "film")
        travel = film.tick("8") - film.tick("2")
        film.lab.locator(".fem-play").click()
        frames_shown(film, 5)
        x, y = film.grab()  # the ring moves by less than its radius
        page.mouse.move(x + travel, y, steps=10)
        film.says("a = 8,")
        frames_shown(film, 5)
        page.mouse.up()
        frames_shown(film, 5)
        assert film.number("a") == 8

        film.reset()
        settle(page)
        assert film.view.inner_text().endswith("a = 2, frame 0")
        expect(film.lab.locator(".fem-play")).to_have_text("Play")
        expect(film.lab.locator(".fem-printed")).to_have_text("printed 0")

    def test_a_solid_turns_and_turns_back(self, page):
        block = Shown(page, "block")
        picture = block.view.locator(".fem-content")
        before = picture.inner_html()
        x, y = middle(block.view.locator("svg[role=img]"))
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 80, y + 20, steps=8)
        page.mouse.up()
        expect(picture).not_to_have_js_property("innerHTML", before, timeout=PATIENCE)
        block.reset()
        expect(picture).to_have_js_property("innerHTML", before, timeout=PATIENCE)
        picture.press("ArrowLeft")
        expect(picture).not_to_have_js_property("innerHTML", before, timeout=PATIENCE)
        settle(page)
        picture.press("ArrowRight")
        expect(picture).to_have_js_property("innerHTML", before, timeout=PATIENCE)

    def test_a_slider_keeps_two_moves_on_their_way_and_ends_at_the_last(self, page):
        slow = Shown(page, "slow")
        before = sent(page, '"update"')
        at_once = slow.lab.locator(".noUi-handle").evaluate("""handle => {
            for (let i = 0; i < 5; i += 1) handle.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
            return new Promise(done => setTimeout(() => done(window.sent.filter(m => m.includes('"update"')).length)));
        }""")
        assert at_once == before + 2
        settle(page)
        assert slow.view.inner_text() == "n = 5"
        assert sent(page, '"update"') == before + 3
        expect(slow.lab.locator(".widget-readout")).to_have_text("5")


def frames_shown(shown, count):
    """Wait until so many more frames have been shown."""
    shown.view.evaluate(
        """(view, count) => {
            window.frames_left = count;
            const changes = new MutationObserver(() => --window.frames_left || changes.disconnect());
            changes.observe(view.querySelector(".fem-content"), {childList: true, subtree: true});
        }""",
        count,
    )
    shown.page.wait_for_function("window.frames_left <= 0")


# Returns the texts of the labs whose contrast with the lab's ground is below that asked of large type.
UNREADABLE = """() => {
    const lightness = colour => {
        const [r, g, b] = colour.match(/[\\d.]+/g).map(part => (part / 255) ** 2.2);
        return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
    };
    const ground = thing => {
        const colour = getComputedStyle(thing).backgroundColor;
        return colour === "rgba(0, 0, 0, 0)" ? ground(thing.parentElement) : colour;
    };
    return [...document.querySelectorAll(".jp-RenderedHTML.jp-OutputArea-output *, .fem-content *, .fem-printed pre")].filter(thing => {
        if (![...thing.childNodes].some(node => node.nodeType === Node.TEXT_NODE && node.data.trim())) return false;
        const ink = getComputedStyle(thing)[thing instanceof SVGElement ? "fill" : "color"];
        const tagged = ink === "rgb(17, 17, 17)"; // a name on a yellow tag of its own
        return thing.checkVisibility() && !tagged && lightness(ink) / lightness(ground(thing)) < 3;
    }).map(thing => thing.outerHTML);
}"""


class TestInTheLectureView(Touching):
    place = "lecture"

    def test_labs_are_scaled(self, page):
        assert Shown(page, "point").view.bounding_box()["width"] > 900

    def test_an_animation_that_is_left_behind_pauses(self, page):
        film = Shown(page, "film")
        button = film.lab.locator(".fem-play")
        button.click()
        expect(button).to_have_text("Pause", timeout=PATIENCE)
        page.keyboard.press("PageDown")
        expect(button).to_have_text("Play", timeout=PATIENCE)


class TestInJupyterLab(Touching):
    place = "jupyterlab"

    def test_only_a_slow_move_shows_the_kernel_as_busy(self, page):
        slow = Shown(page, "slow")
        slider = slow.lab.locator(".noUi-handle")
        page.evaluate("""() => {
            const context = window.jupyterapp.shell.currentWidget.sessionContext;
            window.statuses = [];
            context.statusChanged.connect((_, status) => window.statuses.push(status));
        }""")
        slider.press("End")
        slow.says("n = 9")
        slider.press("Home")
        slow.says("n = 0")
        settle(page)
        assert page.evaluate("window.statuses") == []
        slider.press("ArrowRight")
        slow.says("n = 1")
        settle(page)
        assert page.evaluate("window.statuses") == ["busy", "idle"]

    def test_the_dark_theme_has_light_ink_on_a_dark_ground(self, page):
        assert page.evaluate(UNREADABLE)  # so the check can fail
        page.evaluate("window.jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Dark'})")
        expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "false", timeout=PATIENCE)
        assert page.evaluate(UNREADABLE) == []

    def test_a_reloaded_page_goes_on_even_without_anywidget(self, page):
        point = Shown(page, "point")
        point.ring.press("ArrowRight")
        point.says("a = 2.1")
        page.evaluate("window.jupyterapp.commands.execute('docmanager:save')")
        page.reload()
        expect_awake(page)
        point.ring.press("ArrowRight")
        point.says("a = 2.2")

        page.route("**/extensions/anywidget/**", lambda route: route.abort())
        page.reload()
        point.says("a = 2.2")
        point.lab.locator(".noUi-handle").first.press("ArrowRight")
        point.says("a = 2.3")
        expect(point.view.locator(".fem-plain svg[role=img]")).to_be_visible()
        expect(point.ring).to_have_count(0)

    def test_a_new_lab_plays_without_anywidget(self, page):
        page.route("**/extensions/anywidget/**", lambda route: route.abort())
        page.reload()
        wait_until_idle(page)
        run_all(page)
        wait_until_idle(page)
        film = page.locator(".fem-lab").nth(list(LABS).index("film"))
        film.locator(".widget-play button").first.click()
        expect(film.locator(".fem-view")).to_contain_text(re.compile("frame [1-9]"), timeout=PATIENCE)
        expect(film.locator(".fem-play")).to_be_hidden()
