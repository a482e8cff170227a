"""A Dask array of 1e9 values on a cluster of local workers: 8 GB, in bounded memory."""
import resource

import dask.array as da
import numpy as np
from distributed import Client, LocalCluster

import variated

SHAPE = (1000, 10**6)


def peak_megabytes():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def test_a_billion_values_are_the_same_under_two_chunkings(url):
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None,
                      memory_limit="1GB") as cluster, Client(cluster) as client:
        results = []
        for chunks in ((4, 10**6), (10, 400_000)):
            values = variated.dask_array("gaussian", SHAPE, chunks, seed=1, url=url,
                                         method="ziggurat")
            # Sums of the bits wrap around, and so do not depend on the order of adding.
            results.append(da.compute(values.view(np.uint64).sum(axis=1), values.mean()))
        assert max(client.run(peak_megabytes).values()) < 600
    (bits, mean), (other_bits, _) = results
    assert np.array_equal(bits, other_bits)
    last = variated.sample("gaussian", SHAPE[1], seed=1, offset=999 * SHAPE[1], method="ziggurat")
    assert bits[-1] == last.view(np.uint64).sum()
    assert abs(mean) < 5.5 / 1e9**0.5
