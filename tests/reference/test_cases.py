from pytest import mark

from tests.reference.cases import case_names, disagreements


@mark.parametrize("name", case_names())
def test_every_expected_value_agrees(name):
    assert disagreements(name) == []
