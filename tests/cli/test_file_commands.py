import json

from catalog_desktop.cli.main import main


def test_convert_then_info(tmp_path, capsys):
    source, target = tmp_path / "a.txt", tmp_path / "b.mrc"
    source.write_text("245 00 $a Лісова пісня\n", encoding="utf-8")
    assert main(["convert", str(source), str(target), "--encoding", "windows-1251"]) == 0
    main(["info", str(target), "--json"])
    facts = {"format": "iso2709", "dialect": "marc21", "encoding": "cp1251", "records": 1, "damaged": 0}
    assert json.loads(capsys.readouterr().out) == facts


def test_a_refusal_names_the_flag_and_writes_nothing(tmp_path, capsys):
    source, target = tmp_path / "a.txt", tmp_path / "b.mrc"
    source.write_text("245 00 $a Вѣстникъ\n", encoding="utf-8")
    assert main(["convert", str(source), str(target), "--encoding", "cp1251", "--lang", "en"]) == 2
    assert "--encoding utf-8" in capsys.readouterr().err
    assert not target.exists()
