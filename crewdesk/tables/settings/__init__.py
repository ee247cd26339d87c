"""The settings that plans were made with, as tables made from their own declarations."""
