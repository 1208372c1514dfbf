"""Sends keywords to Java as the command's flags."""

from __future__ import annotations

import os
from typing import Any, Mapping

from ._frames import column_names
from ._jvm import Refusal, connection
from ._values import has_text, named_values, sendable, table

#: The flags whose names are reserved in Python, or are taken by position.
_KEYWORDS = {"lambda": "lam", "matrix": "A", "rhs": "b"}

#: The flags whose values go by name if they have names.
_BY_NAME = ("weights", "groups", "lower", "upper")


def call(job: str, keywords: Mapping[str, Any], renamed: Mapping[str, str] = {}) -> dict[str, Any]:
    """Run a job. ``renamed`` gives what the caller calls a flag, where that is another name."""
    spelling = {**_KEYWORDS, **renamed}
    textual = {"groups", "folds", "data", "rhs"}
    textual |= {"matrix"} if job in ("path", "predict") else set()
    values = {}
    for keyword, value in keywords.items():
        flag = "lambda" if keyword == "lam" else keyword.rstrip("_").replace("_", "-")
        if value is None or flag == "plugin":
            continue
        if flag in values:
            raise ValueError(f"{keyword} is given twice.")
        values[flag] = _value(flag, spelling.get(flag, keyword), value, flag in textual)
    plugins = [os.path.abspath(jar) for jar in _as_list(keywords.get("plugin") or [])]
    request = {
        "job": job, "values": values, "plugins": plugins, "folder": _folder(), "keywords": spelling,
    }
    try:
        reply = connection.call(request)
    except Refusal as refusal:
        raise ValueError(str(refusal)) from None
    for key, frame in ("names", "matrix"), ("names", "data"), ("column_names", "rhs"):
        if key in reply and (columns := column_names(keywords.get(frame))):
            # Java knows a label as text, but it may be a number, a date or a tuple.
            labels = {str(label): label for label in columns}
            reply[key] = [labels.get(name, name) for name in reply[key]]
    return reply


def _value(flag: str, source: str, value: Any, takes_text: bool) -> Any:
    if flag == "size" and isinstance(value, (tuple, list)):
        return "x".join(map(str, value))
    if flag == "set" and isinstance(value, Mapping):
        return [f"{key}={item}" for key, item in value.items()]
    if flag in ("set", "drop", "categorical", "numeric", "na"):
        return [str(item) for item in _as_list(value)]
    if flag == "at":
        return str(value)
    if flag in _BY_NAME and (named := named_values(source, value)):
        return named
    if (takes_text or flag in _BY_NAME and column_names(value)) and has_text(value):
        return table(source, value)
    return sendable(source, value)


def _as_list(value: Any) -> list[Any]:
    return [value] if isinstance(value, (str, int, float, os.PathLike)) else list(value)


def _folder() -> str:
    try:
        return os.getcwd()
    except FileNotFoundError:
        return os.sep
