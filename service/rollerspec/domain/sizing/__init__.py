"""Selection, cage layout, compatibility and table loads."""
