"""Getting the lessons to a learner: find them, copy them, open JupyterLab.

These modules import only the standard library until JupyterLab is really started, or a lecturer's course is read.
"""


class Refusal(Exception):
    """Something the user can put right. The command prints it as one line and exits with status 2."""
