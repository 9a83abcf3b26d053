"""The time that a check takes, for right and wrong answers and for the worst cases."""

import tempfile

import numpy as np

from tests.practice.shell import CASES, Learner

from .measure import report, seconds

NQX = "n * m / (1 + (n - a) * m)"
#: Code that no edit repairs, so that the search takes all its time, and code that never ends.
WORST = {
    "a long formula": (
        "death_probabilities",
        f"n, m, a = rates.n, rates.nMx, rates.nAx\ndeath_probabilities = ({NQX}) ** 1.37 + 0.013 * "
        f"np.sqrt({NQX})",
    ),
    "a loop": (
        "survivors",
        "survivors = [1e5]\nfor q in risks.nqx[:-1]:\n    survivors.append(survivors[-1] * (0.937 "
        "- q) - 13)",
    ),
    "78 life tables": (
        "danish_lead",
        't = dt.life_table(history, by=["country", "year"])\nw = t[t.age == 0].pivot(index="year", '
        'columns="country", values="ex")\ndanish_lead = w.Denmark ** 1.01 - w.USA + 0.37',
    ),
    "a plot of 1,000 lines": (
        "trend_plot",
        "trend_plot = dt.plots.figure()\nfor n in range(1000):\n"
        "    trend_plot.plot([0, 1], [n, n + 1], label=str(n) if n < 5 else None)\n"
        "trend_plot.legend()",
    ),
    "a function that prints without end": (
        "life_expectancy",
        "def life_expectancy(lx, nLx):\n    while True:\n        print(lx)",
    ),
}


def run():
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        learner, times = Learner(folder), []
        for case in CASES:
            learner.tries(case)
            times.append(seconds(lambda case=case: learner.verdict(case["question"]), 1))
        report(f"median of {len(times)} answers", np.median(times), "s", at_most=0.3)
        report("share of them under 0.3 s", 100 * np.mean(np.array(times) < 0.3), "%", at_least=90)
        report("slowest of them", max(times), "s", at_most=2)
        for name, (question, code) in WORST.items():
            learner.open(question)
            learner.run(code)
            taken = seconds(lambda question=question: learner.verdict(question), 1)
            report(f"worst case: {name}", taken, "s", at_most=2)
        learner.leave()
