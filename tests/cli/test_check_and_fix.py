import json

import pytest

from catalog_desktop.cli.main import main


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "a.txt"
    path.write_text("245 00 $a =Iсторія <b>  книги\n", encoding="utf-8")
    return path


def test_check_prints_findings_and_fails_on_an_error(source, capsys):
    assert main(["check", str(source), "--json", "--lang", "uk"]) == 1
    row = next(row for row in map(json.loads, capsys.readouterr().out.splitlines()) if row["rule"] == "text.alphabets")
    assert "латинські" in row.pop("message")
    assert row == {
        "record": 1,
        "tag": "245",
        "subfield": "a",
        "rule": "text.alphabets",
        "severity": "error",
        "fixable": True,
    }


def test_fix_mends_only_the_rule_named(source, tmp_path):
    assert main(["fix", str(source), str(tmp_path / "b.txt"), "--rule", "text.alphabets"]) == 0
    assert "=Історія <b>  книги" in (tmp_path / "b.txt").read_text(encoding="utf-8")
    assert main(["fix", str(source), str(tmp_path / "c.txt"), "--rule", "nothing"]) == 2
    assert not (tmp_path / "c.txt").exists()


@pytest.mark.parametrize(("name", "safe"), [("r.csv", "\"'=Iсторія <b>"), ("r.html", "=Iсторія &lt;b&gt;")])
def test_in_a_report_the_records_text_stays_text(source, tmp_path, name, safe):
    main(["check", str(source), "--report", str(tmp_path / name)])
    assert safe in (tmp_path / name).read_text(encoding="utf-8")


def test_a_records_control_characters_do_not_reach_the_terminal(source, capsys):
    source.write_text("245 00 $a Назва\n041 0# $a u{U+001B}[2Jk\n", encoding="utf-8")
    main(["check", str(source), "--lang", "en"])
    printed = capsys.readouterr().out
    assert "“u [2Jk”" in printed and "\x1b" not in printed
