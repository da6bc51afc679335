"""Shows a template's own code the project's frozen time. Libraries keep the real clock."""

import builtins
import datetime
import time
import types


class Clock:
    def __init__(self, iso):
        self.set(iso)
        self.was_read = False

    def set(self, iso):
        self.moment = datetime.datetime.fromisoformat(iso)

    def now(self, tz=None):
        self.was_read = True
        return self.moment.astimezone(tz) if tz else self.moment.replace(tzinfo=None)

    def builtins(self):
        """For a module's `__builtins__`: its imports of `datetime` and `time` then read this clock."""
        modules = {"datetime": self._datetime(), "time": self._time()}

        def importing(name, globals=None, locals=None, fromlist=(), level=0):
            return (level == 0 and modules.get(name)) or builtins.__import__(name, globals, locals, fromlist, level)

        return {**vars(builtins), "__import__": importing}

    def _datetime(self):
        class Alike(type):
            def __instancecheck__(cls, value):
                return isinstance(value, cls.__base__)

            def __call__(cls, *args, **named):
                return cls.__base__(*args, **named)

        def alike(real, **readers):
            return Alike(real.__name__, (real,), {name: staticmethod(read) for name, read in readers.items()})

        def utcnow():
            return self.now(datetime.timezone.utc).replace(tzinfo=None)

        return _copy(
            datetime,
            date=alike(datetime.date, today=lambda: self.now().date()),
            datetime=alike(datetime.datetime, now=self.now, today=self.now, utcnow=utcnow),
        )

    def _time(self):
        # `time.time` goes on, since code waits by it.
        def localtime(*given):
            return time.localtime(*given) if given else self.now().timetuple()

        def gmtime(*given):
            return time.gmtime(*given) if given else self.now(datetime.timezone.utc).timetuple()

        def strftime(pattern, *given):
            return time.strftime(pattern, *(given or [localtime()]))

        return _copy(time, localtime=localtime, gmtime=gmtime, strftime=strftime)


def _copy(module, **changes):
    copy = types.ModuleType(module.__name__)
    vars(copy).update(vars(module), **changes)
    return copy
