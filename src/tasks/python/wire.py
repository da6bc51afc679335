"""Python values as JSON. src/dialects/foreign/python/wire.ts is the other end."""

import base64
import collections.abc
import datetime
import enum
import pathlib

objects = {}


class Record(dict):
    """Copier's settings are read both as items and as attributes."""

    def __getattr__(self, name):
        if name in self:
            return self[name]
        raise AttributeError(name)


def decode(data):
    import jinja2
    import markupsafe

    if isinstance(data, list):
        return [decode(item) for item in data]
    if not isinstance(data, dict):
        return data
    kind, value = data["kind"], data["value"]
    if kind == "dict":
        return {decode(key): decode(item) for key, item in value}
    if kind == "undefined":
        return (jinja2.StrictUndefined if data["strict"] else jinja2.Undefined)(hint=value)
    return {
        "int": int,
        "float": float,
        "tuple": lambda items: tuple(decode(items)),
        "markup": markupsafe.Markup,
        "bytes": base64.b64decode,
        "path": pathlib.Path,
        "date": datetime.date.fromisoformat,
        "datetime": datetime.datetime.fromisoformat,
        "object": objects.get,
    }[kind](value)


def encode(value):
    import jinja2

    if isinstance(value, jinja2.Undefined):
        strict = isinstance(value, jinja2.StrictUndefined)
        return {"kind": "undefined", "value": value._undefined_message, "strict": strict}
    if isinstance(value, enum.Enum):
        return _kept(value)
    if isinstance(value, str):
        return {"kind": "markup", "value": str(value)} if hasattr(value, "__html__") else value
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, int):
        return value if abs(value) < 2**53 else {"kind": "int", "value": str(value)}
    if isinstance(value, float):
        return {"kind": "float", "value": repr(value).replace("inf", "Infinity")}
    if isinstance(value, bytes):
        return {"kind": "bytes", "value": base64.b64encode(value).decode()}
    if isinstance(value, dict):
        return {"kind": "dict", "value": [[encode(key), encode(item)] for key, item in dict.items(value)]}
    if isinstance(value, tuple):
        return {"kind": "tuple", "value": encode(list(value)), "fields": getattr(value, "_fields", None)}
    if isinstance(value, (list, collections.abc.Iterator, collections.abc.MappingView)):
        return [encode(item) for item in value]
    return _kept(value)


def _kept(value):
    """Any other object stays here, and formwork asks about it as a template uses it."""
    objects[id(value)] = value
    able = [name for name in ("call", "iter", "len", "contains") if hasattr(type(value), f"__{name}__")]
    passed = getattr(value, "jinja_pass_arg", None) if "call" in able else None
    return {
        "kind": "object",
        "value": id(value),
        "type": type(value).__name__,
        "able": able,
        "passed": getattr(passed, "name", None),
    }
