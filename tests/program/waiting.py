"""Waiting for a condition, which is the only way that these tests wait."""

import time

# Only a failing test waits this long, so it can be generous to a loaded machine.
DEADLINE_S = 30


def wait_until(condition, describe=lambda: "the condition never held"):
    """Returns the first true result of condition(), or fails with the text of describe()."""
    deadline = time.monotonic() + DEADLINE_S
    while not (result := condition()):
        assert time.monotonic() < deadline, f"after {DEADLINE_S} s: {describe()}"
        time.sleep(0.01)
    return result
