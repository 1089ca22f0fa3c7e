"""The course, teachers’ packs, marking, generated practice and the learners’ progress."""
