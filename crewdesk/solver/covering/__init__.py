"""The paper's method: a deadhead is a flight covered twice, and the master is set covering."""
