"""Order codes: reading what people type, judging it, and offering what they may have meant."""
