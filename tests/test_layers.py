import re
from pathlib import Path

import catalog_desktop

RANKS = {"marc": 0, "files": 1, "handbook": 1, "rules": 2, "display": 3, "batch": 4, "training": 4, "cli": 5, "ui": 5}
SOURCE = Path(catalog_desktop.__file__).parent


def test_imports_run_one_way_and_only_the_window_imports_qt():
    for package, rank in RANKS.items():
        for path in (SOURCE / package).rglob("*.py"):
            text = path.read_text(encoding="utf-8")
            imported = set(re.findall(r"(?:from|import) catalog_desktop\.(\w+)", text)) - {package}
            assert all(RANKS.get(name, -1) < rank for name in imported), path
            assert package == "ui" or not re.search(r"(?:from|import) PySide6", text), path
