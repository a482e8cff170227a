import os
import subprocess

import pytest

import servers

for name in [name for name in os.environ if name.startswith("VARIATED_")]:
    del os.environ[name]


@pytest.fixture(scope="session")
def url():
    """One daemon for all."""
    with servers.daemon() as address:
        yield address


@pytest.fixture(params=["process", "daemon"])
def way(request, monkeypatch):
    """Runs a test twice: with values made in process, and by the daemon."""
    if request.param == "daemon":
        monkeypatch.setenv("VARIATED_URL", request.getfixturevalue("url"))
    return request.param


@pytest.fixture(scope="session")
def german(tmp_path_factory):
    """The environment of a locale whose decimal mark is a comma."""
    folder = tmp_path_factory.mktemp("locales")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder / "de_DE"], check=True)
    return {"LOCPATH": str(folder), "LC_ALL": "de_DE"}


@pytest.fixture
def tls_flags(tmp_path):
    """The daemon's flags for a new certificate, whose path is the second of them."""
    key, certificate = str(tmp_path / "key"), str(tmp_path / "certificate")
    subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                    "ec_paramgen_curve:P-256", "-nodes", "-keyout", key, "-out", certificate,
                    "-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"],
                   check=True, capture_output=True)
    return ["--tls-cert", certificate, "--tls-key", key]
