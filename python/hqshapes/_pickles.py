"""The version of what is pickled. Every later release must open every earlier one."""

from typing import Any

from ._core import InputError

# A state without a version is from release 0.2.0 or before, and counts as 0.
_VERSION = 1


def stamped(state: dict[str, Any]) -> dict[str, Any]:
    return state | {"_format": _VERSION}


def opened(state: dict[str, Any]) -> dict[str, Any]:
    """The state without its version."""
    rest = dict(state)
    version = rest.pop("_format", 0)
    if version > _VERSION:
        raise InputError(f"the pickle has format {version}, from a later hqshapes: update it")
    return rest
