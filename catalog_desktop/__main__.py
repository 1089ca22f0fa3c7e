import sys

from catalog_desktop.ui.app import main

if __name__ == "__main__":
    sys.exit(main())
