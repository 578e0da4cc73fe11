"""An NX journal: import the expression file beside it into the work part, or change nothing.

    no argument     check names and units, import, update, read back; undo if anything fails
    closed, open    put the mechanism in that pose

Written by hydrowright for the Python 3.6 of NX 12 and later. It never saves the part.
It has been tested against a stand-in for NXOpen, not in NX: try it on a copy first.
"""

import math
import re
import sys
from pathlib import Path
from typing import Any, NamedTuple

try:
    import NXOpen
except ImportError:
    NXOpen = None

# Filled in for each build.
EXPRESSION_FILE = ""
POSE_SWITCHES: "list[str]" = []
UNIT_NAMES: "dict[str, str]" = {}
FAILED_CHECKS: "list[str]" = []

POSES = {"closed": "0", "open": "1"}
UNDO_LABEL = "hydrowright"

LITERAL = r'(?:[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|"[^"]*")'
COMMENT = r"\s*(?://.*)?"
PLAIN_FORMULA = re.compile(rf"\s*{LITERAL}{COMMENT}", re.DOTALL)
LINE = re.compile(rf"(?:\((\w+)\)\s*)?(?:\[(.+?)\]\s*)?(\w+)\s*=\s*({LITERAL}){COMMENT}")


class Wanted(NamedTuple):
    """One line of the file."""

    type: str
    unit: str
    name: str
    formula: str


class JournalError(Exception):
    """Its arguments are the lines that the user is shown."""


def main(arguments: "list[str]") -> int:
    if NXOpen is None:
        print("This is a journal for Siemens NX. Play it there, with the template open.")
        return 1
    session = NXOpen.Session.GetSession()
    try:
        lines, status = [run(session, " ".join(arguments).strip().lower())], 0
    except JournalError as error:
        lines, status = list(error.args), 1
    if FAILED_CHECKS:
        lines.append(f"WARNING: this design fails its checks: {', '.join(FAILED_CHECKS)}.")
    session.ListingWindow.Open()
    for line in lines:
        session.ListingWindow.WriteLine(line)
    return status


def run(session: Any, pose: str) -> str:
    part = session.Parts.Work
    if part is None:
        raise JournalError("No part is open. Open the template and make it the work part.")
    if pose and pose not in POSES:
        raise JournalError(f"The argument is {pose!r}. Give closed, open, or none to import.")
    path = Path(globals().get("__file__") or session.ExecutingJournal).absolute()
    path = path.with_name(EXPRESSION_FILE)
    wanted = posed(read_file(path), pose) if pose else read_file(path)
    faults = list(filter(None, map(mismatch, wanted, look_up(part, wanted))))
    if faults:
        raise JournalError(
            f"Nothing was changed: {path.name} does not suit the work part {part.Leaf}.",
            *faults,
            "Export the part's expressions and run `hydrowright nx compare` on them.",
        )
    change(session, part, wanted, None if pose else path)
    if pose:
        return f"{part.Leaf} is now {pose}."
    return f"{len(wanted)} expressions of {part.Leaf} are set from {path.name}, and read back."


def read_file(path: Path) -> "list[Wanted]":
    """Only plain values are let through: a formula can form a cycle, which stops NX in a dialog."""
    try:
        lines = path.read_text("utf-8-sig").splitlines()
    except (OSError, UnicodeError) as error:
        raise JournalError(
            f"{path} cannot be read; keep it beside this journal.", str(error)
        ) from None
    wanted = []
    for number, line in enumerate(lines, 1):
        match = LINE.fullmatch(line.strip())
        if match:
            kind, unit, name, formula = match.groups("")
            wanted.append(Wanted(kind or "Number", UNIT_NAMES.get(unit, unit), name, formula))
        elif not re.fullmatch(COMMENT, line):
            raise JournalError(f"{path.name}, line {number}, is not name=value: {line}")
    if not wanted:
        raise JournalError(f"{path.name} holds no expression.")
    return wanted


def posed(wanted: "list[Wanted]", pose: str) -> "list[Wanted]":
    switches = [each._replace(formula=POSES[pose]) for each in wanted if each.name in POSE_SWITCHES]
    if not switches:
        raise JournalError(f"{EXPRESSION_FILE} has no expression that switches the pose.")
    return switches


def look_up(part: Any, wanted: "list[Wanted]") -> "list[Any]":
    """The part's expression for each one wanted, or None. Names that differ in case are one."""
    existing = {expression.Name.lower(): expression for expression in part.Expressions}
    return [existing.get(each.name.lower()) for each in wanted]


def mismatch(wanted: Wanted, found: Any) -> str:
    """What NX would get wrong without a word, if anything."""
    if found is None:
        return f"{wanted.name}: the part has no such expression."
    if found.Type != wanted.type:
        return f"{wanted.name}: the file has a {wanted.type}, the part a {found.Type}."
    unit = found.Units.Name if found.Type == "Number" and found.Units is not None else ""
    if unit.lower() != wanted.unit.lower():
        units = wanted.unit or "no unit", unit or "no unit"
        return f"{wanted.name}: the file has {units[0]}, the part {units[1]}."
    if getattr(found, "IsNoEdit", False) or getattr(found, "IsUserLocked", False):
        return f"{wanted.name}: it is locked."
    if getattr(found, "IsInterpartExpression", False):
        return f"{wanted.name}: it is linked to another part; import into that one."
    if not PLAIN_FORMULA.fullmatch(found.RightHandSide):
        return f"{wanted.name}: its formula {found.RightHandSide} would be overwritten."
    return ""


def change(session: Any, part: Any, wanted: "list[Wanted]", path: "Path | None") -> None:
    """Import a file, or else edit each expression; then update and read back. All or nothing."""
    mark = session.SetUndoMark(NXOpen.Session.MarkVisibility.Visible, UNDO_LABEL)
    try:
        if path:
            import_file(part, path)
        else:
            edit(part, wanted)
        update(session.UpdateManager, mark)
        faults = list(filter(None, map(misread, wanted, look_up(part, wanted))))
        if faults:
            raise JournalError(*faults)
    except Exception as error:
        reasons = error.args if isinstance(error, JournalError) else (f"NX reports: {error}",)
        raise JournalError(undo(session, mark), *reasons) from error


def import_file(part: Any, path: Path) -> None:
    mode = NXOpen.ExpressionCollection.ImportMode.Replace
    _, messages = part.Expressions.ImportFromFile(str(path), mode)
    if messages:
        raise JournalError(*messages)


def edit(part: Any, wanted: "list[Wanted]") -> None:
    """Formulas are set as text, because `Value` is in NX's base units."""
    for each in wanted:
        (expression,) = look_up(part, [each])
        if hasattr(part.Expressions, "EditExpression"):
            part.Expressions.EditExpression(expression, each.formula)
        else:  # Before NX 1847.
            expression.RightHandSide = each.formula


def update(manager: Any, mark: Any) -> None:
    """The model, then the links between parts, then the assembly's constraints."""
    manager.ClearErrorList()
    for step in (manager.DoUpdate, manager.DoInterpartUpdate, manager.DoAssemblyConstraintsUpdate):
        count = step(mark)  # Only the first returns one.
        errors = manager.ErrorList
        if count or errors.Length:
            details = (errors.GetErrorInfo(index) for index in range(errors.Length))
            raise JournalError(
                "The model does not update with these values.",
                *(f"{each.ErrorObjectDescription}: {each.Description}" for each in details),
            )


def misread(wanted: Wanted, found: Any) -> str:
    if wanted.type == "String":
        value = f'"{found.StringValue}"'
        same = value == wanted.formula
    else:
        own_unit = NXOpen.Expression.UnitsOption.Expression
        value = (
            found.IntegerValue if wanted.type == "Integer" else found.GetValueUsingUnits(own_unit)
        )
        same = math.isclose(float(value), float(wanted.formula), rel_tol=1e-9, abs_tol=1e-9)
    return "" if same else f"{wanted.name}: NX holds {value} where {wanted.formula} was set."


def undo(session: Any, mark: Any) -> str:
    try:
        session.UndoToMark(mark, UNDO_LABEL)
    except Exception as error:
        return f"The change failed, and so did its undo ({error}). Close the part WITHOUT saving."
    return "The change failed and was undone. The part is as it was."


if __name__ == "__main__" and main(sys.argv[1:]):
    sys.exit("hydrowright stopped; the Information window says why.")
