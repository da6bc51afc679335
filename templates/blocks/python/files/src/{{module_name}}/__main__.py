"""Lets the package run with ``python -m``."""

from .cli import main

raise SystemExit(main())
