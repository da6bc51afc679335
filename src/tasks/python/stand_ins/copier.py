"""The errors of Copier that extensions raise."""

import sys

__version__ = "9.17.2"
__path__ = []


class CopierError(Exception):
    pass


class UserMessageError(CopierError):
    pass


errors = sys.modules[f"{__name__}.errors"] = sys.modules[__name__]
