"""Sets a template's Jinja extensions up on an environment, and reports what they added."""

import copy
import importlib

from wire import encode

TABLES = ("filters", "tests", "globals")
OPTIONS = (
    *(f"{part}_{end}_string" for part in ("block", "variable", "comment") for end in ("start", "end")),
    *("line_statement_prefix", "line_comment_prefix", "newline_sequence"),
    *("trim_blocks", "lstrip_blocks", "keep_trailing_newline", "autoescape"),
)


class Refused(Exception):
    """The extension does what only Jinja itself can host."""


class Filters(dict):
    """Those that Python does not have are formwork's."""

    def __missing__(self, name):
        return lambda *args, **named: self.apply(name, args, named)


class Watched(dict):
    """A context that notes the keys that are read. `reads` is None once it has been read as a whole."""

    def __init__(self, values):
        super().__init__(values)
        self.reads = []

    def update(self, *args, **named):
        for key, value in dict(*args, **named).items():
            self[key] = value


def _noting(method, whole):
    def noted(self, *args):
        if self.reads is not None:
            self.reads = None if whole else [*self.reads, args[0]]
        return getattr(dict, method)(self, *args)

    return noted


# Setting counts too, since whether it changes anything depends on what was there.
for _method in ("__getitem__", "__setitem__", "__contains__", "get", "setdefault", "pop"):
    setattr(Watched, _method, _noting(_method, False))
for _method in ("__iter__", "__repr__", "__len__", "keys", "values", "items", "copy"):
    setattr(Watched, _method, _noting(_method, True))


class Extensions:
    def __init__(self, own, apply_filter):
        import jinja2

        self.own, self.seen = own, {}
        self.environment = jinja2.Environment(loader=jinja2.FileSystemLoader(own.folder), keep_trailing_newline=True)
        self.environment.filters = Filters(self.environment.filters)
        self.environment.filters.apply = apply_filter
        self.plain = {name: copy.copy(getattr(self.environment, name, None)) for name in (*TABLES, *OPTIONS)}
        self.plain_context = self.environment.context_class
        self.fresh = {}

    def add(self, name):
        from jinja2.ext import Extension

        path, _, member = name.rpartition(":" if ":" in name else ".")
        file = path[2:] if path.startswith("./") else path
        module = self.own.import_file(file) if file in self.own.texts else importlib.import_module(path or member)
        self.environment.add_extension(getattr(module, member))
        for extension in self.environment.extensions.values():
            kind = type(extension)
            if getattr(extension, "tags", None):
                raise Refused(f"adds the tag {', '.join(sorted(extension.tags))}")
            rewriters = ("preprocess", "filter_stream")
            if any(getattr(kind, each, None) not in (None, getattr(Extension, each)) for each in rewriters):
                raise Refused("rewrites the text of templates")
            self.fresh[extension] = dict(vars(extension))
        if self.environment.finalize:
            raise Refused("changes how every value is printed")

    def added(self):
        environment, plain = self.environment, self.plain
        found = {
            table: {
                name: encode(value)
                for name, value in getattr(environment, table).items()
                if name not in plain[table] or plain[table][name] is not value
            }
            for table in TABLES
        }
        options = {name: getattr(environment, name, None) for name in OPTIONS}
        found["options"] = encode({name: value for name, value in options.items() if value != plain[name]})
        found["hooksContext"] = environment.context_class is not self.plain_context
        return found

    def context(self, variables):
        return self.plain_context(self.environment, {**self.environment.globals, **variables}, None, {})

    def hook(self, variables, afresh):
        """Runs the context hooks. Gives what they changed, and the keys on which that depends."""
        before = {key: encode(value) for key, value in variables.items()}
        if afresh or any(key in before and before[key] != value for key, value in self.seen.items()):
            # Copier never takes an answer back, so a hook may keep what it made of one.
            for extension, state in self.fresh.items():
                extension.__dict__ = dict(state)
            self.seen = {}
        context = Watched({**self.environment.globals, **variables})
        self.environment.context_class(self.environment, context, None, {})
        reads = context.reads
        read = before if reads is None else reads
        self.seen.update((key, before[key]) for key in read if key in before and not key.startswith("_"))
        shared = self.environment.globals
        after = {
            key: encode(value)
            for key, value in dict.items(context)
            if key in before or key not in shared or shared[key] is not value
        }
        changes = {key: value for key, value in after.items() if key not in before or before[key] != value}
        return {"changes": changes, "reads": reads}
