"""variated.sample against HTTP itself, each kind of address, and failures."""
import io
import socket

import numpy as np
import pytest

import servers
import variated
from variated import Generator, sample


@pytest.mark.parametrize("query, law, n, parameters", [
    ("gaussian?", "gaussian", None, {}),
    ("gaussian?n=(2,3)&mu=1e%2B20&dtype=f32", "normal", (2, 3), {"mu": 1e20, "dtype": np.float32}),
    ("poisson?lambda=(4)&n=(1000,1)", "poisson", (1000, 1), {"lambda_": [4]}),
    ("binomial?trials=(5,9)&p=(0.1,0.9)", "binomial", None, {"trials": (5, 9), "p": [0.1, 0.9]}),
    ("mvn?cov=2,1;1,3&n=1000", "/mvn", 1e3, {"cov": np.asfortranarray([[2, 1], [1, 3]])}),
    ("uniform?n=(8,2)&sampling=sobol&first-dimension=3", "uniform", [8, 2],
     {"sampling": "sobol", "first_dimension": 3}),
    ("sample?values=1.5,4,9&replace=false", "sample", 1, {"values": [1.5, 4, 9], "replace": False}),
    ("custom?pdf=1%2Bx&low=0&high=1&n=3", "custom", 3, {"pdf": "1 + x", "low": 0, "high": 1}),
])
def test_sample_gives_what_http_gives(url, query, law, n, parameters):
    expected = np.load(io.BytesIO(servers.fetch(f"{url}/{query}&seed=9&stream=2&format=npy")))
    values = sample(law, n, seed=9, stream=2, **parameters)
    assert values.dtype == expected.dtype and np.array_equal(values, expected)


def test_a_refusal_has_the_daemons_words_and_a_note_is_a_warning():
    with pytest.raises(ValueError, match=r"lambda\[1\]\[0\]=-1 is not allowed"):
        sample("poisson", lam=[[1], [-1]])
    with pytest.raises(ValueError, match="without seed"):
        sample("gaussian", stream=1)
    with pytest.warns(variated.NoteWarning, match="lomax") as caught:
        sample("pareto", a=3)
    assert caught[0].filename == __file__
    assert sample("uniform") != sample("uniform")


def test_a_body_that_is_too_long_is_refused_and_not_retried():
    refused = pytest.raises(ValueError, match="max-body")
    with servers.daemon(flags=["--max-body", "10K"]) as strict, refused:
        sample("poisson", lam=np.ones(10**6), url=strict)


def test_unix_sockets_tls_and_the_token(tmp_path, tls_flags, monkeypatch):
    expected, token = sample("gaussian", 10**5, seed=1), "a-long-enough-token"
    with servers.daemon(token, ["--listen", f"unix:{tmp_path}/socket"]) as plain:
        with pytest.raises(PermissionError, match="token"):
            sample("gaussian", url=plain)
        for address in (plain.removeprefix("http://") + "/", f"unix:{tmp_path}/socket"):
            assert np.array_equal(sample("gaussian", 10**5, seed=1, url=address, token=token),
                                  expected)
    (tmp_path / "token").write_text(token + "\r\n")
    monkeypatch.setenv("VARIATED_TOKEN_FILE", str(tmp_path / "token"))
    with servers.daemon(token, tls_flags) as secure:
        with pytest.raises(ConnectionError, match="SSL_CERT_FILE"):
            sample("gaussian", url=secure)
        monkeypatch.setenv("SSL_CERT_FILE", tls_flags[1])
        assert np.array_equal(sample("gaussian", 10**5, seed=1, url=secure + "/"), expected)


def test_a_broken_answer_resumes_from_its_byte(url):
    with servers.proxy(url, "/rng", ["busy", "hang up", 50, 1001, 0, 3000]) as proxy:
        values = sample("gaussian", 1000, seed=1, url=proxy.url)
        ranges = [headers["Range"] for _, headers in proxy.seen]
    assert np.array_equal(values, sample("gaussian", 1000, seed=1))
    assert ranges == [None] * 4 + ["bytes=1001-"] * 2 + ["bytes=4001-"]


def test_a_failed_call_leaves_the_generator_where_it_was(url, monkeypatch):
    monkeypatch.setenv("VARIATED_RETRY_SECONDS", "0.1")
    with servers.proxy(url) as proxy:
        rng, undisturbed = Generator(1, url=proxy.url), Generator(1)
        assert rng.gamma(2) == undisturbed.gamma(2)
        proxy.faults += [1000] + ["busy"] * 1000
        for shape in (2, 3):
            with pytest.raises(ConnectionError, match="503"):
                rng.gamma(shape, size=1000)
        proxy.faults.clear()
        with pytest.raises(ValueError, match="shape"):
            rng.gamma(-1)
        assert rng.state == undisturbed.state
        assert np.array_equal(rng.gamma(2, size=9), undisturbed.gamma(2, size=9))


def test_with_no_daemon_the_error_says_how_to_start_one(monkeypatch):
    monkeypatch.setenv("VARIATED_RETRY_SECONDS", "0")
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        with pytest.raises(ConnectionError, match="make run"):
            Generator(1, url=f"http://127.0.0.1:{unused.getsockname()[1]}").normal()
    with pytest.raises(ValueError, match="unix:PATH"):
        sample("gaussian", url="ftp://127.0.0.1")


@pytest.mark.parametrize("per_value", [False, True])
def test_killing_a_replica_behind_haproxy_changes_no_value(monkeypatch, per_value):
    def call(rng):
        return rng.poisson([3, 40] if per_value else 40, (4 * 10**6, 2))

    with servers.cluster() as (address, replicas):
        begin, killed = variated._transfer.Download.begin, []

        def kill_in_mid_array(download, response):
            begin(download, response)
            if download.values.size > 16 and not killed:
                killed.append(servers.streaming_replica(replicas))
                killed[0].kill()

        expected = call(Generator(1))
        monkeypatch.setattr(variated._transfer.Download, "begin", kill_in_mid_array)
        assert np.array_equal(call(Generator(1, url=address)), expected)
        assert killed[0].wait() == -9
