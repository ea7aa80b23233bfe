"""The door through which things draw themselves in a notebook. The drawing code is loaded when first needed."""


def picture_of(thing: object) -> object:
    """Return what Jupyter shows for a model, a result or a table."""
    from ..show.portraits import bundle

    return bundle(thing)


class Shown:
    """Something that draws itself at the end of a notebook cell."""

    def _repr_mimebundle_(self, **_: object) -> object:
        return picture_of(self)
