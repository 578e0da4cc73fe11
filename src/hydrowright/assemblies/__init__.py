"""The products, motions and contacts of each machine, and the interference check."""
