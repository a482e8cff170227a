"""variated.sample against HTTP itself, each kind of address, and failures."""
import concurrent.futures
import http.client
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
def test_sample_gives_what_http_gives(way, url, query, law, n, parameters):
    expected = np.load(io.BytesIO(servers.fetch(f"{url}/{query}&seed=9&stream=2&format=npy")))
    values = sample(law, n, seed=9, stream=2, **parameters)
    assert values.dtype == expected.dtype and np.array_equal(values, expected)


def test_a_refusal_has_the_daemons_words_and_a_note_is_a_warning(way):
    with pytest.raises(ValueError, match=r"lambda\[1\]\[0\]=-1 is not allowed"):
        sample("poisson", lam=[[1], [-1]])
    with pytest.raises(ValueError, match="without seed"):
        sample("gaussian", stream=1)
    with pytest.warns(variated.NoteWarning, match="lomax") as caught:
        sample("pareto", a=3)
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match="offset must be a single number"):
        sample("gaussian", seed=1, offset=np.arange(3))
    assert sample("uniform") != sample("uniform")


def test_chains_that_have_not_mixed_give_a_warning(way):
    with pytest.warns(variated.NoteWarning, match="split R-hat of x1"):
        sample("metropolis", 4, logpdf="-(x-1e5)^2", burn=0, seed=1)
    with pytest.warns(variated.NoteWarning, match="split R-hat of x1"):
        Generator(1).draw("metropolis", 1, logpdf="-(x-1e5)^2", burn=0, draws=40)


def test_lists_past_max_body_go_in_parts_unless_they_must_be_whole():
    rates = np.linspace(1, 99, 3000).reshape(100, 30)
    calls = [lambda **at: sample("poisson", (2, 100, 30), lam=rates, seed=1, offset=5, **at),
             lambda **at: sample("gaussian", mu=rates, sd=rates.astype("f4"), seed=1, **at),
             lambda **at: Generator(1, **at).binomial(np.arange(30), rates / 99),
             lambda **at: variated.dask_array("poisson", (100, 30), lam=rates, seed=1, **at)]
    for call in calls:
        with servers.daemon(flags=["--max-body", "10K"]) as strict:
            assert np.array_equal(np.asarray(call(url=strict)), np.asarray(call()))
    with servers.daemon(flags=["--max-body", "10K"]) as strict:
        for whole in ({"law": "categorical", "weights": rates.ravel()},
                      {"law": "gaussian", "mu": rates, "sampling": "sobol"}):
            with pytest.raises(ValueError, match="max-body"):
                sample(**whole, url=strict)


@pytest.mark.parametrize("method, good, bad", [("poisson", 1.0, -1), ("binomial", 1.0, 1.5)])
def test_a_bad_entry_in_a_later_part_has_the_callers_index(way, method, good, bad):
    entries = np.full((3, 2**19), good)
    entries[2, 7] = bad
    with pytest.raises(ValueError, match=r"\[2\]\[7\]"):
        getattr(Generator(1), method)(entries, *[0.5] * (method == "binomial"))


def test_an_address_of_ipv6_needs_no_port():
    connection = variated._daemon.Line("http://[::1]").connection
    assert (connection.host, connection.port) == ("::1", 80)


def test_no_read_or_write_is_longer_than_ssl_allows(url, monkeypatch):
    """Python 3.9's limit is 2 GiB. Here a small one stands in for it."""
    def within_limit(method):
        def checked(self, data):
            if len(data) > 4096:
                raise OverflowError
            return method(self, data)
        return checked

    for module in (variated._transfer, variated._request):
        monkeypatch.setattr(module, "LONGEST_READ", 4096, raising=False)
    for kind, name in {http.client.HTTPResponse: "readinto",
                       http.client.HTTPConnection: "send"}.items():
        monkeypatch.setattr(kind, name, within_limit(getattr(kind, name)))
    assert not sample("poisson", lam=np.zeros(5000), url=url).any()


def test_ctrl_c_while_a_request_is_sent_leaves_nothing_for_the_next(url, monkeypatch):
    def interrupt(*_, **__):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(http.client.HTTPConnection, "endheaders", interrupt)
        sample("gaussian", 3, seed=1, url=url)
    assert np.array_equal(sample("gaussian", 3, seed=2, url=url), sample("gaussian", 3, seed=2))


@pytest.mark.parametrize("sent, other", [("seed=1", "seed=2"), ("stream=3", "stream=4"),
                                         ("n=(5)", "n=(6)")])
def test_the_answer_to_another_request_is_not_taken(url, monkeypatch, sent, other):
    ask = variated._daemon.Line.ask
    monkeypatch.setattr(variated._daemon.Line, "ask",
                        lambda line, target, *rest: ask(line, target.replace(sent, other), *rest))
    monkeypatch.setenv("VARIATED_RETRY_SECONDS", "0")
    with pytest.raises(ConnectionError, match="another request"):
        sample("gaussian", 5, seed=1, stream=3, url=url)


def test_a_new_thread_waits_for_an_address_that_has_answered(url, monkeypatch):
    monkeypatch.setattr(variated._transfer, "FIRST_RETRY_SECONDS", 0)
    with servers.proxy(url) as proxy, concurrent.futures.ThreadPoolExecutor(1) as pool:
        expected = sample("gaussian", seed=1, url=proxy.url)
        proxy.faults += ["hang up"] * 4
        assert pool.submit(sample, "gaussian", seed=1, url=proxy.url).result() == expected


def test_a_daemon_that_dies_between_the_requests_of_one_call_moves_nothing(url, monkeypatch):
    ask, bodies = variated._daemon.Line.ask, []

    def die_at_the_second(line, target, headers, body):
        bodies.extend(body[:1])
        if len(bodies) > 1:
            raise ConnectionRefusedError
        return ask(line, target, headers, body)

    monkeypatch.setattr(variated._daemon.Line, "ask", die_at_the_second)
    monkeypatch.setenv("VARIATED_RETRY_SECONDS", "0")
    rng = Generator(1, url=url)
    with pytest.raises(ConnectionError):
        rng.multinomial([9, 5], [0.2, 0.3, 0.5])
    assert rng.state == Generator(1).state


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
