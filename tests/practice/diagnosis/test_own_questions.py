"""An instructor's questions list no mistakes, so every cause here is the check's own finding."""

import pytest

QUESTIONS = """
import numpy as np
import pandas as pd
from demotools_lite.practice import Function, Plot, Value, Worksheet

FLOWS = pd.DataFrame({
    "year": range(2011, 2018),
    "people": [80213, 81427, 82519, 83907, 84811, 86023, 87341],
    "births": [1013, 1047, 991, 1079, 1103, 1061, 1129],
    "deaths": [811, 797, 859, 823, 887, 907, 863],
    "arrivals": [2311, 2467, 2153, 2699, 2039, 2521, 2843],
    "departures": [1301, 1427, 1213, 1553, 1361, 1483, 1709],
})


def years_lost(age, deaths, limit):
    return np.sum(deaths * np.maximum(limit - age, 0))


BUG = '''
def lost(age, deaths, limit):
    each = limit - age
    return np.sum(deaths * each)
'''
AGES, DEATHS = np.array([17.5, 42.5, 67.5, 87.5]), np.array([13, 47, 211, 389])
WORKSHEET = Worksheet(
    "own", "", populations=[(1,)], default=(1,), given=lambda _: {"flows": FLOWS},
    questions=[
        Value("out", "", answer=lambda flows: 1000 * flows.departures.sum() / flows.people.sum()),
        Value("net", "", answer=lambda flows: flows.arrivals - flows.departures),
        Value("crude", "", answer=lambda flows: flows.births / flows.people),
        Value("total", "", answer=lambda flows: flows.deaths.sum() / 7, quantity="probability"),
        Value("late", "", answer=lambda flows: flows.births.sum() / flows.people.iloc[4]),
        Value("growth", "", answer=lambda flows: np.log(flows.people[6] / flows.people[0]) / 6),
        Function("lost", "", answer=years_lost, blank=BUG,
                 trials=lambda: {"to 70": (AGES, DEATHS, 70), "to 50": (AGES, DEATHS, 50)}),
        Plot("chart", "", answer=lambda flows: {
            "in": (flows.year, flows.arrivals / flows.people),
            "out": (flows.year, flows.departures / flows.people),
        }),
    ],
)
"""
RATES = "i, o = flows.arrivals / flows.people, flows.departures / flows.people\n"
AXES = 'chart = plt.figure().add_subplot(xlabel="Year", ylabel="Rate")\n'
LINES = "chart.plot(flows.year, i)\nchart.plot(flows.year, o)\n"


@pytest.fixture
def answers(learner, tmp_path):
    (tmp_path / "own.py").write_text(QUESTIONS)
    learner.forget()
    learner.run("import numpy as np, matplotlib.pyplot as plt, demotools_lite as dt")
    learner.run("sheet = dt.practice.start('own.py')", "flows = sheet.given('flows')")
    return lambda question, code: learner.run(code) or learner.verdict(question)


@pytest.mark.parametrize(
    ("question", "code", "words"),
    [
        # Several edits give the right result, and only one is the learner's mistake.
        ("out", "out = 1000 * flows.departures.sum() / flows.people.mean()", "`mean` in"),
        (
            "net",
            "net = flows.births - flows.deaths + flows.arrivals - flows.departures",
            "`(flows.births - flows.deaths) +` does not belong",
        ),
        (
            "net",
            'flows["came"] = flows.arrivals.shift(-1)\nnet = flows["came"] - flows.departures',
            "The step `shift`",
        ),
        (
            "net",
            'flows["arrivals"] = flows.arrivals + flows.births\n'
            "net = flows.arrivals - flows.departures",
            "The line",
        ),
        ("out", "out = 100_000 * flows.departures.sum() / flows.people.sum()", "`100_000` in"),
        # No edit helps, but the right answer's steps show which part is wrong.
        ("late", "late = flows.births.sum() / 90_000", "You divide by `90_000`"),
        (
            "crude",
            "all = 0\nfor p in flows.people:\n    all += p\n"
            "crude = []\nfor b in flows.births:\n    crude.append(b / all)",
            "You divide by `all`",
        ),
        (
            "lost",
            "def lost(age, deaths, limit):\n"
            "    each = np.sqrt(limit * age)\n    return np.sum(deaths * each)",
            "`np.sqrt(limit * age)` in `each = np.sqrt(limit * age)` is not the quantity",
        ),
        (
            "crude",
            "crude = [flows.births[i] / flows.people[0] for i in range(7)]",
            "the same row in every round",
        ),
        ("out", "out = flows.departures.sum() / (1000 * flows.people.sum())", "should multiply"),
        ("out", "out = flows.departures.sum() / flows.people.sum() / 1000", "need to multiply"),
        ("growth", "growth = (flows.people[6] / flows.people[0] - 1) / 6.3", "needs a logarithm"),
        # Plots are repaired like any other code.
        ("chart", "i, o = flows.arrivals, flows.departures\n" + AXES + LINES, "as it stands"),
        ("chart", RATES + "o = o * 1000\n" + AXES + LINES, "`o = o * 1000` does not belong"),
        ("chart", RATES + AXES + LINES.replace(", i)", ", np.log(i))"), "The step `log`"),
        ("chart", RATES + AXES + LINES + 'chart.legend(["out", "in"])', "labelled out shows in"),
        (
            "chart",
            RATES
            + "for y in (i, o):\n    _, chart = plt.subplots()\n    chart.plot(flows.year, y)",
            "a new plot on each round",
        ),
    ],
)
def test_the_message_points_at_the_learners_own_mistake(answers, question, code, words):
    verdict = answers(question, code)
    assert verdict.state == "wrong"
    assert verdict.mistake
    assert words in verdict.message
    assert "two things" not in verdict.message


@pytest.mark.parametrize(
    "code",
    [
        LINES + 'chart.legend(["in", "out"])',
        "chart.plot(flows.year, o, label='out')\nchart.plot(flows.year, i, label='in')",
        "a, = chart.plot(flows.year, i)\nb, = chart.plot(flows.year, o)\n"
        "chart.legend([b, a], ['out', 'in'])",
    ],
)
def test_lines_that_are_named_truly_pass(answers, code):
    assert answers("chart", RATES + AXES + code).state == "right"


def test_a_rule_that_the_right_answer_breaks_is_not_held_against_the_learner(answers):
    assert "cannot be" not in answers("total", "total = 987.654").message


def test_a_factor_is_told_as_it_will_be_once_the_division_is_turned_over(answers):
    verdict = answers("out", "out = flows.people.sum() / flows.departures.sum()")
    assert verdict.mistake == "upside_down+scale"
    assert "1,000 times too small" in verdict.message


def test_a_line_that_the_learner_did_not_change_is_not_blamed_for_the_change(answers):
    code = "def lost(age, deaths, limit):\n    each = (limit - age) * 7\n"
    verdict = answers("lost", code + "    return np.sum(deaths * each)")
    assert "np.sum" not in verdict.message
    assert "limit - age" in verdict.message
