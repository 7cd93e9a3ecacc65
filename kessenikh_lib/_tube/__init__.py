"""The finite tube behind `dipole` and `antenna`: its solver, feed gap, sweeps and limits."""
