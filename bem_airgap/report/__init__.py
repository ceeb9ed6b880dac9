"""Results as people and pipelines read them: terminal, JSON, CSV, HTML and plots."""
