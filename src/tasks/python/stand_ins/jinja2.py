"""As much of Jinja as an extension needs to register its functions. Rendering is left to formwork."""

import builtins
import sys
import types

from markupsafe import Markup, escape  # noqa: F401

__version__ = "3.1.6"
__path__ = []


class TemplateError(Exception):
    pass


class TemplateRuntimeError(TemplateError):
    pass


class TemplateSyntaxError(TemplateError):
    pass


class UndefinedError(TemplateRuntimeError):
    pass


class FilterArgumentError(TemplateRuntimeError):
    pass


class Undefined:
    def __init__(self, hint=None, obj=None, name=None, exc=UndefinedError):
        self._undefined_name = name
        self._undefined_message = hint or f"{name!r} is undefined"

    def _fail_with_undefined_error(self, *args):
        raise UndefinedError(self._undefined_message)

    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        self._fail_with_undefined_error()

    __getitem__ = __call__ = __add__ = __radd__ = __int__ = _fail_with_undefined_error

    def __str__(self):
        return ""

    def __len__(self):
        return 0

    def __iter__(self):
        return iter(())


class StrictUndefined(Undefined):
    __str__ = __len__ = __iter__ = __bool__ = Undefined._fail_with_undefined_error


def is_undefined(value):
    return isinstance(value, Undefined)


def _passing(what):
    def mark(function):
        function.jinja_pass_arg = types.SimpleNamespace(name=what)
        return function

    return mark


pass_context = contextfilter = contextfunction = _passing("context")
pass_eval_context = evalcontextfilter = evalcontextfunction = _passing("eval_context")
pass_environment = environmentfilter = environmentfunction = _passing("environment")


class Context:
    def __init__(self, environment, parent, name, blocks, globals=None):
        self.environment, self.parent, self.name, self.vars = environment, parent, name, {}

    def get_all(self):
        return {**self.parent, **self.vars}

    def get(self, key, default=None):
        return self.get_all().get(key, default)

    def resolve(self, key):
        return self.get(key, Undefined(name=key))

    def __getitem__(self, key):
        return self.get_all()[key]

    def __contains__(self, key):
        return key in self.get_all()

    def keys(self):
        return self.get_all().keys()

    def items(self):
        return self.get_all().items()


class Template:
    def __init__(self, source, **options):
        self.source = source

    def render(self, *args, **named):
        if not hasattr(builtins, "_formwork_render"):
            raise ImportError("Rendering in a hook needs the package jinja2. Install it with: pip install jinja2")
        return builtins._formwork_render(self.source, dict(*args, **named))


class FileSystemLoader:
    def __init__(self, searchpath, **options):
        self.searchpath = list(searchpath) if isinstance(searchpath, (list, tuple)) else [str(searchpath)]


class Environment:
    context_class = Context
    undefined = Undefined
    finalize = None

    def __init__(self, loader=None, **options):
        self.loader = loader
        self.filters, self.tests, self.globals, self.policies, self.extensions = {}, {}, {}, {}, {}
        vars(self).update(options)

    def extend(self, **attributes):
        for name, value in attributes.items():
            vars(self).setdefault(name, value)

    def add_extension(self, extension):
        self.extensions[f"{extension.__module__}.{extension.__name__}"] = extension(self)

    def from_string(self, source):
        return Template(source)


SandboxedEnvironment = Environment


class Extension:
    tags = set()
    priority = 100

    def __init__(self, environment):
        self.environment = environment

    def preprocess(self, source, name, filename=None):
        return source

    def filter_stream(self, stream):
        return stream


def _any_class(name):
    """Lets an extension that adds tags be imported, so that it can be refused for its tags."""
    if name.startswith("__"):
        raise AttributeError(name)
    return type(name, (), {})


for _name in ("ext", "environment", "exceptions", "loaders", "runtime", "sandbox", "utils"):
    globals()[_name] = sys.modules[f"{__name__}.{_name}"] = sys.modules[__name__]
for _name in ("nodes", "lexer", "parser"):
    globals()[_name] = sys.modules[f"{__name__}.{_name}"] = types.ModuleType(_name)
    globals()[_name].__getattr__ = _any_class
