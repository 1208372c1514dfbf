"""Pictures and scans as arrays."""

from pathlib import Path
from typing import Any

import numpy as np
import pytest
from numpy.testing import assert_allclose

import ell1


def blocks() -> Any:
    picture = np.full((48, 64), 0.2)
    picture[8:30, 10:40], picture[20:44, 30:56] = 0.8, 0.5
    return picture


@pytest.mark.parametrize("colour", [False, True])
def test_a_picture_comes_back_in_its_shape_and_units(colour: bool, tmp_path: Path) -> None:
    clean = 1000 * (blocks()[:, :, None] * [1, 0.7, 0.4] if colour else blocks()) - 300
    noisy = clean + 40 * np.random.default_rng(0).standard_normal(clean.shape)
    found = ell1.image(noisy, denoise=True, out=tmp_path / "x.npy")
    assert found.x.shape == clean.shape and np.sqrt(np.mean((found.x - clean)**2)) < 15
    assert_allclose(np.load(tmp_path / "x.npy"), found.x)


def test_a_scan_is_reconstructed_with_its_phase() -> None:
    picture = blocks() * np.exp(0.7j)
    mask = np.random.default_rng(1).random(picture.shape) < 0.5
    mask[20:28, 28:36] = True
    kspace = np.fft.fftshift(np.fft.fft2(np.fft.ifftshift(picture), norm="ortho"))
    found = ell1.image(kspace=kspace * mask, mask=mask)
    assert np.linalg.norm(found.x - picture) < 0.03 * np.linalg.norm(picture)


def test_a_refusal_is_in_the_words_of_python() -> None:
    with pytest.raises(ValueError, match="`kspace`"):
        ell1.image()
