"""The package's public interface."""

__all__ = ["greet"]


# TODO: Replace this example with what the package offers.
def greet(name: str) -> str:
    """Return a greeting for ``name``."""
    return f"Hello, {name}!"
