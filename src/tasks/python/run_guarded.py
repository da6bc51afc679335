"""Runs one hook for a rehearsal, once standard input says which. Until then no code of a template has run here."""

import json
import os
import sys

from clock import Clock
from rehearsal import guard, programs, shell
from run_hook import run_hook

script, report, now, root, variables = json.loads(sys.stdin.buffer.read() or sys.exit())
os.chdir(root)
os.environ.update(variables)
if "tempfile" in sys.modules:
    sys.modules["tempfile"].tempdir = None
with open(script, encoding="utf-8") as file:
    text = file.read()
first_line = text.partition("\n")[0].replace("/", " ").split()
guard.start(report)
programs.stand_in()
if script.endswith(".py") or any(word.startswith("python") for word in first_line):
    run_hook(script, {"__builtins__": Clock(now).builtins()})
elif {"sh", "bash", "dash", "zsh"} & set(first_line):
    guard.note(program="sh")
    try:
        sys.exit(shell.run_script(text, echo=print))
    except shell.TooHard as what:
        guard.stop(f"is a shell script with {what}, which cannot be tried")
else:
    guard.stop("is neither Python nor a shell script")
