"""From a document to its findings: `api` for programs, `batch` for many files, and the steps that both share."""
