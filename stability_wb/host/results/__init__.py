"""Keeping the results of document objects in step with their inputs."""
