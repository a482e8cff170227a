"""Checks the compose file or the Kubernetes manifests, with no engine and no cluster."""
import re
import subprocess
import sys
from pathlib import Path

import yaml
from kubernetes.client import models

DAEMON, SUBJECT, *FILES = sys.argv[1:]
SCALARS = {"str": str, "int": int, "bool": bool, "object": (str, int)}


def ask_daemon(*arguments, environment=None):
    environment = {"VARIATED_CONFIG": "/dev/null", **(environment or {})}
    return subprocess.check_output([DAEMON, *arguments], env=environment, text=True)


def check_drain(environment, grace):
    in_force = ask_daemon("check-config", environment=environment)
    settings = dict(re.findall(r"(\S+) = (\S+)", in_force))
    delay, timeout = float(settings["drain-delay"]), float(settings["drain-timeout"])
    assert delay >= 2 and delay + timeout < grace, (delay, timeout, grace)


def check_compose(compose, rules):
    services = yaml.safe_load(Path(compose).read_text())["services"]
    environment = services.pop("balancer")["environment"]
    assert [environment[f"REPLICA_{i}"] for i in (1, 2, 3)] == [f"{name}:8080" for name in services]
    for replica in services.values():
        check_drain(replica["environment"], int(replica["stop_grace_period"].rstrip("s")))
    # Off the network, so that the replicas' names are looked up nowhere.
    subprocess.run(["/usr/bin/unshare", "--net", "/usr/sbin/haproxy", "-c", "-q", "-f", rules],
                   env=environment, check=True)


def check_type(value, name):
    """Against the official client's models, which are generated from the API's schema."""
    if name in SCALARS:
        assert isinstance(value, SCALARS[name]), (value, name)
    elif match := re.fullmatch(r"list\[(.*)\]", name):
        assert isinstance(value, list), (value, name)
        for entry in value:
            check_type(entry, match[1])
    elif match := re.fullmatch(r"dict\(str, (.*)\)", name):
        for entry in value.values():
            check_type(entry, match[1])
    else:
        # Older clients know autoscaling/v2 by its last beta's name.
        model = getattr(models, name, None) or getattr(models, name.replace("V2", "V2beta2"))
        attributes = {field: attribute for attribute, field in model.attribute_map.items()}
        for field, entry in value.items():
            assert field in attributes, f"{name} has no {field}"
            check_type(entry, model.openapi_types[attributes[field]])
        model(**{attributes[field]: entry for field, entry in value.items()})  # Required fields.


def check_kubernetes(path):
    objects = {each["kind"]: each for each in yaml.safe_load_all(Path(path).read_text())}
    for kind, each in objects.items():
        check_type(each, each["apiVersion"].split("/")[-1].upper() + kind)

    workload = objects.get("Deployment") or objects["DaemonSet"]
    pod = workload["spec"]["template"]
    service = objects["Service"]["spec"]
    labels = pod["metadata"]["labels"]
    assert workload["spec"]["selector"]["matchLabels"] == service["selector"] == labels

    [container] = pod["spec"]["containers"]
    assert container["image"] == ":".join(ask_daemon("--version").split())
    [port] = container["ports"]
    assert (port["name"], port["containerPort"]) == (service["ports"][0]["targetPort"], 8080)
    assert container["readinessProbe"]["httpGet"] == {"path": "/readyz", "port": port["name"]}
    assert container["livenessProbe"]["httpGet"] == {"path": "/healthz", "port": port["name"]}
    check_drain({each["name"]: each["value"] for each in container["env"]},
                pod["spec"]["terminationGracePeriodSeconds"])

    if workload["kind"] == "Deployment":
        assert objects["PodDisruptionBudget"]["spec"]["selector"]["matchLabels"] == labels
        target = objects["HorizontalPodAutoscaler"]["spec"]["scaleTargetRef"]
        assert target["name"] == workload["metadata"]["name"]
    else:
        assert service["internalTrafficPolicy"] == "Local"


if SUBJECT == "compose":
    check_compose(*FILES)
else:
    for file in FILES:
        check_kubernetes(file)
