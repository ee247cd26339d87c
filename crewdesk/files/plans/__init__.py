"""Plans in and out: our JSON, tables of legs, and other people's."""
