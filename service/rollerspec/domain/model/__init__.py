"""The catalog's records, the quantities and inputs of a request, the formulas, and the type of a check."""
