"""Runs a command of the program in this process, with keywords for its options."""

import os
import warnings
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np

from . import _core
from ._core import AccuracyError, InputError
from ._digits import count_of
from ._numbers import as_text, is_list

Names: TypeAlias = str | Iterable[str]
Path: TypeAlias = str | os.PathLike[str]

_INACCURATE = 3


class FallbackWarning(UserWarning):
    """A wider type, or a slower method, took over from the one that was asked for."""


def _text_of(value: Any) -> str:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if is_list(value):
        return ",".join(_text_of(item) for item in value)
    return as_text(value)


def _words_for(name: str, value: Any) -> list[str]:
    option = "--" + name.replace("_", "-")
    if value is None or isinstance(value, bool | np.bool_):
        return [option] if value else []
    if name == "digits" and isinstance(value, str) and value == "mpmath":
        value = count_of("mpmath")
    text = _text_of(value)
    if not text:
        raise InputError(f"{name} is empty")
    return [f"{option}={text}"]


def keywords(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """From the `locals()` with which a function starts: its named keywords and its `options`."""
    named = dict(arguments)
    further: dict[str, Any] = named.pop("options")
    return named | further


def run(
    words: list[str], options: Mapping[str, Any], arrays: Mapping[str, list[str]] | None = None
) -> str:
    """The output as JSON. What the command says beside it becomes a warning.

    `arrays` are columns of exact numbers, which `validate` checks in place of a file.
    """
    for name in ("format", "output", "resume", "shard", "help"):
        if name in options:
            raise InputError(f"{name} is an option of the program; here the result is returned")
    given = [word for name, value in options.items() for word in _words_for(name, value)]
    command, *operands = words
    line = [command, "--format=json", *given, *operands]
    status, output, messages = _core.run(
        [os.fsencode(word) for word in line], list((arrays or {}).items())
    )
    remarks = [message.removeprefix("hqshapes: ") for message in messages.splitlines()]
    if status == _INACCURATE:
        raise AccuracyError("\n".join(remarks))
    for remark in remarks:
        warnings.warn(remark, FallbackWarning, stacklevel=4)
    return output
