"""Tries hooks on files in a scratch folder. Reads the job as JSON, and prints what the hooks changed in each try.

The tries differ in their folder, their clock and whatever the hooks leave to chance. Each hook runs in a process of its
own, under rehearsal/guard.py. A job that names the project's `root` wants one try, whose text is to go there.

Most of the time goes into starting Python, so `rehearse.py N` starts N of those processes before it reads the job.
"""

import base64
import concurrent.futures
import datetime
import json
import os
import shutil
import signal
import stat
import subprocess
import sys
import tempfile
import threading

GUARDED = os.path.join(os.path.dirname(os.path.abspath(__file__)), "run_guarded.py")
# With fewer, the first or last digit of a random key would too often agree, and pass for fixed text.
MOST_TRIES = 4
children, ready = [], []
first_hooks = threading.Lock()


class Stopped(Exception):
    pass


def write(root, files):
    for path, entry in files.items():
        place = os.path.join(root, path)
        os.makedirs(place if entry["kind"] == "folder" else os.path.dirname(place), exist_ok=True)
        if entry["kind"] == "file":
            with open(place, "wb") as file:
                file.write(entry["bytes"])
            os.chmod(place, entry["mode"])


def read(root, folder=""):
    """As in formwork's trees, only an empty folder has an entry of its own."""
    found = {}
    for child in os.scandir(os.path.join(root, folder)):
        path = folder + child.name
        if child.name in (".git", "__pycache__") or path == ".formwork":
            continue
        if child.is_symlink():
            found[path] = {"kind": "link", "target": os.readlink(child.path)}
        elif child.is_dir():
            found.update(read(root, path + "/") or {path: {"kind": "folder"}})
        elif child.is_file():
            with open(child.path, "rb") as file:
                found[path] = {"kind": "file", "bytes": file.read(), "mode": stat.S_IMODE(child.stat().st_mode)}
    return found


def start_child():
    child = subprocess.Popen(
        [sys.executable, "-B", *(["-S"] if sys.flags.no_site else []), GUARDED],
        env={**os.environ, "PYTHONIOENCODING": "utf-8"},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    children.append(child)
    return child


def take_child():
    try:
        return ready.pop(0)
    except IndexError:
        return start_child()


def run(hook, scratch, root, now, seconds):
    script, report = os.path.join(scratch, "hook", hook["name"]), os.path.join(scratch, "report")
    with open(script, "wb") as file:
        file.write(hook["text"].encode())
    temporary = dict.fromkeys(("TMPDIR", "TEMP", "TMP"), os.path.join(scratch, "temporary"))
    order = json.dumps([script, report, now, root, {**temporary, "PWD": root}]).encode()
    child = take_child()
    try:
        output = child.communicate(order, timeout=seconds)[0].decode(errors="replace")
    except subprocess.TimeoutExpired:
        child.kill()
        child.wait()
        raise Stopped(f"{hook['name']} takes more than {seconds} seconds") from None
    with open(report, "a+", encoding="utf-8") as file:
        file.seek(0)
        notes = [json.loads(line) for line in file]
    for note in notes:
        if "stop" in note:
            raise Stopped(f"{hook['name']} {note['stop']}")
    programs = [note["program"] for note in notes]
    # A first hook that checks a tool's version cannot pass on a stand-in's silence, and shapes nothing.
    if child.returncode and not (programs and hook["stage"] == "before"):
        last = output.strip().splitlines()[-1:] or [f"it exits with {child.returncode}"]
        raise Stopped(f"{hook['name']} fails when it is tried: {last[0].replace(root, '.').strip()}")
    return programs


def one_try(job, scratch, number):
    root = os.path.join(scratch, "project", job["name"])
    for folder in (root, os.path.join(scratch, "hook"), os.path.join(scratch, "temporary")):
        os.makedirs(folder)
    # A date is the project's, and stays. The time of day differs, since the real run has its own.
    moment = datetime.datetime.fromisoformat(job["now"])
    now = moment.replace(minute=(moment.minute + 17 * number) % 60, second=(moment.second + 23 * number) % 60)

    def run_all(stage):
        hooks = [hook for hook in job["hooks"] if hook["stage"] == stage]
        return [program for hook in hooks for program in run(hook, scratch, root, now.isoformat(), job["seconds"])]

    # Most first hooks only check the answers, and once is enough for that.
    with first_hooks:
        programs = [] if job.get("checked") else run_all("before")
        job["checked"] = os.path.isdir(root) and not os.listdir(root)
    write(root, job["files"])
    programs += run_all("after")
    if not os.path.isdir(root):
        raise Stopped("a hook moves the project's folder")
    left, changes = read(root), {}
    for path in {*left, *job["files"]}:
        old, new = job["files"].get(path), left.get(path)
        if os.name == "nt" and old and new and "mode" in new:
            new["mode"] = old.get("mode", 0o644)
        if new != old and new and "bytes" in new:
            # Where the project lies is its own affair, so all of that text must differ from try to try.
            place = job.get("root") or str(number) * (8 + number)
            new["bytes"] = new["bytes"].replace(os.fsencode(root), os.fsencode(place))
        if new != old:
            changes[path] = {**new, "bytes": base64.b64encode(new["bytes"]).decode()} if new and "bytes" in new else new
    return changes, programs


def remove(folder):
    for parent, folders, _ in os.walk(folder):
        for each in (os.path.join(parent, name) for name in folders):
            if not os.path.islink(each):
                os.chmod(each, 0o700)
    shutil.rmtree(folder, ignore_errors=True)


def main():
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    ready.extend(start_child() for _ in range(int(sys.argv[1]) if sys.argv[1:] else 0))
    job = json.loads(sys.stdin.buffer.read() or sys.exit())
    for entry in job["files"].values():
        if "bytes" in entry:
            entry["bytes"] = base64.b64decode(entry["bytes"])
    scratches = [os.path.realpath(tempfile.mkdtemp(prefix="formwork-rehearsal-")) for _ in range(MOST_TRIES)]
    pool = concurrent.futures.ThreadPoolExecutor()

    def attempt(first, end):
        return list(pool.map(lambda number: one_try(job, scratches[number], number), range(first, end)))

    try:
        tries = attempt(0, 1 if "root" in job else 2)
        if tries[0][0] != tries[-1][0]:
            tries += attempt(2, MOST_TRIES)
        reply = {"tries": [changes for changes, _ in tries], "programs": sorted({name for _, names in tries for name in names})}
    except Stopped as reason:
        reply = {"stopped": str(reason)}
    finally:
        for child in children:
            child.kill()
        pool.shutdown()
        for scratch in scratches:
            remove(scratch)
    print(json.dumps({**reply, "python": sys.executable, "processes": len(children) - len(ready)}))


if __name__ == "__main__":
    main()
