"""Above the timeline: the scenario, its figures, its alerts and the filters."""
