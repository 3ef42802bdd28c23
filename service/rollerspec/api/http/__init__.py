"""One request: its body, its key, its language, its problems, and the bounds on its transfer."""
