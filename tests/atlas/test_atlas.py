"""The atlas in headless Chromium. Screenshots go to the directory UDG_SCREENSHOTS, if that is set."""

import json
import os
import subprocess
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest
from browser import open_browser
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select

ROOT = Path(__file__).resolve().parents[2]
UDG = os.environ.get("UDG", str(ROOT / "build/udg"))
BOOK = ROOT / "docs/records"


def udg(*words, **options):
    return subprocess.run([UDG, *map(str, words)], capture_output=True, text=True, check=True, **options).stdout


def sentence(*words):
    return udg("analyze", *words).splitlines()[-1].strip(" .") + "."


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with open_browser(tmp_path_factory.mktemp("downloads")) as atlas:
        yield atlas


@pytest.fixture
def atlas(browser):
    yield browser
    assert browser.browser.get_log("browser") == []


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    page = tmp_path_factory.mktemp("book") / "atlas.html"
    udg("report", BOOK, "--out", page)
    return page


def test_any_size_can_be_typed_or_stepped_to_and_the_address_remembers_it(atlas, book):
    start = time.monotonic()
    atlas.open(book)
    print(f"The book opened in {time.monotonic() - start:.2f} s.")
    assert atlas["heading"].text == "u(100) ≥ 441"
    assert (atlas["published"].text, atlas["lattice"].text) == ("439 (2 more here)", "sqrt2")
    assert "arXiv:2406.15317" in atlas["source"].text
    atlas.press("v")
    atlas.photograph("book")
    atlas.type_size("21")
    assert (atlas["heading"].text, atlas["bound"].text) == ("u(21) = 57", "57, which this graph meets")
    atlas.press(Keys.ARROW_RIGHT)
    assert (atlas["heading"].text, atlas["bound"].text) == ("u(22) ≥ 60", "61")
    assert atlas["within"].text.startswith("Optimal within this lattice, by udg's own")
    atlas["slider"].send_keys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT)
    atlas.settle()
    assert atlas.browser.current_url.endswith("#24")
    atlas.browser.refresh()
    atlas.settle()
    assert atlas["n"].get_attribute("value") == "24"
    atlas["slider"].click()
    atlas.settle()
    assert 1000 < int(atlas["n"].get_attribute("value")) < 2000
    atlas.type_size("10,001")
    assert "no entry for n = 10,001" in atlas["notice"].text


def test_every_entry_of_the_book_has_its_graph(atlas, book):
    atlas.open(book)
    script = "return JSON.parse(document.getElementById('atlas').text).entries.map(e => [e.n, !!e.graphs[0].runs])"
    sizes = [int(line.split(",")[0]) for line in (BOOK / "table.csv").read_text().splitlines()[1:]]
    assert atlas.browser.execute_script(script) == [[n, True] for n in sizes]


@pytest.mark.parametrize("n", [1, 49, 777, 4321, 65536])
def test_downloads_are_the_record(atlas, book, n):
    atlas.open(book, f"#{n}")
    atlas.photograph(n)
    for ending in ("jsonl", "csv"):
        line = json.loads(udg("verify", "--json", atlas.save(ending)))
        assert (line["n"], line["edges"]) == (n, line["record_book"])
    paths = [path.get("d") for path in ElementTree.parse(atlas.save("svg")).findall(".//{*}path")]
    assert paths[-1].count("M") == n
    assert sum(path.count("L") for path in paths) == (line["edges"] if n < 10_000 else 0)


def test_the_largest_graph_pans_and_zooms(atlas, book):
    atlas.open(book, "#2000000")
    whole = atlas.pixels()
    atlas.photograph("largest")
    ActionChains(atlas.browser).drag_and_drop_by_offset(atlas["picture"], 90, 40).perform()
    atlas.settle()
    assert 0 < int(atlas["neighbours"].text) <= 250
    atlas.press(Keys.ESCAPE)
    moved = atlas.pixels()
    atlas.press(*"+" * 8, "v")
    time.sleep(0.5)
    atlas.photograph("largest_zoomed")
    assert len({whole, moved, atlas.pixels()}) == 3
    atlas.press(Keys.ESCAPE, "0")
    time.sleep(0.5)
    assert atlas.pixels() == whole


@pytest.mark.parametrize("lattice", ["moser", "sqrt2", "zeta24", "cyclotomic:5", "alpha:2", "eisenstein:91+4"])
def test_vertices_show_exact_coordinates_and_their_neighbours(atlas, tmp_path, lattice):
    n = 12
    udg("search", "--lattice", lattice, "--at", n, "--runs", 3, "--out", tmp_path / "run")
    atlas.open(tmp_path / "run/report.html")
    points, ends = [], 0
    for _ in range(n):
        atlas.press("v")
        points.append([atlas[axis].text.split(" ≈")[0] for axis in "xy"])
        ends += int(atlas["neighbours"].text)
    edges = json.loads(udg("verify", "--json", input=json.dumps({"points": points})))["edges"]
    assert atlas["heading"].text[-3:].strip() == str(edges) == str(ends // 2)


@pytest.mark.parametrize("n", [*range(1, 13), 27, 49, 100, 123, 441, 777, 4321, 10_000])
def test_the_page_describes_the_layers_as_the_program_does(atlas, book, n):
    if not atlas.browser.current_url.startswith(book.as_uri()):
        atlas.open(book)
    atlas.type_size(str(n))
    assert atlas["layers"].text == sentence(BOOK, "-n", n)


@pytest.mark.parametrize("lattice", ["gauss:5", "cyclotomic:5", "cyclotomic:7", "alpha:2"])
def test_the_page_names_other_kinds_of_layers_as_the_program_does(atlas, tmp_path, lattice):
    udg("search", "--lattice", lattice, "--at", 16, "--runs", 3, "--max-classes", 1, "--out", tmp_path / "run")
    atlas.open(tmp_path / "run/report.html")
    assert atlas["layers"].text == sentence(tmp_path / "run")


def test_each_view_shows_the_same_graph(atlas, book):
    def saved_paths():
        return [path.get("d") for path in ElementTree.parse(atlas.save("svg")).findall(".//{*}path")]

    atlas.open(book, "#123/layers")
    atlas.photograph("layers")
    paths = saved_paths()
    assert [path.count("M") for path in paths[-3:]] == [2 * 46, 2 * 41, 2 * 36]
    assert sum(path.count("L") for path in paths) == 583 + 384
    seen = []
    for view in ("layers", "conjugate", "plain"):
        Select(atlas["view"]).select_by_value(view)
        atlas.settle()
        assert atlas.browser.current_url.endswith("#123" if view == "plain" else f"#123/{view}")
        pixels = atlas.pixels()
        atlas["heading"].click()
        atlas.press("v")
        seen.append((pixels, (atlas["x"].text, atlas["neighbours"].text, atlas.save("csv").read_text())))
    assert [len(set(column)) for column in zip(*seen, strict=True)] == [3, 1]


def test_a_view_that_a_graph_lacks_is_explained(atlas, book):
    for address, reason in [
        ("#3/layers", "single layer"),
        ("#65536/layers", "udg draw"),
        ("#65536/conjugate", "no other"),
    ]:
        atlas.open(book, address)
        assert reason in atlas["notice"].text


def test_it_fits_a_phone(atlas, book, tmp_path):
    udg("search", "--lattice", "moser", "-n", 30, "--runs", 30, "--out", tmp_path / "run")
    for page, name in [(book, "phone"), (tmp_path / "run/report.html", "phone_search")]:
        atlas.open(page, "#26", (360, 740))
        atlas.photograph(name)
        assert atlas.browser.execute_script("return document.documentElement.scrollWidth") <= 360
    atlas.press("v")
    panel = atlas.browser.execute_script("return document.getElementById('vertex').getBoundingClientRect()")
    assert 0 < panel["top"] < panel["bottom"] <= 740
    first = atlas.pixels()
    Select(atlas["class"]).select_by_index(1)
    atlas.settle()
    assert atlas.browser.current_url.endswith("#26/2")
    assert atlas.pixels() != first


def test_names_stay_text_and_a_question_stays_on_its_certificate(atlas, tmp_path):
    name = '</script><img src=x onerror="alert(1)">{title}'
    (tmp_path / "odd.json").write_text(json.dumps({"name": name, "basis": ["1", "(1+i*sqrt(3))/2"]}))
    udg("search", "--lattice", "odd.json", "--triangle-free", "-n", 9, "--runs", 2, "--out", "run", cwd=tmp_path)
    udg("report", tmp_path / "run", "--title", name)
    atlas.open(tmp_path / "run/report.html")
    assert atlas["lattice"].text == atlas.browser.title == name
    assert not atlas.browser.find_elements("tag name", "img")
    assert atlas["heading"].text.startswith("n = 9:")
    assert json.loads(udg("verify", "--json", atlas.save("jsonl")))["constraint"] == "triangle-free"
