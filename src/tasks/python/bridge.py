"""Hosts a template's Jinja extensions. It reads one request a line, as JSON, and writes one reply for each."""

import builtins
import json
import operator
import os
import pathlib
import queue
import threading
import traceback
import types

from chance import Chance
from clock import Clock
from extensions import Extensions, Refused
from own_code import OwnCode
from standing_in import forget_own_modules, use_stand_ins
from wire import Record, decode, encode

OPERATORS = {"+": "add", "-": "sub", "*": "mul", "/": "truediv", "//": "floordiv", "%": "mod", "**": "pow"}
OPERATORS.update({"==": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"})


def _or_missing(find, *errors):
    def look(value, key):
        try:
            return [find(value, key)]
        except errors:
            return []

    return look


USES = {
    "attribute": _or_missing(getattr, AttributeError),
    "item": _or_missing(operator.getitem, LookupError, TypeError),
    "operate": lambda sign, left, right: getattr(operator, OPERATORS[sign])(left, right),
    "contains": operator.contains,
    **{use.__name__: use for use in (list, len, bool, str, repr)},
}


class Bridge:
    def __init__(self):
        # What the template's code prints or reads must not get into the conversation.
        requests, self.replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        self.requests, self.chance, self.own = queue.Queue(), Chance(), None
        threading.Thread(target=self.listen, args=[requests], daemon=True).start()
        builtins._formwork_render = lambda source, variables: self.ask(source=source, variables=encode(variables))

    def listen(self, requests):
        for line in requests:
            self.requests.put(json.loads(line))
        # Formwork is gone, and a call that hangs must not outlive it.
        os._exit(0)

    def send(self, reply):
        print(json.dumps(reply), file=self.replies, flush=True)

    def serve(self):
        """Until formwork answers a question from here."""
        while True:
            request = self.requests.get()
            if request["do"] == "answer":
                return request
            self.send(self.reply_to(request))

    def ask(self, **question):
        self.send({"ask": question})
        answer = self.serve()
        if "error" in answer:
            raise RuntimeError(answer["error"])
        return decode(answer["value"])

    def reply_to(self, request):
        self.loading = None
        try:
            if self.own:
                self.clock.set(request["now"])
            reply, drew = self.chance.watch(request.get("seed"), lambda: getattr(self, request["do"])(request))
            return {**reply, "drew": drew}
        except (Exception, SystemExit) as error:
            return {"error": self.describe(error)}

    def describe(self, error):
        places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
        if isinstance(error, SyntaxError):
            places.append((error.filename or "", error.lineno))
        file, line = ([(None, None)] + [each for each in places if each[0].startswith(self.own.folder + os.sep)])[-1]
        return {
            "text": str(error) if isinstance(error, Refused) else f"{type(error).__name__}: {error}",
            "refused": isinstance(error, Refused),
            "missing": error.name if isinstance(error, ModuleNotFoundError) else None,
            "extension": self.loading,
            "file": file and os.path.relpath(file, self.own.folder).replace(os.sep, "/"),
            "line": line,
        }

    def load(self, request):
        if self.own:
            self.own.forget()
        else:
            self.clock = Clock(request["now"])
            self.own = OwnCode(request["folder"], request["texts"], self.clock)
        self.extensions = Extensions(self.own, self.apply_filter)
        for self.loading in request["names"]:
            self.extensions.add(self.loading)
        return {**self.extensions.added(), "readClock": self.clock.was_read}

    def apply_filter(self, name, args, named):
        variables = encode({"value": args[0], "rest": args[1:], "named": named})
        return self.ask(expression=f"value | {name}(*rest, **named)", variables=variables)

    def call(self, request):
        function, args = decode(request["function"]), decode(request["args"])
        environment = self.extensions.environment
        passed = request["function"].get("passed")
        first = {
            "context": lambda: [self.extensions.context(self.variables(request))],
            "eval_context": lambda: [types.SimpleNamespace(environment=environment, autoescape=False)],
            "environment": lambda: [environment],
        }.get(passed, list)()
        before = encode(args)
        value = encode(function(*first, *args, **decode(request["named"])))
        after = encode(args)
        return {"value": value, "changedArgs": None if after == before else after}

    def use(self, request):
        return {"value": encode(USES[request["how"]](*decode(request["args"])))}

    def hook(self, request):
        return self.extensions.hook(self.variables(request), "seed" in request)

    def variables(self, request):
        variables = decode(request["variables"])
        if "_copier_conf" in variables:
            variables["_copier_conf"] = Record(variables["_copier_conf"], src_path=pathlib.Path(self.own.folder))
        return variables


if __name__ == "__main__":
    use_stand_ins()
    forget_own_modules()
    Bridge().serve()
