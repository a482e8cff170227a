"""Prints 1000 Gaussian values, read straight into a NumPy array. A broken download resumes."""

import os
import time
from http.client import HTTPException
from urllib.error import HTTPError
from urllib.request import Request, urlopen

import numpy as np
from numpy.typing import NDArray


def fetch(url: str, n: int) -> NDArray[np.float64]:
    """n values from the URL of a real-valued scalar law. Resuming needs a seed in the URL."""
    values = np.empty(n, dtype="<f8")
    space = values.data.cast("B")
    done = failures = 0
    headers: dict[str, str] = {}
    while done < len(space):
        request = Request(f"{url}&n={n}&format=binary", headers=headers)
        try:
            with urlopen(request, timeout=60) as answer:
                if answer.length != len(space) - done:
                    raise ValueError(f"{url} needs a seed, and 8 bytes for each of its n values")
                while count := answer.readinto(space[done:]):
                    done, failures = done + count, 0
                    headers = {"Range": f"bytes={done}-", "If-Range": answer.headers["ETag"] or ""}
            if done < len(space):
                raise ConnectionError("the answer broke off")
        except (OSError, HTTPException) as error:
            if isinstance(error, HTTPError) and error.code < 500:
                raise ValueError(error.read().decode()) from None
            if (failures := failures + 1) > 8:
                raise
            time.sleep(0.05 * 2**failures)
    return values


if __name__ == "__main__":
    server = os.environ.get("VARIATED_URL", "http://localhost:8080")
    print(*fetch(f"{server}/gaussian?mu=10&sigma=2&seed=42", 1000), sep="\n")
