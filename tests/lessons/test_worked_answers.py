"""Worksheets 2 to 5 against the library, and against answers written as learners write them."""

import numpy as np
import pandas as pd
import pytest

import demotools_lite as dt
from demotools_lite.practice import catalog
from tests.practice.learner import judge

SHEETS = ("02_fertility", "03_birth_table", "04_pace_shape", "05_child_survival")
WINDOW = "alpha=15, beta=50"
#: For each worksheet: (question, code, what the check must say: "right" or the mistake's id).
ANSWERS = {
    "02_fertility": [
        ("general_fertility_rate", "1000 * dt.gfr(counts.assign(exposure=counts.women))", "right"),
        ("general_fertility_rate", "1e3 * counts.births.sum() / counts.women[3:10].sum()", "right"),
        ("total_fertility_rate", "dt.tfr(rates)", "right"),
        ("age_at_childbearing", "dt.mac(rates)", "right"),
        ("age_at_childbearing", "np.average(rates.age, weights=rates.asfr)", "lower_bound"),
        ("net_reproduction_rate", "dt.nrr(rates, table)", "right"),
        ("net_reproduction_rate", "dt.nrr(rates, table, female_share=0.488)", "right"),
        ("net_reproduction_rate", "dt.nrr(rates, table, female_share=1)", "sons_counted"),
        ("net_reproduction_rate", "dt.grr(rates)", "gross_rate"),
        (
            "gross_reproduction",
            "lambda n, f, ratio: sum(n * f) * (1 - ratio / (1 + ratio))",
            "right",
        ),
    ],
    "03_birth_table": [
        ("still_unborn", "dt.birth_table(counts).lx", "right"),
        ("still_unborn", "counts.births.sum() - counts.births.cumsum()", "not_shifted"),
        ("birth_probabilities", "dt.birth_table(older.assign(births=older.nbx)).nqx", "right"),
        ("birth_probabilities", "1 - older.lx.shift(-1) / older.lx", "last_row_missing"),
        ("waiting_years", "dt.calc_nLx(older.lx, older.nbx, nAx=2.5, n=5)", "right"),
        ("waiting_years", "5 * (older.lx + older.lx.shift(-1, fill_value=0)) / 2", "right"),
        ("waiting_years", "dt.calc_nLx(older.lx, older.nbx, nAx=0.5, n=1)", "forgot_width"),
        ("wait_at_30", "dt.birth_table(younger.assign(births=younger.nbx)).ex[3]", "right"),
        ("spread_of_births", "dt.birth_summary(counts).sd", "right"),
        ("spread_of_births", "counts.age.repeat(counts.births).std()", "right"),
    ],
    "04_pace_shape": [
        ("cumulative_births", f"dt.pace_shape_curves(rates, {WINDOW}).Bx[1:]", "right"),
        ("delay_at_25", f"dt.pace_shape_curves(rates, {WINDOW}).birth_delay[2]", "right"),
        ("pace_in_years", f"dt.pace_shape(rates, {WINDOW}).pace", "right"),
        ("pace_in_years", "5 * (1 - rates.asfr.cumsum() / rates.asfr.sum()).sum()", "lower_bound"),
        (
            "shape_from_area",
            f"dt.pace_shape(curve.assign(births=-curve.Bx.diff(-1))[:-1], {WINDOW}).shape_score",
            "right",
        ),
        ("shape_from_area", "np.trapezoid(curve.Bx) / (35 * curve.Bx[7]) - 0.5", "forgot_width"),
        (
            "shape_in_wider_window",
            "dt.pace_shape(pd.DataFrame({'age': range(10, 50, 5), 'asfr': [0, *rates.asfr]}), "
            "alpha=10, beta=50).shape_score",
            "right",
        ),
    ],
    "05_child_survival": [
        ("daughters_by_30", "dt.child_survival(rates, table, ages=30).born", "right"),
        ("daughters_alive_at_70", "dt.child_survival(rates, table, ages=70).surviving", "right"),
        (
            "daughters_alive_at_70",
            "dt.child_survival(rates, table, ages=70, timing='exact').surviving",
            "births_on_birthdays",
        ),
        ("shortcut_at_70", "dt.child_survival(rates, table, ages=70).first_order", "right"),
        (
            "effect_of_higher_hazard",
            "dt.mortality_effect(rates, table, 0.002, ages=60).first_order",
            "right",
        ),
        (
            "share_lost",
            "lambda x, m, L, a: np.average(1 - L[a - 1 - x[x < a]], weights=m[x < a])",
            "right",
        ),
        (
            "share_lost",
            "lambda x, m, L, a: 1 - (m * (a - 1 - x).map(L)).sum() / m.sum()",
            "unborn_counted_as_lost",
        ),
    ],
}


@pytest.mark.parametrize("id", SHEETS)
def test_the_library_and_other_methods_get_the_verdict_they_deserve(id):
    worksheet = catalog.built_in(id)
    for population in (worksheet.default, *worksheet.populations[::13]):
        given = worksheet.given(*population)
        for question, code, deserved in ANSWERS[id]:
            answer = eval(code, {"dt": dt, "np": np, "pd": pd, **given})
            verdict = judge(worksheet.question(question), answer, given)
            assert (verdict.mistake or verdict.state) == deserved, (population, code, verdict)


@pytest.mark.parametrize("id", SHEETS)
def test_a_class_is_spread_widely_and_nobody_draws_the_published_solution(id):
    worksheet = catalog.built_in(id)
    assert len(set(worksheet.populations)) == len(worksheet.populations) >= 100
    assert worksheet.default not in worksheet.populations


def test_a_rounded_age_is_refused_even_where_it_moves_the_shortcut_less_than_the_tolerance():
    worksheet = catalog.built_in("05_child_survival")
    question, within = worksheet.question("shortcut_at_70"), 0
    for population in worksheet.populations[::3]:
        given = worksheet.given(*population)
        born, age, table = given["at_70"].born, 70 - given["at_70"].kappa, given["table"]
        right, rounded = born * np.interp([age, round(age)], table.age, table.lx)
        within += abs(rounded / right - 1) < question.tolerance
        assert judge(question, rounded, given).mistake.startswith("age_rounded"), population
        assert judge(question, round(right, 4), given).state == "right"
    assert within
