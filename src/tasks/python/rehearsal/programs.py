"""In a rehearsal no program starts. File commands are acted out, and any other is a quiet success."""

import io
import os
import shlex
import subprocess

from . import guard, shell


class Popen:
    pid = 0

    def __init__(self, args, bufsize=-1, executable=None, stdin=None, stdout=None, stderr=None, *rest, **options):
        text = any(options.get(name) for name in ("text", "universal_newlines", "encoding", "errors"))
        self.stdin, self.stdout, self.stderr = (
            (io.StringIO() if text else io.BytesIO()) if each == subprocess.PIPE else None
            for each in (stdin, stdout, stderr)
        )
        words = [os.fsdecode(word) for word in (args if isinstance(args, (list, tuple)) else [args])]
        line = words[0] if options.get("shell") else " ".join(map(shlex.quote, words))
        self.args, self.returncode = args, act(line, options.get("cwd"))

    def wait(self, timeout=None):
        return self.returncode

    poll = terminate = kill = send_signal = wait

    def communicate(self, input=None, timeout=None):
        return tuple(each and each.read() for each in (self.stdout, self.stderr))

    def __enter__(self):
        return self

    def __exit__(self, *error):
        pass

    def __class_getitem__(cls, item):
        return cls


def act(line, folder=None):
    here = os.getcwd()
    try:
        os.chdir(folder or here)
        return shell.run_script(line)
    except shell.TooHard:
        guard.note(program="sh")
        return 0
    finally:
        os.chdir(here)


def stand_in():
    subprocess.Popen = Popen
    os.system = lambda line: act(os.fsdecode(line)) << (0 if os.name == "nt" else 8)
