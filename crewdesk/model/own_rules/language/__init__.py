"""From the text of a rule to a typed tree. The text is data: nothing in it is ever run."""
