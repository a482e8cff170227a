"""variated.model, against the daemon's own answer and against mathematics."""
import io
import urllib.request

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import servers
import variated
from rscript import run_r
from variated import model

pytestmark = pytest.mark.usefixtures("way")

TEXT = """größe ~ beta(a=2, b=5)
_rock ~ categorical(weights=[5, 3, 2])
wells ~ poisson(lambda=3 + größe)
volume = größe * wells * if(_rock == 2, 1.2, 1)"""
THREE = "a ~ gaussian(); b ~ gamma(shape=2); c ~ uniform(); spearman(*) = m"
LATE = "x ~ uniform(); y ~ gaussian(sigma=s)"


def test_it_gives_the_records_that_http_gives(url, tmp_path):
    target = f"{url}/model?n=999&seed=1&stream=2&offset=3&sampling=sobol&format=npy"
    with urllib.request.urlopen(target, TEXT.encode()) as answer:
        expected = np.load(io.BytesIO(answer.read()))
    (tmp_path / "model.txt").write_text(TEXT, "utf-16")
    for text in (TEXT, TEXT.encode(), tmp_path / "model.txt"):
        table = model(text, 999, seed=1, stream=2, offset=3, sampling="sobol")
        assert table.dtype == expected.dtype and np.array_equal(table, expected)
    assert pd.DataFrame(table).dtypes.to_dict() == {"größe": "f8", "wells": "i8", "volume": "f8"}
    assert model(TEXT, 0).dtype == table.dtype and model(TEXT).shape == (1,)


def test_inputs_are_numbers_arrays_and_files(tmp_path):
    (tmp_path / "ages.csv").write_text("name,age\nAda,36\nBo,5\n")
    table = model("a = t * âge + N; b = url + years; k ~ categorical(weights=w)", t=2, N=[0.5, 1],
                  âge=pd.Series([1, 2]), w=(0, 0, 1), years=tmp_path / "ages.csv",
                  inputs={"url": np.float32(0.25), "years.column": "age"})
    assert table.tolist() == [(2.5, 36.25, 2), (5, 5.25, 2)]


@pytest.mark.filterwarnings("error::variated.NoteWarning")
def test_a_thousand_columns_and_inputs():
    table = model("\n".join(f"column_{k} = input_{k}" for k in range(1000)),
                  inputs={f"input_{k}": [k, -k] for k in range(1000)})
    assert table.tolist() == [tuple(range(1000)), tuple(range(0, -1000, -1))]


def test_correlations_are_matched_by_their_labels():
    wanted = pd.DataFrame([[1, 0.6, 0], [0.6, 1, -0.3], [0, -0.3, 1]], list("abc"), list("abc"))
    table = model(THREE, 2**14, seed=1, sampling="sobol", m=wanted)
    assert np.allclose(stats.spearmanr(pd.DataFrame(table))[0], wanted, 0, 0.01)
    turned = wanted.loc[list("cab"), list("cab")]
    for same in (turned, turned.reset_index(drop=True)):
        assert np.array_equal(model(THREE, 2**14, seed=1, sampling="sobol", m=same), table)
    with pytest.raises(ValueError, match=r"label|head"):
        model(THREE, m=wanted.to_numpy())


def test_rows_follow_their_ids():
    ids = np.array([2**64 - 1, 5, 2**53 + 1], "u8")
    assert np.array_equal(model(TEXT, seed=1, id=ids)[::-2], model(TEXT, seed=1, id=ids[::-2]))
    assert model(TEXT, seed=1, id=[5])[0] == model(TEXT, 9, seed=1)[5]
    for unseeded in ({"id": ids}, {"ID": ids}, {"inputs": {"id": ids}}):
        with pytest.raises(ValueError, match="seed"):
            model(TEXT, **unseeded)


def test_inputs_may_be_a_data_frame():
    table = model("c = a * b", inputs=pd.DataFrame({"a": [1, 2], "b": [0.5, 4]}))
    assert table["c"].tolist() == [0.5, 8]


@pytest.mark.parametrize("labels", ["012", "123", "abc"])
def test_a_square_frames_headings_are_never_a_row(labels):
    chances = pd.DataFrame(np.eye(3), columns=list(labels))
    assert model("k ~ categorical(row_weights=w)", w=chances)["k"].tolist() == [0, 1, 2]
    assert model("y = a", a=pd.DataFrame({labels: [5]}))["y"].tolist() == [5]


@pytest.mark.parametrize("missing", [np.ma.masked, np.array([1, "NaT"], "m8[D]")])
def test_a_missing_input_is_not_taken_for_a_number(missing):
    with pytest.raises(ValueError, match=r"a has (masked|NaT) entries"):
        model("y = a", a=missing)


@pytest.mark.parametrize("row", [7, 10**6])
@pytest.mark.parametrize("threads", [1, 4])
def test_the_first_bad_row_is_reported_however_late(row, threads):
    spreads = np.ones(12 * 10**5)
    spreads[[row, row + 70000]] = -1
    with pytest.raises(ValueError, match=rf"line 1, character 16: row {row} is bad in y: sigma=-1"):
        model(LATE, seed=1, s=spreads, threads=threads)


def test_a_broken_connection_is_resumed(url):
    with servers.proxy(url, "/rng", [5, 100, 1001]) as proxy:
        table = variated.sample("model", 500, model=TEXT, seed=1, url=proxy.url)  # As a GET.
    assert np.array_equal(table, model(TEXT, 500, seed=1))


def test_mistakes_are_named():
    with pytest.raises(ValueError, match=r"line 2, character \d+: .*gama"):
        model("a = 1\nb ~ gama(shape=2)")
    with pytest.raises(TypeError, match="twice"):
        model(LATE, s=1, inputs={"s": 2})
    with pytest.raises(TypeError, match="text"):
        model(["a = 1"])
    with pytest.warns(variated.NoteWarning, match="points"):
        model("a ~ uniform(); b ~ uniform(); rho(a, b) = 0.5", 10, sampling="latin")


def test_rv_model_gives_the_same_table():
    text = "x ~ gamma(shape=t); k ~ poisson(lambda=x); kendall(x, k) = 0.3"
    code = f"""table <- suppressWarnings(variated::rv_model("{text}", 5, t = 2.5, seed = 1))
    cat(sprintf("%a", table$x), table$k)"""
    with pytest.warns(variated.NoteWarning):
        table = variated.model(text, 5, t=2.5, seed=1)
    printed = run_r("-e", code).split()
    assert [*map(float.fromhex, printed[:5]), *map(int, printed[5:])] == [*table["x"], *table["k"]]
