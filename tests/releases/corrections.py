"""Results that were wrong in a release: by call or command, the places that have changed since, and why.

A place covers all that lies under it. A correction that no longer applies fails the test too.
"""

CORRECTIONS = {}
