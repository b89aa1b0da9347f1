"""Compares a result with a recorded pattern. tests/fixtures/README.md gives the rules."""

import pytest

# The root of the default tolerance, since a gap of ε allows an error of √ε in the policy.
MARGIN = 1e-4
KINDS = {"$string": str, "$number": (int, float), "$count": int, "$list": list}


def departures(found, pattern, place=""):
    """Each place where `found` departs from `pattern`."""
    if isinstance(found, list) and isinstance(pattern, list):
        return _list_departures(found, pattern, place)
    if isinstance(found, dict) and isinstance(pattern, dict):
        missing = [f"{place}.{key} is missing" for key in pattern if key not in found]
        return missing or [fault for key in pattern for fault in departures(found[key], pattern[key], f"{place}.{key}")]
    if type(pattern) in (int, float):
        fits = found == pytest.approx(pattern, rel=MARGIN, abs=MARGIN)
    else:
        fits = isinstance(found, KINDS[pattern]) if str(pattern) in KINDS else found == pattern
    return [] if fits else [f"{place} is {found!r}, not {pattern!r}"]


def _list_departures(items, patterns, place):
    if patterns[:1] == ["$among"]:
        return [f"{place} lacks {one}" for one in patterns[1:] if all(departures(item, one) for item in items)]
    if patterns[:1] == ["$each"]:
        patterns = patterns[1:] * max(len(items), 1)
    if len(items) != len(patterns):
        return [f"{place} has {len(items)} items"]
    pairs = enumerate(zip(items, patterns, strict=True))
    return [fault for index, (item, one) in pairs for fault in departures(item, one, f"{place}[{index}]")]
