import pickle

import pytest

from catalog_desktop.batch.changes import (
    AddField,
    AddSubfield,
    Delete,
    MoveField,
    MoveSubfield,
    ReplaceText,
    SetIndicator,
    plan,
)
from catalog_desktop.errors import CatalogError
from catalog_desktop.marc.lines import format_field, parse_record

CODED = "100 ## $a 19990914d1998####u##y0rusy0189####ca|200 1# $a rus".replace("8####u##", "8    u  ")
SUBJECTS = "650 #7 $a Поезія $x Історія $x Теорія $2 local|650 #0 $a Poetry"


@pytest.mark.parametrize(
    ("change", "before", "after"),
    [
        (ReplaceText("киев", "Київ"), "260 ## $a КИЕВ $b Киев", "260 ## $a Київ $b Київ"),
        (ReplaceText("Киев", "Київ", match_case=True), "260 ## $a КИЕВ $b Киев", "260 ## $a КИЕВ $b Київ"),
        (ReplaceText("К.", "Київ", "260$ф"), "260 ## $a К. $b К.|500 ## $a К.", "260 ## $a Київ $b К.|500 ## $a К."),
        (ReplaceText("ять", "X", whole_word=True), "500 ## $a п’ять, ять, ятька", "500 ## $a п’ять, X, ятька"),
        (ReplaceText("(?s)a|ab", "X", whole_word=True, regex=True), "500 ## $a ab", "500 ## $a X"),
        (ReplaceText(r"(\d+)с\.", r"\1 с.", regex=True), "300 ## $a 320с.", "300 ## $a 320 с."),
        (ReplaceText(".*", "X", "500", regex=True), "500 ## $a abc", "500 ## $a X"),
        (ReplaceText("$", ".", "500", regex=True), "500 ## $a abc", "500 ## $a abc."),
        (ReplaceText("a", r"\1"), "500 ## $a a", r"500 ## $a \1"),
        (ReplaceText("Київ", "Львів"), "500 ## $a и\u0306 Киі\u0308в і\u0308 й", "500 ## $a и\u0306 Львів і\u0308 й"),
        (ReplaceText("Киі\u0308в", "Львів"), "500 ## $a Київ", "500 ## $a Львів"),
        (ReplaceText("и", "і"), "500 ## $a и\u0306", None),
        (ReplaceText("й", "й"), "500 ## $a и\u0306", None),
        (ReplaceText("rus", "ru"), "008 ##rus#|041 ## $a rus", "008 ##rus#|041 ## $a ru"),
        (ReplaceText("rus", "ru"), CODED, CODED.removesuffix("s")),
        (ReplaceText("rus", "ukr", "100$a/22-24"), CODED, CODED.replace("rus", "ukr", 1)),
        (ReplaceText("a", "b", "008/01"), "008 aaa", "008 aba"),
        (ReplaceText("a+", "", "LDR", regex=True), "001 a", None),
        (AddField("500 №№ $ф Дар"), "245 00 $a А|650 #4 $a Б", "245 00 $a А|500 ## $a Дар|650 #4 $a Б"),
        (AddField("500 ## $a Дар"), "500 ## $a Дар", None),
        (AddField("500 ## $a Дар", only_if_absent=True), "500 ## $a Інше", None),
        (AddSubfield("650$z", "Україна", where="#2=7"), SUBJECTS, SUBJECTS.replace("$2", "$z Україна $2")),
        (AddSubfield("650$2", "lcsh", only_if_absent=True), SUBJECTS, SUBJECTS + " $2 lcsh"),
        (Delete("9XX"), "245 00 $a А|910 ## $a Б|999 ## $a В", "245 00 $a А"),
        (Delete("650", "$2=local"), SUBJECTS, "650 #0 $a Poetry"),
        (Delete("650$x", "теорія"), SUBJECTS, SUBJECTS.replace(" $x Теорія", "")),
        (Delete("650$x", "$x:теорія $2:*"), SUBJECTS, SUBJECTS.replace(" $x Теорія", "")),
        (Delete("650$x", "поезія"), SUBJECTS, None),
        (Delete("650$a", "poetry"), SUBJECTS, SUBJECTS.partition("|")[0]),
        (
            MoveField("440", "830"),
            "440 #0 $6 880-01 $a A|500 ## $a Б|880 #0 $6 440-01/(N $a А",
            "500 ## $a Б|830 #0 $6 880-01 $a A|880 #0 $6 830-01/(N $a А",
        ),
        (MoveField("0XX", "900"), "001 1", None),
        (MoveSubfield("020$a", "я"), "020 ## $a 1 $c 2", "020 ## $z 1 $c 2"),
        (MoveSubfield("020$c", "500$a"), "020 ## $a 1 $c 2|020 ## $c 3", "020 ## $a 1|500 ## $a 2|500 ## $a 3"),
        (MoveSubfield("090$x", "852$i"), "090 ## $x Ш37|852 ## $h 821", "852 ## $h 821 $i Ш37"),
        (SetIndicator("650", 1, "4", "-$2:*"), SUBJECTS, SUBJECTS.replace("#0", "#4")),
        (SetIndicator("650", 0, "#"), SUBJECTS, None),
    ],
)
def test_a_change(change, before, after):
    record = parse_record(before.split("|"))
    result = pickle.loads(pickle.dumps(change))(record)
    assert "|".join(map(format_field, record.fields)) == before
    if after is None:
        assert result is record
    else:
        assert "|".join(map(format_field, result.fields)) == after


def test_the_leader_is_changed_only_when_named():
    record = parse_record(["001 1"])
    assert ReplaceText("m", "s")(record) is record
    assert str(ReplaceText("m", "s", "LDR/07")(record).leader) == "00000nas a2200000 i 4500"


@pytest.mark.parametrize(
    ("kind", "arguments", "cause"),
    [
        (ReplaceText, ("", "a"), "text to find"),
        (ReplaceText, ("a", "\x1f"), "control"),
        (ReplaceText, ("rus", "ru", "008"), "shift"),
        (ReplaceText, ("(", "", "", False, False, True), "bracket"),
        (ReplaceText, ("a", r"\2", "", False, False, True), "group"),
        (ReplaceText, ("a", r"\g<x>", "", False, False, True), "group"),
        (AddField, ("500 ##",), "its text"),
        (AddField, ("LDR 0",), "leader"),
        (AddSubfield, ("650", "a"), "subfield"),
        (AddSubfield, ("001$a", "a"), "control fields"),
        (Delete, ("",), "not a place"),
        (Delete, ("XXX",), "whole fields"),
        (Delete, ("650", "-"), "quotation"),
        (Delete, ("008/35",), "positions"),
        (MoveField, ("001", "035"), "control field"),
        (MoveField, ("650", "65"), "three digits"),
        (MoveSubfield, ("650$a", "5XX$a"), "subfield"),
        (SetIndicator, ("245", 0, "10"), "one digit"),
    ],
)
def test_what_makes_no_sense_is_refused(kind, arguments, cause):
    with pytest.raises(CatalogError, match=cause):
        kind(*arguments)


def test_a_plan_has_the_changed_records_and_no_damaged_one(stored, either_way):
    cut_off = b"00099nam a2200037 i 4500245009900000\x1e00\x1faKiev"
    collection = stored("245 00 $a Kiev", "245 00 $a Lviv", "245 00 $a Kiev 2", tail=cut_off)
    planned = plan(collection, ReplaceText("Kiev", "Kyiv"))
    assert {index: entry.unpacked().record["245"]["a"] for index, entry in planned.items()} == {0: "Kyiv", 2: "Kyiv 2"}
    assert list(plan(collection, ReplaceText("Kiev", "Kyiv"), indexes=[1, 2, 3])) == [2]
    assert not collection.modified
