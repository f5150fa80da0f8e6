"""The pages of the passage pack."""
