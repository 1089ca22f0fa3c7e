"""What the reader sees: display constants, description styles and the catalogue card."""
