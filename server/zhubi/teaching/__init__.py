"""For teachers and learners, from what the checker knows: similar characters, quizzes and marked essays."""
