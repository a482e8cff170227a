"""/openapi.json passes an outside validator, and tells the truth about requests and answers."""

import json
import os
import pathlib
import subprocess
import unittest
import urllib.error
import urllib.parse
import urllib.request

from jsonschema import Draft202012Validator

import servers


class OpenApi(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.url = cls.enterClassContext(servers.daemon())
        cls.document = json.loads(servers.fetch(cls.url + "/openapi.json"))

    def verdict(self, document):
        folder = pathlib.Path(os.environ["TEST_BUILD"], "openapi")
        (folder / "openapi.json").write_text(json.dumps(document))
        run = subprocess.run([folder / "node_modules/.bin/validate-api", folder / "openapi.json"],
                             stdout=subprocess.PIPE)
        return json.loads(run.stdout)

    def resolve(self, node):
        if "$ref" not in node:
            return node
        section, name = node["$ref"].split("/")[2:]
        return self.document["components"][section][name]

    def assert_fits(self, value, schema):
        Draft202012Validator.check_schema(schema)
        Draft202012Validator({**schema, "components": self.document["components"]}).validate(value)

    def assert_answer_fits(self, answer, operation, status="200", media="application/json"):
        content = self.resolve(operation["responses"][status])["content"]
        self.assert_fits(answer, content[media]["schema"])

    def test_the_validator_accepts_it_but_not_a_spoilt_copy(self):
        self.assertEqual(self.verdict(self.document), {"valid": True})
        self.assertFalse(self.verdict({**self.document, "info": {"title": "none"}})["valid"])

    def test_each_laws_examples_are_served_as_described(self):
        catalogue = json.loads(servers.fetch(self.url + "/distributions"))
        self.assert_answer_fits(catalogue, self.document["paths"]["/distributions"]["get"])
        common = {"n": 3, "seed": str(2**128 - 1), "format": "json"}
        routes = (*catalogue["distributions"], catalogue["model"])
        for path in ("/" + route["name"] for route in routes):
            with self.subTest(path):
                get, post = (self.document["paths"][path][verb] for verb in ("get", "post"))
                schema = post["requestBody"]["content"]["application/json"]["schema"]
                body = {name: about["examples"][0] for name, about in schema["properties"].items()
                        if "examples" in about} | common
                self.assert_fits(body, schema)
                answer = json.loads(servers.fetch(self.url + path, json.dumps(body).encode()))
                self.assert_answer_fits(answer, post)

                query = {about["name"]: about["schema"]["examples"][0]
                         for about in map(self.resolve, get["parameters"])
                         if "examples" in about["schema"]} | common
                target = f"{self.url}{path}?{urllib.parse.urlencode(query)}"
                self.assertEqual(json.loads(servers.fetch(target)), answer)

    def test_files_are_described_where_they_are_taken(self):
        def content_of(path):
            return self.document["paths"][path]["post"]["requestBody"]["content"]

        self.assertEqual(list(content_of("/bytes")), ["application/json"])
        content = content_of("/multivariate-gaussian")
        self.assertIn("application/octet-stream", content)
        parts = content["multipart/form-data"]["schema"]["properties"]
        self.assertEqual({name for name in parts if "contentMediaType" in parts[name]},
                         {"cov", "mean", "id"})

    def test_only_json_bodies_have_arrays_which_tools_would_send_entry_by_entry(self):
        for path, item in self.document["paths"].items():
            schemas = [self.resolve(about)["schema"] for operation in item.values()
                       for about in operation.get("parameters", [])]
            content = item["post"]["requestBody"]["content"] if "post" in item else {}
            if "multipart/form-data" in content:
                parts = content["multipart/form-data"]["schema"]["properties"]
                schemas += map(self.resolve, parts.values())
            self.assertNotIn('"array"', json.dumps(schemas), path)
        body = self.document["paths"]["/poisson"]["post"]["requestBody"]["content"]
        self.assert_fits({"lambda": [1, 2], "n": [3, 2]}, body["application/json"]["schema"])

    def test_a_file_can_have_a_query_beside_it(self):
        query = [self.resolve(about)
                 for about in self.document["paths"]["/poisson"]["post"]["parameters"]]
        self.assertLessEqual({"seed", "n", "lambda.column"}, {about["name"] for about in query})
        self.assertFalse(any(about["required"] for about in query))

    def test_an_infinity_is_described_where_it_is_allowed(self):
        post = self.document["paths"]["/truncated-gaussian"]["post"]
        own = post["requestBody"]["content"]["application/json"]["schema"]["properties"]
        allowed = {(name, text) for name in ("mu", "sigma", "low", "high")
                   for text in ("inf", "-inf") if Draft202012Validator(own[name]).is_valid(text)}
        self.assertEqual(allowed, {("low", "-inf"), ("high", "inf")})

    def test_a_refusal_is_as_described(self):
        with self.assertRaises(urllib.error.HTTPError) as caught:
            servers.fetch(self.url + "/gaussian?sigma=-1")
        with caught.exception as refusal:
            self.assert_answer_fits(json.load(refusal), self.document["paths"]["/gaussian"]["get"],
                                    str(refusal.status), refusal.headers["Content-Type"])

    def test_the_other_routes_answer_with_the_type_described(self):
        for path, item in self.document["paths"].items():
            if "post" not in item:
                with urllib.request.urlopen(self.url + path) as answer:
                    self.assertIn(answer.headers.get_content_type(),
                                  item["get"]["responses"]["200"]["content"])
