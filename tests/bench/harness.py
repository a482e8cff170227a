"""Timing, reporting, and the servers that the benchmarks start on loopback."""
import contextlib
import os
import re
import shutil
import socket
import statistics
import subprocess
import tempfile
import time

ROUNDS = int(os.environ.get("ROUNDS", "5"))
CORES = sorted(os.sched_getaffinity(0))
SERVER_CORE, CLIENT_CORE = CORES[0], CORES[-1]
BUFFER_VALUES = 32768  # What a library makes in one call: enough to hide it, and within L2.


def seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def repeated(work, values, duration=0.03):
    """A measure, in nanoseconds a value: the median of the calls that fit in `duration` seconds."""
    def measure():
        end, times = time.perf_counter() + duration, [seconds(work)]
        while time.perf_counter() < end:
            times.append(seconds(work))
        return statistics.median(times) * 1e9 / values
    return measure


def run(*words):
    return subprocess.run(words, check=True, capture_output=True, text=True).stdout


def run_quietly(*words):
    subprocess.run(words, check=True, stdout=subprocess.DEVNULL)


def on_cores(cores, work):
    """`work`, with these cores for it and for all that it starts."""
    def moved(*arguments):
        before = os.sched_getaffinity(0)
        os.sched_setaffinity(0, cores)
        try:
            return work(*arguments)
        finally:
            os.sched_setaffinity(0, before)
    return moved


def medians(*measures):
    """Takes each measure in turn, ROUNDS times, so that all meet the same noise."""
    rounds = [[measure() for measure in measures] for _ in range(ROUNDS)]
    return [statistics.median(column) for column in zip(*rounds)]


def heading(*columns):
    print("\n| " + " | ".join(columns) + " |\n|" + " --- |" * len(columns), flush=True)


def row(*cells):
    shown = (f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("| " + " | ".join(shown) + " |", flush=True)


def comparisons(work, unit):
    heading(work, f"variated, {unit}", "Peer", f"Peer, {unit}", "Ratio")


def compare(work, ours, peer_name, peer):
    """Both measures give a cost, so a ratio above 1 is in our favour. Returns that ratio."""
    our_cost, peer_cost = medians(ours, peer)
    row(work, our_cost, peer_name, peer_cost, f"{peer_cost / our_cost:.3g}x")
    return peer_cost / our_cost


@contextlib.contextmanager
def started(words, cores, **options):
    process = subprocess.Popen(words, preexec_fn=lambda: os.sched_setaffinity(0, cores), **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


@contextlib.contextmanager
def variated(program, cores=(SERVER_CORE,), more=(), threads=None):
    """Gives the process, with its `port`, `url` and `socket_path` added. A core has one thread."""
    with tempfile.TemporaryDirectory() as folder:
        words = [program, "--config", os.devnull, "--threads", str(threads or len(cores)),
                 "--listen", "127.0.0.1:0", "--listen", f"unix:{folder}/socket", *more]
        with started(words, cores, stderr=subprocess.PIPE, text=True) as server:
            found = next(filter(None, (re.search(r"127\.0\.0\.1:(\d+)", line)
                                       for line in server.stderr)))
            server.port = int(found[1])
            server.url = f"http{'s' * ('--tls-cert' in more)}://127.0.0.1:{server.port}"
            server.socket_path = f"{folder}/socket"
            yield server


NGINX_SETTINGS = """
daemon off; master_process off; pid {folder}/pid; error_log {folder}/log;
events {{ worker_connections 256; }}
http {{
    access_log off; sendfile on; keepalive_requests 1000000000;
    client_body_temp_path {folder}; proxy_temp_path {folder}; fastcgi_temp_path {folder};
    uwsgi_temp_path {folder}; scgi_temp_path {folder};
    server {{
        listen 127.0.0.1:{port}{tls};
        root {folder};
        {locations}
    }}
}}
"""


def nginx_location(path, headers, body):
    """nginx writes the date and the length itself."""
    added = "".join(f"add_header {name} '{value}'; " for name, value in headers.items()
                    if name not in ("Date", "Content-Length", "Content-Type"))
    return (f"location = {path} {{ default_type {headers['Content-Type']}; {added}"
            f"return 200 '{body}'; }}")


def nginx_program():
    return shutil.which("nginx") or "/usr/sbin/nginx"


@contextlib.contextmanager
def nginx(locations=(), write_file=lambda file: None, certificate=None):
    """Serves each nginx_location, and at /file what write_file writes. Gives its URL.

    `certificate` is a PEM file that holds its key too.
    """
    tls = (f" ssl; ssl_protocols TLSv1.3; ssl_certificate {certificate};"
           f" ssl_certificate_key {certificate}" if certificate else "")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        with open(f"{folder}/settings", "w") as settings:
            settings.write(NGINX_SETTINGS.format(folder=folder, port=port, tls=tls,
                                                 locations="\n".join(locations)))
        with open(f"{folder}/file", "wb") as file:
            write_file(file)
            os.fsync(file.fileno())
        words = [nginx_program(), "-e", f"{folder}/log", "-c", f"{folder}/settings"]
        with started(words, [SERVER_CORE]):
            url = f"http{'s' * bool(tls)}://127.0.0.1:{port}"
            run("curl", "-sfk", "--retry", "5", "--retry-connrefused", "-I", f"{url}/file")
            yield url
