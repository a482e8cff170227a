"""The explorer's form, URL and snippets; and the page behind a token or a proxy."""

import json
import urllib.parse

from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

import servers
from browser import MARKUP, NARROW, WIDE, BrowserTest


class Page(BrowserTest):
    def test_an_error_stands_beside_its_field_until_it_is_mended(self):
        self.open("/gaussian?n=100")
        for name, bad, good, words in [("sigma", "-1", "2", "at least 0"),
                                       ("mu", "1,5", "1", "comma"),
                                       ("n", "1e9", "10", "at most 2000000")]:
            self.enter(name, bad)
            self.assertEqual(self.each("[aria-invalid=true]", "e.name"), [name])
            self.assertIn(words, self.one(f"#field-{name} ~ .error").text)
            self.assertTrue(self.all("#results.stale"))
            self.screenshot(f"error-{name}")
            self.enter(name, good)
            self.assert_drawn()
            self.assertFalse(self.all("[aria-invalid], .stale"))

    def test_what_is_wrong_in_a_url_is_shown(self):
        for request, place, words in [("/gaussian?sgima=2", "#request-error", "sgima"),
                                      ("/gaussian?method=polr", "#error-method", "polar"),
                                      ("/gaussian?stream=x", "#error-stream", "'x'"),
                                      ("/gaussian?sd=1&sigma=2", "#error-sigma", "sigma"),
                                      ("/sphere?dim=1e6&n=3", "#error-n", "at most 2 "),
                                      ("/gausian", "#notice", "gausian")]:
            self.open(request)
            self.assertIn(words, self.one(place).text)

    def test_the_url_holds_the_state(self):
        seed = str(2**128 - 1)
        self.open("/Normal?SD=3&method=Marsaglia&size=50&plot.axis=full", reload=True)
        self.assertEqual(list(map(self.field, ["sigma", "method", "n"])), ["3", "polar", "50"])
        self.enter("seed", seed)
        self.assertEqual(self.fragment(),
                         f"/gaussian?sigma=3&method=polar&n=50&seed={seed}&plot.axis=full")
        before = self.each("#results", "e.innerHTML")
        self.open(self.fragment(), reload=True)
        self.assertEqual(self.each("#results", "e.innerHTML"), before)
        first = self.values(f"/gaussian?sigma=3&method=polar&seed={seed}")[0]
        self.assertEqual(float(self.text("#first-values").split(",")[0]), first)

    def test_a_drawn_seed_is_kept_until_a_new_one_is_asked_for(self):
        self.open("", reload=True)
        seed, values = self.field("seed"), self.text("#first-values")
        self.assertIn(f"seed={seed}", self.fragment())
        self.one("#reseed").click()
        self.settle()
        self.assertNotEqual(self.text("#first-values"), values)

    def test_the_keyboard_alone_will_do_and_back_goes_back(self):
        self.open("/gaussian?n=100&seed=1", reload=True)
        ActionChains(self.driver).send_keys(Keys.TAB * 3, "w", Keys.TAB, "7").perform()
        self.settle()
        self.assertEqual(self.fragment(), "/wald?mean=7&shape=3&n=100&seed=1")
        self.driver.back()
        self.wait(lambda: self.text("#title").startswith("gaussian"))

    def assert_in_view(self, selector):
        top, bottom = self.each(selector, "['top', 'bottom'].map(s => e.getClientRects()[0][s])")[0]
        self.assertTrue(0 <= top < bottom <= self.run_js("return innerHeight"), (top, bottom))

    def test_the_outcome_of_a_draw_comes_into_view(self):
        for width in NARROW, WIDE:
            self.resize(width, 560)
            self.open("/importance?logpdf=-x^2&n=500&seed=1")
            self.assert_in_view("#plots figure")
            self.draw()
            self.assert_in_view("#plots figure")
            self.one("#field-logpdf").send_keys("+")
            self.settle()
            self.draw()
            self.assert_in_view("#error-logpdf")
            self.assert_in_view("#field-logpdf")

    def test_typing_leaves_the_field_in_view(self):
        self.resize(NARROW, 560)
        self.open("/gaussian?n=10")
        self.one("#field-mu").send_keys("5")
        self.settle()
        self.assert_in_view("#field-mu")

    def test_each_note_has_a_line(self):
        for request in ["/pareto?a=3&n=10.000", "/geom?prob=0.3", "/custom?pdf=exp(-x^2)&n=5.000",
                        "/multivariate-gaussian?cov=1,0.3;0.30000004,1&n=2.000"]:
            with self.subTest(request):
                self.open(request)
                notes = json.loads(servers.fetch(self.url + request))["notes"]
                self.assertEqual(self.each("#notes li"), [f"Note: {note}" for note in notes])
        self.screenshot("notes")
        self.open("/pareto?shape=3&n=10")
        self.assertEqual(self.each("#notes li"), [])

    def test_markup_stays_text(self):
        quoted = urllib.parse.quote(MARKUP)
        for request in [f"/gaussian?mu={quoted}", f"/gaussian?{quoted}=1",
                        f"/gaussian?method={quoted}", f"/{MARKUP}"]:
            self.open(request)
            self.assertIn("onerror", self.text(".error"))
            self.assertFalse(self.all("img, b"))
        self.enter("seed", MARKUP)
        self.assertIn("<img src=x", self.text("#error-seed"))
        self.assertFalse(self.all("img, b"))

    def test_the_policy_stops_inline_script(self):
        self.open("/uniform?n=1")
        self.run_js("""const script = document.createElement('script');
            script.append('window.ran = true'); document.body.append(script)""")
        self.assertIsNone(self.run_js("return window.ran"))
        self.assertIn("security", [entry["source"] for entry in self.driver.get_log("browser")])

    def test_the_replay_url_and_each_snippet_give_the_values(self):
        request = f"/gaussian?mu=%2B1e%2B2&n=3&seed={2**100 + 1}"
        self.open(request)
        expected = self.values(request)
        self.assertEqual(json.loads(servers.fetch(self.text("#replay")))["values"], list(expected))
        self.assert_snippets_give(expected)
        self.one("#copy").click()
        self.wait(lambda: self.text("#copy") == "Copied")

    def test_a_list_too_long_for_a_url_is_posted(self):
        query = "weights=" + ",".join(["1", "2"] * 8000) + "&n=3&seed=1"
        self.open("/categorical?" + query)
        self.assert_drawn()
        answer = json.loads(servers.fetch(self.url + "/categorical", query.encode()))
        self.assert_snippets_give(answer["values"])

    def test_a_token_is_asked_for_and_never_shown(self):
        request = "/gamma?shape=2&n=3&seed=1"
        self.root = self.enterContext(servers.daemon(token="s3cret")) + "/"
        self.driver.get(f"{self.root}#{request}")
        self.wait(self.one("#token").is_displayed)
        self.one("#token").send_keys("guess", Keys.ENTER)
        self.wait(lambda: "wrong" in self.one("#token-error").text)
        self.one("#token").send_keys("s3cret", Keys.ENTER)
        self.settle()
        self.assert_drawn()
        self.assert_snippets_give(self.values(request), token="s3cret")
        self.assertNotIn("s3cret", self.driver.page_source + self.driver.current_url)

    def test_it_works_under_a_prefix_and_reports_a_broken_answer(self):
        proxy = self.enterContext(servers.proxy(self.url, prefix="/tools/rng"))
        self.root = proxy.url + "/"
        self.open("/uniform?n=1000&seed=1")
        self.assert_drawn()
        self.assertEqual(self.text("#replay"), proxy.url + "/uniform?n=1000&seed=1")
        for fault, words in [(500, "broke off"), ("busy", "503")]:
            proxy.faults += [None, fault]  # The request's echo comes before its values.
            self.enter("high", "2")
            self.assertIn(words, self.text("#request-error"))
