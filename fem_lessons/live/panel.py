"""The widgets of a lab: the controls at the left, and one kept picture beside them."""

from collections.abc import Mapping
from html import escape
from typing import Any

import ipywidgets as widgets
import traitlets

from ..show.render.html import CARD, text
from ..show.vocabulary.look import FAINT, WIDTH
from .controls import Control, Play, Switch
from .number import NumberSlider
from .rewind import Rewinder
from .theme import CARDS, dark_rules
from .view import Canvas, Message

_STYLE = f"""<style>
.fem-lab {{flex-wrap:wrap;gap:4px 12px;align-items:flex-start;overflow:visible}}
.fem-controls {{flex:0 0 216px;overflow:visible}}
.fem-controls > * {{margin:0;width:100%;max-width:100%;flex:none}}
.fem-controls .widget-inline-hbox:not(.widget-checkbox) {{flex-wrap:wrap;height:auto;margin-bottom:4px;overflow:visible}}
.fem-controls .widget-inline-hbox:not(.widget-checkbox) > .widget-label {{flex:0 0 100%;margin:2px 0 0;height:auto;
  line-height:1.3;white-space:normal;text-align:left}}
.fem-controls .slider-container {{flex:1 1 90px;height:26px;margin-left:9px;display:flex;align-items:center}}
.fem-controls .slider-container > * {{flex:1}}
.fem-controls .widget-readout {{flex:0 0 62px;min-width:0;height:26px;line-height:26px}}
.fem-controls .widget-checkbox, .fem-controls .widget-checkbox label {{height:auto;line-height:1.3;white-space:normal}}
.fem-controls .widget-checkbox {{margin:5px 0}}
.fem-controls .widget-dropdown > select {{appearance:auto;background-image:none;padding-right:2px}}
.fem-controls .widget-radio-box {{margin:3px 0 0}}
.fem-controls .widget-radio-box label {{height:auto;line-height:1.5}}
.fem-controls > .widget-button {{width:auto;align-self:flex-start;margin-top:8px}}
.fem-controls .widget-play {{margin-bottom:8px}}
.fem-controls > .fem-number {{display:grid;margin-bottom:4px;overflow:visible}}
.fem-controls .fem-number > .widget-text {{display:contents}}
.fem-number > .widget-text > .widget-label {{grid-area:1/1/2/3;width:auto}}
.fem-controls .fem-number > .widget-slider.widget-inline-hbox {{grid-area:2/1;display:grid;width:auto;margin:0;
  grid-template-columns:100% 0}}
.fem-controls .fem-number .widget-readout {{visibility:hidden;width:62px;max-width:none;overflow:visible;box-shadow:none}}
.fem-controls .fem-number > .widget-text > input[type=text] {{grid-area:2/2;width:100%;height:26px;padding:0;
  text-align:center;background:none}}
.fem-controls .fem-number > .widget-text > input:not(:hover, :focus) {{border-color:transparent}}
/* In a drag the handle's own readout is shown, since it need not wait for the kernel. */
.fem-controls .fem-number:has(.noUi-active) .widget-readout {{visibility:visible}}
.fem-number:has(.noUi-active) input {{visibility:hidden}}
.fem-lab > .fem-dead {{display:none;flex:0 0 100%;margin:0;padding:0 10px;border-left:4px solid var(--jp-warn-color1);
  background:var(--jp-layout-color2)}}
.fem-lab.jupyter-widgets-disconnected {{flex-wrap:wrap !important}}
.fem-lab.jupyter-widgets-disconnected > .fem-dead {{display:block}}
.fem-lab.jupyter-widgets-disconnected > .fem-controls {{opacity:0.45;pointer-events:none}}
.fem-lab.jupyter-widgets-disconnected::before, .fem-lab .jupyter-widgets-disconnected::before {{display:none}}
.fem-view {{{CARD};border:1px solid {FAINT};flex:1 1 520px;max-width:{WIDTH + 2}px;margin:0;overflow:auto;contain:strict;
  display:block}}
.fem-view > .fem-plain {{margin:0;height:auto;width:auto;overflow:visible}}
.fem-plain > .widget-html-content {{line-height:21px;align-self:flex-start;min-width:0}}
/* The plain picture serves until the canvas is awake, and wherever that cannot load. */
.fem-view.fem-live > .fem-plain, .fem-view:not(.fem-live) > :not(.fem-plain) {{display:none}}
.fem-lab.jupyter-widgets-disconnected .fem-handle {{display:none}}
.fem-controls > .fem-play {{margin:0 0 8px}}
.fem-printed {{flex:0 0 100%;margin:0;min-width:0}}
.fem-printed > .widget-html-content {{min-width:0}}
.fem-printed pre {{{CARD};font:13px/18px monospace;border:1px solid {FAINT};box-sizing:border-box;margin:0;
  padding:4px 10px;max-width:{WIDTH + 230}px;max-height:190px;overflow:auto;white-space:pre}}
{dark_rules(f":is(.fem-view, .fem-printed pre, {CARDS})")}
</style>"""
_DEAD = "This lab has stopped, because its kernel did. To bring it to life, choose Run ▸ Run All Cells."


class Panel:
    """Holds every widget of one lab, so that all can be closed together."""

    def __init__(self, controls: Mapping[str, Control], continuous: bool) -> None:
        self.inputs = {name: control.widget(continuous) for name, control in controls.items()}
        self.players: list[Any] = []
        self._links: list[Any] = []
        self.buttons: list[widgets.ToggleButton] = []
        self._timings: list[Message] = []
        column = []
        for name, control in controls.items():
            widget = self.inputs[name]
            # A tick box shows its description as HTML or as text, depending on this flag.
            widget.description_allow_html = isinstance(control, Switch)
            widget.description = escape(control.caption(name)) if isinstance(control, Switch) else control.caption(name)
            column.append(widget)
            if isinstance(control, Play):
                player = widgets.Play(control.start, min=0, max=widget.max, interval=control.interval, repeat=True)
                self._links.append(widgets.jslink((player, "value"), (widget, "value")))
                self.players.append(player)
                column += [player, self._play_button(name, control)]
        numbers = [widget for widget in column if isinstance(widget, NumberSlider)]
        self.riders = [part for number in numbers for part in number.children]
        self._rewinders = [Rewinder(player) for player in self.players]
        self.reset = widgets.Button(description="Reset", icon="undo", tooltip="Put every control back to its start")
        self.still = widgets.HTML(_view_count=0).add_class("fem-plain")
        self.printed = widgets.HTML(layout={"display": "none"}).add_class("fem-printed")
        canvas = Canvas(
            line=self.still.model_id,
            players=self._timings,
            sliders=[slider.model_id for slider in _sliders(column)],
            printed=self.printed.model_id,
            continuous=continuous,
        )
        self.view = widgets.Box([self.still, canvas]).add_class("fem-view")
        style = widgets.HTML(_STYLE, layout={"display": "none"})
        self.column = widgets.VBox([*column, self.reset, style]).add_class("fem-controls")
        dead = widgets.HTML(_DEAD).add_class("fem-dead")  # sent ahead, since a dead kernel can send nothing
        self.root = widgets.HBox([dead, self.column, self.view, self.printed]).add_class("fem-lab")
        self.root.add_class("fem-exhibit")  # the lecture view goes from one to the next

    def _play_button(self, name: str, control: Play) -> widgets.ToggleButton:
        """Return the button that takes the place of ipywidgets' own player, once the live picture is awake."""
        button = widgets.ToggleButton(description="Play", icon="play", layout={"display": "none"}).add_class("fem-play")
        button.observe(_relabel, "value")
        self.buttons.append(button)
        timing = {"frames": len(control.values), "interval": control.interval, "start": control.start}
        player = {"name": name, "slider": self.inputs[name].model_id, "button": button.model_id}
        self._timings.append({**player, **timing})
        return button

    def hand_over_playing(self) -> None:
        """ipywidgets' player would ask the kernel for every frame, so it gives way."""
        for player, button in zip(self.players, self.buttons, strict=True):
            player.playing = False
            player.layout.display = "none"
            button.layout.display = None
        while self._links:
            self._links.pop().close()

    def rewind(self) -> None:
        for rewinder in self._rewinders:
            rewinder.rewind()
        for button in self.buttons:
            button.value = False
        self.printed.send_state("value")  # an animation may have left another frame's print-out in the browser

    def show_printed(self, words: str) -> None:
        """Show a print-out in a box of its own, since the picture may leave no room."""
        self.printed.value = printed_html(words)
        self.printed.layout.display = None if words else "none"

    def close(self) -> None:
        for rewinder in self._rewinders:
            rewinder.close()
        for widget in (*_family(self.root), *self._links):
            widget.unobserve_all()
            for part in (getattr(widget, "layout", None), getattr(widget, "style", None), widget):
                if part is not None:
                    part.close()


def printed_html(words: str) -> str:
    return f'<pre class="tex2jax_ignore mathjax_ignore">{text(words)}</pre>' if words else ""


def _sliders(controls: list[widgets.Widget]) -> list[widgets.Widget]:
    parts = [part for control in controls for part in _family(control)]
    return [part for part in parts if isinstance(part, widgets.IntSlider | widgets.SelectionSlider)]


def _relabel(change: traitlets.Bunch) -> None:
    with change.owner.hold_sync():
        change.owner.description = "Pause" if change.new else "Play"
        change.owner.icon = "pause" if change.new else "play"


def _family(widget: widgets.Widget) -> list[widgets.Widget]:
    """Return a widget and all that it holds."""
    members = [widget]
    for child in getattr(widget, "children", ()):
        members += _family(child)
    return members
