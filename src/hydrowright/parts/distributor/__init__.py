"""The distributor's own parts. Each record of dimensions names its datum."""
