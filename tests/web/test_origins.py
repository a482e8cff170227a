"""A page of another origin uses the daemon, in a real browser."""

import json
import unittest

import browser
import servers

FETCH = """
const [url, options, done] = arguments;
fetch(url, options).then(
    async answer => done({status: answer.status, headers: Object.fromEntries(answer.headers),
                          body: await answer.text()}),
    error => done({error: error.name}));
"""
TOKEN = {"Authorization": "Bearer secret"}


class Origins(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        # Any page will do: these are the 404s of two servers that relay nothing.
        cls.friend, cls.stranger = (
            cls.enterClassContext(servers.proxy("", "/relay")).url.removesuffix("relay")
            for _ in range(2))
        flags = ["--allow-origin", cls.friend, "--max-body", "1K"]
        cls.url = cls.enterClassContext(servers.daemon("secret", flags))
        cls.driver = browser.start_chromium()
        cls.addClassCleanup(cls.driver.quit)
        cls.driver.set_script_timeout(servers.PATIENCE)

    def fetch(self, page, url, **options):
        self.driver.get(page)
        return self.driver.execute_async_script(FETCH, url, options)

    def test_a_listed_origin_posts_json_with_the_token_and_reads_our_headers(self):
        answer = self.fetch(self.friend, self.url + "/gaussian?n=2.000", method="POST",
                            headers=TOKEN | {"Content-Type": "application/json"}, body='{"seed":7}')
        self.assertEqual(len(json.loads(answer["body"])["values"]), 2)
        self.assertEqual(answer["headers"]["variate-seed"], "7")
        self.assertLessEqual({"etag", "variate-note"}, set(answer["headers"]))

    def test_it_may_resume_an_answer(self):
        url = self.url + "/bytes?seed=1&n=100"
        etag = self.fetch(self.friend, url, headers=TOKEN)["headers"]["etag"]
        part = self.fetch(self.friend, url, cache="no-store",
                          headers=TOKEN | {"Range": "bytes=-10", "If-Match": etag})
        self.assertEqual(part["headers"]["content-range"], "bytes 90-99/100")

    def test_it_can_read_why_it_was_refused(self):
        for path, options, status in [
                ("/gaussian", {}, 401),
                ("/gausian", {"headers": TOKEN}, 404),
                ("/gaussian", {"headers": TOKEN, "method": "POST", "body": " " * 2000}, 413)]:
            answer = self.fetch(self.friend, self.url + path, **options)
            self.assertEqual(json.loads(answer["body"])["status"], status)

    def test_another_origin_reads_nothing(self):
        for options in {}, {"headers": TOKEN}:
            answer = self.fetch(self.stranger, self.url + "/healthz", **options)
            self.assertEqual(answer, {"error": "TypeError"})

    def test_none_does_by_default(self):
        with servers.daemon() as url:
            self.assertEqual(self.fetch(self.friend, url + "/gaussian"), {"error": "TypeError"})
