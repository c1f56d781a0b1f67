"""The second-generation intact stability criteria of MSC.1/Circ.1627, one module per mode."""
