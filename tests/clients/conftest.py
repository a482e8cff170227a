import os
import subprocess

import pytest

import servers


@pytest.fixture(scope="session", autouse=True)
def url():
    """One daemon for all, which the clients find through the environment."""
    for name in [name for name in os.environ if name.startswith("VARIATED_")]:
        del os.environ[name]
    with servers.daemon() as address:
        os.environ["VARIATED_URL"] = address
        yield address


@pytest.fixture
def tls_flags(tmp_path):
    """The daemon's flags for a new certificate, whose path is the second of them."""
    key, certificate = str(tmp_path / "key"), str(tmp_path / "certificate")
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                    "ec_paramgen_curve:P-256", "-nodes", "-keyout", key, "-out", certificate,
                    "-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"],
                   check=True, capture_output=True)
    return ["--tls-cert", certificate, "--tls-key", key]
