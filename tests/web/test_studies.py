"""Runs the texts and commands of docs/models.md, and holds its studies to SciPy."""

import os
import pathlib
import re
import subprocess
import tempfile
import unittest

import numpy as np
from scipy import integrate, stats

import servers

PAGE = pathlib.Path("docs/models.md").read_text()
BLOCKS = re.findall(r"^```(\w*)\n(.*?)^```$", PAGE, re.M | re.S)


def log_sd(mean, sd):
    return np.sqrt(np.log1p((sd / mean)**2))


def chance_of_failure():
    """The product of lognormals under a Gaussian copula is lognormal."""
    strength, area = log_sd(400, 32), log_sd(1100, 44)
    rho = 2 * np.sin(np.pi / 6 * -0.3)
    centre = np.log(400 * 1100 / 1000) - (strength**2 + area**2) / 2
    spread = np.sqrt(strength**2 + area**2 + 2 * rho * strength * area)
    z, weights = np.polynomial.hermite_e.hermegauss(80)
    spare = np.exp(centre + spread * z)[:, None] - (150 + 15 * z)
    return weights @ stats.gumbel_r(120, 25).sf(spare) @ weights / weights.sum()**2


class Studies(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.url = cls.enterClassContext(servers.daemon())
        cls.folder = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        (cls.folder / "variated").symlink_to(os.path.abspath(os.environ["TEST_DAEMON"]))
        for _, text in BLOCKS:
            if name := re.match(r"# (\w+\.txt)\n", text):
                (cls.folder / name[1]).write_text(text)

    def run_commands(self, file):
        """Gives the lines that they print, which the page must show as its comments."""
        script, = [text for language, text in BLOCKS if language == "sh" and f"@{file}" in text]
        lines = subprocess.check_output(
            ["bash", "-euo", "pipefail", "-c", script.replace("localhost:8080", self.url)],
            cwd=self.folder, env={**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"},
            text=True, timeout=servers.PATIENCE).splitlines()
        self.assertEqual(lines, re.findall(r"^# (.*)", script, re.M))
        return lines

    def table(self, file):
        return np.genfromtxt(self.folder / file, delimiter=",", names=True)

    def assert_stated(self, words):
        self.assertTrue(words in " ".join(PAGE.split()), words)

    def assert_mean(self, values, mean):
        self.assertAlmostEqual(values.mean(), mean, delta=5 * stats.sem(values))

    def test_the_first_model_has_its_correlation(self):
        self.run_commands("field.txt")
        rows = self.table("design.csv")
        spearman = stats.spearmanr(rows["porosity"], rows["depth"])[0]
        self.assertAlmostEqual(spearman, -0.6, delta=0.01)

    def test_the_portfolio_has_the_risk_of_a_multivariate_t(self):
        rho = np.sin(np.pi / 2 * np.array([[1, 0.3, -0.1], [0.3, 1, 0], [-0.1, 0, 1]]))
        exposures = np.array([600 * 0.012, 300 * 0.004, 100 * 0.009])
        loss = stats.t(4, scale=np.sqrt(exposures @ rho @ exposures))
        exact = loss.ppf(0.99), loss.expect(lb=loss.ppf(0.99), conditional=True)
        self.assert_stated("{:.2f} and {:.2f}".format(*exact))
        printed = list(map(float, self.run_commands("portfolio.txt")))
        np.testing.assert_allclose(printed, exact, 0.01)

    def test_the_tie_fails_as_often_as_quadrature_says(self):
        exact = chance_of_failure()
        random_error = np.sqrt(exact * (1 - exact) / 2**20)
        self.assert_stated(f"Quadrature gives {exact:.5f}.")
        self.assert_stated(f"standard error of {random_error:.5f}.")
        chance, error = map(float, self.run_commands("tie.txt")[0].split("+-"))
        self.assertAlmostEqual(chance, exact, delta=5 * error)
        self.assertLess(error, random_error)

    def test_people_follow_their_laws_and_their_ids(self):
        two = self.run_commands("people.txt")
        lines = (self.folder / "town.csv").read_text().splitlines()
        self.assertEqual(two, [lines[0], lines[901], lines[17]])

        town, boom = self.table("town.csv"), self.table("boom.csv")
        age = stats.triang(30 / 95, 0, 95)
        self.assertGreater(stats.kstest(town["age"], age.cdf).pvalue, 1e-5)
        masses = stats.poisson(1.4).pmf(range(7))
        self.assert_mean(town["children"], age.sf(20) * np.average(range(7), weights=masses))
        self.assertEqual(town["children"].max(), 6)
        adults, elders = (integrate.quad(lambda x: age.pdf(x) * (20000 + 400 * x), *ages)[0]
                          for ages in [(18, 67), (67, 95)])
        self.assert_mean(town["income"], 0.75 * adults + 0.1 * elders)

        hired = boom["works"] > town["works"]
        self.assert_mean(hired, 0.05 * (age.cdf(67) - age.cdf(18)))
        np.testing.assert_array_equal(boom[~hired], town[~hired])
        np.testing.assert_array_equal(boom[["age", "children"]], town[["age", "children"]])
