"""Every command of the window. The menus, toolbar, shortcuts, palette and list of keys all come from here."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from catalog_desktop.i18n import Message, current_language, languages
from catalog_desktop.marc.dialect import Dialect
from catalog_desktop.ui.actions import clipboard, fields, files, help, marks, records
from catalog_desktop.ui.commands import Command, Menu
from catalog_desktop.ui.dialogs.settings_dialog import edit_settings
from catalog_desktop.ui.document import Document
from catalog_desktop.ui.editor import operations
from catalog_desktop.ui.editor.completion import list_at_cursor
from catalog_desktop.ui.language import language_name
from catalog_desktop.ui.panes.preview_pane import VIEWS
from catalog_desktop.ui.theme import TEXT_SCALES

if TYPE_CHECKING:
    from catalog_desktop.ui.main_window import MainWindow

    Handler = Callable[[MainWindow], object]

TOOLBAR = (
    "open",
    "save",
    "print",
    "",
    "undo",
    "redo",
    "",
    "new_record",
    "new_field",
    "new_subfield",
    "store_record_marks",
    "",
    "handbook",
)
LABELLED_ON_TOOLBAR = ("new_record", "new_field", "new_subfield", "store_record_marks", "handbook")
START_SCREEN = ("open", "new_record", "sample", "handbook")
FIELD_TOOLS = ("build_extent", "trace_series", "convert_440", "count_nonfiling", "choose_code")
DIALECT_NAMES = {Dialect.MARC21: "MARC 21", Dialect.UNIMARC: "UNIMARC"}


def _has_document(window: MainWindow) -> bool:
    return window.document is not None


def _when(test: Callable[[Document], object]) -> Handler:
    return lambda window: window.document and window.document.record and test(window.document)


def _edit(operation: Callable[..., None], *arguments: object) -> Handler:
    return lambda window: operation(window.current, *arguments)


def _in_marc21(tag: str) -> Handler:
    return _when(lambda document: document.field.tag == tag and document.book.get("490"))


def _print(window: MainWindow) -> None:
    from catalog_desktop.ui.actions.output import print_records  # print support is slow to load

    print_records(window)


def _settings(window: MainWindow) -> None:
    if edit_settings(window, window.settings):
        window.save_settings()
        window.workspace.refresh()


def _appearance(name: str, title: Message | str, value: object, current: Handler | None = None) -> Command:
    def choose(window: MainWindow) -> None:
        setattr(window.settings, name, value)
        window.rebuild()

    def checked(window: MainWindow) -> bool:
        return (current(window) if current else getattr(window.settings, name)) == value

    return Command(f"{name}_{value}", title, choose, checked=checked)


def _dialect(dialect: Dialect | None, title: Message | str) -> Command:
    def choose(window: MainWindow) -> None:
        window.current.choose_dialect(dialect)
        window.workspace.record_list.records.catch_up()

    def checked(window: MainWindow) -> bool:
        return (window.document and window.document.chosen_dialect) == dialect

    return Command(f"dialect_{dialect or 'auto'}", title, choose, "", _has_document, checked)


def _view(key: str, number: int) -> Command:
    def checked(window: MainWindow) -> bool:
        return window.settings.preview_style == key

    return Command(
        f"view_{key}",
        VIEWS[key],
        lambda window: window.workspace.choose_view(key),
        f"Ctrl+{number}",
        _has_document,
        checked,
    )


_RECORD = _when(lambda _: True)
_FIELD = _when(lambda document: document.spot.field >= 0)
_DATA_FIELD = _when(lambda document: not document.field.control_field)
_SUBFIELD = _when(lambda document: not document.field.control_field and document.spot.part >= 0)

MENUS = (
    Menu("file", Message("&File"), [
        Command("open", Message("Open…"), files.open_file, "Ctrl+O", icon="open"),
        Menu("recent", Message("Recent files"), []),
        Command("sample", Message("Sample collection"), files.open_sample, icon="sample"),
        Command("reopen", Message("Reopen with encoding…"), files.reopen_with_encoding, "", lambda w: w.document and w.document.collection.path),
        None,
        Command("save", Message("Save"), files.save, "Ctrl+S", _has_document, icon="save"),
        Command("save_as", Message("Save as…"), files.save_as, "Ctrl+Shift+S", _has_document),
        Command("print", Message("Print…"), _print, "Ctrl+P", _RECORD, icon="print"),
        None,
        Command("settings", Message("Settings…"), _settings),
        None,
        Command("close", Message("Close the file"), files.close, "Ctrl+W", _has_document),
        Command("quit", Message("Quit"), lambda w: w.close(), "Ctrl+Q"),
    ]),
    Menu("edit", Message("&Edit"), [
        Command("undo", Message("Undo"), lambda w: w.current.history.undo(), "Ctrl+Z", lambda w: w.document and w.document.history.canUndo(), icon="undo"),
        Command("redo", Message("Redo"), lambda w: w.current.history.redo(), "Ctrl+Y Ctrl+Shift+Z", lambda w: w.document and w.document.history.canRedo(), icon="redo"),
        None,
        Command("cut", Message("Cut"), clipboard.cut, "Ctrl+X Shift+Del", _RECORD),
        Command("copy", Message("Copy"), clipboard.copy, "Ctrl+C Ctrl+Ins", _RECORD, icon="copy"),
        Command("paste", Message("Paste"), clipboard.paste, "Ctrl+V Shift+Ins", _has_document),
        Command("character", Message("Insert a character…"), fields.insert_character, "Ctrl+I", _when(lambda d: d.spot.part >= 0)),
        None,
        Command("copy_rich", Message("Copy the description"), partial(clipboard.copy_description, rich=True), "Ctrl+Shift+C", _RECORD),
        Command("copy_plain", Message("Copy the description as plain text"), partial(clipboard.copy_description, rich=False), "", _RECORD),
    ]),
    Menu("record", Message("&Record"), [
        Command("new_record", Message("New record"), records.from_template, "Ctrl+N", icon="new"),
        Command("derive", Message("New record from this one"), records.from_current, "Ctrl+Shift+N", _RECORD),
        Command("duplicate", Message("Duplicate the record"), records.duplicate, "Ctrl+Shift+D", _RECORD),
        Command("delete_record", Message("Delete the chosen records"), records.delete, "", _RECORD),
        None,
        Command("next", Message("Next record"), _edit(lambda d: d.go_to_record(d.index + 1)), "Ctrl+PgDown", _RECORD),
        Command("previous", Message("Previous record"), _edit(lambda d: d.go_to_record(d.index - 1)), "Ctrl+PgUp", _RECORD),
        None,
        Command("save_template", Message("Save as a template…"), records.save_as_template, "", _RECORD),
        Command("delete_template", Message("Delete a template…"), records.delete_template),
        None,
        Menu("dialect", Message("Dialect"), [_dialect(None, Message("By the record")), *(_dialect(*pair) for pair in DIALECT_NAMES.items())]),
    ]),
    Menu("field", Message("F&ield"), [
        Command("go_to_field", Message("Go to a field…"), fields.go_to_field, "Ctrl+G", _RECORD),
        None,
        Command("new_field", Message("New field"), fields.new_field, "Ctrl+Return Ctrl+Enter", _RECORD, icon="field"),
        Command("repeat_field", Message("Repeat the field"), _edit(operations.repeat_field), "Ctrl+R", _FIELD),
        Command("change_tag", Message("Change the tag…"), fields.change_tag, "Shift+F2", _FIELD),
        Command("delete_field", Message("Delete the field"), _edit(operations.delete_fields), "Ctrl+Shift+Del", _FIELD),
        None,
        Command("new_subfield", Message("New subfield"), fields.new_subfield, "Ctrl+D", _DATA_FIELD, icon="subfield"),
        Command("repeat_subfield", Message("Repeat the subfield"), _edit(operations.repeat_subfield), "Ctrl+Shift+R", _SUBFIELD),
        Command("change_code", Message("Change the code…"), fields.change_code, "F2", _SUBFIELD),
        Command("delete_part", Message("Delete the subfield"), _edit(operations.delete_part), "Alt+Del", _FIELD),
        None,
        Command("move_up", Message("Move up"), _edit(operations.move_part, -1), "Alt+Up", _FIELD, icon="up"),
        Command("move_down", Message("Move down"), _edit(operations.move_part, 1), "Alt+Down", _FIELD, icon="down"),
        None,
        Command("choose_code", Message("Choose from the list…"), fields.choose_from_list, "Ctrl+Space", _when(list_at_cursor)),
        Command("build_extent", Message("Build the extent…"), fields.build_extent, "Ctrl+B", _in_marc21("300")),
        Command("trace_series", Message("Trace this series"), fields.trace, "Ctrl+T", _in_marc21("490")),
        Command("convert_440", Message("Convert to 490 and 830"), fields.convert_series, "", _in_marc21("440")),
        Command("count_nonfiling", Message("Count the nonfiling characters"), fields.count_nonfiling, "", _when(lambda d: fields.wrong_nonfiling_indicator(d) is not None)),
    ]),
    Menu("marks", Message("&Punctuation"), [
        Command("store_field_marks", Message("Store the marks in the field"), partial(marks.in_field, store=True), "Ctrl+M", _DATA_FIELD),
        Command("store_record_marks", Message("Store the marks in the record"), partial(marks.in_record, store=True), "Ctrl+Shift+M", _RECORD, icon="marks"),
        Command("store_all_marks", Message("Store the marks in all records"), partial(marks.in_collection, store=True), "", _RECORD),
        None,
        Command("strip_field_marks", Message("Remove the marks from the field"), partial(marks.in_field, store=False), "", _DATA_FIELD),
        Command("strip_record_marks", Message("Remove the marks from the record"), partial(marks.in_record, store=False), "", _RECORD),
        Command("strip_all_marks", Message("Remove the marks from all records"), partial(marks.in_collection, store=False), "", _RECORD),
        None,
        Command("choose_mark", Message("Choose the mark…"), marks.pick_mark, "F4", _when(lambda d: d.spot.part >= 0 and marks.open_mark(d))),
    ]),
    Menu("view", Message("&View"), [
        Menu("preview", Message("Preview"), [_view(key, number) for number, key in enumerate(VIEWS, 1)]),
        Command("next_pane", Message("Next pane"), lambda w: w.workspace.focus_next_pane(), "F6", _has_document),
        Command("next_file", Message("Next file"), lambda w: w.show_next_document(), "Ctrl+Tab", lambda w: len(w.documents) > 1),
        None,
        Menu("language", Message("Language"), [_appearance("language", language_name(code), code, lambda _: current_language()) for code in languages()]),
        Menu("theme", Message("Theme"), [
            _appearance("theme", Message("As in the system"), ""),
            _appearance("theme", Message("Light"), "light"),
            _appearance("theme", Message("Dark"), "dark"),
        ]),
        Menu("text_scale", Message("Text size"), [_appearance("text_scale", f"{scale}%", scale) for scale in TEXT_SCALES]),
    ]),
    Menu("help", Message("&Help"), [
        Command("help", Message("Help for what is at the cursor"), help.help_at_cursor, "F1"),
        Command("handbook", Message("Handbook"), help.open_handbook, "Shift+F1", icon="handbook"),
        Command("library_help", Message("The library’s own fields and notes…"), help.edit_library_help),
        None,
        Command("palette", Message("Find a command…"), help.list_commands, "Ctrl+K", icon="search"),
        Command("keys", Message("Keys"), partial(help.list_commands, keys_only=True)),
        None,
        Command("about", Message("About the program"), help.about),
    ]),
)  # fmt: skip
