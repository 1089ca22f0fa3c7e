"""The entry point of both programs of the portable bundle. The executable's name says which one it is."""

import multiprocessing
import sys
from pathlib import Path

if __name__ == "__main__":
    multiprocessing.freeze_support()
    if Path(sys.executable).stem == "catalog-cli":
        from catalog_desktop.cli.main import main
    else:
        from catalog_desktop.ui.app import main
    sys.exit(main())
