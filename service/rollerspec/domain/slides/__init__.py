"""A whole slide: a rigid table on elastic rollers that only push, from its masses and forces to the parts to order."""
