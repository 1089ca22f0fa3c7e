"""catalog-cli: argument parsing and printing only."""
