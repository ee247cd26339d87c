"""What a planner does with plans: the project, hand edits and carrying over."""
