"""Each layer names its kind of mistake, and none guesses."""

import pytest

from demotools_lite.practice import Value, catalog
from demotools_lite.practice.answers import see

NQX = "death_probabilities = rates.n * rates.nMx / (1 + (rates.n - rates.nAx) * rates.nMx)\n"
E0 = 't = dt.life_table(history, by=["country", "year"])\n'
FERTILE = "\ngeneral_fertility_rate = 1000 * f.births.sum() / f.women.sum()"
QUESTIONS = [question.id for worksheet in catalog.course()[:5] for question in worksheet.questions]


def question_of(code):
    return next(id for id in QUESTIONS if f"{id} =" in code or f"def {id}(" in code)


@pytest.mark.parametrize(
    ("code", "mistake", "words"),
    [
        # The cell's error
        ('death_rates = counts["Deaths"] / counts.exposure', "no_such_column", "`deaths`?"),
        ("death_rates = deaths / exposure", "bare_column", 'counts["deaths"]'),
        ("death_rates = counts$deaths / counts$exposure", "r_dollar", "R's"),
        ("death_rates = (counts.deaths / counts.exposure", "unclosed_bracket", "never closed"),
        ("cumulative_births = cumsum(5 * rates.asfr)", "foreign_name", "column.cumsum()"),
        ("adult_risk = table[table.age >= 15].lx[0]", "label_or_position", ".iloc[0]"),
        ('adult_risk = table[table.age == 15, "lx"]', "two_in_brackets", ".loc["),
        ("shortcut_at_70 = table.lx[70 - at_70.kappa]", "row_not_whole", "np.interp"),
        (E0 + 'danish_lead = t.pivot(index="year", columns="country")', "repeated_rows", "one age"),
        ("def life_expectancy(lx, nLx):\nreturn nLx / lx", "indentation", "four"),
        ('x = 15\nf = counts.query("age >= x")' + FERTILE, "variable_in_query", "`@x`"),
        ("death_rates = dt.horiuchi(dt.mac(), rates, rates)", "called_too_soon", "`mac()`"),
        ("x = 1\ndeath_rates = counts.sample(3).query('age > x')", "variable_in_query", "`@x`"),
        ("l = table.lx\nadult_risk = 1 - l(60) / l(15)", "round_brackets", "not a function"),
        ("death_rates = counts %*% rates", "r_matrix_product", "`@`"),
        ("survivors = [1]\nsurvivors[1] = 0.9", "list_too_short", "append"),
        # Its syntax tree
        (NQX + "death_probabilities[-1] = 1", "row_added", "label -1"),
        (NQX + "death_probabilities = 1", "overwritten", "whole column"),
        (
            'rates["nMx"][rates.age > 0][1] = 1\ndeath_probabilities = rates.nMx',
            "chained_assignment",
            "copy",
        ),
        ("total_fertility_rate = published.per_1000.sum() * 0,005", "comma_in_number", "no comma"),
        ("f = counts[counts.age >= 15 & counts.age < 50]" + FERTILE, "brackets", "each condition"),
        ('f = counts.query("age = 15")' + FERTILE, "assigned_for_compared", "=="),
        ("def life_expectancy(nLx, lx):\n    return nLx / lx", "other_arguments", "lx, nLx"),
        # Repair
        ("f = counts.loc[15:49]" + FERTILE, "age_as_row", "counts rows"),
        ("f = counts[counts.age >= 15]" + FERTILE, "extra_rows", "`age`"),
        ("death_rates = counts.deaths / counts.deaths.sum()", "wrong_denominator", "sum()"),
        ("death_rates = counts.deaths // counts.exposure", "operator", "decimals"),
        ("adult_risk = 1 - table.nLx[13] / table.nLx[4]", "wrong_column", "more than one place"),
        (
            "age_at_childbearing = ((rates.age + 2.5) * rates.asfr).mean()",
            "divided_by_rows",
            "weights",
        ),
        ("daughters_by_30 = rates.asfr[rates.age < 30].sum() * 1.05 / 2.05", "extra_term", "1.05"),
        (
            'x = rates.set_index("age").asfr\ndelay_at_25 = 1 - x.loc[:25].sum() / x.sum()',
            "one_group_too_far",
            "both of its ends",
        ),
        (
            "def life_expectancy(lx, nLx):\n    return np.array(nLx)[::-1].cumsum() / np.array(lx)",
            "reversed",
            "turned round",
        ),
        (
            "def standard_rates(n, rate):\n    tau = 50 - 15\n    return rate / (n @ rate / tau)",
            "fixed_number",
            "one case only",
        ),
        (
            "chance_for_one_daughter = table.lx[18] * table.lx[50] / table.lx[32]",
            "extra_term",
            "lx[50]",
        ),
        # Pairs, and what is left out
        ("survivors = (1 - risks.nqx).cumprod()", "not_shifted+scale", "100,000 times"),
        (
            "shortcut_at_70 = np.interp(50 - at_70.kappa, table.age, table.lx)",
            "wrong_number+left_out",
            "`born`",
        ),
        (
            "def gross_reproduction(n, asfr, sex_ratio):\n    return n @ asfr / 2.05",
            "argument_unused",
            "`sex_ratio`",
        ),
        ("death_rates = rates.nMx", "wrong_table", "about `counts`"),
        # The quantity's own rules
        ("adult_risk = np.interp(17.7, table.age, table.lx)", "impossible_value", "above 1"),
        # Plots
        (
            E0 + 'trend_plot = dt.plots.lines(t[t.age == 65], "year", "ex", by="country")',
            "wrong_rows",
            "`65`",
        ),
        (
            E0 + 'trend_plot = t.query("age == 0 and country == \'USA\'").plot("year", "ex")',
            "line_missing",
            "Denmark",
        ),
        (E0 + 'trend_plot = t.plot.scatter("year", "ex")', "extra_rows", "one age"),
        (
            'timing_plot = dt.mac(history, by=["country", "year"]).unstack().plot()',
            "table_turned",
            "Swap",
        ),
        (
            's = dt.pace_shape(history, by=["country", "year"], alpha=15, beta=50)\nshape_plot = '
            's.plot.scatter("quantum", "shape_score")',
            "one_colour",
            "colour",
        ),
    ],
)
def test_the_cause_is_named(learner, code, mistake, words):
    verdict = learner.answers(question_of(code), code)
    assert (verdict.state, verdict.mistake) == ("wrong", mistake), verdict.message
    assert words in verdict.message


@pytest.mark.parametrize(
    "code",
    [
        "age_at_childbearing = rates.age[rates.asfr.idxmax()] + 1.37",
        "daughters_alive_at_70 = daughters.m.sum() * table.nLx[69]",
        "adult_risk = table.nLx.std() / table.lx.sum()",
    ],
)
def test_without_a_cause_the_message_is_vague_and_has_no_id(learner, code):
    verdict = learner.answers(question_of(code), code)
    assert (verdict.state, verdict.mistake) == ("wrong", ""), verdict.message
    assert verdict.message.startswith("Your result is too")


@pytest.mark.parametrize(
    ("answer", "typed", "mistake"),
    [(2, 2.5, ""), (2.317, 2.817, "offset"), (0.4137, 2.42, ""), (0.41372, 41.4, "scale")],
)
def test_a_round_or_rounded_number_is_weak_evidence(answer, typed, mistake):
    assert Value("x", "", answer=lambda: answer).mark(see(typed), {}).mistake == mistake


def test_brackets_are_not_blamed_where_a_number_explains_as_much(learner):
    code = "waiting_years = older.n * (older.lx - older.nbx) + 0.5 * older.nbx"
    verdict = learner.answers("waiting_years", code)
    assert verdict.mistake == "half_a_year"
    assert "brackets" not in verdict.message


def test_an_edit_that_leads_away_from_the_answer_is_no_first_step(learner, monkeypatch):
    monkeypatch.setattr("demotools_lite.practice.diagnosis.repair.SECONDS", 2)  # finds nothing
    gain = "gain = table_1.lx / 100000 * (table_2.ex - table_1.ex)"
    verdict = learner.answers("under_five", gain, "under_five = gain[table_1.age < 5].sum()")
    assert verdict.state == "wrong"
    assert "start_of_group" not in verdict.mistake


def test_the_message_leaves_the_corrected_line_to_the_hints(learner):
    verdict = learner.answers("adult_risk", "adult_risk = table.lx[4] - table.lx[13] / table.lx[4]")
    assert verdict.mistake == "brackets"
    assert "(" not in verdict.message


def test_a_mistake_in_an_earlier_cell_is_found(learner):
    cells = ["people = counts.women.sum() - counts.men.sum()", "people"]
    verdict = learner.answers(
        "crude_birth_rate", *cells, "crude_birth_rate = 1000 * counts.births.sum() / people"
    )
    assert verdict.mistake == "sign"
    assert "counts.men.sum()" in verdict.message


def test_data_that_an_earlier_cell_changed_are_blamed(learner):
    cells = ["counts = counts.head(5)", "death_rates = counts.deaths / counts.exposure"]
    assert learner.answers("death_rates", *cells).mistake == "data_changed"


@pytest.mark.parametrize(
    ("code", "mistake"),
    [
        ("counts.deaths / counts.exposure", "result_not_kept"),
        ("nMx = counts.deaths / counts.exposure", "misnamed"),
        ("death_rates = counts.deaths / ...", ""),
        ("counts.deaths", ""),
    ],
)
def test_an_answer_that_is_not_in_its_variable(learner, code, mistake):
    verdict = learner.answers("death_rates", "death_rates = ...", code)
    assert (verdict.state, verdict.mistake) == ("wrong" if mistake else "not tried", mistake)


def test_an_edited_function_counts_as_tried(learner):
    blank = catalog.built_in("01_life_table").question("rate_to_probability").starting_text()
    assert learner.answers("rate_to_probability", blank + "  # hm").state == "not tried"
    edited = blank.replace("n * nMx /", "nMx * n /")
    assert learner.answers("rate_to_probability", edited).state == "wrong"


def test_a_missing_value_does_not_hide_the_other_wrong_rows(learner):
    verdict = learner.answers("survivors", "survivors = [*range(18), np.nan]")
    assert "only" not in verdict.message
    assert "in every row" in verdict.message


@pytest.mark.parametrize("store_history", [False, True])
def test_an_error_counts_until_the_cell_runs_well(learner, store_history):
    learner.store_history = store_history
    verdict = learner.answers("death_rates", "death_rates = 1", "death_rates = counts.death")
    assert (verdict.mistake, verdict.detail[:7]) == ("no_such_column", "Line 1:")
    learner.run("death_rates = counts.deaths / counts.exposure")
    assert learner.verdict("death_rates").state == "right"
    learner.run("death_rates = counts.death")
    verdict = learner.verdict("death_rates")
    assert verdict.state == "right"
    assert "stopped with an error" in verdict.message


def test_a_check_in_the_answers_own_cell_sees_the_code(learner):
    learner.open("survivors")
    learner.run("survivors = (10^5) * (1 - risks.nqx)\nsaid = sheet.verdict('survivors')")
    assert learner.variables["said"].mistake == "caret"


def test_code_that_stands_twice_is_told_apart_by_its_line(learner):
    code = "died = table.lx[4] - table.lx[13]\nadult_risk = died / table.lx[13]"
    message = learner.answers("adult_risk", code).message
    assert message.endswith("It is the one in `adult_risk = died / table.lx[13]`.")


def test_a_range_is_moved_as_a_whole(learner):
    code = "f = counts[4:11]" + FERTILE
    assert "both ends" in learner.answers("general_fertility_rate", code).message


def test_the_cell_that_opened_the_sheet_does_not_stop_a_repair(learner):
    learner.open("old_per_100")
    learner.run(
        'people = sheet.given("people")\nstart = people["year"].iloc[0]',
        "t = dt.project(people, fertility, mortality, until=start + 50)\n"
        "t = t[t.year == start + 50]\n"
        "old_per_100 = 100 * t.population[t.age > 65].sum()"
        " / t.population[t.age.between(15, 64)].sum()",
    )
    assert "`>` in `t.age > 65`" in learner.verdict("old_per_100").message


def test_an_instructors_own_question_needs_no_list(learner, tmp_path):
    (tmp_path / "own.py").write_text(
        "from demotools_lite.practice import Value, Worksheet\n"
        "WORKSHEET = Worksheet('own', '', populations=[(1,)], default=(1,),\n"
        "    given=lambda _: {'young': 3217, 'old': 1129, 'working': 7351},\n"
        "    questions=[Value('ratio', '', answer=lambda young, old, working: (young + old) / "
        "working)])"
    )
    learner.forget()
    learner.run("import demotools_lite as dt\nsheet = dt.practice.start('own.py')")
    learner.run("young, old, working = map(sheet.given, ['young', 'old', 'working'])")
    for code, mistake in {
        "young + old / working": "brackets",
        "working / (young + old)": "upside_down",
        "young / working": "left_out",
    }.items():
        learner.run(f"ratio = {code}")
        assert learner.verdict("ratio").mistake == mistake


def test_a_turn_gets_the_same_diagnosis(learner):
    learner.forget()
    learner.run(
        "import pandas as pd, demotools_lite as dt", "turns = dt.practice.turns('01_life_table')"
    )
    turns = learner.variables["turns"]
    assert "they make `lx`" in turns.verdict("risk_65_to_85").message
    learner.run("lx = pd.Series({0: 100_000, 65: 87_613, 85: 49_147})")
    learner.run("risk_65_to_85 = lx.loc[65] - lx.loc[85] / lx.loc[65]")
    assert turns.verdict("risk_65_to_85").mistake == "brackets"
    learner.run("lx = 3")
    assert "no longer as the lesson made it" in turns.verdict("risk_65_to_85").message
