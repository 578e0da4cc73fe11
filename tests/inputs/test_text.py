from pytest import mark, raises

from hydrowright import DesignError
from hydrowright.inputs.text import read_text

TEXT = "Öffnung [°]\nMühlau Ø4200\n"


def read(tmp_path, content, **options):
    (path := tmp_path / "a.txt").write_bytes(content)
    return read_text(path, **{"limit_bytes": 1000, **options})


@mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@mark.parametrize(
    "encoding",
    [
        "utf-8",
        "utf-8-sig",
        "utf-16",
        "utf-16-le",
        "utf-16-be",
        "utf-32",
        "cp1252",
        "cp850",
        "mac_roman",
    ],
)
def test_encodings_and_line_ends_give_one_text(tmp_path, encoding, line_end):
    assert read(tmp_path, TEXT.replace("\n", line_end).encode(encoding)) == TEXT


@mark.parametrize("text", ["Paraná", "Größe", "„Nord“ \u2013 5 €", "Dalešice"])
def test_windows_text_is_not_taken_for_another_code_page(tmp_path, text):
    assert read(tmp_path, text.encode("cp1252")) == text


@mark.parametrize(
    ("text", "encoding"), [("Братск", "cp1251"), ("三峡电站", "gbk"), ("ガイドベーン", "cp932")]
)
def test_other_alphabets_need_their_encoding_named(tmp_path, text, encoding):
    content = f"a\n{text}".encode(encoding)
    with raises(DesignError, match=r"line 2: .* save it as UTF-8"):
        read(tmp_path, content)
    assert read(tmp_path, content, encoding=encoding) == f"a\n{text}"


@mark.parametrize(
    ("content", "options", "message"),
    [
        (b"a" * 1001, {}, "larger than the limit"),
        (b"PK\x03\x04", {}, "workbook"),
        (b"\xd0\xcf\x11\xe0", {}, "old or password"),
        (b"abc\0\0\0def", {}, "not plain text"),
        ("ü".encode() + b" \xfc", {}, "not UTF-8"),
        (b"\xd6", {"encoding": "idna"}, "no known encoding"),
        (b"a", {"encoding": "unicode_escape"}, "no known encoding"),
    ],
)
def test_refusals_name_the_cause(tmp_path, content, options, message):
    with raises(DesignError, match=message):
        read(tmp_path, content, **options)


def test_an_ending_that_windows_hides_is_pointed_out(tmp_path):
    (tmp_path / "plant.toml.txt").touch()
    with raises(DesignError, match=r"did you mean plant\.toml\.txt"):
        read_text(tmp_path / "plant.toml", limit_bytes=10)
    with raises(DesignError, match="is a folder"):
        read_text(tmp_path, limit_bytes=10)
