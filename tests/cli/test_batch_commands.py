import json

import pytest

from catalog_desktop.cli.main import build_parser, main

BOOK = "001 {}\n100 1# $a Шевченко, Тарас\n245 10 $a Кобзар\n260 ## $a Киев $c 2004\n\n"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    text = BOOK.format(1) + "001 2\n245 00 $a Мойсей\x1b[2J\n\n" + BOOK.format(3)
    (tmp_path / "a.txt").write_text(text, encoding="utf-8")

    def run(*arguments):
        status = main([*arguments[:1], "--lang", "en", *arguments[1:]])
        out, error = capsys.readouterr()
        return status, [json.loads(line) if "--json" in arguments else line for line in (out + error).splitlines()]

    return run


def test_find(run):
    status, rows = run("find", "245$a:КОБЗАР", "a.txt", "--json")
    assert (status, [(row["record"], row["title"]) for row in rows]) == (0, [(1, "Кобзар"), (3, "Кобзар")])
    assert run("find", "--", "-100:*", "a.txt") == (0, ["2\t\tМойсей[2J\t"])
    assert run("find", "гамлет", "a.txt") == (1, [])
    assert run("find", "/(/", "a.txt") == (2, ["The expression “(” has a mistake: a bracket has no pair."])


def test_replace_then_compare(run):
    assert run("replace", "киев", "Київ", "a.txt", "b.txt", "--in", "260$a", "--json") == (
        0,
        [{"records": 3, "changed": 2}],
    )
    assert run("replace", "киев", "Київ", "a.txt", "c.txt", "--match-case") == (1, ["0 records changed"])
    assert run("compare", "a.txt", "c.txt") == (0, ["the same: 3"])
    status, lines = run("compare", "a.txt", "b.txt")
    assert (status, lines[:3]) == (
        1,
        ["1\t1\t1\tdifferent", "  - 260 ## $a Киев $c 2004", "  + 260 ## $a Київ $c 2004"],
    )
    assert [row["id"] for row in run("compare", "a.txt", "b.txt", "--json")[1]] == ["1", "3"]


def test_duplicates(run):
    assert run("duplicates", "a.txt") == (0, ["1, 3\tthe same author, title and year\tКобзар"])
    assert run("duplicates", "a.txt", "--json")[1][0]["records"] == [1, 3]


def test_stats(run):
    assert {"place": "260$c", "occurrences": 2, "records": 2, "query": "260$c:*"} in run("stats", "a.txt", "--json")[1]
    assert run("stats", "a.txt", "--values", "245$a")[1][1:] == ["Кобзар\t2\t2", "Мойсей [2J\t1\t1"]
    assert run("stats", "a.txt", "--values", "650$a") == (1, [])


@pytest.mark.parametrize("arguments", [["find", "a", "b"], ["convert", "a", "b"], ["info", "a"], ["check", "a"]])
def test_a_command_loaded_alone_is_the_same_as_among_all(arguments):
    assert build_parser(arguments[0]).parse_args(arguments) == build_parser().parse_args(arguments)
