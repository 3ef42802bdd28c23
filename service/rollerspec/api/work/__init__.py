"""The one way that long work runs: as a job, in a helper process, behind a fair queue."""
