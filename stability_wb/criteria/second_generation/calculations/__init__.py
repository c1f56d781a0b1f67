"""The physics of each failure mode, which its checks, exhibits and guidance all draw on."""
