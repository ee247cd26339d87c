"""The widgets in which a setting is typed or chosen."""
