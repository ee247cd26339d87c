"""The window around the pages: its menus, toolbar, files and help."""
