"""One part under one duty: its factors, ratings, criteria and evaluation."""
