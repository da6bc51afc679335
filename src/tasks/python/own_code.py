"""Imports a template's modules from the texts that the user agreed to, and never from its folder."""

import importlib.util
import linecache
import os
import sys


class OwnCode:
    """A finder and loader. It stands behind all others, so that a template cannot hide an installed module."""

    def __init__(self, folder, texts, clock):
        self.folder, self.texts, self.clock, self.loaded = folder, texts, clock, []
        sys.meta_path.append(self)

    def forget(self):
        for name in self.loaded:
            sys.modules.pop(name, None)

    def find_spec(self, name, path=None, target=None):
        stem = name.replace(".", "/")
        for file in (f"{stem}/__init__.py", f"{stem}.py"):
            if file in self.texts:
                return self._spec(name, file, file.endswith("/__init__.py"))
        if any(file.startswith(f"{stem}/") for file in self.texts):
            return self._spec(name, f"{stem}/__init__.py", True)
        return None

    def import_file(self, file):
        """As Copier's loader does for `path/to/file.py:Name`."""
        name = f"_formwork_{file[:-3]}".replace("/", "_").replace(".", "_")
        if name not in sys.modules:
            sys.modules[name] = importlib.util.module_from_spec(self._spec(name, file, False))
            self.exec_module(sys.modules[name])
        return sys.modules[name]

    def _spec(self, name, file, is_package):
        origin = os.path.join(self.folder, *file.split("/"))
        spec = importlib.util.spec_from_loader(name, self, origin=origin, is_package=is_package)
        spec.has_location, spec.loader_state = True, file
        return spec

    def create_module(self, spec):
        return None

    def exec_module(self, module):
        spec = module.__spec__
        text = self.texts.get(spec.loader_state, "")
        self.loaded.append(spec.name)
        linecache.cache[spec.origin] = (len(text), None, text.splitlines(True), spec.origin)
        module.__builtins__ = self.clock.builtins()
        exec(compile(text, spec.origin, "exec", dont_inherit=True), vars(module))
