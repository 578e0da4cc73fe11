import numpy as np
from pytest import approx

from hydrowright.core.bending_link.surrogate import TRAINING_ROWS, shipped_table
from hydrowright.studies import surrogate


def test_the_shipped_table_is_what_the_code_makes():
    table = shipped_table()
    assert table[:, :4] == approx(surrogate.sampled_ratios(), abs=1e-6)
    assert table[:4] == approx(surrogate.make_table(4), rel=2e-3)


def test_the_hold_out_error_is_as_documented():
    errors = surrogate.hold_out_errors(shipped_table())
    assert len(errors) == 150
    assert errors.mean() < 0.01
    assert errors.max() < 0.12


def test_the_fit_has_not_seen_the_rows_that_test_it():
    table = shipped_table()
    table[TRAINING_ROWS:, 4:] *= 2
    assert surrogate.hold_out_errors(table).mean() == approx(0.5, abs=0.01)


def test_the_command_saves_its_table_and_prints_the_error(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(surrogate, "make_table", shipped_table)
    surrogate.main(["--out", str(tmp_path / "table.csv")])
    assert "150 links held out" in capsys.readouterr().out
    assert np.loadtxt(tmp_path / "table.csv", delimiter=",", skiprows=1) == approx(shipped_table())
