"""A check changes nothing of the learner's, repeats nothing, and always ends."""

import ast
import sys

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import demotools_lite as dt
from demotools_lite.practice import calling
from demotools_lite.practice.diagnosis import trees
from demotools_lite.practice.diagnosis.allowed import NotAllowedError
from demotools_lite.practice.diagnosis.replay import OutOfTime, Replay, backstop

WRONG = "death_rates = counts.exposure / counts.deaths"


@pytest.mark.parametrize(
    "line",
    [
        'counts.to_csv("out.txt")',
        'death_rates = open("out.txt", "w").write("x")',
        'np.savetxt("out.txt", counts)',
        'def keep(x):\n    x.to_csv("out.txt")\n    return x\ncounts = keep(counts)',
    ],
)
def test_a_file_is_not_written_again(learner, tmp_path, line):
    learner.open("death_rates")
    learner.run(f"{line}\n{WRONG}")
    (tmp_path / "out.txt").unlink()
    assert learner.verdict("death_rates").mistake == "upside_down"
    assert list(tmp_path.iterdir()) == []


def test_variables_figures_and_output_are_left_alone(learner, capsys):
    learner.open("death_rates")
    learner.run("tries = []\ncounts.plot()")
    learner.run(f"counts['deaths'] += 0\ntries.append(1)\ncounts.pop('n')\nprint(counts)\n{WRONG}")
    before = dict(learner.variables)
    counts, figures = before["counts"].copy(), plt.get_fignums()
    assert "`counts.exposure / counts.deaths`" in learner.verdict("death_rates").message
    assert before.keys() == learner.variables.keys()
    assert all(learner.variables[name] is value for name, value in before.items())
    pd.testing.assert_frame_equal(before["counts"], counts)
    assert (before["tries"], plt.get_fignums(), capsys.readouterr().out) == ([1], figures, "")


def test_a_plot_is_repaired_without_being_drawn_or_saved_again(learner, tmp_path):
    learner.open("trend_plot")
    learner.run(
        "import matplotlib.pyplot as plt\n"
        't = dt.life_table(history, by=["country", "year"])\n'
        "figure, trend_plot = plt.subplots()\n"
        'for _, rows in t[t.age == 65].groupby("country"):\n'
        "    trend_plot.plot(rows.year, rows.ex)\n"
        'trend_plot.figure.savefig("plot.png")'
    )
    (tmp_path / "plot.png").unlink()
    assert "`65`" in learner.verdict("trend_plot").message
    assert (len(plt.get_fignums()), len(learner.variables["trend_plot"].lines)) == (1, 2)
    assert list(tmp_path.iterdir()) == []


def test_a_replay_loads_bundled_data_and_downloads_none():
    def load(name):
        code = ast.parse(f"x = dt.datasets.load({name!r})").body
        return Replay(60).result(code, {"dt": dt}, "x")

    assert load("denmark").equals(dt.datasets.load("denmark"))
    with pytest.raises(NotAllowedError):
        load(dt.datasets.catalog().query("not bundled")["name"].iloc[0])


def test_a_function_is_judged_without_its_side_effects(learner, tmp_path, capsys):
    learner.open("life_expectancy")
    learner.run(
        "import matplotlib.pyplot as plt\ncalls = []\nmine = plt.figure().add_subplot()",
        "def life_expectancy(lx, nLx):\n"
        "    global last\n"
        "    last = nLx[::-1].cumsum() / lx\n"
        "    calls.append(1); print(last); last.to_csv('ex.csv'); plt.plot(last)\n"
        "    return last",
    )
    verdict = learner.verdict("life_expectancy")
    assert verdict.state == "right", verdict
    assert "last" not in learner.variables
    assert learner.variables["calls"] == list(tmp_path.iterdir()) == []
    assert (len(plt.get_fignums()), len(learner.variables["mine"].lines)) == (1, 0)
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    "body",
    [
        "while True: print(lx)",
        "while True:\n        try:\n            lx = lx + 1\n        except:\n            pass",
        "import time\n    while True: time.sleep(0.05)",
    ],
)
def test_a_function_that_never_ends_is_stopped(learner, monkeypatch, body):
    monkeypatch.setattr(calling, "SECONDS", 0.1)
    verdict = learner.answers("life_expectancy", f"def life_expectancy(lx, nLx):\n    {body}")
    assert verdict.mistake == "endless_loop"


@pytest.mark.parametrize(
    "code",
    [
        "x = 0\nwhile True: x = 1",
        "x = 9 ** 9 ** 9",
        "x = [0] * 10**10",
        "x = np.zeros(10**10)",
        "x = sum(range(10**12))",
        "x = table * 10**8",
        "x = table.merge(table, on='name')",
        "x = table.query('age.to_csv()')",
        "x = np.add(table.age.values, 1, table.age.values)",
        "import os\nx = os",
        "x = table.__class__",
        "x = table.agg('to_csv')",
        "def x(): return x()\nx = x()",
    ],
)
def test_a_replay_refuses_what_is_endless_huge_or_no_arithmetic(code):
    table = pd.DataFrame({"name": "a", "age": np.arange(2000)})
    with pytest.raises((NotAllowedError, OverflowError, TypeError)):
        Replay(60).result(ast.parse(code).body, {"np": np, "table": table}, "x")


def test_a_replay_ends_at_its_deadline():
    with pytest.raises(OutOfTime):
        Replay(0).result(ast.parse("x = 1 + 1").body, {}, "x")


def test_even_one_long_step_is_interrupted():
    def long_step():
        with backstop(0.05):
            while sys.platform != "win32":
                pass
        raise OutOfTime  # Windows has no such timer

    with pytest.raises(OutOfTime):
        long_step()


def test_clearing_away_an_old_search_is_not_taken_for_a_call_of_the_library():
    searches = [trees.walk(ast.parse("1 + 1").body)]
    next(searches[0])

    def total(x):
        searches.clear()
        return x

    assert calling.see_function(total, {"one": (1,)}, by_hand=True).kind == "calls"
