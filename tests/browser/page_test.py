"""usage: page_test.py BMC PAGE. Uses the page from disk in Chromium, as a class would."""

import json
import math
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from urllib.parse import quote

from chromium import find_chromium
from page import ROOT, Page, all_cases, native_lines

SKIPPED = 77
HERE = Path(__file__).resolve().parent
SMALL = "variable z; equation e; e.. z =g= 7; model m /all/; solve m minimizing z using lp;\n"
# Cornuejols and Dawande's market split: a solution comes at once, and the proof takes hours.
ENDLESS = """sets i /1*6/, j /1*50/; parameter a(i,j); a(i,j) = uniformint(0, 99);
master binary variable y(j); sub positive variables over(i), under(i); variable z; equations total, split(i);
total.. z =e= sum(i, over(i) + under(i));
split(i).. sum(j, a(i,j)*y(j)) + under(i) - over(i) =e= floor(sum(j, a(i,j))/2);
model m /all/; solve m minimizing z using mip;"""


class PageTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.page = Page(cls.folder, PAGE)
        cls.addClassCleanup(cls.page.close)
        cls.page.call("Network.enable")
        cls.page.call("Browser.setDownloadBehavior", behavior="allow", downloadPath=str(cls.folder / "saved"))

    def setUp(self):
        self.page.visit()
        self.page.evaluate("localStorage.clear(); sessionStorage.clear()")
        self.page.visit()

    def tearDown(self):
        errors, self.page.errors = self.page.errors, []
        self.assertEqual(errors, [])
        own = (self.page.address, "blob:", "data:")
        self.assertEqual([url for url in self.page.requests if not url.startswith(own)], [])

    def editor_text(self):
        return "\n".join(self.page.texts(".cm-line"))

    def type(self, text):
        self.page.click(".cm-content")
        self.page.press("Home", control=True)
        self.page.call("Input.insertText", text=text)
        self.page.wait("document.getElementById('model-name').textContent.endsWith('yours')")

    def file(self, name, content):
        (self.folder / name).write_bytes(content)
        return self.folder / name

    def saved(self, title, name):
        self.page.click("#save summary")
        number = [text.removesuffix(name) for text in self.page.texts("#save-list button")].index(title) + 1
        self.page.click(f"#save-list button:nth-child({number})")
        file = self.folder / "saved" / name
        for _ in range(500):
            if file.exists() and file.stat().st_size:
                break
            time.sleep(0.02)
        return file.read_text()

    def test_every_model_gives_the_result_of_the_program(self):
        for file, flags in all_cases(self.folder):
            with self.subTest(file=file.name, flags=flags):
                lines = self.page.solve(file, flags).splitlines()
                wanted = native_lines(BMC, file, flags, self.folder)
                if "--check" in flags:
                    self.assertIn("\n".join(wanted), self.page.text("#table"))
                    continue
                # A loop that is written out in the model takes the path of its solver's ties.
                if "by_hand" in file.name:
                    lines, wanted = lines[-1:], wanted[-1:]
                self.assertEqual([line.split()[0] for line in lines], [line.split()[0] for line in wanted])
                for line, other in zip(lines, wanted):
                    for ours, theirs in zip(line.split()[1:], other.split()[1:]):
                        self.assertTrue(math.isclose(float(ours), float(theirs), rel_tol=1e-6, abs_tol=1e-9), line)

    def test_one_run_fills_the_tabs_and_the_files(self):
        self.assertLess(PAGE.stat().st_size, 8e6)
        self.assertEqual(self.page.run(), "optimal 105")
        self.assertRegex(self.page.text("#table"), r"2 +85 +190 +55.26%")
        self.assertIn("theta >= 190 - 60*trucks", self.page.text("#explanation"))
        self.page.click("#tab-report")
        self.assertIn('"objective":105', self.page.evaluate("document.querySelector('#report iframe').srcdoc"))
        self.assertEqual(json.loads(self.saved("JSON", "results.json"))["solves"][0]["objective"], 105)
        self.assertTrue(self.saved("Table", "iterations.csv").startswith("cycle,LB,UB"))
        self.assertIn("<title>bmc report</title>", self.saved("Report", "report.html"))
        self.assertEqual(self.saved("Model", "one_variable.bmod"), (ROOT / "models/one_variable.bmod").read_text())
        self.page.click("#tab-comparison")
        self.page.finish()
        self.assertIn("all 4 runs agree", self.page.text("#comparison pre"))

    def test_the_controls_are_flags(self):
        self.page.set("#options [name=mode]", "direct")
        self.page.set("#options [name=more]", "-D 'lease=15'")
        self.assertEqual(self.page.run(), "optimal 70")
        self.assertRegex(self.page.text("#table"), "mode +direct")
        self.page.set("#options [name=gap]", "much")
        self.assertEqual(self.page.run(), "")
        self.assertIn("Wrong options", self.page.text("#status"))
        self.assertIn("much", self.page.text("#table"))

    def test_errors_are_marked_where_they_stand(self):
        self.page.run_link("set i /'😀', b/; scalar s; s = tree;\ns = (1 +;\ns = leaf;")
        self.assertEqual(self.page.texts(".cm-lintRange-error"), ["tree", ";", "leaf"])
        self.assertIn("3 errors", self.page.text("#status"))
        self.page.click("#errors li:last-child button")
        self.assertEqual(self.page.evaluate("String(getSelection())"), "leaf")

    def test_the_table_grows_and_stop_keeps_the_best_solution(self):
        self.page.visit("#run=" + quote(ENDLESS))
        self.page.wait(r"/\n +\d+ +\S+ +\d\S* +\S+%/.test(document.querySelector('#table').textContent)")
        self.assertEqual(self.page.text("#result"), "")
        self.page.click("#stop")
        self.assertRegex(self.page.finish(), r"^interrupted \d+$")
        self.assertIn("y(", self.page.text("#table"))

    def test_an_endless_loop_can_be_stopped_or_replaced(self):
        loop = "scalar s /0/; while(1, s = s + 1; display$(s < 5e4) 'round and round it goes', s);"
        self.page.visit("#run=" + quote(SMALL + loop))
        self.page.wait("document.querySelector('#table').textContent.includes('round')")
        self.page.press(".", control=True)
        self.assertEqual(self.page.finish(), "optimal 7")
        self.assertIn("interrupted at linked.bmod:2", self.page.text("#table"))
        self.page.click("#run")
        self.page.set("#models", "models/fctp.bmod")
        self.assertEqual(self.page.run(), "optimal 350")

    def test_work_survives_a_reload_a_link_and_an_example(self):
        self.type("* mine\n")
        self.page.visit()
        self.assertTrue(self.editor_text().startswith("* mine\n"))
        self.assertEqual(self.page.run_link(SMALL), "optimal 7")
        self.page.visit()
        self.assertTrue(self.editor_text().startswith("* mine\n"))
        self.page.run_link(SMALL)
        self.type("* theirs, edited\n")
        self.assertEqual(self.page.evaluate("location.hash"), "")
        self.page.set("#models", "models/one_variable.bmod")
        self.type("* again\n")
        self.assertEqual(self.page.texts("#models optgroup:first-of-type option"),
                         ["one_variable.bmod", "linked.bmod", "one_variable-2.bmod", "New model"])
        self.page.set("#models", self.page.evaluate("document.querySelector('#models optgroup option').value"))
        self.assertTrue(self.editor_text().startswith("* mine\n"))

    def test_a_shared_link_holds_the_model_its_options_and_its_data(self):
        self.page.set("#models", "models/from_csv.bmod")
        self.type("* 100% & #1 – café\n")
        self.page.set("#options [name=mode]", "classic")
        self.page.click("#share")
        link = self.page.evaluate("document.getElementById('link').value")
        self.page.evaluate("localStorage.clear()")
        self.page.visit(link.removeprefix(self.page.address))
        self.assertEqual(self.page.finish(), "optimal 165")
        self.assertTrue(self.editor_text().startswith("* 100% & #1 – café\n"))
        self.assertRegex(self.page.text("#table"), "mode +classic")
        self.page.visit("#run=set%2")
        self.assertIn("link is damaged", self.page.text("#notice"))

    def test_a_link_stays_text(self):
        name = quote("<img src=x onerror=hacked=1>.bmod")
        self.page.visit(f"#name={name}&run=" + quote((HERE / "hostile.bmod").read_text()))
        self.assertRegex(self.page.finish(), "^optimal")
        self.assertIn('open(<img src=x onerror="hacked=1">)', self.page.text("#table"))
        self.page.click("#tab-report")
        self.assertEqual(self.page.evaluate("[typeof hacked, document.images.length]"), ["undefined", 0])
        self.assertIsNone(self.page.evaluate("document.querySelector('iframe').contentDocument"))

    def test_files_are_read_as_they_were_saved(self):
        model = "set i /Zürich, 'ΟΔΟΣ'/; parameter p(i) /\n$ondelim\n$include Data.CSV\n$offdelim\n/;\n"
        model += "p('οδος') = 2;" + SMALL.replace("7", "sum(i, p(i))")
        self.page.give(self.file("m.gms", model.replace("\n", "\r\n").encode("utf-16")))
        self.page.give(self.file("data.csv", "ZÜRICH;1,5\r\n".encode("cp1252")))
        self.assertEqual(self.page.run(), "optimal 3.5")
        self.page.give(self.file("data.csv", "Zu\u0308rich,4\n".encode("utf-16")))
        self.page.visit()
        self.assertEqual(self.page.run(), "optimal 6")
        self.page.give(self.file("picture.bmod", bytes(range(256))))
        self.assertIn("not a text file", self.page.text("#notice"))
        self.assertEqual(self.page.run(), "optimal 6")

    def test_gdx_and_workbooks_go_in_and_out(self):
        write = "set i /a, b/; parameter p(i) /a 2, b 5/; display p;"
        subprocess.run([BMC, self.file("w.gms", write.encode()), "--save", self.folder / "d.xlsx"], check=True)
        model = "$import p(k) d.xlsx p\n$declareAndLoad compressed.gdx i j d\n"
        model += SMALL.replace("7", "sum(k, p(k)) + d('south','b')")
        model += "execute_unload 'r.gdx', p; execute 'gdxxrw r.gdx o=d.xlsx par=p rng=again!';"
        self.page.give(self.file("m.gms", model.encode()))
        self.page.give(self.folder / "d.xlsx")
        self.page.give(ROOT / "tests/data/compressed.gdx")
        self.assertEqual(self.page.run(), "optimal 307")
        self.page.click("#save summary")
        self.assertLessEqual({"r.gdx", "d.xlsx"}, set(self.page.texts("#save-list small")))

    def test_running_out_of_memory_loses_no_text(self):
        self.page.set("#models", "new")
        text = "set i /1*3000/; alias (i,j,k); parameter p(i,j,k); p(i,j,k) = 1;"
        self.type(text)
        self.page.run()
        self.assertIn("memory", self.page.text("#table"))
        self.assertEqual(self.editor_text(), text)

    def test_the_course_runs_its_models(self):
        self.page.click("#tab-course")
        self.page.evaluate("document.querySelector(`article a[data-page$='1-loop.md']`).click()")
        self.page.click("article .listing button")
        self.assertEqual(self.page.finish(), "optimal 105")
        self.page.click("article pre [data-flags='-D lease=15']")
        self.assertEqual(self.page.finish(), "optimal 70")
        self.page.set("#models", self.page.evaluate(
            "[...document.querySelectorAll('option')].find((o) => o.text.includes('Remove the row load')).value"))
        self.assertIn("Remove the row load", self.page.text("article .chosen"))
        self.assertIn("machine_scheduling.bmod", self.page.text("#model-name"))

    def test_the_keyboard_reaches_everything(self):
        self.page.press("Enter", control=True)
        self.assertEqual(self.page.finish(), "optimal 105")
        seen = []
        for _ in range(20):
            self.page.press("Tab")
            seen.append(self.page.evaluate("document.activeElement.id || document.activeElement.classList[0]"))
        for control in ("models", "run", "open", "share", "tab-model", "cm-content", "tab-table", "widen"):
            self.assertIn(control, seen)
        self.page.evaluate("document.getElementById('tab-table').focus()")
        self.page.press("ArrowRight")
        self.assertFalse(self.page.evaluate("document.getElementById('explanation').hidden"))


if __name__ == "__main__":
    BMC, PAGE = (Path(sys.argv.pop(1)).resolve() for _ in range(2))
    if not find_chromium() or not PAGE.exists():
        print("This needs chromium on the PATH, and the page that scripts/web builds.")
        sys.exit(SKIPPED)
    unittest.main()
