"""What the subcommands of `fem-lessons` do, once their arguments are read."""
