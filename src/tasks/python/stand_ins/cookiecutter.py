"""The helpers of Cookiecutter that hooks and extensions import."""

import contextlib
import os
import shutil
import stat
import sys

import click

__version__ = "2.7.1"
__path__ = []


class CookiecutterException(Exception):
    pass


class FailedHookException(CookiecutterException):
    pass


def make_executable(path):
    os.chmod(path, os.stat(path).st_mode | stat.S_IXUSR)


def make_sure_path_exists(path):
    os.makedirs(path, exist_ok=True)


def force_delete(remove, path, _error):
    os.chmod(path, stat.S_IWUSR)
    remove(path)


def rmtree(path):
    shutil.rmtree(path, **{"onexc" if sys.version_info >= (3, 12) else "onerror": force_delete})


@contextlib.contextmanager
def work_in(dirname=None):
    with contextlib.ExitStack() as stack:
        stack.callback(os.chdir, os.getcwd())
        os.chdir(dirname or ".")
        yield


def simple_filter(function):
    from jinja2.ext import Extension

    def register(self, environment):
        Extension.__init__(self, environment)
        environment.filters[function.__name__] = function

    return type(function.__name__, (Extension,), {"__init__": register})


def read_user_variable(var_name, default_value, *rest, **named):
    return click.prompt(var_name, default_value)


def read_user_yes_no(var_name, default_value, *rest, **named):
    return click.confirm(var_name, str(default_value).lower() in click.YES)


def read_user_choice(var_name, options, *rest, **named):
    numbered = {str(number): option for number, option in enumerate(options, 1)}
    print(f"Select {var_name}", *(f"  {number} - {option}" for number, option in numbered.items()), sep="\n")
    return numbered[click.prompt("Choose", "1", type=click.Choice(numbered))]


def cookiecutter(*args, **named):
    raise ImportError("This hook runs Cookiecutter itself. Install it with: pip install cookiecutter")


for _name in ("utils", "prompt", "exceptions", "main"):
    globals()[_name] = sys.modules[f"{__name__}.{_name}"] = sys.modules[__name__]
