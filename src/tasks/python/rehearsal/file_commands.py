"""The usual forms of the commands with which hooks shape a project. Each takes its letters of options and its paths."""

import fnmatch
import os
import re
import shutil


class TooHard(Exception):
    """Only the real program can tell what this does."""


def _is_folder(path):
    return os.path.isdir(path) and not os.path.islink(path)


def _into(paths):
    """Each source with its target."""
    *sources, target = paths
    inside = os.path.isdir(target)
    return [(each, os.path.join(target, os.path.basename(each.rstrip("/"))) if inside else target) for each in sources]


def rm(options, paths):
    for path in paths:
        if _is_folder(path) and options & set("rR"):
            shutil.rmtree(path)
        elif "f" not in options or os.path.lexists(path):
            os.remove(path)


def mv(options, paths):
    for source, target in _into(paths):
        os.replace(source, target)


def cp(options, paths):
    for source, target in _into(paths):
        if os.path.isdir(source) and options & set("rRa"):
            shutil.copytree(source, target, symlinks=True, dirs_exist_ok=True)
        else:
            shutil.copy(source, target)


def mkdir(options, paths):
    for path in paths:
        os.makedirs(path, exist_ok="p" in options)


def rmdir(options, paths):
    for path in paths:
        os.rmdir(path)


def touch(options, paths):
    for path in paths:
        open(path, "a").close()


def ln(options, paths):
    if "s" not in options or len(paths) < 2:
        raise TooHard("ln")
    for source, target in _into(paths):
        rm({"f"}, [target] if "f" in options else [])
        os.symlink(source, target)


def chmod(options, words):
    mode, *paths = words
    if not re.fullmatch(r"[0-7]{3,4}|[ugoa]*\+[rw]*x", mode):
        raise TooHard("chmod")
    for path in paths:
        os.chmod(path, int(mode, 8) if mode.isdigit() else os.stat(path).st_mode | 0o111)


def find(words):
    start, *tests = words
    wanted = []
    while tests[1:]:
        test = tests.pop(0)
        if test == "-empty":
            wanted.append(lambda path: not (os.listdir(path) if _is_folder(path) else os.lstat(path).st_size))
        elif test == "-type" and tests[0] in ("d", "f"):
            wanted.append(_is_folder if tests.pop(0) == "d" else os.path.isfile)
        elif test == "-name":
            wanted.append(lambda path, name=tests.pop(0): fnmatch.fnmatchcase(os.path.basename(path), name))
        else:
            raise TooHard(f"find {test}")
    if tests != ["-delete"]:
        raise TooHard("find")
    for folder, _, names in os.walk(start, topdown=False):
        for path in [*(os.path.join(folder, name) for name in names), folder]:
            if path != "." and all(holds(path) for holds in wanted):
                (os.rmdir if _is_folder(path) else os.remove)(path)


# Each with the options that it knows.
COMMANDS = {
    each.__name__: (each, set(known))
    for each, known in {rm: "rRfv", mv: "fv", cp: "rRafpv", mkdir: "pv", rmdir: "", touch: "", ln: "sfv", chmod: ""}.items()
}
