import json

from catalog_desktop.cli.main import main


def test_json_gives_one_object_a_reading(capsys):
    assert main(["heading", "Ольга и Александр Лавровы.", "--kind", "person", "--json", "--lang", "en"]) == 0
    rows = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [(row["heading"], row["clauses"]) for row in rows] == [
        ("Лаврова, Ольга.", ["5.8"]),
        ("Лавров, Александр.", ["5.8"]),
    ]


def test_a_right_heading_is_printed_alone(capsys):
    assert main(["heading", "Москва, река.", "--kind", "place"]) == 0
    assert capsys.readouterr().out == "Москва, река.\n"


def test_changes_and_cautions_are_worded_in_the_users_language(capsys):
    main(["heading", "Міністерство фінансів", "--kind", "organisation", "--lang", "uk"])
    heading, change, caution = capsys.readouterr().out.splitlines()
    assert heading == "Міністерство фінансів."
    assert change == "  4.7   Заголовок закінчується однією крапкою."
    assert caution.startswith("! 6.8   Для органу влади")


def test_the_settings_are_options(capsys):
    main(
        ["heading", "Іван Мазепа (гетьман, 1639-1709)", "--kind", "person", "--no-surname-comma", "--spaced-semicolon"]
    )
    assert capsys.readouterr().out.startswith("Мазепа Іван (гетьман ; 1639–1709).\n")


def test_an_empty_text_is_refused(capsys):
    assert main(["heading", " ", "--kind", "title", "--lang", "en"]) == 2
    assert capsys.readouterr() == ("", "The text has no letters or figures to make a heading of.\n")
