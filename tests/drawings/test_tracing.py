import math
from collections import Counter
from itertools import pairwise

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from mechwright.exports.drawings.tracing import chains

spots = st.tuples(st.integers(0, 3), st.integers(0, 3))


def pieces(points):
    return np.array(list(pairwise(points)), float)


@settings(deadline=None, derandomize=True)
@given(st.lists(st.tuples(spots, spots), max_size=20))
def test_each_piece_is_in_one_chain_and_chains_end_only_at_forks(loose):
    wanted = {frozenset(piece) for piece in loose if piece[0] != piece[1]}
    meeting = Counter(end for piece in wanted for end in piece)
    found = [list(map(tuple, x.tolist())) for x in chains(np.array(loose, float).reshape(-1, 2, 2))]
    assert Counter(frozenset(x) for chain in found for x in pairwise(chain)) == Counter(wanted)
    for first, *inner, last in found:
        assert all(meeting[each] == 2 for each in inner)
        assert first == last or 2 not in (meeting[first], meeting[last])


def test_a_thinned_circle_stays_closed_and_within_a_fifth_of_a_speck():
    angles = np.arange(401) * math.tau / 400
    [ring] = chains(pieces(10 * np.c_[np.cos(angles), np.sin(angles)]), speck=0.25)
    assert len(ring) < 120 and np.allclose(ring[0], ring[-1])
    assert np.hypot(*(ring[1:] + ring[:-1]).T).min() / 2 > 10 - 0.05


def test_thinning_drops_specks_and_keeps_corners_and_hairpins():
    corner, hairpin = [(0, 0), (5, 0), (5, 5)], [(0, 9), (5, 9), (2, 9.001)]
    loose = np.concatenate([pieces(x) for x in (corner, hairpin, [(20, 20), (20.2, 20.2)])])
    found = sorted(sorted(map(tuple, each.tolist())) for each in chains(loose, speck=0.25))
    assert found == [sorted(corner), sorted(hairpin)]
