"""One request: how a route is declared and bound, its body, its key, its problems, and the protocol."""
