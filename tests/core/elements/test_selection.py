from hydrowright.core.checks import Rule
from hydrowright.core.elements.selection import Checked, first_that_passes

RULE = Rule(id="size", title="Size", relation=">=", formula="", advice="give more")


def chosen(least, **options):
    def trial(size):
        return Checked(size, (RULE.check(size, least),))

    return first_that_passes(trial, [8, 12, 10], what="size", **options)


def test_the_order_of_the_table_decides():
    assert chosen(9).value == 12


def test_when_none_passes_the_last_is_taken_and_its_check_says_so():
    outcome = chosen(20)
    assert (outcome.value, outcome.passed) == (10, False)
    assert outcome.checks[0].advice == "no size passes, so the last was taken; give more"


def test_a_given_size_is_kept_although_it_fails():
    outcome = chosen(9, given=5)
    assert (outcome.value, outcome.checks[0].advice) == (5, "give more")
