"""The planner's own rules and limits: writing them, what they catch, and what they cost."""
