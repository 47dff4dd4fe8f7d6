"""`zhubi web`: a page on this computer, for people with no code editor. Its front end's sources are in `web/`."""
