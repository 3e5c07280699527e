"""usage: report_test.py BMC. Writes reports with that program, and reads them in Chromium as a user would."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from chromium import Chromium, find_chromium

HERE = Path(__file__).resolve().parent
MODELS = HERE.parent.parent / "models"
SKIPPED = 77
SMALL = """master positive variable y; sub positive variable x; variable z; equations total, row;
total.. z =e= {cost}; row.. x + y =g= 9; {more}
model m /all/; option benders.mode = classic; solve m minimizing z using lp;"""


class ReportTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        cls.page = Chromium(cls.folder)
        cls.addClassCleanup(cls.page.close)

    def tearDown(self):
        errors, self.page.errors = self.page.errors, []
        self.assertEqual(errors, [])

    def open(self, model, *flags):
        """Takes a model's path or its text."""
        folder = Path(tempfile.mkdtemp(dir=self.folder))
        if isinstance(model, str):
            (folder / "model.bmod").write_text(model)
            model = "model.bmod"
        done = subprocess.run([BMC, model, "--report", "report.html", *flags], cwd=folder, capture_output=True,
                              text=True, timeout=60)
        self.assertTrue((folder / "report.html").exists(), done.stderr)
        self.page.open(folder / "report.html")
        self.assert_sound()

    def assert_sound(self):
        self.assertNotRegex(self.page.evaluate("document.querySelector('main').innerHTML"),
                            r"NaN|Infinity|undefined|\bnull\b|\[object")

    def assert_says(self, selector, text):
        self.assertIn(text, " ".join(self.page.texts(selector)))

    def assert_cycle(self, number):
        self.assertEqual(self.page.texts("#step-title"), [f"Cycle {number} of 6"])

    def count(self, selector):
        return len(self.page.texts(selector))

    def test_keys_buttons_and_slider_step(self):
        self.open(HERE / "reserve.bmod")
        self.page.press("ArrowLeft")
        self.assert_cycle(1)
        self.assertEqual(self.page.texts("#step .algebra"), ["0 ≥ 2 − capacity"])
        self.page.press("ArrowRight")
        self.assert_cycle(2)
        self.assertEqual(self.page.texts("#step .algebra"), ["θ ≥ 58 − 10 capacity"])
        self.page.click("#next")
        self.assert_cycle(3)
        self.page.click("#slider", 0.99)
        self.assert_cycle(6)
        self.assertEqual(self.count("#recourse > svg .old-cut"), 4)
        self.page.press("ArrowLeft")
        self.assert_cycle(5)
        self.assertEqual(self.count("#recourse > svg .old-cut"), 3)
        self.assertEqual(self.count("#recourse > svg .new-cut"), 1)
        self.page.press("Home")
        self.assert_cycle(1)

    def test_the_estimate_of_several_thetas_is_their_sum(self):
        self.open("""set s /1*3/; master positive variable y; sub positive variable x(s); variable z; y.up = 4;
            equations total, need(s); total.. z =e= 1.5*y + sum(s, x(s)); need(s).. x(s) + y =g= ord(s);
            model m /all/; option benders.mode = classic; solve m minimizing z using lp;""")
        estimates = self.page.evaluate("""{
            const {recourse} = readData().solves[0].runs[0].details;
            [0, 2, 4].map((level) => estimateAt(level, cutsOf(recourse), recourse.thetas, 1));
        }""")
        self.assertEqual(estimates, [6, 1, 0])
        self.assertEqual(self.count("#recourse > svg .new-cut"), 1)

    def test_a_large_model_says_what_is_left_out(self):
        self.open("""set s /1*300/; master positive variable y; sub positive variable x(s); variable z;
            equations total, need(s); total.. z =e= 400*y + sum(s, x(s)); need(s).. x(s) + y =g= ord(s);
            model m /all/; option benders.mode = classic; solve m minimizing z using lp;""")
        self.assertEqual(self.page.texts("#step summary"), ["297 more cuts"])
        self.assert_says("#step details", "16 of 300 cuts are kept.")
        self.assert_says("#matrix", "shrunk to 200 by 200 cells")
        self.assert_says("#solution", "and 100 more")

    def test_a_maximisation_has_cuts_from_above(self):
        self.open(MODELS / "unbounded_master.bmod")
        self.assert_says("#step h3", "unbounded along the ray")
        self.assertEqual(self.page.texts("#step .algebra"), ["θ ≤ 245 − 50 contracts"])
        self.page.click("#cycles input[type=checkbox]")
        self.assert_says("#recourse text", "objective")
        self.assert_sound()

    def test_labels_stay_text(self):
        self.open(HERE / "hostile.bmod")
        self.page.press("ArrowRight")
        for selector in ("#step .levels", "#matrix title", "#solution"):
            self.assert_says(selector, "open(</script><script>hacked=1</script>)")
            self.assert_says(selector, 'open(<img src=x onerror="hacked=1">)')
            self.assert_says(selector, "open(<!-- &amp; {{data}} \\)")
        self.assertEqual(self.page.evaluate("[typeof hacked, document.images.length, document.scripts.length]"),
                         ["undefined", 0, 2])

    def test_compared_runs_are_overlaid(self):
        self.open(MODELS / "fctp.bmod", "--compare")
        runs = self.page.texts("#comparison tbody th")
        self.assertLessEqual({"classic", "direct"}, set(runs))
        self.assertEqual(self.page.texts("#bounds .legend li"), runs)
        self.assertEqual(self.count("#bounds figure:first-child .line:not(.cursor)"), 2 * len(runs))
        self.page.click("#bounds input[type=checkbox]")
        self.assertEqual(self.count("#bounds figure:first-child .line:not(.cursor)"), len(runs))
        self.assert_sound()

    def test_a_solve_is_chosen_by_keyboard(self):
        self.open(SMALL.format(cost="x + 2*y", more="") +
                  "x.up = 0; option benders.mode = direct; solve m minimizing z using lp;")
        self.assert_says("#solution", "z = 9")
        self.page.evaluate("document.getElementById('solve').focus()")
        self.page.press("End")
        self.assert_says("#solution", "z = 18")
        self.assert_says("#matrix", "solved whole")
        self.assertEqual(self.count("#cycles"), 0)

    def test_models_without_an_optimum(self):
        self.open(SMALL.format(cost="x + y", more="x.up = 3; y.up = 5;"))
        self.assert_says("#summary dd", "infeasible")
        self.assertEqual(self.count("#summary .reason"), 1)
        self.open(SMALL.format(cost="y - x", more=""))
        self.assert_says("#summary dd", "unbounded")
        self.assert_says("#cycles", "The recourse function is not drawn")

    def test_integer_subproblems_say_how_far_they_were_solved(self):
        self.open(HERE / "servers.bmod", "--mode", "classic")
        self.page.click("#slider", 0.99)
        self.assertEqual(self.page.texts("#step h3")[:3], ["The master proposes"] + 2 * ["The same point again"])
        self.assert_says("#step p", "integer variables relaxed: 165 from the master and −450 from the subproblems")
        self.assert_says("#step p", "A brief search finds a solution there, perhaps not the best: 165 from the master")
        self.assert_says("#step p", "Objective there: 165 from the master and −435 from the subproblems")
        self.open("""master binary variable y; sub integer variable n; variable z; equations total, need;
            total.. z =e= 9*y + 10*n; need.. 2*n + y =g= 1; model m /all/; solve m minimizing z using mip;""")
        self.assert_says("#cycles", "The recourse function is not drawn: the subproblems have integer variables")

    def test_two_variables_get_their_plane(self):
        self.open(MODELS / "two_variables.bmod")
        self.assertEqual([self.count("#plane > svg .new-cut"), self.count("#plane > svg .contour")], [1, 0])
        self.page.click("#slider", 0.99)
        self.assertEqual([self.count(f"#plane > svg .{part}") for part in ("wall", "past", "proposal")], [2, 5, 1])
        self.assertGreater(self.count("#plane > svg .contour"), 3)
        region, estimate, least = self.page.evaluate("""{
            const picture = new PlanePicture(readData().solves[0].runs[0].details.plane, 1);
            const tangentAt = picture.tangents(5);
            [picture.region, planeAt(tangentAt([4, 4]), [4, 4]), leastOver(picture.region, tangentAt)];
        }""")
        self.assertEqual({(round(x, 6), round(y, 6)) for x, y in region}, {(0, 0), (7, 0), (7, 3), (1, 9), (0, 9)})
        self.assertEqual(estimate, 164)
        self.assertAlmostEqual(least, 156.5, delta=1e-3)  # The optimum of the relaxation.
        self.assert_sound()

    def test_a_maximisation_without_bounds_has_a_plane_too(self):
        self.open("""master positive variables a, b; sub positive variable x; variable z; equations total, one, two;
            total.. z =e= 3*a + 2*b - x; one.. x =g= 4*a + b - 8; two.. x =g= 2*a + 5*b - 9; x.up = 20;
            model m /all/; option benders.mode = classic; solve m maximizing z using lp;""")
        self.page.click("#slider", 0.99)
        self.assertGreater(self.count("#plane > svg .contour"), 3)
        self.assert_sound()

    def test_the_algebra_and_the_duals_are_shown_in_fractions(self):
        self.open(SMALL.format(cost="x + 2*y", more="").replace("x + y =g= 9", "3*x + y =g= 10"))
        self.assert_says("#algebra", "3 x + y ≥ 10")
        self.assert_says("#algebra", "3 x ≥ 10 − y")
        self.assert_says("#working .listing", "3 x ≥ 10")
        self.assertEqual(self.page.texts("#working .duals td"), ["row", "1/3", "10 − y", "10/3 − 1/3 y"])
        self.assertEqual(self.page.texts("#step .algebra"), ["θ ≥ 10/3 − 1/3 y"])
        self.assertEqual(self.page.evaluate("[75199.99999, 123456789.4, -2/3, 0.25, 1/7 + 1e-6].map((v) => number(v))"),
                         ["75200", "123456789", "−2/3", "0.25", "0.1428581"])

    def test_the_master_of_a_cycle_has_the_cuts_before_it(self):
        self.open(MODELS / "one_variable.bmod")
        self.page.click("#slider", 0.99)
        self.assertEqual(self.page.texts("#cycle-master .algebra"), ["θ ≥ 190 − 60 trucks", "θ ≥ 0"])
        self.assert_says("#working .listing", "rail + air ≥ 15")

    def test_a_large_master_shows_what_changed(self):
        self.open("""set s /1*20/; master positive variable y(s); sub positive variable x; variable z; y.lo(s) = 1;
            y.up(s) = 5; equations total, need; total.. z =e= sum(s, y(s)) + 2*x; need.. x + y('7') =g= 9;
            model m /all/; option benders.mode = classic; solve m minimizing z using lp;""")
        self.page.press("ArrowRight")
        self.assertEqual(self.page.texts("#step .changes li"), ["y(7): 1 → 5"])
        self.assertEqual(self.page.texts("#step summary"), ["20 levels that are not 0"])

    def test_the_tree_has_its_nodes_and_their_cuts(self):
        self.open(MODELS / "fctp.bmod", "--mode", "single-tree", "--start", "off")
        run = self.page.evaluate("readData().solves[0].runs[0]")
        nodes = run["details"]["tree"]["nodes"]
        self.assertEqual(sum(node["solved"] for node in nodes), run["nodes"])
        self.assertEqual(len(nodes), 1 + 2 * sum(node["state"] == "branched" for node in nodes))
        # One cut, along the zero ray, comes before the root.
        self.assertEqual(1 + sum(node["cuts"] for node in nodes), run["optimalityCuts"] + run["feasibilityCuts"])
        self.assertEqual(self.count("#tree .node .has-cuts"), sum(node["cuts"] > 0 for node in nodes))
        self.assertGreater(self.count("#tree .node.later"), 0)
        self.page.click("#slider", 0.99)
        self.assertEqual(self.count("#tree .node.later"), 0)
        self.assert_says("#tree .node title", "open(p")

    def test_print_lists_every_cycle(self):
        self.open(HERE / "reserve.bmod")
        self.page.call("Page.printToPDF")
        self.assertEqual(self.count("#all-cycles .cut"), 5)


if __name__ == "__main__":
    BMC = Path(sys.argv.pop(1)).resolve()
    if not find_chromium():
        print("There is no chromium on the PATH.")
        sys.exit(SKIPPED)
    unittest.main()
