"""Headless Chromium before a daemon. Screenshots go to $TEST_BUILD/screenshots."""

import io
import json
import os
import pathlib
import shutil
import subprocess
import tempfile
import unittest
import urllib.parse

import numpy as np
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import WebDriverWait

import servers

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --disable-dev-shm-usage --no-proxy-server
    --hide-scrollbars""".split()
WIDE, NARROW = 1280, 360
MARKUP = "<img src=x onerror=alert(1)>\"'</p><b>"
RUNNERS = {
    "curl": (["sh"], ""),
    "Python": (["/usr/bin/python3"], "\nimport json\nprint(json.dumps(x.tolist()))"),
    "R": (["Rscript"],
          "\nif (is.data.frame(x)) x <- as.matrix(x)"
          '\ncat("[", paste(sprintf("%.17g", aperm(as.array(x))), collapse = ","), "]")\n'),
    "JavaScript": (["node"], "\nconsole.log(JSON.stringify(x))"),
}


def number(text):
    return float(text.replace("−", "-"))


def start_chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
        options.add_argument(flag)
    options.add_argument("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    options.add_experimental_option("perfLoggingPrefs", {"enablePage": False})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class BrowserTest(unittest.TestCase):
    """Each test also fails on a script error, a breach of the policy or an outside request."""

    @classmethod
    def setUpClass(cls):
        cls.url = cls.enterClassContext(servers.daemon())
        cls.driver = start_chromium()
        cls.addClassCleanup(cls.driver.quit)

    def setUp(self):
        self.root = self.url + "/"
        self.resize(WIDE)
        self.prefer("light")
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def tearDown(self):
        # A refusal by the daemon is logged too, but as the network's.
        console = self.driver.get_log("browser")
        self.assertEqual([entry for entry in console if entry["source"] != "network"], [])
        events = [json.loads(e["message"])["message"] for e in self.driver.get_log("performance")]
        urls = [e["params"]["request"]["url"] for e in events
                if e["method"] == "Network.requestWillBeSent"]
        urls = [url for url in urls if not url.startswith(("data:", "chrome"))]  # The first tab's.
        self.assertTrue(urls)
        self.assertEqual([url for url in urls if not url.startswith(self.root)], [])

    def resize(self, width, height=800):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def prefer(self, scheme):
        features = [{"name": "prefers-color-scheme", "value": scheme}]
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})

    def run_js(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def wait(self, condition):
        WebDriverWait(self.driver, servers.PATIENCE, 0.05).until(lambda _: condition())

    def settle(self):
        self.wait(lambda: self.all("#results[aria-busy=false]"))

    def open(self, request, reload=False):
        """Goes to the page's URL for a request; as a new fragment, if the page is there."""
        if reload:
            self.driver.get("about:blank")
        self.run_js("document.querySelector('#results')?.removeAttribute('aria-busy')")
        self.driver.get(f"{self.root}#{request}")
        self.settle()

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def each(self, selector, expression="e.textContent"):
        script = f"return [...document.querySelectorAll(arguments[0])].map(e => {expression})"
        return self.run_js(script, selector)

    def text(self, selector):
        return " ".join(filter(None, self.each(selector)))

    def fragment(self):
        return urllib.parse.urlsplit(self.driver.current_url).fragment

    def control(self, name):
        return self.driver.find_element(By.ID, f"field-{name}")

    def field(self, name):
        return self.control(name).get_property("value")

    def enter(self, name, value):
        self.control(name).send_keys(Keys.CONTROL, "a", Keys.NULL, value, Keys.ENTER)
        self.settle()

    def reload(self):
        self.driver.refresh()
        self.settle()

    def draw(self):
        self.one("#request .buttons button").click()
        self.settle()

    def paste(self, name, text):
        """Through the clipboard, in place of the field's text."""
        self.driver.execute_cdp_cmd("Browser.grantPermissions", {
            "permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"]})
        field = self.control(name)
        field.click()
        self.run_js("return navigator.clipboard.writeText(arguments[0])", text)
        field.send_keys(Keys.CONTROL, "a", "v")
        self.draw()

    def choose(self, name, file):
        self.one(f"#file-{name}").send_keys(str(self.folder / file))
        self.settle()

    def preview(self):
        lines = self.text("#first-values").removesuffix("\n⋮").split("\n")
        return [[float(text) for text in line.removesuffix(", …").split(",")] for line in lines]

    def figures(self):
        return dict(zip(self.each("#summary dt"), self.each("#summary dd")))

    def table(self):
        """The summary's figures, by heading."""
        rows = self.each("#summary tr", "[...e.children].map(cell => cell.textContent)")
        return {name: cells for name, *cells in zip(*rows)}

    def values(self, request):
        return np.load(io.BytesIO(servers.fetch(f"{self.url}{request}&format=npy")))

    def screenshot(self, name):
        folder = pathlib.Path(os.environ["TEST_BUILD"], "screenshots")
        folder.mkdir(exist_ok=True)
        width, height = self.run_js("return [innerWidth, document.body.offsetHeight]")
        self.resize(width, height)
        self.driver.save_screenshot(str(folder / f"{name}.png"))

    def assert_snippets_give(self, expected, token="", languages=tuple(RUNNERS)):
        script = self.folder / "snippet.mjs"  # Only Node minds the ending.
        for button, (command, printing) in zip(self.all("#languages button"), RUNNERS.values()):
            if button.text not in languages:
                continue
            button.click()
            script.write_text(self.text("#snippet") + printing + "\n")
            if button.text == "R":  # Its console takes no longer line.
                self.assertLess(max(map(len, script.read_bytes().splitlines())), 4094)
            output = subprocess.run(command + [script], check=True, capture_output=True,
                                    env={**os.environ, "TOKEN": token}, cwd=self.folder,
                                    timeout=servers.PATIENCE).stdout
            got = json.loads(output)
            # R's reader of decimals may be off in the last bit.
            np.testing.assert_allclose(np.ravel(got["values"] if "values" in got else got),
                                       np.ravel(expected), 3e-16 if button.text == "R" else 0)
        self.assertEqual(self.each("#languages button"), list(RUNNERS))

    def assert_drawn(self):
        self.assertEqual(self.text(".error"), "")
        self.assertTrue(self.all("#plots .bar, #plots .stem"))
        self.assertNotRegex(self.each("#results", "e.innerHTML")[0], "NaN|Infinity|undefined")
        self.assertEqual(self.run_js("return document.documentElement.scrollWidth - innerWidth"), 0)
        inside = """(e.getBBox().x >= -1 && e.getBBox().y >= -1
            && e.getBBox().x + e.getBBox().width <= e.ownerSVGElement.clientWidth + 1
            && e.getBBox().y + e.getBBox().height <= e.ownerSVGElement.clientHeight + 1)"""
        self.assertNotIn(False, self.each("svg :is(rect, path, circle)", inside))
