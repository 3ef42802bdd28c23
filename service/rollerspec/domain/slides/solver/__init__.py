"""The mechanics of a table on contacts that only push. Arrays in, arrays out; units are kN and mm.

The comment beside an array gives its shape and then its unit. Its dimensions are:

- `patches`: the bearings, in order, and then any plain slideways.
- `contacts`: the points at which those touch the table.
- `loads`: the distinct loads of the cycle. The first is the table at rest.
- `sets`: sets of parts, which are solved together.
- `cases`: any sets under any loads, a row for each.
- `5`: the table's freedoms, which are along y and z, and about x, y and z. The drive holds x.
- `held`: those of the five that some contact resists.
- `bending`: the freedoms in which the table bends and twists. A rigid table has none.
- `freedoms`: the held ones, and then those of bending.
"""
