"""Printing and asking, without colours. Hooks count on Click because Cookiecutter brings it along."""

import sys

__path__ = []

YES = ("1", "true", "t", "yes", "y", "on")
NO = ("0", "false", "f", "no", "n", "off")


class Choice:
    def __init__(self, choices, **options):
        self.choices = list(choices)

    def __call__(self, reply):
        return self.choices[self.choices.index(reply)]


def style(text, *args, **looks):
    return str(text)


def echo(message="", file=None, nl=True, err=False, **looks):
    print(message, end="\n" if nl else "", file=file or (sys.stderr if err else sys.stdout), flush=True)


secho = echo


def prompt(text, default=None, type=None, **options):
    read = type or (str if default is None else default.__class__)
    while True:
        reply = input(f"{text}: " if default is None else f"{text} [{default}]: ").strip()
        if not reply and default is not None:
            return default
        try:
            if reply:
                return read(reply)
        except ValueError:
            print(f"{reply!r} is not a valid answer.")


def confirm(text, default=False, abort=False, **options):
    either = Choice(YES + NO)
    agreed = prompt(f"{text} (y/n)", "y" if default else "n", lambda reply: either(reply.lower())) in YES
    if abort and not agreed:
        sys.exit("Aborted.")
    return agreed


termui = sys.modules[f"{__name__}.termui"] = sys.modules[__name__]
