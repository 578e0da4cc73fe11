"""A stand-in for NXOpen, with the ways in which an import is known to go wrong in NX.

An existing expression ignores the unit tag. An unknown name is created. A bad line raises after
earlier ones were applied. Geometry waits for an update, which counts errors, or rolls back and
raises. `Value` is in base units. It shares no code with the product, and runs on Python 3.6.
"""

# ruff: noqa: N802

import copy
import re
from pathlib import Path
from types import SimpleNamespace

LINE = re.compile(r"(?:\((\w+)\) )?(?:\[(\w+)\])?(\w+)=(.+)")
LONG_UNITS = {"mm": "MilliMeter", "degrees": "Degrees", "in": "Inch", "m": "Meter"}
BASE_UNITS = {"Inch": 25.4, "Meter": 1000}


class NxError(Exception):
    pass


class Expression:
    def __init__(self, kind, unit, name, formula):
        self.Name, self.Type, self.RightHandSide = name, kind or "Number", formula
        self.Units = SimpleNamespace(Name=LONG_UNITS.get(unit, unit)) if unit else None
        self.IsNoEdit = False
        self.IsInterpartExpression = "::" in formula

    def GetValueUsingUnits(self, option):
        if self.Type != "Number":
            raise NxError("the expression is not a number")
        scale = BASE_UNITS.get(self.Units.Name, 1) if self.Units and option == "base" else 1
        return float(self.RightHandSide) * scale

    Value = property(lambda self: self.GetValueUsingUnits("base"))
    IntegerValue = property(lambda self: int(self.RightHandSide))
    StringValue = property(lambda self: self.RightHandSide.strip('"'))


class OldExpressions:
    """The collection as NX 12 has it."""

    def __init__(self, text, trouble):
        found = (Expression(*LINE.fullmatch(line).groups()) for line in _lines(text))
        self.by_name = {each.Name.lower(): each for each in found}
        self.trouble = trouble

    def __iter__(self):
        return iter(self.by_name.values())

    def ImportFromFile(self, path, mode):
        assert mode == "Replace"
        lines = _lines(Path(path).read_text("ascii"))
        for number, line in enumerate(lines, 1):
            match = LINE.fullmatch(line)
            if not match or (number == len(lines) and self.trouble == "import raises"):
                raise NxError("1050053: syntax error")
            if number == len(lines) and self.trouble == "import skips a line":
                break
            new = Expression(*match.groups())
            self.by_name.setdefault(new.Name.lower(), new).RightHandSide = new.RightHandSide
        return True, ["a line was refused"] if self.trouble == "import reports" else []


class Expressions(OldExpressions):
    def EditExpression(self, expression, formula):
        expression.RightHandSide = formula


class Session:
    """NX with one part open, which holds the expressions of `template`."""

    def __init__(self, template, trouble="", old=False):
        self.expressions = (OldExpressions if old else Expressions)(template, trouble)
        self.Parts = SimpleNamespace(
            Work=SimpleNamespace(Leaf="template", Expressions=self.expressions)
        )
        self.trouble, self.marks, self.updates, self.shown = trouble, [], [], []
        self.geometry = self.formulas()
        self.UpdateManager = UpdateManager(self)
        self.ListingWindow = SimpleNamespace(Open=lambda: None, WriteLine=self.shown.append)

    def formulas(self):
        return {each.Name: each.RightHandSide for each in self.expressions}

    def SetUndoMark(self, visibility, label):
        self.marks.append(copy.deepcopy((self.expressions.by_name, self.geometry)))
        return len(self.marks) - 1

    def UndoToMark(self, mark, label):
        self.expressions.by_name, self.geometry = copy.deepcopy(self.marks[mark])


class UpdateManager:
    def __init__(self, session):
        self.session, self.errors = session, ["left over from the user's last edit"]

    @property
    def ErrorList(self):
        infos = [
            SimpleNamespace(ErrorObjectDescription="Blend(4)", Description=each)
            for each in self.errors
        ]
        return SimpleNamespace(Length=len(infos), GetErrorInfo=infos.__getitem__)

    def ClearErrorList(self):
        self.errors = []

    def DoUpdate(self, mark):
        self.session.geometry = self.session.formulas()
        self._update("model", mark)
        return len(self.errors)

    def DoInterpartUpdate(self, mark):
        self._update("interpart", mark)

    def DoAssemblyConstraintsUpdate(self, mark):
        self._update("constraints", mark)

    def _update(self, what, mark):
        self.session.updates.append(what)
        if self.session.trouble == what + " update raises":
            self.session.UndoToMark(mark, None)
            raise NxError("update undone")
        if self.session.trouble == what + " update reports":
            self.errors.append("radius too large")


def module(session):
    """What `import NXOpen` gives."""
    space = SimpleNamespace
    return space(
        Session=space(GetSession=lambda: session, MarkVisibility=space(Visible="Visible")),
        ExpressionCollection=space(ImportMode=space(Replace="Replace")),
        Expression=space(UnitsOption=space(Expression="own", Base="base")),
    )


def _lines(text):
    return [line for line in text.splitlines() if line.strip() and not line.startswith("//")]
