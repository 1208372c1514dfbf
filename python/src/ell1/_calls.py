"""Sends keywords to Java as the command's flags."""

from __future__ import annotations

import logging
import os
import warnings
from typing import Any, Mapping, Sequence

from ._frames import column_names, readable
from ._jvm import Refusal, connection
from ._results import NotOptimalWarning
from ._values import has_text, named_values, sendable, table

#: The flags whose names are reserved in Python, or are taken by position.
_KEYWORDS = {"lambda": "lam", "matrix": "A", "rhs": "b"}

#: The flags whose values go by name if they have names.
_BY_NAME = ("weights", "groups", "lower", "upper")


def call(
    job: str, keywords: Mapping[str, Any], renamed: Mapping[str, str] = {},
    extras: Sequence[str] = (),
) -> dict[str, Any]:
    """Run a job.

    ``renamed`` gives what the caller calls a flag, where that is another name. ``extras`` names the
    results that are wanted although they take further work.
    """
    keywords = {keyword: readable(value) for keyword, value in keywords.items()}
    spelling = {**_KEYWORDS, **renamed}
    textual = {"groups", "folds", "strata", "data", "rhs"}
    textual |= {"matrix"} if job in ("path", "predict") else set()
    values = {}
    for keyword, value in keywords.items():
        flag = "lambda" if keyword == "lam" else keyword.rstrip("_").replace("_", "-")
        if value is None or flag == "plugin":
            continue
        if flag in values:
            raise ValueError(f"{keyword} is given twice.")
        values[flag] = _value(flag, spelling.get(flag, keyword), value, flag in textual)
    request = {
        "job": job, "values": values, "plugins": jars(keywords.get("plugin")), "folder": _folder(),
        "keywords": spelling, "extras": list(extras),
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


def warned(reply: dict[str, Any]) -> dict[str, Any]:
    """Pass on the notes and the warnings of a reply, and warn if its status is no success."""
    for note in reply["notes"]:
        logging.getLogger("ell1").info("%s", note)
    for sentence in reply["warnings"]:
        warnings.warn(sentence, stacklevel=3)
    report = reply["report"]
    expected = ["stopped"] if report.get("interpolated") else ["optimal", "stationary"]
    if report["status"] not in expected:
        gap = f", with a gap of {report['gap']:.1e}" if "gap" in report else ""
        text = f"The status is {report['status']}{gap}. {report.get('message') or ''}"
        warnings.warn(text.strip(), NotOptimalWarning, stacklevel=3)
    return reply


def jars(plugin: Any) -> list[str]:
    """Return the whole paths of one plug-in, or of several."""
    return [os.path.abspath(jar) for jar in as_list(plugin or [])]


def _value(flag: str, source: str, value: Any, takes_text: bool) -> Any:
    if isinstance(value, bytes):
        return value
    if flag == "size" and isinstance(value, (tuple, list)):
        return "x".join(map(str, value))
    if flag == "set" and isinstance(value, Mapping):
        return [f"{key}={item}" for key, item in value.items()]
    if flag in ("set", "drop", "categorical", "numeric", "na"):
        return [str(item) for item in as_list(value)]
    if flag == "target" and isinstance(value, list):
        return ",".join(map(str, value))
    if flag == "at":
        return str(value)
    if flag in _BY_NAME and (named := named_values(source, value)):
        return named
    if (takes_text or flag in _BY_NAME and column_names(value)) and has_text(value):
        return table(source, value)
    return sendable(source, value)


def as_list(value: Any) -> list[Any]:
    return [value] if isinstance(value, (str, int, float, os.PathLike)) else list(value)


def _folder() -> str:
    try:
        return os.getcwd()
    except FileNotFoundError:
        return os.sep
