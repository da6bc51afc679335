"""Acts out the plainest shell scripts: commands, `&&`, `||`, `if`, `for`, variables and globs. No shell is started."""

import glob
import os
import re

from . import guard
from .file_commands import COMMANDS, TooHard, find

PART = r"""'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^\s'"\\;&|<>()]+"""
TOKEN = re.compile(rf"[ \t\r]+|\\\n|#[^\n]*|(&&|\|\||[;\n]|(?:\d|&)?>>?(?:&\d)?|(?:{PART})+)|(.)", re.S)
VARIABLE = re.compile(r"\\([$\"\\`])|\$(?:(\w+)|\{(\w+)\})|(`|\$[({?@*#$!])")
ENDS = ("then", "elif", "else", "fi", "do", "done")
# Their effect on the script, or on files, is beyond what is acted out here.
BEYOND = ("case", "while", "until", "function", "{", "source", ".", "eval", "exec", "read", "select", "trap", "pushd")
FILE_TESTS = {"-e": os.path.exists, "-f": os.path.isfile, "-d": os.path.isdir, "-z": lambda text: not text, "-n": bool}


class Exit(Exception):
    pass


def run_script(text, echo=lambda line: None):
    """Gives the exit code."""
    tokens = []
    for token, other in TOKEN.findall(text):
        if other:
            raise TooHard(f'"{other}"')
        tokens += [token] if token else []
    script = Script([*tokens, "\n"], echo)
    try:
        return script.block(True)
    except Exit as end:
        return end.args[0]
    except (IndexError, ValueError):
        raise TooHard("unusual syntax") from None


class Script:
    """Parses as it goes. With `live` off, a part is only read past."""

    def __init__(self, tokens, echo):
        self.tokens, self.at, self.echo, self.strict, self.variables = tokens, 0, echo, False, dict(os.environ)

    def take(self, *wanted):
        found = self.at < len(self.tokens) and self.tokens[self.at] in wanted
        self.at += found
        return found

    def expect(self, word):
        if not self.take(word):
            raise ValueError(word)

    def block(self, live, tested=False):
        code = 0
        while self.at < len(self.tokens) and self.tokens[self.at] not in ENDS:
            if self.take(";", "\n"):
                continue
            code, counts = self.command(live), True
            while self.take("&&", "||"):
                counts = (self.tokens[self.at - 1] == "&&") == (code == 0)
                while self.take("\n"):
                    pass
                later = self.command(live and counts)
                code = later if counts else code
            if live and code and counts and self.strict and not tested:
                raise Exit(code)
        return code

    def command(self, live):
        if self.take("!"):
            return int(not self.command(live))
        if self.take("if"):
            return self.branch(live)
        if self.take("for"):
            return self.loop(live)
        words = self.words()
        if words[0] in BEYOND or (words[0] == "[[" and "]]" not in words):
            raise TooHard(f'"{words[0]}"')
        return self.simple(words) if live else 0

    def words(self):
        start = self.at
        while self.tokens[self.at] not in (";", "\n", "&&", "||"):
            self.at += 1
        return self.tokens[start : self.at]

    def branch(self, live):
        holds = self.block(live, tested=True) == 0
        self.expect("then")
        self.block(live and holds)
        if self.take("elif"):
            return self.branch(live and not holds)
        if self.take("else"):
            self.block(live and not holds)
        self.expect("fi")
        return 0

    def loop(self, live):
        name, _, *words = self.words()
        self.block(False)
        self.expect("do")
        start = self.at
        for self.variables[name] in [item for word in words for item in self.expand(word)] if live else []:
            self.block(True)
            self.at = start
        self.block(False)
        self.expect("done")
        return 0

    def expand(self, word, split=True):
        def fill(match):
            if match[4]:
                raise TooHard(f'"{match[4]}"')
            return match[1] or self.variables.get(match[2] or match[3], "")

        text = pattern = ""
        for part in re.findall(PART, word, re.S):
            bare = part[0] not in "'\"\\"
            inner = part if bare else part[1:] if part[0] == "\\" else part[1:-1]
            value = inner if part[0] in "'\\" else VARIABLE.sub(fill, inner)
            if bare and split and re.search(r"\{.*,.*\}|^~", value):
                raise TooHard(f'"{value}"')
            text, pattern = text + value, pattern + (value if bare else glob.escape(value))
        if split and re.fullmatch(r"\$\{?\w+\}?", word):
            return text.split()
        return (split and pattern != glob.escape(text) and sorted(glob.glob(pattern))) or [text]

    def simple(self, written):
        words, output, pending = [], None, iter(written)
        for word in pending:
            if re.fullmatch(r"[\d&]?>>?", word):
                target = self.expand(next(pending, ""), False)[0]
                if word[0] != "2":
                    output = target, "a" if word.endswith(">>") else "w"
            elif words in ([], ["export"]) and re.match(r"\w+=", word):
                name, _, value = word.partition("=")
                self.variables[name] = self.expand(value, False)[0]
            elif not re.fullmatch(r"\d?>&\d", word):
                words += self.expand(word, words[:1] != ["[["])
        if output and not guard.is_inside(output[0]):
            output = os.devnull, "w"
        try:
            return self.act(*(words or [":"]), output=output)
        except OSError as error:
            self.echo(f"{words[0]}: {error}")
            return 1

    def act(self, name, *args, output):
        name = os.path.basename(name)
        if name == "git" and args[:1] == ("mv",):
            name, *args = args
        if name == "git" and args[:1] == ("init",) and guard.is_inside(".git"):
            # Hooks go on to write there.
            for folder in (".git/hooks", ".git/info"):
                os.makedirs(folder, exist_ok=True)
        if name == "echo" and output:
            if args and args[0] in ("-n", "-e"):
                raise TooHard(f"echo {args[0]}")
            with open(*output, encoding="utf-8", newline="") as file:
                file.write(" ".join(args) + "\n")
        elif name == "echo":
            self.echo(" ".join(args))
        elif name in ("[", "[[", "test"):
            return int(not self.test(list(args if name == "test" else args[:-1]), name == "[["))
        elif name == "set":
            self.strict = any(re.match(r"-\w*e|errexit", each) for each in args) or (self.strict and "+e" not in args)
        elif name == "exit":
            raise Exit(int(args[0]) if args else 0)
        elif name == "cd":
            os.chdir(args[0])
        elif name in ("sh", "bash") and args[:1] == ("-c",):
            return run_script(args[1], self.echo)
        elif name in ("true", "false", ":", "export"):
            return int(name == "false")
        elif not self.change_files(name, args):
            guard.note(program=name)
            if output:
                open(output[0], "a").close()
        return 0

    def change_files(self, name, args):
        flags = [each for each in args if each.startswith("-")]
        paths = [each for each in args if each not in flags]
        command, known = COMMANDS.get(name, (None, set()))
        options = set("".join(each[1:] for each in flags if each != "--"))
        changed = paths[-1:] if name in ("cp", "ln") else paths[:1] if name == "find" else paths
        if not paths or not all(guard.is_inside(path) for path in changed):
            return False
        try:
            if name == "find":
                find(list(args))
            elif command and options <= known:
                command(options, paths)
            else:
                return False
        except TooHard:
            return False
        return True

    def test(self, args, patterns):
        if args[:1] == ["!"]:
            return not self.test(args[1:], patterns)
        if len(args) == 2 and args[0] in FILE_TESTS:
            return FILE_TESTS[args[0]](args[1])
        if len(args) == 3 and args[1] in ("=", "==", "!=") and not (patterns and re.search(r"[*?[]", args[2])):
            return (args[0] == args[2]) != (args[1] == "!=")
        raise TooHard(f"the test [ {' '.join(args)} ]")
