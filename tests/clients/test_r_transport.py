"""The R package and its daemon: each kind of address, limits, and failures."""
import contextlib
import http.server
import socket
import threading
import urllib.request

import pytest

import servers
import variated
from rscript import check_script, finish, run_r, start_r

SUM = 'cat(sprintf("%.17g", sum(variated::rv_sample("poisson", {}, lambda = {}, seed = 1))))'


def pythons_sum(n, rates):
    return variated.sample("poisson", n, lam=rates, seed=1).sum()


def test_r_resumes_a_broken_answer_from_its_byte(url):
    call = ("-e", SUM.format(1000, 40))
    with servers.proxy(url, "/rng", ["busy", "hang up", 50, 1001, 0]) as proxy:
        total = run_r(*call, VARIATED_URL=proxy.url)
        ranges = [headers["Range"] for _, headers in proxy.seen]
    assert int(total) == pythons_sum(1000, 40)
    assert ranges == [None] * 3 + ["bytes=50-"] + ["bytes=1051-"] * 2


def test_r_speaks_tls_and_unix_sockets_and_sends_the_token(tmp_path, tls_flags):
    call, token = ("-e", SUM.format("NULL", "c(4, 40)")), "a-long-token-123"
    expected = str(pythons_sum(None, [4, 40]))
    with servers.daemon(token, tls_flags) as secure:
        assert "SSL_CERT_FILE" in run_r(*call, VARIATED_URL=secure)
        trusting = {"VARIATED_URL": secure, "SSL_CERT_FILE": tls_flags[1]}
        assert "VARIATED_TOKEN_FILE" in run_r(*call, **trusting)
        assert run_r(*call, **trusting, VARIATED_TOKEN=token) == expected
    local = f"unix:{tmp_path}/socket"
    with servers.daemon(flags=["--listen", local]):
        assert run_r(*call, VARIATED_URL=local) == expected
    assert "make run" in run_r(*call, VARIATED_URL=local, VARIATED_RETRY_SECONDS="0")


def test_r_reaches_an_ipv6_address():
    try:
        with socket.create_server(("::1", 0), family=socket.AF_INET6) as probe:
            address = f"[::1]:{probe.getsockname()[1]}"
    except OSError:
        pytest.skip("this machine has no IPv6 loopback")
    call = ("-e", SUM.format(9, 40))
    with servers.daemon(flags=["--listen", address]):
        assert int(run_r(*call, VARIATED_URL=f"http://{address}")) == pythons_sum(9, 40)


def test_killing_a_replica_behind_haproxy_changes_no_value_in_r():
    call = ("-e", SUM.format(6 * 10**6, 40))
    with servers.cluster() as (address, replicas):
        process = start_r(*call, VARIATED_URL=address)
        while not (busy := servers.streaming_replica(replicas)):
            assert process.poll() is None
        busy.kill()
        total = finish(process)
    assert int(total) == pythons_sum(6 * 10**6, 40)


def test_a_fork_of_r_waits_for_an_address_that_has_answered(url):
    code = """g <- variated::rv_generator(1); invisible(g$rnorm(1))
        cat(parallel::mccollect(parallel::mcparallel(g$rpois(1, 1e9)))[[1]])"""
    # Eight tries take more than the second that a silent address gets.
    with servers.proxy(url, faults=[None, None] + ["hang up"] * 8) as proxy:
        assert int(run_r("-e", code, VARIATED_URL=proxy.url)) == int(run_r("-e", code))


def test_a_daemon_that_fails_within_a_call_leaves_rs_generator_where_it_was(url):
    code = """g <- variated::rv_generator(1); invisible(g$rnorm(1)); before <- g$state()
        for (call in expression(g$r2dtable(1, 1:3, 3:1), g$rt(9, 3, 1), g$rbeta(1, 2, 3, 4))) {
            cat(inherits(try(eval(call), TRUE), "try-error"), identical(g$state(), before), "")
        }"""
    with servers.proxy(url, faults=[None, None] + [None, "busy"] * 3) as proxy:
        printed = run_r("-e", code, VARIATED_URL=proxy.url, VARIATED_RETRY_SECONDS="0")
    assert printed == "TRUE " * 6


def test_r_sends_long_lists_in_parts(url):
    with servers.daemon(flags=["--max-body", "10K"]) as strict:
        check_script("parts.R", url, strict)


@contextlib.contextmanager
def stale_cache(upstream):
    """Gives the URL of a server that answers everything as `upstream` was answered."""
    with urllib.request.urlopen(upstream) as answer:
        headers, body = answer.getheaders(), answer.read()

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response_only(200)
            for header in headers:
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body)

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def test_r_refuses_the_answer_to_another_request(url):
    code = """ask <- function(n = 3, seed = "0x10000000000000000", stream = 2, offset = 5) {
        answer <- try(variated::rv_sample("uniform", n, seed = seed, stream = stream,
                                          offset = offset), TRUE)
        cat(any(grepl("another request", answer)), "")
    }
    ask(); ask(n = 4); ask(seed = "18446744073709551617"); ask(stream = 0); ask(offset = 6)"""
    with stale_cache(f"{url}/uniform?n=3&seed={2**64}&stream=2&offset=5&format=npy") as cache:
        assert run_r("-e", code, VARIATED_URL=cache) == "FALSE " + "TRUE " * 4
