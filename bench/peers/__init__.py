"""The comparison of minmove with general solvers."""
