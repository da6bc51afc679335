"""Prepares the import path for a template's code."""

import os
import sys

HERE = os.path.dirname(os.path.realpath(__file__))


def use_stand_ins():
    """They come last, so that an installed package wins. Formwork's own modules make way for the template's."""
    sys.path[:] = [entry for entry in sys.path if os.path.realpath(entry) != HERE]
    sys.path.append(os.path.join(HERE, "stand_ins"))


def forget_own_modules():
    """A template may well have a `clock` or a `shell` of its own."""
    for name, module in list(sys.modules.items()):
        if name != "__main__" and os.path.realpath(getattr(module, "__file__", None) or os.sep).startswith(HERE):
            del sys.modules[name]
