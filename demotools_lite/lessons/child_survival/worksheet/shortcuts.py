"""Part 2: answers to first order."""

import numpy as np

from ....practice import Choice, Mistake, Value
from .measures import alive

DELTA = 0.002
BETWEEN_ROWS = "A mean age falls between two rows: do not round it, and use `np.interp`."


SHORTCUT = Value(
    "shortcut_at_70",
    "A shortcut",
    answer=lambda at_70, table: at_70.born * alive(table, 70 - at_70.kappa),
    quantity="children",
    digits=4,
    praise="Compare it with the full sum of question 4. Is it too high or too low?",
    mistakes=[
        Mistake(
            "mothers_age_at_birth",
            "You read the table at κ, the mother's mean age at the births. The daughters' mean "
            "age is 70 − κ.",
            lambda at_70, table: at_70.born * alive(table, at_70.kappa),
        ),
        Mistake(
            "mothers_age_now",
            "You read the table at 70, the mother's age. Her daughters are κ years younger.",
            lambda at_70, table: at_70.born * alive(table, 70),
        ),
        Mistake(
            "share_for_number",
            "That is the share of her daughters who are alive. Multiply by the number born.",
            lambda at_70, table: alive(table, 70 - at_70.kappa),
        ),
        Mistake(
            "age_rounded_down",
            f"You read the table at the whole age below 70 − κ. {BETWEEN_ROWS}",
            lambda at_70, table: at_70.born * alive(table, np.floor(70 - at_70.kappa)),
        ),
        Mistake(
            "age_rounded_up",
            f"You read the table at the whole age above 70 − κ. {BETWEEN_ROWS}",
            lambda at_70, table: at_70.born * alive(table, np.ceil(70 - at_70.kappa)),
        ),
    ],
    hints=[
        "Act as if all her daughters were born on one day, when she was κ years old. How old are "
        "they now?",
        '`np.interp(12.3, table["age"], table["lx"])` reads lx at age 12.3. Read it at their age, '
        "and multiply by the daughters born.",
    ],
)


WHICH_AGES = Choice(
    "infancy_or_all_ages",
    "In infancy, or at all ages",
    answer="d",
    options="abcd",
    praise="What counts is the extra hazard times the years for which a daughter is exposed to it.",
    mistakes=[
        Mistake(
            "years_ignored",
            "A hazard is a risk per year. At all ages, a daughter meets the extra risk in every "
            "year of her life, not once.",
            "a",
        ),
        Mistake(
            "infancy_weighs_more",
            "Infancy has the highest hazard of childhood, but the same amount is added here at "
            "every age. And all ages include infancy.",
            "b",
        ),
        Mistake(
            "mothers_years",
            "It is the daughters who are exposed, and they have not lived for 50 years.",
            "c",
        ),
    ],
    hints=[
        "For how many years has a daughter been exposed to the extra hazard, in each case?",
        "A small extra hazard δ, met for t years, lowers survival by about δ × t.",
    ],
)


HIGHER_HAZARD = Value(
    "effect_of_higher_hazard",
    "The effect of a higher hazard",
    answer=lambda at_60: -(60 - at_60.k) * DELTA,
    digits=4,
    praise="It takes one number, the mean age of her living daughters, and no new life table.",
    mistakes=[
        Mistake(
            "sign",
            "The sign is wrong. A higher hazard leaves fewer daughters alive, so the change is "
            "negative.",
            lambda at_60: (60 - at_60.k) * DELTA,
        ),
        Mistake(
            "mothers_age_at_birth",
            "You used k, the mother's age at the births. The daughters have been exposed for the "
            "years since then.",
            lambda at_60: -at_60.k * DELTA,
        ),
        Mistake(
            "mothers_age_now",
            "You used the mother's 60 years. Her daughters have been exposed only since they were "
            "born.",
            lambda: -60 * DELTA,
        ),
        Mistake(
            "kappa_for_k",
            "Very close: you used κ, the mean over all her daughters. Only the living can be "
            "affected, so use k.",
            lambda at_60: -(60 - at_60.kappa) * DELTA,
        ),
        Mistake(
            "number_for_share",
            "That is the change in the number of daughters. The question asks for the relative "
            "change: do not multiply by `surviving`.",
            lambda at_60: -(60 - at_60.k) * DELTA * at_60.surviving,
        ),
        Mistake(
            "remaining_for_change",
            "That is the share who would still be alive. The change is that share minus 1.",
            lambda at_60: 1 - (60 - at_60.k) * DELTA,
        ),
        Mistake(
            "exponential",
            "The exponential is closer to the true change, but the question asks for the first "
            "order, which is a straight line in δ.",
            lambda at_60: np.expm1(-(60 - at_60.k) * DELTA),
        ),
    ],
    hints=[
        "Each living daughter's chance falls by about δ for every year she has lived. What is the "
        "mean age of the living daughters?",
        "The mother is 60, and was on average k years old when they were born. Mind the sign.",
    ],
)
