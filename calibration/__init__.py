"""Scripts that make the data that bem-airgap ships."""
