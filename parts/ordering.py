"""Sorting the whole numbers that stand for a mesh's corners and edges."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def stable_order(keys: NDArray[Any]) -> NDArray[Any]:
    """A stable `argsort` of keys from zero up. Where it can, it uses numpy's far quicker `sort`."""
    bits = len(keys).bit_length()
    if int(keys.max(initial=0)) >> 63 - bits:
        return np.argsort(keys, kind="stable")
    return np.sort(keys.astype(np.int64) << bits | np.arange(len(keys))) & (1 << bits) - 1
