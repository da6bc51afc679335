"""Tells whether a call drew random values, and lets formwork supply them, as it does for its own functions."""

import hashlib
import os
import random

_real = os.urandom


class Chance:
    def __init__(self):
        self.seed, self.draws = None, 0
        os.urandom = random._urandom = self._bytes

    def _bytes(self, count):
        self.draws += 1
        if self.seed is None:
            return _real(count)
        return hashlib.shake_256(f"{self.seed}/{self.draws}".encode()).digest(count)

    def watch(self, seed, work):
        """Gives the result, and whether chance had a part in it."""
        outer = self.seed, self.draws
        self.seed, self.draws = seed, 0
        if seed is not None:
            random.seed(seed)
        state = random.getstate()
        try:
            return work(), self.draws > 0 or random.getstate() != state
        finally:
            self.seed, self.draws = outer
