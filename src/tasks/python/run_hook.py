"""Runs a hook as `python3 HOOK` would, with stand-ins for the packages that come with Cookiecutter."""

import os
import runpy
import sys
import traceback

from standing_in import forget_own_modules, use_stand_ins


def run_hook(script, names=None):
    use_stand_ins()
    forget_own_modules()
    sys.argv = [script]
    sys.path.insert(0, os.path.dirname(os.path.abspath(script)))
    try:
        runpy.run_path(script, names, "__main__")
    except Exception as error:
        frames = error.__traceback__
        while frames and frames.tb_frame.f_code.co_filename != script:
            frames = frames.tb_next
        traceback.print_exception(type(error), error, frames)
        sys.exit(1)


if __name__ == "__main__":
    run_hook(sys.argv[1])
