import json

from catalog_desktop.cli.main import main


def test_json_has_indicators_and_subfields(capsys):
    assert main(["explain", "490", "--lang", "uk", "--json"]) == 0
    page = json.loads(capsys.readouterr().out)
    assert page["indicators"][0]["values"] == {"0": "Серія не відстежується", "1": "Серія відстежується"}
    assert page["subfields"]["v"]["repeatable"] is True


def test_text_is_the_help_page(capsys):
    main(["explain", "300", "--lang", "ru"])
    text = capsys.readouterr().out
    assert text.startswith("300 Физическое описание (П)")
    assert "Соглашения о вводе данных" in text


def test_an_unknown_tag_is_one_clear_line(capsys):
    assert main(["explain", "999", "--lang", "uk"]) == 2
    assert capsys.readouterr().err == "У довіднику немає поля 999.\n"
