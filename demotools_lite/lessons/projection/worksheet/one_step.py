"""Parts 1 and 2: the growth rate, and one step of a projection by hand."""

import numpy as np
import pandas as pd

from ....practice import Mistake, Value


def growth_factor(sizes: pd.DataFrame) -> float:
    return sizes["population"].iloc[1] / sizes["population"].iloc[0]


def last_two(women: pd.DataFrame, column: str) -> float:
    return women[column].iloc[-2:].sum()


GROWTH_RATE = Value(
    "growth_rate",
    "The growth rate",
    answer=lambda sizes: np.log(sizes["population"].iloc[1] / sizes["population"].iloc[0]) / 20,
    quantity="growth rate",
    praise="Divide 0.693 by it to get the doubling time.",
    mistakes=[
        Mistake(
            "simple_growth",
            "You shared the whole increase equally among the years. But each year's growth builds "
            "on that of the years before: take the logarithm of the ratio.",
            lambda sizes: (growth_factor(sizes) - 1) / 20,
        ),
        Mistake(
            "compounded_yearly",
            "That is the rate if growth were added once a year, like interest. A population grows "
            "all the time, so r comes from the logarithm of the ratio.",
            lambda sizes: growth_factor(sizes) ** (1 / 20) - 1,
        ),
        Mistake(
            "not_per_year",
            "That is the growth of all 20 years together. The rate r is for one year.",
            lambda sizes: np.log(growth_factor(sizes)),
        ),
    ],
    hints=[
        "Start with the ratio of the later size to the earlier one. `.iloc[0]` is the first row.",
        "Take `np.log` of that ratio, and divide by the 20 years between the two.",
    ],
)

SURVIVORS = Value(
    "aged_70_to_74",
    "A cohort grows older",
    answer=lambda women: women.loc[65, "population"] * women.loc[70, "nLx"] / women.loc[65, "nLx"],
    quantity="count",
    praise="Every group but the first and the last is found in this way.",
    mistakes=[
        Mistake(
            "wrong_cohort",
            "You started from the women who are 70-74 now. In five years they will be 75-79. "
            "Which group will then be 70-74?",
            lambda women: women.loc[70, "population"] * women.loc[75, "nLx"] / women.loc[70, "nLx"],
        ),
        Mistake(
            "nobody_dies",
            "That is the right cohort, but some of its women will die in the five years.",
            lambda women: women.loc[65, "population"],
        ),
        Mistake(
            "survival_from_birth",
            "You used survival from birth. These women have already lived to 65-69, so compare "
            "the nLx of their new group with the nLx of their present one.",
            lambda women: women.loc[65, "population"] * women.loc[70, "nLx"] / 5,
        ),
    ],
    hints=[
        'They are 65-69 now. `women.loc[65, "population"]` is their number.',
        "Multiply by the survival ratio: the `nLx` at 70, divided by the `nLx` at 65.",
    ],
)

OLDEST = Value(
    "aged_80_and_over",
    "The open age group",
    answer=lambda women: (
        (women.loc[75, "population"] + women.loc[80, "population"])
        * women.loc[80, "nLx"]
        / (women.loc[75, "nLx"] + women.loc[80, "nLx"])
    ),
    quantity="count",
    praise="Two groups enter, and they share one survival ratio.",
    mistakes=[
        Mistake(
            "open_group_as_closed",
            "You treated 80+ like any other group. But its nLx covers all the remaining years of "
            "life, and the women who are already over 80 stay in it.",
            lambda women: women.loc[75, "population"] * women.loc[80, "nLx"] / women.loc[75, "nLx"],
        ),
        Mistake(
            "forgot_those_over_80",
            "The ratio is right, but you left out the women who are already over 80. Their "
            "survivors stay in the open group.",
            lambda women: (
                women.loc[75, "population"] * women.loc[80, "nLx"] / last_two(women, "nLx")
            ),
        ),
        Mistake(
            "ratio_of_one_group",
            "You have the right women. But they are everyone aged 75 and over, so divide by the "
            "years lived from 75 on, not by those lived at 75-79 alone.",
            lambda women: (
                last_two(women, "population") * women.loc[80, "nLx"] / women.loc[75, "nLx"]
            ),
        ),
    ],
    hints=[
        "Everyone who is 75 or over now will be 80 or over in five years, if she is alive.",
        "Add the last two rows of `population`. Multiply by the last `nLx`, and divide by the sum "
        "of the last two `nLx`.",
    ],
)

BIRTHS = Value(
    "births_in_five_years",
    "The births",
    answer=lambda mothers: (5 * mothers["asfr"] * (mothers["now"] + mothers["later"]) / 2).sum(),
    quantity="count",
    praise="Rates times person-years give events, as always.",
    mistakes=[
        Mistake(
            "forgot_width",
            "Those are the births of one year. The step is five years long.",
            lambda mothers: mothers["asfr"] @ (mothers["now"] + mothers["later"]) / 2,
        ),
        Mistake(
            "women_at_the_start",
            "You used the women at the start only. During the step, a younger cohort takes their "
            "place: use the mean of the two numbers.",
            lambda mothers: 5 * mothers["asfr"] @ mothers["now"],
        ),
    ],
    hints=[
        "Person-years are 5 times the mean of `now` and `later`.",
        "Multiply each group's person-years by its `asfr`, and add up with `.sum()`.",
    ],
)

YOUNGEST = Value(
    "girls_aged_0_to_4",
    "The first age group",
    answer=lambda women: 100_000 / 2.05 * women.loc[0, "nLx"] / 5,
    quantity="count",
    praise="That completes the step: every age group is filled.",
    mistakes=[
        Mistake(
            "sons_counted",
            "You counted the boys too. One birth in 2.05 is a girl.",
            lambda women: 100_000 * women.loc[0, "nLx"] / 5,
        ),
        Mistake(
            "no_child_dies",
            "Those are the girls who are born. Some die before the end of the step.",
            lambda women: 100_000 / 2.05,
        ),
        Mistake(
            "ratio_of_the_next_step",
            "That ratio takes girls from 0-4 to 5-9. These girls start from birth: compare the "
            "first nLx with the 5 years that they would live if none died.",
            lambda women: 100_000 / 2.05 * women.loc[5, "nLx"] / women.loc[0, "nLx"],
        ),
    ],
    hints=[
        "First find the girls among the 100,000 births. Then find the share still alive.",
        'That share is `women.loc[0, "nLx"] / 5`.',
    ],
)
