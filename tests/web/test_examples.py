"""Runs docs/examples against the daemon."""

import json
import os
import pathlib
import runpy
import subprocess
import tempfile
import unittest

import servers

EXAMPLES = pathlib.Path("docs/examples").resolve()
REQUEST = "/gaussian?mu=10&sigma=2&n=1000&seed=42"
WARNINGS = ["-Wall", "-Wextra", "-Werror"]
COMMANDS = {
    "curl": [EXAMPLES / "gaussian.sh"],
    "Python": ["/usr/bin/python3", EXAMPLES / "gaussian.py"],
    "R": ["Rscript", EXAMPLES / "gaussian.R"],
    "JavaScript": ["node", EXAMPLES / "gaussian.mjs"],
    "C": ["./in-c"],
    "Fortran": ["./in-fortran"],
}
python_fetch = runpy.run_path(EXAMPLES / "gaussian.py")["fetch"]


class Examples(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.url = cls.enterClassContext(servers.daemon())
        cls.folder = cls.enterClassContext(tempfile.TemporaryDirectory())
        for build in (["cc", *WARNINGS, "-o", "in-c", EXAMPLES / "gaussian.c", "-lcurl"],
                      ["gfortran", *WARNINGS, "-std=f2008", "-o", "in-fortran",
                       EXAMPLES / "gaussian.f90"]):
            subprocess.run(build, cwd=cls.folder, check=True)
        answer = subprocess.check_output([os.environ["TEST_DAEMON"], "get", REQUEST])
        cls.expected = json.loads(answer)["values"]

    def run_example(self, language, url):
        return subprocess.run(COMMANDS[language], cwd=self.folder, capture_output=True, text=True,
                              env={**os.environ, "VARIATED_URL": url}, timeout=servers.PATIENCE)

    def assert_all_read(self, run):
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        self.assertEqual([float(line) for line in run.stdout.split()], self.expected)

    def test_all_read_the_same_values(self):
        self.assertEqual(len(set(self.expected)), 1000)
        for language in COMMANDS:
            with self.subTest(language):
                self.assert_all_read(self.run_example(language, self.url))

    def test_the_others_fail_on_a_short_answer_or_a_refusal(self):
        for language in COMMANDS.keys() - {"Python"}:
            for fault in (4000, "busy"):
                with self.subTest(language, fault=fault):
                    with servers.proxy(self.url, faults=[fault]) as proxy:
                        run = self.run_example(language, proxy.url)
                    self.assertEqual(len(proxy.seen), 1)
                    self.assertNotEqual(run.returncode, 0)
                    self.assertEqual(run.stdout, "")

    def test_python_resumes_where_it_broke_off_even_inside_a_value(self):
        with servers.proxy(self.url, faults=[3001, "hang up", "busy", 0, 2]) as proxy:
            self.assert_all_read(self.run_example("Python", proxy.url))
        self.assertEqual([headers["Range"] for _, headers in proxy.seen],
                         [None] + ["bytes=3001-"] * 4 + ["bytes=3003-"])

    def test_python_never_joins_two_unseeded_answers(self):
        with servers.proxy(self.url, faults=[3001]) as proxy:
            with self.assertRaisesRegex(ValueError, "needs a seed"):
                python_fetch(proxy.url + "/gaussian?mu=0", 1000)

    def test_python_passes_on_the_reason_for_a_refusal(self):
        with self.assertRaisesRegex(ValueError, "sigma must be"):
            python_fetch(self.url + "/gaussian?sigma=-1&seed=1", 5)
