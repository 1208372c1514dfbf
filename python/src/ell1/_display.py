"""Shows the report of a path: as a table for a notebook, and as a figure."""

from __future__ import annotations

from html import escape
from typing import Any, Mapping

import numpy as np
from numpy.typing import NDArray

_CHOICES = ("min", "1se", "bic", "aic")
_COLUMNS = {
    "lambdas": "lambda", "alphas": "alpha", "nonzeros": "nonzeros", "r2": "explained",
    "cv_mean": "cv mean", "cv_se": "cv se", "gaps": "gap",
}
_ROWS = 10

#: The lines of a figure, and those of them that its legend names.
_LINES, _NAMED = 200, 10


def html(report: Mapping[str, Any]) -> str:
    """Return a table of ten evenly spaced fits, and of the chosen ones."""
    lambdas = list(report["lambdas"])
    chosen = {name: lambdas.index(value) for name, value in _choices(report).items()}
    spaced = np.linspace(0, len(lambdas) - 1, _ROWS).round().astype(int)
    keys = [key for key in _COLUMNS if key in report]
    lines = ["".join(f"<th>{name}</th>" for name in ["", *(_COLUMNS[key] for key in keys)])]
    for k in sorted({*spaced, *chosen.values()}):
        label = ", ".join(name for name, index in chosen.items() if index == k)
        cells = "".join(f"<td>{_number(report[key][k])}</td>" for key in keys)
        lines.append(f"<th>{label}</th>{cells}")
    caption = escape(f"{report['status']}: {len(lambdas)} fits under the {report['loss']} loss")
    rows = "".join(f"<tr>{line}</tr>" for line in lines)
    return f"<table><caption>{caption}</caption>{rows}</table>"


def figure(report: Mapping[str, Any], coefficients: NDArray[Any], names: list[Any]) -> Any:
    """Return a figure of the coefficients against lambda, beside the validation curve if any."""
    try:
        from matplotlib import pyplot
    except ImportError as missing:
        raise ImportError("plot() needs matplotlib: pip install matplotlib") from missing

    panels = 2 if "cv_mean" in report else 1
    drawn, axes = pyplot.subplots(1, panels, figsize=(6 * panels, 4), layout="constrained")
    axes = np.atleast_1d(axes)
    order = np.argsort(report["lambdas"])[::-1]
    lambdas, lines = np.asarray(report["lambdas"])[order], coefficients[:, order]
    if lines.ndim == 3:
        lines = np.linalg.norm(lines, axis=2)
    selected = np.flatnonzero(lines.any(axis=1))
    entering = selected[np.argsort((lines[selected] != 0).argmax(axis=1), kind="stable")]
    axes[0].plot(lambdas, lines[entering[_NAMED:_LINES]].T, color="0.8", linewidth=0.7)
    handles = [axes[0].plot(lambdas, lines[j], linewidth=1.2)[0] for j in entering[:_NAMED]]
    if handles:
        # matplotlib would read a name between dollar signs as a formula.
        labels = [str(names[j] if names else j).replace("$", r"\$") for j in entering[:_NAMED]]
        axes[0].legend(handles, labels, fontsize="small", title="first to enter",
                       loc="upper left", bbox_to_anchor=(1, 1))
    axes[0].set_ylabel("coefficient" if coefficients.ndim == 2 else "norm of the coefficients")
    if panels == 2:
        mean, error = (np.asarray(report[key])[order] for key in ("cv_mean", "cv_se"))
        axes[1].errorbar(lambdas, mean, error, fmt=".-", ecolor="0.8")
        axes[1].set_ylabel(report["measure"])
    for panel in axes:
        panel.set(xscale="log" if lambdas[-1] > 0 else "linear", xlabel="lambda")
        for name, value in _choices(report).items():
            panel.axvline(value, color="0.4", linestyle=":")
            panel.text(value, 1.01, name, transform=panel.get_xaxis_transform(), ha="center")
    return drawn


def _choices(report: Mapping[str, Any]) -> dict[str, float]:
    names = [name for name in _CHOICES if f"lambda_{name}" in report]
    return {name: report[f"lambda_{name}"] for name in names[:2]}


def _number(value: float) -> str:
    return str(value) if isinstance(value, int) else f"{value:.4g}"
