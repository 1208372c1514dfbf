"""A seeded regression that several tests share."""

from typing import Any

import numpy as np
import pytest
from numpy.typing import NDArray

Data = tuple[NDArray[Any], NDArray[Any]]


@pytest.fixture
def data() -> Data:
    """Return 60 rows of 12 features that are neither centred nor scaled, of which 4 matter."""
    rng = np.random.default_rng(0)
    X = rng.standard_normal((60, 12)) * rng.uniform(0.5, 2, 12) + rng.uniform(-1, 1, 12)
    return X, X[:, :4] @ [2, -1, 1, 0.5] + 3 + 0.5 * rng.standard_normal(60)
