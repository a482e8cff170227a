"""The R package's tests, and that Python and R give the pinned values for one script of calls."""
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

import servers
import variated

HERE = Path(__file__).parent
PINS = HERE / "mixed.txt"  # A line for each call. These never change.


def mixed_calls(rng):
    chances = [0.25, 0.25, 0.5]
    return [
        rng.normal(1, 2, 3), rng.poisson(4, 2), rng.uniform(-1, 3, 2), rng.poisson([0.5, 12, 3000]),
        rng.normal(), rng.poisson(4), rng.poisson(1000), rng.poisson(4, 2), rng.exponential(4, 2),
        rng.gamma(0.5, 4, 2), rng.gamma(0.5, 4, 2), rng.binomial([10, 10**6], 0.3),
        rng.beta(2, 3, 2), rng.chisquare(3, 2), rng.noncentral_chisquare(3, 1, 2),
        rng.standard_t(4, 2), rng.f(3, 9, 2), rng.lognormal(1, 0.5, 2), rng.logistic(1, 2, 2),
        rng.standard_cauchy(2), rng.weibull(1.5, 2), rng.geometric(0.2, 3),
        rng.negative_binomial(2.5, 0.3, 3), rng.hypergeometric(30, 50, 20, 3),
        rng.multinomial(9, chances, 2), rng.choice(9, 4), rng.permutation(6),
        rng.choice(3, 4, p=chances), rng.choice(3, 2, False, chances), rng.draw("sphere", 2),
        rng.draw("truncnorm", low=[1, 5]), rng.spawn(2)[1].normal(size=2),
        rng.spawn(2)[1].random(), rng.normal(size=2),
    ]


def printed(results):
    return "".join(" ".join(f"{x:.17g}" for x in np.ravel(result)) + "\n" for result in results)


def start_r(*words, **variables):
    return subprocess.Popen(["Rscript", "--vanilla", *words], text=True, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, env={**os.environ, **variables})


def run_r(*words, **variables):
    with start_r(*words, **variables) as process:
        return process.communicate(timeout=600)[0]


def test_python_gives_the_pinned_values():
    assert printed(mixed_calls(variated.Generator(42, rank=3))) == PINS.read_text()


def test_r_gives_the_pinned_values():
    assert run_r(HERE / "mixed.R") == PINS.read_text()


@pytest.mark.parametrize("script", ["like_stats.R", "promises.R"])
def test_r(script):
    with start_r(HERE / script) as process:
        output = process.communicate(timeout=600)[0]
    assert process.returncode == 0 and "Test passed" in output, output


R_SUM = 'cat(sprintf("%.17g", sum(variated::rv_sample("poisson", {}, lambda = {}, seed = 1))))'


def test_r_resumes_a_broken_answer_from_its_byte(url):
    with servers.proxy(url, "/rng", ["busy", "hang up", 50, 1001, 0]) as proxy:
        total = run_r("-e", R_SUM.format(1000, 40), VARIATED_URL=proxy.url)
        ranges = [headers["Range"] for _, headers in proxy.seen]
    assert total == str(variated.sample("poisson", 1000, lam=40, seed=1).sum())
    assert ranges == [None] * 3 + ["bytes=50-"] + ["bytes=1051-"] * 2


def test_r_speaks_tls_and_unix_sockets_and_sends_the_token(tmp_path, tls_flags):
    expected, token = str(variated.sample("poisson", lam=[4, 40], seed=1).sum()), "a-long-token-123"
    call = ("-e", R_SUM.format("NULL", "c(4, 40)"))
    with servers.daemon(token, tls_flags) as secure:
        assert "SSL_CERT_FILE" in run_r(*call, VARIATED_URL=secure)
        trusting = {"VARIATED_URL": secure, "SSL_CERT_FILE": tls_flags[1]}
        assert "VARIATED_TOKEN_FILE" in run_r(*call, **trusting)
        assert run_r(*call, **trusting, VARIATED_TOKEN=token) == expected
    local = f"unix:{tmp_path}/socket"
    with servers.daemon(flags=["--listen", local]):
        assert run_r(*call, VARIATED_URL=local) == expected
    assert "make run" in run_r(*call, VARIATED_URL=local, VARIATED_RETRY_SECONDS="0")


def test_killing_a_replica_behind_haproxy_changes_no_value_in_r():
    count = 6 * 10**6
    with servers.cluster() as (address, replicas):
        process = start_r("-e", R_SUM.format(count, 40), VARIATED_URL=address)
        while not (busy := servers.streaming_replica(replicas)):
            assert process.poll() is None
        busy.kill()
        total = process.communicate(timeout=600)[0]
    assert total == str(variated.sample("poisson", count, lam=40, seed=1).sum())
