"""Records as values: building, addressing, editing and recognising them."""
