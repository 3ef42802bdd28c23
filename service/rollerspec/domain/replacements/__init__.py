"""Which THK part goes where a worn or foreign one was. Dimensions are compared, and ratings never."""
