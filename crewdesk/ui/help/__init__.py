"""The Help menu: the manual, the glossary, the keys and About."""
