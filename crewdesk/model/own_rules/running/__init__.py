"""From trees to one numeric program, which the evaluator interprets and the solver compiles."""
