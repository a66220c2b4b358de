import numpy as np
import pytest

from mechwright.parts.ordering import stable_order


@pytest.mark.parametrize("count", [0, 1, 255, 256])
@pytest.mark.parametrize("top", [3, 2**54 - 1, 2**54, 2**55, 2**63 - 1])
def test_equal_keys_keep_their_order_on_both_sides_of_the_overflow(count, top):
    keys = np.random.default_rng(count).choice([0, 1, top - 1, top], count)
    assert stable_order(keys).tolist() == sorted(range(count), key=keys.tolist().__getitem__)
