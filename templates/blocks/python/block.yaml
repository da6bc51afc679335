title: Python package
description: A pyproject.toml, a src layout and pytest, with an optional command
group: type
order: 15
licenses:
  - { name: setuptools, license: MIT }
  - { name: pytest, license: MIT }
options:
  package_name:
    type: string
    prompt: Package name?
    help: The name that pip installs it by.
    default: "{{kebab_case name}}"
    pattern: "^[A-Za-z0-9]([A-Za-z0-9._-]*[A-Za-z0-9])?$"
    patternMessage: A package name holds only A to Z, a to z, 0 to 9, "-", "_" and ".", and starts and ends with a letter or digit.
  module_name:
    type: string
    prompt: Which name is it imported by?
    default: "{{plain_module}}{{#if (includes taken_modules plain_module)}}_lib{{/if}}"
    pattern: "^[a-z_][a-z0-9_]*$"
    patternMessage: A module's name holds only a to z, 0 to 9 and "_", and does not start with a digit.
    validate: { rule: "!includes(taken_modules, value)", message: Python or its tools have a module of that name. }
  console_script:
    type: boolean
    prompt: Does it have a command to run?
    default: true
  install:
    type: boolean
    prompt: Make a virtual environment and install the package in it?
    default: true
computed:
  slug: "{{kebab_case package_name}}"
  python_version: "3.13"
  install_command: python -m pip install --editable ".[dev]"
  lint_command: "{{#if (has 'ruff')}}ruff check && ruff format --check{{/if}}"
  typecheck_command: ""
  build_command: ""
  test_command: pytest
  plain_module: "{{identifier (snake_case package_name)}}"
  # A package of one of these names could not be imported, or would hide the other.
  taken_modules: [
    abc, aifc, antigravity, argparse, array, ast, asynchat, asyncio, asyncore, atexit, audioop, base64, bdb,
    binascii, bisect, builtins, bz2, calendar, cgi, cgitb, chunk, cmath, cmd, code, codecs, codeop, collections,
    colorsys, compileall, compression, concurrent, configparser, contextlib, contextvars, copy, copyreg, crypt, csv,
    ctypes, curses, dataclasses, datetime, dbm, decimal, difflib, dis, distutils, doctest, email, encodings,
    ensurepip, enum, errno, faulthandler, fcntl, filecmp, fileinput, fnmatch, fractions, ftplib, functools, gc,
    genericpath, getopt, getpass, gettext, glob, graphlib, grp, gzip, hashlib, heapq, hmac, html, http, idlelib,
    imaplib, imghdr, imp, importlib, inspect, io, ipaddress, itertools, json, keyword, lib2to3, linecache, locale,
    logging, lzma, mailbox, mailcap, marshal, math, mimetypes, mmap, modulefinder, msilib, msvcrt, multiprocessing,
    netrc, nis, nntplib, nt, ntpath, nturl2path, numbers, opcode, operator, optparse, os, ossaudiodev, pathlib, pdb,
    pickle, pickletools, pip, pipes, pkgutil, platform, plistlib, poplib, posix, posixpath, pprint, profile, pstats,
    pty, pwd, py_compile, pyclbr, pydoc, pydoc_data, pyexpat, pytest, queue, quopri, random, re, readline, reprlib,
    resource, rlcompleter, runpy, sched, secrets, select, selectors, setuptools, shelve, shlex, shutil, signal,
    site, smtpd, smtplib, sndhdr, socket, socketserver, spwd, sqlite3, sre_compile, sre_constants, sre_parse, ssl,
    stat, statistics, string, stringprep, struct, subprocess, sunau, symtable, sys, sysconfig, syslog, tabnanny,
    tarfile, telnetlib, tempfile, termios, test, tests, textwrap, this, threading, time, timeit, tkinter, token,
    tokenize, tomllib, trace, traceback, tracemalloc, tty, turtle, turtledemo, types, typing, unicodedata, unittest,
    urllib, uu, uuid, venv, warnings, wave, weakref, webbrowser, winreg, winsound, wsgiref, xdrlib, xml, xmlrpc,
    zipapp, zipfile, zipimport, zlib, zoneinfo,
  ]
rules:
  - { match: "src/*/{cli,__main__}.py", when: console_script }
  - { match: tests/test_cli.py, when: console_script }
fills:
  gitignore: [.venv/, __pycache__/, "*.egg-info/", .pytest_cache/, build/, dist/]
  readme_start: |
    ```sh
    python3 -m venv .venv
    . .venv/bin/activate # on Windows: .venv\Scripts\activate
    python -m pip install --editable ".[dev]"
    {{#if console_script}}
    {{slug}} --help
    {{/if}}
    ```
  readme_commands:
    - "- `pytest`: runs the tests"
    - "- `python -m pip wheel --no-deps --wheel-dir dist .`: builds the package into `dist/`"
# Optional, because not every system has Python with venv.
tasks:
  - run: ["{{#if (eq platform 'win32')}}python{{else}}python3{{/if}}", -m, venv, .venv]
    on: [create]
    when: install
    optional: true
  - run: [".venv/{{#if (eq platform 'win32')}}Scripts{{else}}bin{{/if}}/python", -m, pip, install, --quiet, --editable, ".[dev]"]
    on: [create, add, update]
    when: install
    optional: true
open: ["src/{{module_name}}/__init__.py"]
notes: |
  Enter the environment: {{#if (eq platform 'win32')}}.venv\Scripts\activate{{else}}. .venv/bin/activate{{/if}}
  Run the tests: pytest
