"""Keeps a hook's effects in its scratch folder. It guards against what hooks ordinarily do, and is no sandbox."""

import io
import json
import os
import sys

# Audit event → the arguments that name a changed path, each with that of its `dir_fd`.
CHANGES = {
    "os.remove": [(0, 1)],
    "os.rmdir": [(0, 1)],
    "os.mkdir": [(0, 2)],
    "os.rename": [(0, 2), (1, 3)],
    "os.link": [(0, 2), (1, 3)],
    "os.symlink": [(1, 2)],
    "shutil.rmtree": [(0, 1)],
}
# These follow a link at the end of the path.
WRITES = ("os.chmod", "os.chown", "os.chflags", "os.truncate", "os.utime", "os.setxattr", "os.removexattr")
FORBIDDEN = {
    "uses the network": ("socket.connect", "socket.bind", "socket.sendto", "socket.sendmsg", "socket.getaddrinfo")
    + ("socket.gethostbyname", "socket.gethostbyaddr", "socket.getnameinfo"),
    "starts a program in a way that cannot be tried": ("os.exec", "os.fork", "os.forkpty", "os.posix_spawn", "os.spawn")
    + ("os.system", "os.startfile", "subprocess.Popen", "pty.spawn", "_winapi.CreateProcess"),
    "signals another process": ("os.kill", "os.killpg"),
    "changes the system's settings": ("winreg.CreateKey", "winreg.SetValue", "winreg.DeleteKey", "winreg.DeleteValue"),
    "asks a question": ("builtins.input",),
}
REASONS = {event: reason for reason, events in FORBIDDEN.items() for event in events}
WRITING = os.O_WRONLY | os.O_RDWR | os.O_APPEND | os.O_CREAT | os.O_TRUNC

_report, _folders = None, []


def note(**fact):
    os.write(_report, (json.dumps(fact) + "\n").encode())


def stop(reason):
    """An exception would not do, since the hook could catch it and go another way."""
    note(stop=reason)
    os._exit(1)


def is_inside(path, follow=True):
    if isinstance(path, int):
        return True
    whole = os.path.join(os.getcwd(), os.fsdecode(path))
    folder, name = os.path.split(whole)
    plain = follow or name in ("", ".", "..")
    real = os.path.realpath(whole) if plain else os.path.join(os.path.realpath(folder), name)
    return any(real == each or real.startswith(each + os.sep) for each in _folders)


def _from_folder(path, descriptor):
    if descriptor in (None, -1) or isinstance(path, int):
        return path
    here = os.getcwd()
    try:
        os.fchdir(descriptor)
        return os.path.join(os.getcwd(), os.fsdecode(path))
    finally:
        os.chdir(here)


def _audit(event, args):
    if event in REASONS:
        stop(REASONS[event])
    if event == "open":
        path, _, flags = args
        if path in (0, "/dev/tty", "/dev/stdin", "CONIN$"):
            stop("asks a question")
        harmless = not flags & WRITING or path in (os.devnull, "/dev/stdout", "/dev/stderr") or is_inside(path)
    elif event in CHANGES:
        paths = [_from_folder(args[at], args[base] if base < len(args) else None) for at, base in CHANGES[event]]
        # `os.makedirs(…, exist_ok=True)` tries a folder that is there.
        harmless = all(is_inside(path, False) or (event == "os.mkdir" and os.path.isdir(path)) for path in paths)
    elif event in WRITES or event == "sqlite3.connect":
        harmless = is_inside(args[0]) and not str(args[0]).startswith("file:")
    else:
        return
    if not harmless:
        stop("writes outside the project")


class _Unanswered(io.RawIOBase):
    def readable(self):
        return True

    def readinto(self, buffer):
        stop("asks a question")

    def fileno(self):
        stop("asks a question")


def start(report):
    global _report
    _report = os.open(report, os.O_WRONLY | os.O_CREAT | os.O_APPEND)
    _folders.extend(os.path.realpath(folder) for folder in (os.getcwd(), os.environ["TMPDIR"]))
    sys.stdin = io.TextIOWrapper(io.BufferedReader(_Unanswered()))
    sys.addaudithook(_audit)
