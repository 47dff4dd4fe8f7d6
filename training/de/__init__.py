"""的/地/得: the classifier, and the ranker that weighs it against what the writer typed."""
