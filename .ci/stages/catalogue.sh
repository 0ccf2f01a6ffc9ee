# The catalogue of lattices is what its script writes.

tools/catalogue "$outside/catalogue.inc"
diff include/udg/lattice/detail/catalogue.inc "$outside/catalogue.inc"
