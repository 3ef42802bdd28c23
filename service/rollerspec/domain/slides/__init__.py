"""A whole slide: a table on elastic rollers that only push, from its masses and forces to the parts to order.

`workflow.py` takes a request through the packages in the order of the work: `duty/`, `solver/`, `analysis/`,
`checks/`, `choosing/` and `order/`. `reporting.py` then puts the answer together.
"""
