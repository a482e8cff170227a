"""A model in the explorer: its editor, inputs, plots, downloads and code."""

import json
import urllib.parse

import numpy as np
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

import servers
from browser import MARKUP, NARROW, BrowserTest, number

FIELD = """# It's a "field" \\ $HOME
porosity ~ beta(a=2, b=5)
größe ~ lognormal(value_mean=1200, value_sd=300)
_rock ~ categorical(weights=[5, 3, 2])
wells ~ poisson(lambda=3 + größe/1000)
volume = porosity * größe * wells * if(_rock == 2, 1.2, 1)
spearman(porosity, größe) = -0.6"""


def model(text, **fields):
    fields = {"model": text, "seed": 1, **fields}
    return "/model?" + urllib.parse.urlencode(fields, quote_via=urllib.parse.quote)


class Models(BrowserTest):
    def assert_shows(self, request):
        self.assert_drawn()
        rows = self.values(request).tolist()
        self.assertEqual(self.preview(), [list(row[:4]) for row in rows[:3]])

    def type(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()
        self.settle()

    def inputs(self):
        return self.each("#input-fields textarea", "e.name")

    def test_each_column_has_a_histogram_and_a_scatter_plot(self):
        self.open(model(FIELD), reload=True)
        self.assert_shows(model(FIELD, n=3))
        self.assertEqual(self.text("#title"), "model: 10,000 rows of 4 columns")
        rows = self.values(model(FIELD, n=10000))
        names = list(rows.dtype.names)
        self.assertEqual(self.table()["column"], names)
        self.assertEqual(self.each("#plots text[y='195']"), names)
        np.testing.assert_allclose(list(map(number, self.table()["mean"])),
                                   [rows[name].mean() for name in names], 5e-5)
        self.assertEqual(self.table()["maximum"][2], str(rows["wells"].max()))
        self.screenshot("model")

        self.one("#y-name").send_keys("g")
        self.assertEqual(self.driver.switch_to.active_element, self.one("#y-name"))
        before = self.each("#results", "e.innerHTML")
        self.reload()
        self.assertEqual(self.field("model"), FIELD)
        self.assertEqual(self.each("#results", "e.innerHTML"), before)
        ranks = [number(text.split()[-1]) for text in self.each("#pairs figcaption")]
        self.assertEqual(len(ranks), 3)
        self.assertAlmostEqual(ranks[0], -0.6, delta=0.03)

    def test_an_error_is_marked_at_its_place(self):
        for text, line, word in [("\n\n  x ~ gama(shape=2)", 3, "gama"),
                                 ("x ~ uniform()\u2028\ufeffy = 2 * zz", 1, "zz"),
                                 ("𝑥 ~ uniform()\ny = 𝑥 + 𝑥 * zz + 1", 2, "zz"),
                                 ("x ~ uniform()\ny = (x + 1", 2, "("),
                                 ("x ~ gaussian()\n\ty ~ gaussian(sigma=x)", 2, "y")]:
            with self.subTest(text):
                self.open(model(text))
                self.assertRegex(self.one("#error-model").text, r"^line \d, character")
                self.assertEqual(self.each(".lines div", "e.className").index("faulty"), line - 1)
                self.assertEqual(self.text(".lines mark"), word)
                rest = self.each("#field-model", "e.value.slice(e.selectionStart)")[0]
                self.assertTrue(rest.startswith(word), rest)

    def test_the_keyboard_alone_mends_a_model_on_a_phone(self):
        self.resize(NARROW)
        self.open(model(FIELD), reload=True)
        self.assert_drawn()
        self.control("model").send_keys(Keys.CONTROL, Keys.END, Keys.NULL, Keys.ENTER,
                                        "cost = olume + 1", Keys.CONTROL, Keys.ENTER)
        self.settle()
        self.assertEqual(self.text(".lines mark"), "olume")
        self.assertEqual(self.each("#field-model", "e.scrollHeight - e.clientHeight"), [0])
        self.screenshot("model-error-phone")
        self.type("v")
        self.assert_shows(model(FIELD, n=3))
        self.assertEqual((self.table()["column"][-1], self.inputs(), self.all("mark")),
                         ("cost", [], []))

    def test_inputs_get_fields_as_they_are_missed(self):
        text = "k ~ binomial(trials=N, p=0.5)\nc ~ categorical(weights=w)"
        self.open(model(text, n=50))
        self.control("model").click()
        self.type(Keys.TAB, Keys.TAB, "40")
        self.assertEqual(self.inputs(), ["N", "w"])
        self.enter("w", "5,3,2")
        self.reload()
        self.assertEqual(list(map(self.field, ["N", "w", "n"])), ["40", "5,3,2", "50"])
        self.assert_shows(model(text, N=40, w="5,3,2", n=3))
        self.enter("N", "forty")
        self.assertIn("forty", self.one("#error-N").text)

    def test_files_fill_inputs_and_ids(self):
        (self.folder / "people.csv").write_text("id,age\n7,30\n901,62\n4,45\n")
        (self.folder / "m.csv").write_text(",b,a\nb,1,0.5\na,0.5,1\n")
        text = "a ~ gaussian(mu=âge)\nb ~ gamma(shape=2)\n"
        (self.folder / "model.txt").write_text(text + "rho(*) = m", "utf-16", newline="\r\n")
        self.open("/model?seed=1&id=1&id.column=id")
        self.one("#open-model").send_keys(str(self.folder / "model.txt"))
        self.wait(lambda: self.field("model") == text + "rho(*) = m")
        self.choose("id", "people.csv")
        self.choose("âge", "people.csv")
        self.enter("âge.column", "age")
        self.choose("m", "m.csv")
        request = model(text + "rho(a, b) = 0.5", id="[7,901,4]", âge="[30,62,45]")
        self.assert_shows(request)
        self.assert_snippets_give(self.values(request).tolist())
        self.screenshot("model-files")

        self.reload()
        self.assertIn("choose the file again", self.text(".error"))
        for name, file in ("id", "people.csv"), ("âge", "people.csv"), ("m", "m.csv"):
            self.choose(name, file)
        self.assert_shows(request)

    def test_a_list_sets_the_number_of_rows(self):
        for ages, title in ("[30,40]", "2 rows"), ("30", "10,000 rows"):
            self.open(model("x ~ gaussian(mu=age)", age=ages))
            self.assertEqual(self.text("#title"), f"model: {title} of 1 column")

    def test_each_sampling_takes_a_size_that_suits_it(self):
        for fields, rows in [({"sampling": "antithetic"}, 10000), ({"sampling": "sobol"}, 8192),
                             ({"sampling": "latin"}, 10000),
                             ({"sampling": "latin", "points": 90, "offset": 30}, 60)]:
            with self.subTest(fields):
                self.open(model(FIELD, **fields))
                self.assert_shows(model(FIELD, n=rows, **fields))
                self.assertIn(f": {rows:,} rows", self.text("#title"))
                self.assertEqual(len(self.all("#samplings svg")), 4)
        notes = json.loads(servers.fetch(self.url + model(FIELD, n=60, **fields)))["notes"]
        self.assertEqual(self.each("#notes li"), [f"Note: {note}" for note in notes])
        self.prefer("dark")
        self.screenshot("model-latin-dark")

    def test_the_code_and_the_downloads_give_the_rows_behind_a_token(self):
        request = model(FIELD, n=5)
        self.root = self.enterContext(servers.daemon(token="s3cret")) + "/"
        self.driver.get(f"{self.root}#{request}")
        self.wait(self.one("#token").is_displayed)
        self.one("#token").send_keys("s3cret", Keys.ENTER)
        self.settle()
        self.assertIn("porosity ~ beta(a=2, b=5)\n", self.text("#snippet"))
        self.assert_snippets_give(self.values(request).tolist(), token="s3cret")
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior",
                                    {"behavior": "allow", "downloadPath": str(self.folder)})
        for format in "csv", "npy":
            self.one(f"#downloads [value={format}]").send_keys(Keys.ENTER)
            file, expected = self.folder / f"model.{format}", f"{self.url}{request}&format={format}"
            self.wait(lambda: file.exists() and file.read_bytes() == servers.fetch(expected))

    def test_a_wide_model_is_shown_a_part_at_a_time(self):
        names = [f"a_rather_long_name_{i}" for i in range(400)]
        text = "\n".join(f"{name} ~ uniform()" for name in names)
        self.open(model(text, n=20) + "&plot.x=301")
        self.assert_drawn()
        self.assertEqual(self.table()["column"], names[300:316])
        answer = servers.fetch(self.url + "/model?n=20&seed=1&format=binary", text.encode())
        self.assert_snippets_give(np.frombuffer(answer))
        self.enter("n", "3000")
        self.assertIn("at most 2621 ", self.text("#error-n"))

    def test_whole_numbers_keep_their_digits_beside_reals(self):
        request = model("x ~ uniform(); k ~ poisson(lambda=1e15)", n=3)
        self.open(request)
        self.assertEqual(self.table()["maximum"][1], str(self.values(request)["k"].max()))

    def test_markup_stays_text(self):
        for request in [model(MARKUP), model("x ~ uniform()", **{MARKUP: MARKUP}),
                        model(f"x ~ uniform() # {MARKUP}\ny = x") + "&plot.y=%3Cb%3E"]:
            self.open(request)
            self.assertIn("onerror", self.text("#request"))
            self.assertFalse(self.all("img, b"))
