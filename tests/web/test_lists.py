"""Shapes, lists, matrices and files in the explorer."""

import io

import numpy as np
from selenium.webdriver.common.keys import Keys

import servers
from browser import NARROW, BrowserTest, number


class Lists(BrowserTest):
    def test_a_matrix_has_a_line_for_each_row(self):
        self.open("/multivariate-gaussian?cov=1,0.5;0.5,1&n=9&seed=1")
        self.assertEqual(self.field("cov"), "1,0.5\n0.5,1")
        self.enter("cov", "4,1\n1,9")
        request = "/multivariate-gaussian?cov=4,1;1,9&n=9&seed=1"
        self.assertEqual(self.fragment(), request)
        self.assertEqual(self.preview(), self.values(request)[:3].tolist())

    def test_each_entry_of_a_list_has_a_column(self):
        self.open("/poisson?seed=1&lambda=1")
        self.enter("lambda", "[0.5, 12, 3000]")
        self.assert_drawn()
        self.assertEqual(self.text("#title"), "poisson by each: 10,000 rows of 3")
        means = self.values("/poisson?lambda=[0.5,12,3000]&n=[10000,3]&seed=1").mean(axis=0)
        np.testing.assert_allclose(list(map(number, self.table()["mean"])), means, 5e-5)
        self.screenshot("list")

    def test_ids_and_given_uniforms_set_the_size(self):
        for request in ("/bernoulli?p=[0.5,0.9,0.1]&seed=1&name=a%20b&id=[9007199254740993,2,3]",
                        "/gamma?shape=2&seed=1&u=[0.05,0.5,0.95]",
                        "/brownian?steps=3&seed=1&id=[7,8,9]",
                        "/multinomial?trials=9&row-weights=1,2;3,4;5,6&seed=1"):
            self.open(request)
            self.assert_drawn()
            self.assertEqual(np.ravel(self.preview()).tolist(),
                             self.values(request).ravel().tolist())

    def test_bounds_are_typed_in_and_have_a_column_each(self):
        self.open("/weibull?shape=5&scale=80&seed=1&at-most=120")
        self.enter("at-least", "[30,71,95]")
        self.assert_drawn()
        self.assertEqual(self.text("#title"), "weibull: 10,000 rows of 3")
        self.screenshot("bounds")

    def test_the_snippets_keep_a_shape(self):
        request = "/gaussian?mu=[1,20,300]&n=[4,2,3]&seed=1"
        self.open(request)
        self.assertEqual(self.preview(), self.values(request)[0].tolist())
        self.assertEqual(self.table()["column"][4], "4 [1,1]")
        self.assert_snippets_give(self.values(request))

    def test_a_table_is_sent_as_a_file_whatever_its_name(self):
        name = "<b>it's \"a\";$(cov),\\é.csv"
        (self.folder / name).write_text(",a,b\r\na,4,1\r\nb,1,9\r\n")
        self.open("/multivariate-gaussian?cov=1&n=5&seed=1")
        self.choose("cov", name)
        self.assert_drawn()
        self.assertEqual(self.text(".file"), name)
        self.assertFalse(self.all("b"))
        expected = self.values("/multivariate-gaussian?cov=4,1;1,9&n=5&seed=1")
        self.assertEqual(self.preview(), expected[:3].tolist())
        self.assert_snippets_give(expected)

        self.one("#file-cov + button").send_keys(Keys.ENTER)
        self.settle()
        self.assertEqual(self.fragment(), "/multivariate-gaussian?cov=1&n=5&seed=1")

    def test_an_npy_of_many_rates_gives_a_value_for_each(self):
        np.save(self.folder / "rates.npy", np.linspace(1, 50, 600).reshape(20, 30))
        self.resize(NARROW)
        self.open("/poisson?lambda=1&seed=1")
        self.choose("lambda", "rates.npy")
        self.assert_drawn()
        self.assertEqual(self.text("#title"), "poisson by each: 600 values")
        body = (self.folder / "rates.npy").read_bytes()
        expected = np.load(io.BytesIO(servers.fetch(f"{self.url}/poisson?seed=1&format=npy", body)))
        self.assertEqual(self.preview(), expected[:3, :4].tolist())
        self.screenshot("file")

    def test_a_bad_cell_is_reported_beside_its_file(self):
        (self.folder / "weights.txt").write_text("1\n2\nNA\n4\n")
        self.open("/categorical?weights=1,2&n=10")
        self.choose("weights", "weights.txt")
        self.assertIn("line 3", self.one("#error-weights").text)
