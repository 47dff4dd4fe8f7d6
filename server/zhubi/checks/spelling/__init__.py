"""Wrong characters: `candidates` proposes, `features` describes, and `check` ranks and reports."""
