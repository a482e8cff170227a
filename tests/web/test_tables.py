"""Tables in the explorer: pasted or chosen, reloaded, copied as code, and naming the plots."""

from urllib.parse import quote

import numpy as np

from browser import MARKUP, BrowserTest

FIT = "/importance?logpdf=-sum((y2-x*y1)^2)&n=3&seed=1"


class Tables(BrowserTest):
    def assert_shows(self, request):
        self.assertEqual(self.text(".error"), "")
        self.assertEqual(self.preview(), np.atleast_2d(self.values(request))[:3, :4].tolist())

    def assert_outcome_is_a_files(self, name, text):
        pasted = self.text(".error") or self.preview(), self.text("#notes")
        (self.folder / "same.txt").write_text(text)
        self.choose(name, "same.txt")
        self.assertEqual(pasted, (self.text(".error") or self.preview(), self.text("#notes")))

    def test_pasted_text_is_sent_as_it_is_and_survives_a_reload(self):
        for request, name, text, numbers in [
                (FIT, "data", "0,5;4,1\n1,5;5,9", "0.5,4.1;1.5,5.9"),
                ("/multivariate-gaussian?n=3&seed=1", "cov", "\t0\t1\n0\t4\t1\n1\t1\t9\n",
                 "4,1;1,9")]:
            with self.subTest(text):
                self.open(request)
                self.paste(name, text)
                self.assert_shows(f"{request}&{name}={numbers}")
                self.reload()
                self.assertEqual(self.field(name), text)
                self.draw()
                self.assert_shows(f"{request}&{name}={numbers}")

    def test_the_rows_of_a_query_stay_rows(self):
        request = FIT + "&data=0,1;0.5,2.5"
        self.open(request)
        self.draw()
        self.assert_shows(request)

    def test_a_table_that_pandas_headed_gets_what_its_file_gets(self):
        for request, name, text in [(FIT, "data", "0,1\n0.5,4.1\n1.5,5.9\n"),
                                    ("/wishart?df=3&n=1&seed=1", "scale", "0,1\n4,0.5\n0.5,9")]:
            with self.subTest(text):
                self.open(request)
                self.paste(name, text)
                self.assert_outcome_is_a_files(name, text)

    def test_a_spreadsheets_row_or_column_is_a_list(self):
        for request, name in [("/dirichlet?n=3&seed=1", "alpha"),
                              ("/poisson?n=[3,3]&seed=1", "lambda")]:
            self.open(request)
            for text in ["1.5\t20\t300", "1,5\t20\t300\r\n", "1.5\r\n20\r\n300\r\n"]:
                with self.subTest(name=name, text=text):
                    self.paste(name, text)
                    self.assert_shows(f"{request}&{name}=[1.5,20,300]")
        self.paste("lambda", "7\n")
        self.assert_shows(request + "&lambda=7")

    def test_a_reload_asks_for_each_file(self):
        (self.folder / "cov.csv").write_text("4,1\n1,9\n")
        (self.folder / "mu.csv").write_text("5\n-5\n")
        request = "/brownian?steps=2&n=1&seed=1"
        self.open(request)
        self.choose("cov", "cov.csv")
        self.choose("mu", "mu.csv")
        before = self.preview()
        self.reload()
        for name in "mu", "cov":
            self.draw()
            self.assertIn(f"{name}.csv", self.one(f"#error-{name}").text)
            self.assertFalse(self.one("#results").is_displayed())
            self.choose(name, f"{name}.csv")
        self.assertEqual(self.preview(), before)

        self.open(request + "&file.mu=a&file.cov=b")
        for name in "mu", "cov":
            self.one(f"#file-{name} + button").click()
        self.settle()
        self.assertEqual(self.fragment(), "/brownian?steps=2&n=1&seed=1")
        self.assert_drawn()

    def test_a_table_too_long_for_a_url_survives_a_reload_and_is_asked_for_elsewhere(self):
        self.open(FIT)
        self.paste("data", "1,2\n3,5\n" + ("#" + "€" * 999 + "\n") * 115)
        self.reload()
        self.assert_shows(FIT + "&data=1,2;3,5")
        self.open(self.fragment() + "&plot.x=1")
        self.assertIn("long table", self.text("#error-data"))

    def test_the_code_for_6000_pasted_rows_runs(self):
        rows = np.random.RandomState(1).standard_normal((6000, 2)).round(9).tolist()
        self.open(FIT)
        self.paste("data", "END\tit's \"$y\" \\é\n" + "".join(f"{x}\t{y}\n" for x, y in rows))
        expected = self.preview()
        self.assert_snippets_give(expected, languages=["curl", "R"])
        (self.folder / "mu.txt").write_text("0\n")
        self.choose("mu", "mu.txt")
        self.assert_snippets_give(expected, languages=["curl"])

    def test_r_gets_a_long_url_in_short_lines(self):
        request = "/categorical?weights=" + ",".join(["1", "2"] * 1500) + "&n=3&seed=1"
        self.open(request)
        self.assert_snippets_give(self.values(request), languages=["R"])

    def test_a_column_is_picked_by_its_heading_and_stays_picked(self):
        (self.folder / "towns.csv").write_text("town,year,births\nAyr,2001,4.5\nEly,NA,55\n")
        request = "/poisson?n=[3,2]&seed=1"
        self.open(request + "&lambda=1")
        self.assertFalse(self.control("lambda.column").is_displayed())
        self.choose("lambda", "towns.csv")
        self.enter("lambda.column", "birhts")
        self.assertIn("birhts", self.one("#error-lambda").text)
        self.enter("lambda.column", "births")
        self.reload()
        self.choose("lambda", "towns.csv")
        self.assert_shows(request + "&lambda=[4.5,55]")
        self.assertEqual(self.table()["column"], ["0 Ayr", "1 Ely"])
        self.assert_snippets_give(self.values(request + "&lambda=[4.5,55]"), languages=["curl"])
        self.screenshot("column")
        self.one("#file-lambda + button").click()
        self.settle()
        self.assertNotIn("column", self.fragment())

    def test_several_columns_are_picked_in_their_order(self):
        table = quote("height,who,age\n4.1,Al,0.5\n5.9,Bo,1.5")
        self.open(f"{FIT}&data={table}&Data.Columns=age,1")
        self.draw()
        self.assertEqual(self.field("data.column"), "age,1")
        self.assert_shows(FIT + "&data=0.5,4.1;1.5,5.9")
        self.open(f"/poisson?n=[9,2,2]&lambda={table}&lambda.column=age,1")
        self.assertEqual(self.table()["column"][:2], ["0 0, age", "1 0, height"])

    def test_a_files_headings_name_the_columns(self):
        (self.folder / "cov.csv").write_text('"Öl, roh",<b>\n"Öl, roh",4,1\n<b>,1,9\n', "utf-16")
        self.open("/multivariate-gaussian?n=50&seed=1")
        self.choose("cov", "cov.csv")
        self.assertEqual(self.table()["column"], ["0 Öl, roh", "1 <b>"])
        self.assertLessEqual({"Öl, roh", "<b>"}, set(self.each("#plots text")))
        self.assertFalse(self.all("b"))

    def test_only_words_that_stand_by_the_values_name_columns(self):
        for request, text, names in [
                ("/dirichlet?n=9&alpha", "kind;alpha\na;0,5\nb;2\n", ["0 a", "1 b"]),
                ("/dirichlet?n=9&alpha", "Shares\np\tq\n(s)\t(s)\n1\t2\n", ["0 p", "1 q"]),
                ("/dirichlet?n=9&alpha", "0,5.5\n1,7.5\n", ["0", "1"]),
                ("/dirichlet?n=9&alpha", f"{MARKUP}\t1\nb\t2", [f"0 {MARKUP[:23]}…", "1 b"]),
                ("/poisson?n=[9,2,2]&lambda", ",m,f\na,1,2\nb,3,4\n",
                 ["0 a, m", "1 a, f", "2 b, m", "3 b, f"]),
                ("/wishart?df=3&n=9&scale", ",a,b\na,4,1\nb,1,9\n",
                 ["0 a, a", "1 a, b", "2 b, a", "3 b, b"]),
                ("/sample?n=9&take=2&replace=true&weights", "a,1\nb,2\n", ["0", "1"])]:
            with self.subTest(text):
                self.open(f"{request}={quote(text)}")
                self.assertEqual(self.text(".error"), "")
                self.assertEqual(self.table()["column"], names)
        self.open("/gbm?steps=2&n=9&plot.x=1&cov=" + quote("oil,gas\n0.04,0\n0,0.09"))
        self.assertIn("gas at time 1", self.each("#plots text"))
        self.open("/metropolis?logpdf=-x1^2-x2^2&draws=9&start=" + quote("a,b\n1,2"))
        self.assertEqual(self.table()["variable"], ["x1 (a)", "x2 (b)"])
