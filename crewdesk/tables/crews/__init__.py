"""What goes out to crews, and to those who book their rooms and seats."""
