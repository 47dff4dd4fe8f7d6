"""Grammar: the learner tagger, the errors it is taught with, and the two rankers."""
