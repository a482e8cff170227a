"""The explorer's views of formulas, weighted points, chains, paths and Sobol points."""

import json
import math
import urllib.parse

import numpy as np

from browser import MARKUP, NARROW, BrowserTest, number

POINTS = "e.getAttribute('d').slice(1).split('L').map(point => point.split(' ').map(Number))"


def autoregressions(rho, chains, draws):
    """Gaussian AR(1) chains. NumPy's RandomState is frozen, so every release gives the same."""
    x = np.random.RandomState(1).standard_normal((chains, draws))
    for i in range(1, draws):
        x[:, i] = rho * x[:, i - 1] + math.sqrt(1 - rho**2) * x[:, i]
    return x


class Views(BrowserTest):
    def assert_proportional(self, pixels, values):
        """The pixels are the values on some linear scale."""
        line = np.polyfit(np.ravel(values), np.ravel(pixels), 1)
        self.assertGreater(np.ptp(pixels), 100)
        np.testing.assert_allclose(np.ravel(pixels), np.polyval(line, np.ravel(values)), 0, 1.5)

    def diagnose(self, chains):
        got = self.run_js("""return import('./explorer/convergence.js').then(({diagnose}) =>
            diagnose(Float64Array.from(arguments[0].flat()), arguments[0][0].length))""",
                          chains.tolist())
        return got["rhat"], got["ess"]

    def test_each_kind_of_formula_has_its_density_drawn(self):
        self.open("/custom?pdf=1&low=0&high=2&seed=1")
        for kind, formula in [("pdf", "1 + x^2"), ("logpdf", "log(1+x^2)"), ("cdf", "(x+x^3/3)/5")]:
            with self.subTest(kind):
                self.one("#formula-kind").send_keys(kind)
                self.enter(kind, formula)
                self.assert_drawn()
                across, up = np.transpose(self.each("#plots .exact", POINTS)[0])
                self.assert_proportional(up, np.linspace(0, 2, 2 * len(across) + 1)[1::2] ** 2)
                tops = self.each("#plots .bar", "[e.getBBox().x, e.getBBox().y]")
                self.assertLess(abs(np.mean([np.interp(x, across, up) - y for x, y in tops])), 5)

    def test_a_plus_in_a_formula_is_a_plus(self):
        request = "/custom?pdf=exp(-(x+2)^2/2)+exp(-(x-2)^2)&seed=1"
        self.open(request)
        self.assertEqual(self.field("pdf"), "exp(-(x+2)^2/2)+exp(-(x-2)^2)")
        self.assertEqual(self.each("#methods h3"), ["inverse", "rejection"])
        self.screenshot("formula")
        self.open(request.replace("+", "%20%2B%20") + "&n=3")
        self.assert_snippets_give(self.values(request + "&n=3"))

    def test_a_plus_in_a_bound_stays_a_plus(self):
        self.open("/custom?pdf=1+x&low=0&high=1+pi&n=4&seed=1")
        self.assertEqual([self.field("pdf"), self.field("high")], ["1+x", "1+pi"])

    def test_the_hint_for_sampling_starts_with_its_purpose(self):
        self.open("/uniform?n=1")
        self.assertRegex(self.text("#hint-sampling").split(".")[0], "more precise")

    def test_a_bad_formula_is_reported_as_text(self):
        self.open("/custom?logpdf=" + urllib.parse.quote(MARKUP))
        self.assertEqual(self.field("logpdf"), MARKUP)
        self.assertTrue(self.text("#error-logpdf"))
        self.assertFalse(self.all("img, b"))

    def test_weights_move_the_histogram_from_the_proposal_to_the_density(self):
        request = "/importance?logpdf=-(x-2)^2/2&sigma=2&n=10000&seed=1"
        self.open(request)
        self.assert_drawn()
        x, logs = self.values(request).T
        weights = np.exp(logs)
        figures = {name: number(text) for name, text in self.figures().items()}
        self.assertAlmostEqual(figures["mean of x1"], np.average(x, weights=weights), delta=1e-4)
        self.assertAlmostEqual(figures["its standard error"], weights.std() / 100, delta=1e-3)
        self.assertAlmostEqual(figures["integral"], weights.mean(), delta=1e-4)
        self.assertEqual(figures["effective size"], round(weights.sum()**2 / (weights**2).sum()))

        ticks = self.each("#plots > :first-child text[text-anchor=middle]",
                          "[e.x.baseVal[0].value, e.textContent]")[:-1]
        line = np.polyfit([pixel for pixel, _ in ticks], [number(text) for _, text in ticks], 1)
        box = "[e.getBBox().x + e.getBBox().width / 2, e.getBBox().height]"
        centres, heights = np.transpose(self.each("#plots > :first-child .bar", box))
        self.assertAlmostEqual(np.polyval(line, np.average(centres, weights=heights)), 2, delta=0.1)
        self.screenshot("importance")

    def test_diagnostics_are_arvizs(self):
        self.open("/uniform?n=1")
        x, chain = autoregressions(0.9, 4, 501), np.arange(4)[:, None]
        # From ArviZ's rhat and ess.
        for chains, expected in [(x, (1.0338919, 121.37045)),
                                 (x + chain, (1.5545383, 7.1829581)),
                                 (x * (1 + chain), (1.1882226, 115.08290)),
                                 (np.round(x), (1.0298514, 131.31332)),
                                 (autoregressions(-0.5, 2, 100), (1.0264151, 460.20600))]:
            np.testing.assert_allclose(self.diagnose(chains), expected, 1e-6)

    def test_chains_have_traces_and_a_verdict(self):
        request = "/metropolis?logpdf=-(x1^2-x1*x2+x2^2)&thin=10&seed=1"
        self.open(request + "&plot.x=2")
        self.assert_drawn()
        self.assertRegex(self.text(".verdict"), "no stated bound.*agree")
        chains = self.values(request + "&n=4")
        lows = [max(y for _, y in trace) for trace in self.each("#plots .chain", POINTS)]
        highs = [min(y for _, y in trace) for trace in self.each("#plots .chain", POINTS)]
        self.assert_proportional([lows, highs], [chains[..., 1].min(1), chains[..., 1].max(1)])
        rhat, ess = self.diagnose(chains[..., 1])
        self.assertEqual(self.table()["split R-hat"][1], f"{rhat:.3f}")
        self.assertEqual(self.table()["effective size"][1], f"{ess:.0f}")
        self.screenshot("chains")

        self.resize(NARROW)
        self.prefer("dark")
        self.open("/metropolis?logpdf=-(x-900)^2&burn=0&seed=1")
        self.assert_drawn()
        self.assertRegex(self.text(".verdict"), "no stated bound.*do not trust")
        self.screenshot("chains-narrow-dark")

    def test_the_example_of_chains_passes_its_checks(self):
        self.open("/metropolis")
        for seed in range(5):
            self.enter("seed", seed)
            self.assertTrue(self.all(".verdict.good"), self.text(".verdict"))
            self.assertFalse(self.all("#notes li"))

    def test_verdicts_differ_in_their_first_words_and_in_brightness(self):
        looks = []
        for settings in ["thin=10", "burn=0&start=900"]:
            self.open(f"/metropolis?logpdf=-x^2&{settings}&seed=1")
            colour = self.each(".verdict", "getComputedStyle(e).backgroundColor")[0]
            looks.append((self.text(".verdict")[:15], np.mean(json.loads(f"[{colour[4:-1]}]"))))
        self.assertEqual([words for words, _ in looks], ["✓ Checks passed", "✗ Checks failed"])
        self.assertGreater(looks[0][1] - looks[1][1], 100)

    def test_a_long_formula_is_seen_whole(self):
        formula = "+".join(f"exp(-(x-{i})^2)" for i in range(12))
        hidden = "[e.scrollWidth - e.clientWidth, e.scrollHeight - e.clientHeight]"
        self.open(f"/custom?pdf={formula}&n=10&seed=1")
        self.assertEqual(self.each("#field-pdf", hidden), [[0, 0]])
        self.paste("pdf", formula + "\n+" + formula)
        self.assert_drawn()
        self.one("#formula-kind").send_keys("logpdf")
        self.assertEqual(self.each("#field-logpdf", hidden), [[0, 0]])
        self.enter("logpdf", "-x^2")
        self.assertEqual(self.field("logpdf"), "-x^2")

    def test_paths_are_drawn_for_the_chosen_asset(self):
        request = "/gbm?steps=50&cov=0.04,0;0,0.09&n=40&seed=1"
        self.open(request + "&plot.x=1")
        self.assert_drawn()
        paths = self.values(request)[..., 1]
        self.assert_proportional(np.array(self.each("#plots .line", POINTS))[..., 1], paths[:32])
        self.assertAlmostEqual(number(self.figures()["mean"]), paths[:, -1].mean(), delta=1e-4)
        self.prefer("dark")
        self.open(request + "&sampling=sobol")
        self.assertIn("against asset 0 at time 0.5", self.text("#samplings-caption"))
        self.screenshot("paths-dark")

    def test_sobol_points_stand_beside_random_ones(self):
        self.open("/uniform?seed=1")
        self.assertFalse(self.all("#samplings figure"))
        self.one("#field-sampling").send_keys("sobol")
        self.settle()
        self.assertEqual(self.text("#title"), "uniform, sobol: 8,192 values")
        kinds = self.each("#samplings h3")
        self.assertEqual(kinds, ["random", "antithetic", "latin", "sobol"])
        dots = self.each("#samplings svg",
                         "[...e.querySelectorAll('circle')].map(c => c.cy.baseVal.value)")
        for kind, heights in zip(kinds, dots):
            points = self.values(f"/uniform?n=[512,2]&sampling={kind}&seed=1")
            self.assert_proportional(heights, points[:, 1])
        self.screenshot("sobol")

    def test_a_latin_hypercube_is_drawn_up_to_its_points(self):
        for request, n in [("/log-uniform?low=1&high=1e6", "10000"),
                           ("/log-uniform?low=1&high=1e6&at-most=1e3&points=200", "200"),
                           ("/gamma?shape=[1,2,3]&points=200&offset=150", "[150,3]"),
                           ("/brownian?steps=3&points=200&offset=150", "50")]:
            with self.subTest(request):
                request += "&sampling=latin&seed=1"
                self.open(request)
                self.assert_drawn()
                self.assertEqual(self.control("n").get_attribute("placeholder"), n)
                self.assertEqual(self.preview()[0][0], self.values(f"{request}&n={n}").flat[0])

    def test_the_form_shows_the_method_that_sampling_takes(self):
        self.open("/gaussian?sampling=antithetic&n=10")
        self.assertEqual(self.field("method"), "inverse")
        self.one("#field-sampling").send_keys("random")
        self.settle()
        self.assertEqual(self.field("method"), "box-muller")
