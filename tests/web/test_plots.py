"""What the explorer draws and computes."""

import json
import re
import statistics

import numpy as np
from selenium.webdriver.support.ui import Select

import servers
from browser import NARROW, BrowserTest, number

AWKWARD = [
    "/gaussian?n=1", "/gaussian?n=2", "/gaussian?mu=1e15&n=999", "/gaussian?mu=-1e9&sigma=1e-3",
    "/gaussian?sigma=1e307", "/gaussian?sigma=1e-320", "/gaussian?sigma=5e-324",
    "/gaussian?dtype=f32&mu=1e7", "/gaussian?plot.axis=log", "/exponential?plot.axis=log",
    "/exponential?scale=0", "/uniform?low=-1.7e308&high=1.7e308", "/beta?a=1e-4&b=1e-4",
    "/beta?a=1e-49&b=1e-40", "/bernoulli?p=0.001", "/bernoulli?p=0.5&plot.axis=log",
    "/poisson?lambda=1e15", "/poisson?lambda=3&plot.axis=log", "/geometric?p=1e-9",
    "/integers?min=-9223372036854775808&max=9223372036854775807",
    "/integers?low=-50&high=50&plot.axis=log", "/cauchy?plot.axis=full",
    "/sphere?dim=1", "/sphere?dim=150&n=500&plot.x=149&plot.y=900",
    "/multivariate-gaussian?cov=1,0;0,0", "/dirichlet?alpha=8e-5,1e-5,2e-5",
    "/permutation?items=9e15&take=3", "/multinomial?trials=0&weights=1,1",
    "/brownian?steps=1&sigma=0", "/brownian?steps=1e5&n=2", "/gbm?steps=9&sigma=60&plot.axis=log",
    "/metropolis?logpdf=-x^2&draws=1&n=1", "/importance?pdf=x>1e9", "/importance?pdf=x>0&n=1",
    "/custom?pdf=1/sqrt(x*(1-x))&low=0&high=1", "/poisson?lambda=[[1,2],[3,4]]&n=[2,2]",
    "/bernoulli?p=0.5&sampling=antithetic", "/wishart?df=2&scale=1",
]
HEAVY = ["/cauchy?loc=0", "/student-t?df=0.2", "/pareto?shape=0.1", "/lognormal?sigma=20",
         "/gamma?shape=0.001", "/zipf?a=1.1", "/f?df1=5&df2=1"]


class Plots(BrowserTest):
    def test_every_law_draws(self):
        laws = json.loads(servers.fetch(self.url + "/distributions"))["distributions"]
        laws.append({"name": "model"})
        self.open("/exponential?seed=1")
        self.assertCountEqual(self.each("#law option"), [law["name"] for law in laws])
        for law in laws:
            with self.subTest(law["name"]):
                self.run_js("law.value = arguments[0]; law.dispatchEvent(new Event('change'))",
                            law["name"])
                self.settle()
                self.assertRegex(self.text("#title"), f"^{law['name']}.*: [1-9]")
                self.assert_drawn()
                self.assert_table_fits()

    def assert_table_fits(self):
        self.assertFalse(any(self.each("#summary .scrolls", "e.scrollWidth - e.clientWidth")))

    def test_a_table_of_long_figures_fits(self):
        for request in ["/multivariate-gaussian?cov=1e-7,0;0,1e-7&mean=-1e9,0",
                        "/permutation?items=9e15&take=3"]:
            self.open(request + "&n=100&seed=1")
            self.assertEqual(len(self.table()), 10)
            self.assert_table_fits()

    def test_awkward_samples_draw_on_a_phone(self):
        self.resize(NARROW)
        for request in AWKWARD:
            with self.subTest(request):
                self.open(request + "&seed=1" + ("" if re.search(r"\bn=", request) else "&n=2000"))
                self.assert_drawn()

    def test_heavy_tails_spread_over_the_plot(self):
        for request in HEAVY:
            with self.subTest(request):
                self.open(request + "&n=10000&seed=1")
                self.assert_drawn()
                heights = np.array(self.each("#plots .bar", "e.height.baseVal.value"))
                self.assertGreaterEqual((heights > heights.max() / 20).sum(), 7)

    def test_a_second_mode_is_no_tail(self):
        for bump, place, share in [("0.1*exp(-(x-10)^2)", 10, 10), ("0.1*exp(-(x+60)^2)", -60, 10),
                                   ("0.02*exp(-(x-25)^2)", 25, 2.2),
                                   ("0.02*exp(-((x-50)/9)^2)", 50, 16.7)]:
            with self.subTest(bump):
                self.open(f"/custom?pdf=0.9*exp(-x^2)+{bump}&n=4000&seed=1")
                self.assertEqual(self.each("#plots figcaption")[0],
                                 "Histogram, with the exact density.")
                curve = self.each("#plots .exact", "e.getAttribute('d')")[0]
                heights = np.array([-float(point.split()[1]) for point in curve.split("L")])
                heights -= heights.min()
                peaks = np.split(heights, [np.argmax(heights) + np.sign(place) * len(heights) // 4])
                self.assertAlmostEqual(100 * min(map(sum, peaks)) / heights.sum(), share, delta=2)
                if place == 10:
                    self.assertAlmostEqual(peaks[0].max() / peaks[1].max(), 9, delta=0.3)
                    self.screenshot("two-modes")
        self.open("/custom?pdf=0.9*exp(-x^2)+0.1*exp(-(x-10)^2)&n=100&seed=1")
        self.assertNotIn("log scale", self.text("#plots"))
        self.open("/categorical?weights=" + ",".join(["30"] * 3 + ["0"] * 60 + ["9"]) + "&seed=1")
        self.assertEqual(len(self.all("#plots .bar")), 4)
        self.assertNotRegex(self.text("#plots"), "log scale|Not shown")

    def test_a_curve_on_a_log_axis_is_not_called_a_density(self):
        self.open("/gaussian?n=100&seed=1&plot.axis=log")
        self.assertIn("each bar's exact share", self.text("figcaption"))

    def test_a_window_narrower_than_the_labels_still_draws(self):
        self.resize(40)
        for request in ["/brownian?steps=50&n=3", "/poisson?lambda=4&n=100", "/gaussian?n=100"]:
            self.open(request + "&seed=1")
            self.assertEqual(self.text(".error"), "")
            self.assertTrue(self.all("#plots .bar"))

    def test_what_an_axis_leaves_out_is_said(self):
        request = "/cauchy?n=10000&seed=1"
        self.open(request)
        shown = sum(number(text[:-1]) for text in self.each("#plots .bar"))
        words = self.text("figcaption").split()
        left, right = (number(word[:-1]) for word in words if word.endswith("%"))
        self.assertAlmostEqual(shown + left + right, 100, delta=0.5)
        Select(self.one("#axis")).select_by_value("full")
        self.assertNotIn("Not shown", self.text("figcaption"))

    def test_figures_match_numpy(self):
        request = "/gamma?shape=2&n=5000&seed=7"
        self.open(request)
        x = self.values(request)
        z = (x - x.mean()) / x.std()
        quantiles = np.quantile(x, [0, 0.25, 0.5, 0.75, 1], method="inverted_cdf")
        expected = [x.mean(), x.std(ddof=1), (z**3).mean(), (z**4).mean() - 3, *quantiles]
        tolerances = [5e-5] * 2 + [5e-3] * 2 + [5e-5] * 5
        shown = self.figures().values()
        for text, value, tolerance in zip(shown, expected, tolerances, strict=True):
            self.assertAlmostEqual(number(text) / value, 1, delta=tolerance)

    def test_chosen_columns_are_correlated_as_numpy_says(self):
        request = "/dirichlet?alpha=1,2,9&n=3000&seed=7"
        self.open(request + "&plot.x=2&plot.y=1")
        expected = np.corrcoef(self.values(request).T)[2, 1]
        self.assertAlmostEqual(number(self.text("figcaption").split()[-1]), expected, delta=5e-4)
        self.assertEqual(len(self.all("#plots circle")), 3000)

    def test_each_whole_number_has_its_own_bar(self):
        request = "/poisson?lambda=4&n=1000&seed=7"
        self.open(request)
        counts = np.unique(self.values(request), return_counts=True)[1]
        np.testing.assert_allclose([number(t[:-1]) for t in self.each("#plots .bar")], counts / 10)

    def test_a_flat_law_has_no_short_last_bar(self):
        for request in ["/bytes?n=1e5", "/integers?high=1001&n=1e5", "/integers?high=3e9&n=1e5"]:
            self.open(request + "&seed=1")
            shares = [number(text[:-1]) for text in self.each("#plots .bar")]
            self.assertGreater(min(shares), 0.7 * max(shares))

    def test_an_atom_is_a_stem_with_its_share(self):
        request = "/inverse-cdf?x=0,1,1,3&cdf=0,0.3,0.6,1&n=1000&seed=7"
        self.open(request)
        self.assertIn("stem", self.text("figcaption"))
        self.assertLess(max(number(text[:-1]) for text in self.each("#plots .bar")), 10)
        self.assertIn(f"{(self.values(request) == 1).sum() / 10:g}%", self.each("#plots text"))

    def test_a_constant_sample_is_said_to_be_so(self):
        self.open("/gaussian?mu=2.5&sigma=0")
        self.assert_drawn()
        self.assertEqual(self.text("#plots figcaption"), "Every value is 2.5.")

    def test_64_bit_integers_keep_every_digit(self):
        most = 2**63 - 1
        self.open(f"/integers?min={most - 4}&max={most}&n=1000&seed=1")
        self.assertEqual(len(self.all("#plots .bar")), 5)
        self.assertEqual(self.figures()["minimum"], str(most - 4))
        self.assertEqual(self.figures()["maximum"], str(most))

    def test_the_exact_density_runs_along_the_bars(self):
        gap = """(() => {
            const points = e.ownerSVGElement.querySelector('.exact').getAttribute('d')
                .slice(1).split('L').map(point => point.split(' ').map(Number));
            const {x, y, width} = e.getBBox();
            return points.find(point => point[0] >= x + width / 2 - 1)[1] - y })()"""
        for request in ["/gaussian?mu=1.0D3&sd=20", "/exponential?rate=4",
                        "/exponential?scale=4&plot.axis=log"]:
            with self.subTest(request):
                self.open(request + "&n=2e5&seed=1")
                self.assertLess(np.abs(self.each("#plots .bar", gap)).max(), 10)  # Of 246 pixels.

    def test_gaussian_quantiles_match_pythons(self):
        self.open("/gaussian?n=1")
        shares = [2.5e-7, 1e-4, 0.025, 0.5, 0.8, 1 - 2.5e-7]
        got = self.run_js("""return import('./explorer/exact.js').then(({EXACT_LAWS}) =>
            arguments[0].map(EXACT_LAWS.gaussian({mu: 0, sigma: 1}).quantile))""", shares)
        expected = [statistics.NormalDist().inv_cdf(p) for p in shares]
        np.testing.assert_allclose(got, expected, rtol=0, atol=1e-6)

    def test_the_four_gaussian_methods_stand_side_by_side(self):
        request = "/gaussian?mu=10&sigma=2&n=10000&seed=42"
        self.open(request, reload=True)
        methods = self.each("#methods h3")
        self.assertEqual(methods, ["box-muller", "polar", "inverse", "ziggurat"])
        self.assertEqual(len(set(self.each("#methods figure", "e.offsetTop"))), 1)
        self.assertEqual(len(self.all("#methods .exact")), 8)
        for method, line in zip(methods, self.each("#methods p")):
            sd = self.values(f"{request}&method={method}").std(ddof=1)
            self.assertAlmostEqual(number(line.split()[-1]), sd, delta=1e-4)
        self.screenshot("wide")
        self.prefer("dark")
        self.open(request + "&method=polar")
        self.resize(NARROW)
        self.wait(lambda: max(self.each("#plots .bar", "e.getBBox().x")) < NARROW - 40)
        self.assert_drawn()
        self.screenshot("narrow-dark")
