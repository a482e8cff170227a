"""The daemon, and proxies before it, each on a free loopback port for the length of a `with`."""

import contextlib
import http.client
import http.server
import os
import re
import shutil
import socket
import subprocess
import tempfile
import threading
import urllib.request

PATIENCE = 120

# Loopback is never reached through a proxy of the user's, here or in a child process.
os.environ["no_proxy"] = "127.0.0.1,localhost"


def fetch(url, data=None):
    with urllib.request.urlopen(url, data, PATIENCE) as answer:
        return answer.read()


@contextlib.contextmanager
def daemon_process(token=None, flags=()):
    """Gives the daemon's process, with its `url` added."""
    command = [os.environ["TEST_DAEMON"], "--config", "/dev/null", "--listen", "127.0.0.1:0"]
    command += flags
    clean = {name: value for name, value in os.environ.items() if not name.startswith("VARIATED_")}
    with tempfile.NamedTemporaryFile("w") as token_file:
        if token:
            print(token, file=token_file, flush=True)
            command += ["--token-file", token_file.name]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, env=clean) as process:
            try:
                line = next(line for line in process.stderr if "listening on" in line)
                process.url = re.search(r"https?://[\d.]+:\d+", line).group()
                yield process
            finally:
                process.terminate()


@contextlib.contextmanager
def daemon(token=None, flags=()):
    """Gives the daemon's URL."""
    with daemon_process(token, flags) as process:
        yield process.url


@contextlib.contextmanager
def cluster():
    """Gives the URL of HAProxy, with the project's settings, and its three replicas' processes."""
    with contextlib.ExitStack() as stack:
        replicas = [stack.enter_context(daemon_process(flags=["--threads", "1"])) for _ in range(3)]
        listener = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        addresses = {f"REPLICA_{number}": replica.url.removeprefix("http://")
                     for number, replica in enumerate(replicas, 1)}
        balancer = stack.enter_context(subprocess.Popen(
            [shutil.which("haproxy") or "/usr/sbin/haproxy", "-q", "-f", "docker/haproxy.cfg"],
            env={**addresses, "BALANCER_BIND": f"fd@{listener.fileno()}"},
            pass_fds=[listener.fileno()]))
        stack.callback(balancer.terminate)
        yield f"http://127.0.0.1:{listener.getsockname()[1]}", replicas


def streaming_replica(replicas):
    """The first that has a long answer under way, or None."""
    return next((replica for replica in replicas
                 if re.search(rb"^variated_streams\S* 1$", fetch(f"{replica.url}/metrics"), re.M)),
                None)


class Relay(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        server.seen.append((self.path, self.headers))
        if not self.path.startswith(server.prefix + "/"):
            return self.send_error(404)
        fault = server.faults.pop(0) if server.faults else None
        if fault == "busy":
            return self.send_error(503)
        if fault == "hang up":
            return None
        with contextlib.closing(http.client.HTTPConnection(server.upstream)) as upstream:
            path = self.path[len(server.prefix):]
            upstream.request("GET", path, headers=dict(self.headers))
            answer = upstream.getresponse()
            self.send_response_only(answer.status)
            for name, value in answer.getheaders():
                if name != "Transfer-Encoding":
                    self.send_header(name, value)
            self.end_headers()
            self.wfile.write(answer.read(fault))

    def log_message(self, *_):
        pass


@contextlib.contextmanager
def proxy(upstream, prefix="", faults=()):
    """Serves `upstream` under `prefix`. It has `url`, and `seen`: each request's path and headers.

    Each fault spoils one answer: "busy", "hang up", or the bytes after which the body breaks off.
    """
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Relay) as server:
        server.upstream = upstream.removeprefix("http://")
        server.prefix, server.faults, server.seen = prefix, list(faults), []
        server.url = f"http://127.0.0.1:{server.server_port}{prefix}"
        threading.Thread(target=server.serve_forever).start()
        try:
            yield server
        finally:
            server.shutdown()
