"""Forms for working sights, blank and filled, and plotting sheets."""
