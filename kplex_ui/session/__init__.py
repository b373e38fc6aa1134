"""A browser tab's state, a user's workspace, and the jobs that they run."""
