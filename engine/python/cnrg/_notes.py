"""What the commands say on standard error."""
import os
import sys
import warnings
from collections.abc import Iterable


class Note(UserWarning):
    """What was dropped, merged or assumed, or what a model was asked for and could not do."""


def tell(notes: Iterable[str]) -> None:
    """Warns of each, at the user's own line."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(os.path.dirname(__file__) + os.sep):
        frame, level = frame.f_back, level + 1
    for note in notes:
        warnings.warn(note, Note, stacklevel=level)
