"""Print the table of rules for docs/checks.md."""

import sys

from catalog_desktop.rules.checks import RULES

if __name__ == "__main__":
    rows = (f"| `{rule.id}` | {rule.severity} | {rule.title} |\n" for _, rule in sorted(RULES.items()))
    sys.stdout.buffer.write("".join(["| Rule | Severity | What it finds |\n|---|---|---|\n", *rows]).encode())
